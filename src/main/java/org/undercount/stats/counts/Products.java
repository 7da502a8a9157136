package org.undercount.stats.counts;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.undercount.stats.linalg.Columns;
import org.undercount.stats.linalg.StackedColumns;

/**
 * Multiplies vectors over the cells into the counts, a strip of areas at a time, so that an areas ×
 * replicates table never exists. One thread uses an instance.
 */
public final class Products implements AutoCloseable {
  /** Takes one area's totals, which it must not change, and which are valid until it returns. */
  @FunctionalInterface
  public interface Sink {
    /**
     * Takes the totals of the area in this row. Its total under vector r of the k-th set of vectors
     * is {@code totals[k][r]}.
     */
    void accept(int row, double[][] totals);
  }

  /** A request for the areas' totals under some sets of vectors, with the sink that takes them. */
  public record Request(List<CellVectors> vectors, Sink sink) {}

  /** The floating-point operations that products took, and their time without that of the sinks. */
  public record Effort(long operations, long nanoseconds) implements Serializable {
    public static final Effort NONE = new Effort(0, 0);

    public Effort plus(Effort other) {
      return new Effort(operations + other.operations, nanoseconds + other.nanoseconds);
    }
  }

  /**
   * Small matrices are stacked up to this many vectors, since one large product is quicker than
   * several small ones. Beyond that, a strip's totals would no longer stay in cache.
   */
  private static final int MOST_STACKED = 512;

  private final CellBands bands;
  private final Map<Columns, Multiplier.Rows> rowsOf = new HashMap<>();
  private long multiplications;
  private long nanoseconds;

  /** Prepares for products with the strips of these bands. */
  public Products(CellBands bands) {
    this.bands = bands;
  }

  /**
   * Gives each request the totals of each area. What their vectors have in common is multiplied
   * only once.
   */
  public void forEachArea(List<AreaStrip> strips, List<Request> requests) {
    if (strips.isEmpty() || requests.isEmpty()) {
      return;
    }
    List<CellVectors> sets = requests.stream().flatMap(r -> r.vectors.stream()).distinct().toList();
    long began = System.nanoTime();
    List<Multiplier> used = multipliersOf(sets);
    StripTotals[] ofSets =
        sets.stream()
            .map(set -> new StripTotals(set, part -> Objects.requireNonNull(rowsOf.get(part))))
            .toArray(StripTotals[]::new);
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
      multiply(used, ofSets, strip);
      for (int area = 0; area < strip.rows.length; area++) {
        for (int k = 0; k < ofSets.length; k++) {
          ofSets[k].copy(area, totals[k]);
        }
        for (int k = 0; k < requested.length; k++) {
          requests.get(k).sink.accept(strip.rows[area], requested[k]);
        }
      }
    }
  }

  /** Returns the work of all the products so far. */
  public Effort effort() {
    return new Effort(2 * multiplications, nanoseconds);
  }

  @Override
  public void close() {
    rowsOf.values().stream()
        .map(Multiplier.Rows::multiplier)
        .distinct()
        .forEach(Multiplier::release);
    rowsOf.clear();
  }

  /** Returns the multipliers that these sets need, and makes those that are missing. */
  private List<Multiplier> multipliersOf(List<CellVectors> sets) {
    List<Columns> needed =
        sets.stream()
            .flatMap(set -> set.basis().parts().stream())
            .flatMap(part -> part.multiplicands().stream())
            .distinct()
            .toList();
    List<Columns> stack = new ArrayList<>();
    int stacked = 0;
    for (Columns part : needed) {
      if (rowsOf.containsKey(part)) {
        continue;
      }
      if (stacked + part.rows() > MOST_STACKED) {
        stacked = 0;
        addMultiplier(stack);
      }
      Multiplier.Rows unscaled = rowsOf.get(part.unscaled());
      if (unscaled != null && unscaled.areAll()) {
        Multiplier scaled = new Multiplier(part, bands, unscaled.multiplier());
        rowsOf.put(part, new Multiplier.Rows(scaled, 0, part.rows()));
      } else {
        stack.add(part);
        stacked += part.rows();
      }
    }
    addMultiplier(stack);
    return needed.stream()
        .map(part -> Objects.requireNonNull(rowsOf.get(part)).multiplier())
        .distinct()
        .toList();
  }

  /** Gives these matrices, if there are any, one multiplier, and empties the list. */
  private void addMultiplier(List<Columns> stack) {
    if (stack.isEmpty()) {
      return;
    }
    Multiplier multiplier = new Multiplier(new StackedColumns(stack), bands);
    int first = 0;
    for (Columns part : stack) {
      rowsOf.put(part, new Multiplier.Rows(multiplier, first, part.rows()));
      first += part.rows();
    }
    stack.clear();
  }

  private void multiply(List<Multiplier> used, StripTotals[] ofSets, AreaStrip strip) {
    long began = System.nanoTime();
    for (Multiplier multiplier : used) {
      multiplications += multiplier.multiply(strip);
    }
    for (StripTotals totals : ofSets) {
      multiplications += totals.mix(strip.rows.length);
    }
    nanoseconds += System.nanoTime() - began;
  }
}
