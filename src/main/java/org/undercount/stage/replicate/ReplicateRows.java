package org.undercount.stage.replicate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.undercount.io.table.Dictionary;
import org.undercount.io.table.RowBatch;
import org.undercount.io.table.Rows;

/** The values in one split of a replicate file, sorted by replicate. */
public final class ReplicateRows implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The part of a split that the driver needs to number the replicates, and to see that they are
   * whole.
   */
  public static final class Summary implements Serializable {
    private static final long serialVersionUID = 1;

    final List<String> replicates;
    final long[] fingerprints;
    final Collection<String> unused;
    final Map<String, StatedScheme.Terms> terms;

    private Summary(
        List<String> replicates,
        long[] fingerprints,
        Collection<String> unused,
        Map<String, StatedScheme.Terms> terms) {
      this.terms = terms;
      this.replicates = replicates;
      this.fingerprints = fingerprints;
      this.unused = unused;
    }
  }

  final List<String> replicates;
  final List<ReplicateValues> slices = new ArrayList<>();
  private final Collection<String> unused;
  private final boolean hasBiases;
  private final Map<String, StatedScheme.Terms> terms;

  ReplicateRows(Layout layout, boolean hasBiases, boolean statesScheme, Rows rows) {
    this.hasBiases = hasBiases;
    Dictionary codes = new Dictionary();
    StatedScheme.Reader scheme = statesScheme ? new StatedScheme.Reader(rows.header()) : null;
    unused = layout.read(rows, codes, new Slicer(rows, scheme));
    replicates = codes.texts();
    terms = scheme == null ? Map.of() : scheme.byName(replicates);
    extendTo(replicates.size());
    slices.forEach(ReplicateValues::trim);
  }

  public Summary summary() {
    long[] fingerprints = new long[slices.size()];
    for (int r = 0; r < fingerprints.length; r++) {
      boolean repeats = r > 0 && slices.get(r).hasKeysOf(slices.get(r - 1));
      fingerprints[r] = repeats ? fingerprints[r - 1] : slices.get(r).fingerprint();
    }
    return new Summary(replicates, fingerprints, unused, terms);
  }

  /** Adds each value to its replicate's slice, and notes any scheme that its row states. */
  private final class Slicer implements Layout.Sink {
    private final Rows rows;
    private final StatedScheme.@Nullable Reader scheme;

    Slicer(Rows rows, StatedScheme.@Nullable Reader scheme) {
      this.rows = rows;
      this.scheme = scheme;
    }

    @Override
    public void add(int replicate, int key, double value, double bias) {
      if (scheme != null) {
        scheme.note(rows, replicate);
      }
      sliceOf(replicate).add(key, value, bias);
    }

    @Override
    public RowBatch newBatch(int replicateColumn) {
      RowBatch batch = new RowBatch();
      if (scheme != null) {
        scheme.limit(batch, replicateColumn);
      }
      return batch;
    }

    @Override
    public void addAll(
        int size, int[] replicates, int[] keys, double[] values, double @Nullable [] biases) {
      for (int first = 0, end; first < size; first = end) {
        end = first + 1;
        if (keys[first] >= 0) {
          while (end < size
              && replicates[end] == replicates[first]
              && keys[end] == keys[end - 1] + 1) {
            end++;
          }
          sliceOf(replicates[first]).addRun(keys[first], values, biases, first, end - first);
        }
      }
    }
  }

  private ReplicateValues sliceOf(int replicate) {
    if (replicate >= slices.size()) {
      extendTo(replicate + 1);
    }
    return slices.get(replicate);
  }

  private void extendTo(int count) {
    while (slices.size() < count) {
      // In a file sorted by replicate, the one before is whole and tells how much room to make.
      int capacity = slices.isEmpty() ? 1 : slices.get(slices.size() - 1).size();
      slices.add(new ReplicateValues(capacity, hasBiases));
    }
  }
}
