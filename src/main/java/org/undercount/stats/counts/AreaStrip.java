package org.undercount.stats.counts;

import java.io.Serializable;

/**
 * The counts of a few areas, laid out for products. If the areas are of one band, the counts in its
 * first cells may be a dense block. The rest are listed.
 */
public final class AreaStrip implements Serializable {
  private static final long serialVersionUID = 1;

  /** This many areas let {@code dgemm} run at its full rate, and their totals stay in cache. */
  static final int MOST_AREAS = 256;

  /** Each area's row in the counts. */
  final int[] rows;

  /** The position in the {@link CellBands} of the block's first cell. */
  final int firstPosition;

  /** The number of cells in the block, which may be 0. */
  final int width;

  /** The block's counts, as cells × areas, by columns. */
  final double[] block;

  /**
   * Each area's counts outside the block are a row here, whose columns are the cells' positions.
   */
  final SparseRows rest;

  AreaStrip(int[] rows, int firstPosition, int width, double[] block, SparseRows rest) {
    this.rows = rows;
    this.firstPosition = firstPosition;
    this.width = width;
    this.block = block;
    this.rest = rest;
  }
}
