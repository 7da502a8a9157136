package org.undercount.stage.smooth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.undercount.core.InputException;
import org.undercount.io.table.Header;
import org.undercount.io.table.LoadedTable;
import org.undercount.stage.audit.Role;
import org.undercount.stage.audit.Roles;
import org.undercount.stage.audit.RowKind;
import org.undercount.stats.smooth.data.Groups;

/**
 * Reads a table of totals to benchmark to. It has the benchmark's column of groups, and {@code
 * total}. If the areas are not in groups, it has one row.
 */
final class BenchmarkTotals {
  private static final String TOTAL = "total";

  private BenchmarkTotals() {}

  static void check(Header header, @Nullable String by) {
    header.require(by == null ? List.of(TOTAL) : List.of(by, TOTAL));
  }

  static Roles roles(@Nullable String by) {
    return new Roles(RowKind.OTHER).with(Role.KEY, by).with(Role.NUMBER, TOTAL);
  }

  /** Returns each group's total. */
  static Map<String, Double> read(LoadedTable table, @Nullable String by) {
    int total = table.header().require(TOTAL);
    if (by == null && table.size() != 1) {
      throw new InputException(
          (table.name() + " has " + table.size() + " totals. Give one, or name the column of their")
              + " groups with `benchmark-by`.");
    }
    Map<String, Integer> rows =
        by == null ? Map.of(Groups.ALL, 0) : table.rowsByName(table.header().require(by), "group");
    Map<String, Double> totals = new HashMap<>();
    rows.forEach((group, row) -> totals.put(group, table.number(row, total)));
    return totals;
  }
}
