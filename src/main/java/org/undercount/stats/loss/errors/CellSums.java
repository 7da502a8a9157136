package org.undercount.stats.loss.errors;

import org.undercount.stats.linalg.Columns;
import org.undercount.stats.linalg.Matrix;

/** Some vectors over the cells, as vectors × cells, which start at 0 and are built up by sums. */
interface CellSums extends Columns {
  /** This many cells' values stay in the processor's cache while they are multiplied. */
  int CELLS_AT_ONCE = 1024;

  /** Adds some values, times a scale, to the vectors' entries for one cell. */
  void add(int cell, double scale, double[] values);

  /**
   * Adds the product of two matrices.
   *
   * @param weights vectors × columns
   * @param root the factor halves or the bias halves of some columns of a root, as columns × cells
   */
  void addProduct(Matrix weights, Columns root);
}
