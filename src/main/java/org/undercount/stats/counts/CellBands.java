package org.undercount.stats.counts;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.undercount.stats.linalg.Indices;

/**
 * An order of the cells in which those that the same areas use lie together. Counts are sparse over
 * all the cells, but nearly dense within a band, such as the cells of one region. Within a band the
 * most used cells come first, so a small area's counts lie mostly at the band's start.
 *
 * <p>The order changes how long a product takes and its last digits, but nothing else.
 */
public final class CellBands implements Serializable {
  private static final long serialVersionUID = 1;

  /** The adjusted cells that some area uses, in their new order. */
  final int[] cells;

  /** Each adjusted cell's position in that order. */
  final int[] position;

  /** Each adjusted cell's band. */
  final int[] band;

  /** Band b holds the positions from {@code start[b]} up to {@code start[b + 1]}. */
  final int[] start;

  /**
   * Finds the bands. An area's leader is the most used of its cells. A cell joins the band of the
   * leader that most of its areas have.
   *
   * @param adjusted the number of adjusted cells; later columns take no part in products
   */
  public CellBands(SparseRows counts, int adjusted) {
    int[] uses = new int[adjusted];
    for (int row = 0; row < counts.rows(); row++) {
      countUses(counts, row, uses);
    }
    int[] leader = new int[adjusted];
    int[] lead = new int[adjusted];
    for (int row = 0; row < counts.rows(); row++) {
      vote(counts, row, uses, leader, lead);
    }
    // Small areas may lack their region's most used cell. Their leader's own leader is that cell.
    for (int cell = 0; cell < adjusted; cell++) {
      while (uses[leader[leader[cell]]] > uses[leader[cell]]) {
        leader[cell] = leader[leader[cell]];
      }
    }

    cells = inOrder(uses, leader);
    position = new int[adjusted];
    band = new int[adjusted];
    int[] starts = new int[cells.length + 1];
    int bands = 0;
    for (int at = 0; at < cells.length; at++) {
      if (at == 0 || leader[cells[at]] != leader[cells[at - 1]]) {
        starts[bands++] = at;
      }
      position[cells[at]] = at;
      band[cells[at]] = bands - 1;
    }
    starts[bands] = cells.length;
    start = Arrays.copyOf(starts, bands + 1);
  }

  /** Lays out some rows of the counts from which these bands were found. */
  public List<AreaStrip> strips(SparseRows counts, int[] rows) {
    return new StripCutter(this, counts).cut(rows);
  }

  private static void countUses(SparseRows counts, int row, int[] uses) {
    int[] column = counts.column;
    for (int i = counts.start[row], end = counts.end(row, uses.length); i < end; i++) {
      uses[column[i]]++;
    }
  }

  /** Gives a row's leader one vote in each of its cells, by Boyer and Moore's majority rule. */
  private static void vote(SparseRows counts, int row, int[] uses, int[] leader, int[] lead) {
    int[] column = counts.column;
    int end = counts.end(row, uses.length);
    int own = 0;
    int most = 0;
    for (int i = counts.start[row]; i < end; i++) {
      if (uses[column[i]] > most) {
        own = column[i];
        most = uses[own];
      }
    }
    for (int i = counts.start[row]; i < end; i++) {
      int cell = column[i];
      if (lead[cell] == 0) {
        leader[cell] = own;
      }
      lead[cell] += leader[cell] == own ? 1 : -1;
    }
  }

  /** Returns the cells that are used, by leader and then from the most used to the least. */
  private static int[] inOrder(int[] uses, int[] leader) {
    int[] byUse = Indices.sortedBy(Indices.where(uses.length, c -> uses[c] > 0), c -> -uses[c]);
    return Indices.sortedBy(byUse, cell -> leader[cell]);
  }
}
