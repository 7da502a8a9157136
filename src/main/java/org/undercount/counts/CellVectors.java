package org.undercount.counts;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.undercount.linalg.Matrix;

/**
 * Vectors over the cells, one in each row of {@code mixing × basis × diag(scale)}. Where there are
 * many more vectors than rows of the basis, it is cheaper to mix the areas' totals than the cells'
 * values. The scale lets two sets of vectors share one basis.
 *
 * @param mixing null if the vectors are the rows of the basis itself
 * @param scale null if it is 1 for every cell
 */
public record CellVectors(@Nullable Matrix mixing, Matrix basis, double @Nullable [] scale)
    implements Serializable {
  public static CellVectors of(Matrix vectors) {
    return new CellVectors(null, vectors, null);
  }

  public int size() {
    return mixing == null ? basis.rows() : mixing.rows();
  }

  /** Copies out one cell's column of the scaled basis. */
  void copyCell(int cell, double[] into, int offset) {
    int m = basis.rows();
    System.arraycopy(basis.data(), cell * m, into, offset, m);
    if (scale != null) {
      double by = scale[cell];
      for (int i = offset; i < offset + m; i++) {
        into[i] *= by;
      }
    }
  }
}
