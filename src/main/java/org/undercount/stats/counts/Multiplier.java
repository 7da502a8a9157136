package org.undercount.stats.counts;

import java.util.Arrays;
import org.undercount.stats.linalg.Columns;
import org.undercount.stats.linalg.Netlib;
import org.undercount.stats.linalg.Vectors;

/**
 * Multiplies the rows of one matrix, each a vector over the cells, into one strip of areas after
 * another.
 */
final class Multiplier {
  /** Some consecutive vectors of a multiplier. */
  record Rows(Multiplier multiplier, int first, int count) {
    /** Returns whether these are all of the multiplier's vectors. */
    boolean areAll() {
      return count == multiplier.m;
    }

    /** Copies out the totals of one area of the latest strip. */
    void copyTotals(int area, double[] into, int offset) {
      System.arraycopy(multiplier.stripTotals, area * multiplier.m + first, into, offset, count);
    }

    /** Returns that area's total under the first of the vectors. */
    double firstTotal(int area) {
      return multiplier.stripTotals[area * multiplier.m + first];
    }
  }

  private final Scratch scratch = Scratch.take();

  /** The number of vectors. */
  private final int m;

  /** Each cell's value in every vector, before its scale. Cells are in the order of the bands. */
  private final double[][] basis;

  private final double[] scales;

  private final double[] stripTotals;
  private final double[] areaTotals;

  // BLAS needs a block's cells in one array, the panel. It now holds this many from this position.
  private int panelPosition;
  private int panelWidth;

  /** Prepares to multiply these vectors. */
  Multiplier(Columns vectors, CellBands bands) {
    m = vectors.rows();
    basis = scratch.basis(bands.cells.length, m);
    for (int at = 0; at < bands.cells.length; at++) {
      vectors.copyColumn(bands.cells[at], basis[at], 0);
    }
    scales = Vectors.filled(bands.cells.length, 1);
    stripTotals = scratch.totals(m);
    areaTotals = new double[m];
  }

  /**
   * Prepares to multiply vectors whose {@linkplain Columns#unscaled unscaled} values another
   * multiplier already holds. That one must not be released first.
   */
  Multiplier(Columns vectors, CellBands bands, Multiplier unscaled) {
    m = unscaled.m;
    basis = unscaled.basis;
    scales =
        Vectors.of(bands.cells.length, at -> unscaled.scales[at] * vectors.scale(bands.cells[at]));
    stripTotals = scratch.totals(m);
    areaTotals = new double[m];
  }

  /** Finds the totals of the strip's areas, and returns how many multiplications that took. */
  long multiply(AreaStrip strip) {
    for (int area = 0; area < strip.rows.length; area++) {
      startWithRest(strip.rest, area);
    }
    if (strip.width > 0 && m > 0) {
      addBlock(strip);
    }
    return (long) m * (strip.block.length + strip.rest.entries());
  }

  /** Gives up the multiplier's memory, after which it must not be used. */
  void release() {
    scratch.release();
  }

  private void addBlock(AreaStrip strip) {
    int k = strip.width;
    if (strip.firstPosition != panelPosition) {
      panelPosition = strip.firstPosition;
      panelWidth = 0;
    }
    double[] panel = scratch.panel(k, m);
    for (; panelWidth < k; panelWidth++) {
      System.arraycopy(basis[panelPosition + panelWidth], 0, panel, panelWidth * m, m);
      double scale = scales[panelPosition + panelWidth];
      if (scale != 1) {
        Netlib.blas().dscal(m, scale, panel, panelWidth * m, 1);
      }
    }
    Netlib.blas()
        .dgemm("N", "N", m, strip.rows.length, k, 1, panel, m, strip.block, k, 1, stripTotals, m);
  }

  /** Sets an area's totals to those of its counts outside the block. */
  private void startWithRest(SparseRows rest, int area) {
    int end = rest.start[area + 1];
    Arrays.fill(areaTotals, 0);
    for (int i = rest.start[area]; i < end; i += 4) {
      addFour(rest.column, rest.value, i, end - 1);
    }
    System.arraycopy(areaTotals, 0, stripTotals, area * m, m);
  }

  /**
   * Adds four counts, or those up to the last. This is several times as fast as four calls of
   * {@code daxpy}, but only because Java vectorises the loop. Java does so only if all the arrays
   * have the same index, which is why each cell has an array of its own, and if the body is short,
   * which is why there are no more than four counts.
   */
  private void addFour(int[] position, double[] count, int i, int last) {
    int p0 = position[i];
    int p1 = position[Math.min(i + 1, last)];
    int p2 = position[Math.min(i + 2, last)];
    int p3 = position[Math.min(i + 3, last)];
    double c0 = count[i] * scales[p0];
    double c1 = i + 1 <= last ? count[i + 1] * scales[p1] : 0;
    double c2 = i + 2 <= last ? count[i + 2] * scales[p2] : 0;
    double c3 = i + 3 <= last ? count[i + 3] * scales[p3] : 0;
    double[] x0 = basis[p0];
    double[] x1 = basis[p1];
    double[] x2 = basis[p2];
    double[] x3 = basis[p3];
    double[] totals = areaTotals;
    for (int r = 0; r < totals.length; r++) {
      totals[r] += c0 * x0[r] + c1 * x1[r] + c2 * x2[r] + c3 * x3[r];
    }
  }
}
