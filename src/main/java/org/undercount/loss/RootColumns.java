package org.undercount.loss;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.undercount.linalg.Matrix;

/**
 * Some columns of a root A of Σ = AA', each stored as a row over the cells. A missing half is 0.
 *
 * @param id identifies the first column; the rest follow on. It orders sums and keys the draws.
 * @param f the columns' factor halves
 * @param b their bias halves, where those do not follow from {@code carried}
 * @param carried for each cell, its bias half as a multiple of its factor half
 */
record RootColumns(long id, @Nullable Matrix f, @Nullable Matrix b, double @Nullable [] carried)
    implements Serializable {

  int size() {
    return f != null ? f.rows() : b != null ? b.rows() : 0;
  }

  /** The bias halves, however they are held. */
  @Nullable Matrix biases() {
    return f != null && carried != null ? scaleCells(f, carried) : b;
  }

  static Matrix scaleCells(Matrix vectors, double[] scale) {
    int m = vectors.rows();
    double[] from = vectors.data();
    double[] to = new double[from.length];
    for (int cell = 0; cell < scale.length; cell++) {
      double by = scale[cell];
      for (int i = cell * m; i < (cell + 1) * m; i++) {
        to[i] = by * from[i];
      }
    }
    return new Matrix(m, scale.length, to);
  }
}
