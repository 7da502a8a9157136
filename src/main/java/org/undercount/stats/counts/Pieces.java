package org.undercount.stats.counts;

/**
 * Makes sums of fractional counts independent of the rows' order. A count is cut into its whole
 * part and two 26-bit pieces of its fraction. Pieces of one kind add without rounding, so each has
 * its own column until every row is in: column = cell + piece × cells.
 */
final class Pieces {
  static final int COUNT = 3;

  private static final double MIDDLE = 0x1p26;
  private static final double LOW = 0x1p52;

  private Pieces() {}

  /** Adds a count, which is not negative, to the row that is being written. */
  static void add(SparseRows rows, int cell, int cells, double count) {
    double whole = (double) (long) count;
    rows.add(cell, whole);
    if (whole != count) {
      double middle = Math.floor((count - whole) * MIDDLE) / MIDDLE;
      rows.add(cell + cells, middle);
      rows.add(cell + 2 * cells, Math.rint((count - whole - middle) * LOW) / LOW);
    }
  }

  /** Returns each row's sum of each kind of piece, at {@code row × COUNT + piece}. */
  static double[] totals(SparseRows rows, int cells) {
    double[] totals = new double[rows.rows() * COUNT];
    for (int row = 0; row < rows.rows(); row++) {
      addTotals(rows, row, cells, totals, row);
    }
    return totals;
  }

  /** Adds a row's sum of each kind of piece to the totals at {@code target × COUNT + piece}. */
  static void addTotals(SparseRows rows, int row, int cells, double[] totals, int target) {
    double whole = 0;
    for (int i = rows.start[row], end = rows.start[row + 1]; i < end; i++) {
      if (rows.column[i] < cells) {
        whole += rows.value[i];
      } else {
        totals[target * COUNT + rows.column[i] / cells] += rows.value[i];
      }
    }
    totals[target * COUNT] += whole;
  }

  /** Puts the pieces of ordered rows together again, and leaves out cells with nobody in them. */
  static SparseRows join(SparseRows rows, int cells) {
    if (isJoined(rows, cells)) {
      return rows;
    }
    SparseRows joined = new SparseRows(rows.entries());
    RowSum sum = new RowSum(cells);
    for (int row = 0; row < rows.rows(); row++) {
      for (int i = rows.start[row]; i < rows.start[row + 1]; i++) {
        if (rows.value[i] != 0) {
          sum.add(rows.column[i] % cells, rows.value[i]);
        }
      }
      sum.drainInto(joined);
    }
    return joined;
  }

  private static boolean isJoined(SparseRows rows, int cells) {
    for (int i = 0; i < rows.entries(); i++) {
      if (rows.column[i] >= cells || rows.value[i] == 0) {
        return false;
      }
    }
    return true;
  }
}
