package org.undercount.stats.counts;

import java.util.Arrays;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Netlib;

/** Multiplies one set of vectors into one strip of areas after another. */
final class Multiplier {
  private final CellVectors vectors;
  private final int m;

  /** The vectors' basis, with the cells in the order of the bands. */
  private final double[] basis;

  private final double[] stripTotals;
  private final double[] mixed;

  Multiplier(CellVectors vectors, CellBands bands) {
    this.vectors = vectors;
    m = vectors.basis().rows();
    basis = Scratch.take(Math.multiplyExact(m, bands.cells.length));
    for (int at = 0; at < bands.cells.length; at++) {
      vectors.basis().copyColumn(bands.cells[at], basis, at * m);
    }
    stripTotals = new double[m * AreaStrip.MOST_AREAS];
    mixed = new double[vectors.mixing() == null ? 0 : vectors.size() * AreaStrip.MOST_AREAS];
  }

  /** Finds the totals of the strip's areas, and returns how many multiplications that took. */
  long multiply(AreaStrip strip) {
    int areas = strip.rows.length;
    Arrays.fill(stripTotals, 0, m * areas, 0);
    long work = (long) m * strip.rest.entries();
    for (AreaStrip.Block block : strip.blocks) {
      addBlock(block);
      work += (long) m * block.counts().length;
    }
    for (int area = 0; area < areas; area++) {
      addRest(strip.rest, area);
    }
    Matrix mixing = vectors.mixing();
    if (mixing != null) {
      int size = mixing.rows();
      Netlib.blas()
          .dgemm("N", "N", size, areas, m, 1, mixing.data(), size, stripTotals, m, 0, mixed, size);
      work += (long) size * areas * m;
    }
    return work;
  }

  /** Copies out the totals of one area of the latest strip. */
  void totalsOf(int area, double[] into) {
    double[] totals = vectors.mixing() == null ? stripTotals : mixed;
    System.arraycopy(totals, area * into.length, into, 0, into.length);
  }

  /** Gives up the multiplier's memory, after which it must not be used. */
  void release() {
    Scratch.give(basis);
  }

  private void addBlock(AreaStrip.Block block) {
    int k = block.width();
    int from = block.firstPosition() * m;
    int to = block.firstArea() * m;
    double[] counts = block.counts();
    Netlib.blas()
        .dgemm(
            "N", "N", m, block.areas(), k, 1, basis, from, m, counts, 0, k, 1, stripTotals, to, m);
  }

  private void addRest(SparseRows rest, int area) {
    for (int i = rest.start[area]; i < rest.start[area + 1]; i++) {
      Netlib.blas().daxpy(m, rest.value[i], basis, rest.column[i] * m, 1, stripTotals, area * m, 1);
    }
  }
}
