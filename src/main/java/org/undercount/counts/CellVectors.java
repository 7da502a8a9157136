package org.undercount.counts;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.undercount.linalg.Matrix;

/**
 * Vectors over the cells, one in each row of {@code mixing × basis}. Where there are many more
 * vectors than rows of the basis, it is cheaper to mix the areas' totals than the cells' values.
 *
 * @param mixing null if the vectors are the rows of the basis itself
 */
public record CellVectors(Matrix basis, @Nullable Matrix mixing) implements Serializable {

  public static CellVectors of(Matrix vectors) {
    return new CellVectors(vectors, null);
  }

  public int size() {
    return mixing == null ? basis.rows() : mixing.rows();
  }
}
