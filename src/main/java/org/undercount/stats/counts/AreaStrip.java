package org.undercount.stats.counts;

import java.io.Serializable;
import java.util.List;

/** A few areas' counts, laid out for products: some dense blocks, and a list of the rest. */
public final class AreaStrip implements Serializable {
  private static final long serialVersionUID = 1;

  /** Enough areas for {@code dgemm} to run at its full rate, and few enough to stay in cache. */
  static final int MOST_AREAS = 128;

  /**
   * The counts of some consecutive areas in some consecutive cells of the {@link CellBands}.
   *
   * @param counts cells × areas, by columns
   */
  record Block(int firstArea, int areas, int firstPosition, int width, double[] counts)
      implements Serializable {}

  /** Each area's row in the counts. */
  final int[] rows;

  final List<Block> blocks;

  /** A row for each area, of its counts outside the blocks. A column is a cell's position. */
  final SparseRows rest;

  AreaStrip(int[] rows, List<Block> blocks, SparseRows rest) {
    this.rows = rows;
    this.blocks = blocks;
    this.rest = rest;
  }
}
