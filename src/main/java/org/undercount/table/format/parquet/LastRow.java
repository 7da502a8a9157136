package org.undercount.table.format.parquet;

import org.apache.hadoop.conf.Configuration;
import org.undercount.core.InputException;
import org.undercount.table.Rows;
import org.undercount.table.Split;
import org.undercount.table.TotalsRow;

/** Looks at the last row of a Parquet file for a label of totals. */
final class LastRow {
  /** A full sheet. Sorted person rows pack so well that the size alone says little. */
  private static final long MOST_ROWS = 1 << 20;

  private LastRow() {}

  static void refuseTotals(ParquetFile file, long count, Configuration conf) {
    if (count < TotalsRow.FEWEST_ROWS
        || count > MOST_ROWS
        || !TotalsRow.isWithinReach(file.stored())) {
      return;
    }
    try (Rows last = Split.rowsOf(file, conf)) {
      for (long row = 0; row < count; row++) {
        last.next();
      }
      for (int column = 0; column < file.header().width(); column++) {
        if (hasLabel(last, column) && !isInUse(file, column, count - 1, conf)) {
          throw last.error(TotalsRow.problem(last.text(column)));
        }
      }
    }
  }

  private static boolean isInUse(ParquetFile file, int column, long among, Configuration conf) {
    try (Rows rows = Split.rowsOf(file, conf)) {
      for (long row = 0; row < among && rows.next(); row++) {
        if (hasLabel(rows, column)) {
          return true;
        }
      }
      return false;
    }
  }

  private static boolean hasLabel(Rows rows, int column) {
    try {
      return TotalsRow.isLabel(rows.text(column));
    } catch (InputException notText) {
      // A column of shapes or other bytes is refused only by a command that reads it.
      return false;
    }
  }
}
