package org.undercount.stats.counts;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Multiplies vectors over the cells into the counts, a strip of areas at a time, so that an areas ×
 * replicates table never exists. One thread uses an instance.
 */
public final class Products implements AutoCloseable {
  /** Takes one area's totals, which it must not change, and which are valid until it returns. */
  @FunctionalInterface
  public interface Sink {
    /** {@code totals[k][r]} is the area's total under vector r of the k-th set of vectors. */
    void accept(int row, double[][] totals);
  }

  /** Some sets of vectors, and what takes the areas' totals under them. */
  public record Request(List<CellVectors> vectors, Sink sink) {}

  /** The arithmetic that products took, and their time without the sink's. */
  public record Effort(long operations, long nanoseconds) implements Serializable {
    public static final Effort NONE = new Effort(0, 0);

    public Effort plus(Effort other) {
      return new Effort(operations + other.operations, nanoseconds + other.nanoseconds);
    }
  }

  private final CellBands bands;
  private final Map<CellVectors, Multiplier> multipliers = new HashMap<>();
  private long multiplications;
  private long nanoseconds;

  /** Prepares for products with the strips of these bands. */
  public Products(CellBands bands) {
    this.bands = bands;
  }

  /** Gives each request the totals of each area. Equal sets of vectors are multiplied only once. */
  public void forEachArea(List<AreaStrip> strips, List<Request> requests) {
    if (strips.isEmpty() || requests.isEmpty()) {
      return;
    }
    List<CellVectors> sets = requests.stream().flatMap(r -> r.vectors.stream()).distinct().toList();
    long began = System.nanoTime();
    Multiplier[] used =
        sets.stream()
            .map(set -> multipliers.computeIfAbsent(set, own -> new Multiplier(own, bands)))
            .toArray(Multiplier[]::new);
    nanoseconds += System.nanoTime() - began;
    double[][] totals = sets.stream().map(set -> new double[set.size()]).toArray(double[][]::new);
    double[][][] requested =
        requests.stream()
            .map(
                r ->
                    r.vectors.stream()
                        .map(set -> totals[sets.indexOf(set)])
                        .toArray(double[][]::new))
            .toArray(double[][][]::new);
    for (AreaStrip strip : strips) {
      multiply(used, strip);
      for (int area = 0; area < strip.rows.length; area++) {
        for (int k = 0; k < used.length; k++) {
          used[k].totalsOf(area, totals[k]);
        }
        for (int k = 0; k < requested.length; k++) {
          requests.get(k).sink.accept(strip.rows[area], requested[k]);
        }
      }
    }
  }

  public Effort effort() {
    return new Effort(2 * multiplications, nanoseconds);
  }

  @Override
  public void close() {
    multipliers.values().forEach(Multiplier::release);
    multipliers.clear();
  }

  private void multiply(Multiplier[] used, AreaStrip strip) {
    long began = System.nanoTime();
    for (Multiplier multiplier : used) {
      multiplications += multiplier.multiply(strip);
    }
    nanoseconds += System.nanoTime() - began;
  }
}
