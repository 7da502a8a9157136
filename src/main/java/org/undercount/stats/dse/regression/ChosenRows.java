package org.undercount.stats.dse.regression;

import java.io.Serializable;

/**
 * The rows of a design that every replicate predicts. They are copied next to each other, since
 * fetching them from all over a large design takes several times as long as the arithmetic.
 */
public final class ChosenRows implements Serializable {
  private static final long serialVersionUID = 1;

  private final int[] rows;
  private final SparseRows copy;

  /** Chooses some rows of a design, by their indices. */
  public ChosenRows(Design design, int[] rows) {
    this.rows = rows.clone();
    copy = design.rows().select(rows);
  }

  /** Returns the number of rows. */
  public int size() {
    return rows.length;
  }

  /** Returns the index in the design of the i-th row. */
  public int row(int i) {
    return rows[i];
  }

  SparseRows copy() {
    return copy;
  }
}
