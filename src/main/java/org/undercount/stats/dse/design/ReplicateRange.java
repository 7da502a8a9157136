package org.undercount.stats.dse.design;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The consecutive replicates that one task computes. Replicates are counted from 0.
 *
 * @param first the first replicate
 * @param end the replicate after the last
 */
public record ReplicateRange(int first, int end) implements Serializable {
  /**
   * Cuts the range into the fewest consecutive parts of at most this length, as equal as can be.
   */
  public List<ReplicateRange> batches(int longest) {
    long length = (long) end - first;
    int count = (int) ((length + longest - 1) / longest);
    return IntStream.range(0, count)
        .mapToObj(
            b ->
                new ReplicateRange(
                    first + (int) (length * b / count), first + (int) (length * (b + 1) / count)))
        .toList();
  }
}
