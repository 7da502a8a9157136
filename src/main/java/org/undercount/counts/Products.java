package org.undercount.counts;

import java.util.Arrays;
import java.util.List;
import org.undercount.linalg.Matrix;
import org.undercount.linalg.Netlib;

/**
 * Multiplies vectors over the cells into the counts, a strip of areas at a time, so that an areas ×
 * replicates table never exists. One thread uses an instance.
 */
public final class Products {
  /** Enough areas for {@code dgemm} to run at its full rate, and few enough to stay in cache. */
  private static final int STRIP = 128;

  /** Takes one area's totals, which are valid until it returns. */
  @FunctionalInterface
  public interface Sink {
    /** {@code totals[k][r]} is the area's total under vector r of the k-th set of vectors. */
    void accept(int row, double[][] totals);
  }

  private final SparseRows counts;
  private final List<CellVectors> vectors;
  private final int[] position;
  private final double[][] gathered;
  private final double[][] stripTotals;
  private final double[][] areaTotals;
  private final double[] unmixed;
  private double[] strip = new double[0];

  /** All sets of vectors cover the same cells; counts in later columns take no part. */
  public Products(SparseRows counts, List<CellVectors> vectors) {
    this.counts = counts;
    this.vectors = vectors;
    position = new int[vectors.get(0).basis().columns()];
    gathered = new double[vectors.size()][0];
    stripTotals = vectors.stream().map(v -> new double[v.size() * STRIP]).toArray(double[][]::new);
    areaTotals = vectors.stream().map(v -> new double[v.size()]).toArray(double[][]::new);
    unmixed = new double[STRIP * vectors.stream().mapToInt(v -> v.basis().rows()).max().orElse(0)];
  }

  public void forEachArea(List<Panel> panels, Sink sink) {
    for (Panel panel : panels) {
      int[] cells = panel.cells();
      for (int i = 0; i < cells.length; i++) {
        position[cells[i]] = i;
      }
      if (!isRun(cells)) {
        gather(cells);
      }
      for (int from = 0; from < panel.rows().length; from += STRIP) {
        int areas = Math.min(STRIP, panel.rows().length - from);
        fillStrip(panel, from, areas);
        for (int k = 0; k < vectors.size(); k++) {
          multiply(k, cells, areas);
        }
        for (int a = 0; a < areas; a++) {
          for (int k = 0; k < areaTotals.length; k++) {
            int m = areaTotals[k].length;
            System.arraycopy(stripTotals[k], a * m, areaTotals[k], 0, m);
          }
          sink.accept(panel.rows()[from + a], areaTotals);
        }
      }
    }
  }

  /** Neighbouring cells can be multiplied where they lie. */
  private static boolean isRun(int[] cells) {
    return cells.length > 0 && cells[cells.length - 1] - cells[0] == cells.length - 1;
  }

  private void gather(int[] cells) {
    for (int k = 0; k < gathered.length; k++) {
      Matrix basis = vectors.get(k).basis();
      int m = basis.rows();
      if (gathered[k].length < m * cells.length) {
        gathered[k] = new double[m * cells.length];
      }
      for (int i = 0; i < cells.length; i++) {
        System.arraycopy(basis.data(), cells[i] * m, gathered[k], i * m, m);
      }
    }
  }

  private void fillStrip(Panel panel, int from, int areas) {
    int width = panel.cells().length;
    if (strip.length < width * areas) {
      strip = new double[width * areas];
    } else {
      Arrays.fill(strip, 0, width * areas, 0);
    }
    for (int a = 0; a < areas; a++) {
      fillArea(panel.rows()[from + a], a * width);
    }
  }

  private void fillArea(int row, int offset) {
    for (int i = counts.start[row]; i < counts.start[row + 1]; i++) {
      if (counts.column[i] < position.length) {
        strip[offset + position[counts.column[i]]] = counts.value[i];
      }
    }
  }

  private void multiply(int k, int[] cells, int areas) {
    Matrix basis = vectors.get(k).basis();
    Matrix mixing = vectors.get(k).mixing();
    int m = basis.rows();
    double[] totals = mixing == null ? stripTotals[k] : unmixed;
    if (cells.length == 0) {
      Arrays.fill(totals, 0);
    } else if (isRun(cells)) {
      dgemm(m, areas, cells.length, basis.data(), cells[0] * m, strip, totals);
    } else {
      dgemm(m, areas, cells.length, gathered[k], 0, strip, totals);
    }
    if (mixing != null) {
      dgemm(mixing.rows(), areas, m, mixing.data(), 0, unmixed, stripTotals[k]);
    }
  }

  private static void dgemm(int m, int n, int k, double[] a, int offset, double[] b, double[] c) {
    Netlib.blas().dgemm("N", "N", m, n, k, 1, a, offset, m, b, 0, k, 0, c, 0, m);
  }
}
