package org.undercount.job.dse;

import java.util.LinkedHashMap;
import java.util.Map;
import org.undercount.table.Table;

/** The column that names a small table's rows. */
final class Keys {
  private Keys() {}

  /** Each name's row, in order. A blank or repeated name is refused. */
  static Map<String, Integer> rows(Table table, int column, String what) {
    Map<String, Integer> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.size(); row++) {
      String name = table.text(row, column);
      if (name.isEmpty()) {
        throw table.error(row, column, "every row needs the name of its " + what + ".");
      }
      Integer earlier = rows.putIfAbsent(name, row);
      if (earlier != null) {
        throw table.error(
            row,
            column,
            "this " + what + " is repeated, from " + table.place(earlier) + ". Give it one row.");
      }
    }
    return rows;
  }
}
