package org.undercount.job;

import java.util.LinkedHashMap;
import java.util.Map;
import org.undercount.table.Table;

/** The column that names a small table's rows. */
public final class Keys {
  private Keys() {}

  /** Each name's row, in order. A blank or repeated name is refused. */
  public static Map<String, Integer> rows(Table table, int column, String what) {
    Map<String, Integer> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.size(); row++) {
      String name = table.text(row, column);
      if (name.isEmpty()) {
        throw table.error(row, column, "every row must name its " + what + ".");
      }
      Integer earlier = rows.putIfAbsent(name, row);
      if (earlier != null) {
        throw table.error(
            row,
            column,
            "this %s is repeated: it is also at %s. Give each %s one row."
                .formatted(what, table.place(earlier), what));
      }
    }
    return rows;
  }
}
