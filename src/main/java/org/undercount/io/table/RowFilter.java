package org.undercount.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.undercount.io.table.field.Text;

/**
 * The rows that a user wants of every table, by their identifiers. A table is filtered by those of
 * the columns that it has. Values are compared as text, and an empty one stands for a blank.
 *
 * @param keep for some columns, the values of which a row must have one
 * @param drop for some columns, the values of which a row must have none
 */
public record RowFilter(Map<String, List<String>> keep, Map<String, List<String>> drop) {
  /** Returns the filter that also drops the rows with this value. */
  public RowFilter dropping(String column, String value) {
    Map<String, List<String>> more = new TreeMap<>(drop);
    more.merge(
        column,
        List.of(value),
        (own, added) -> Stream.concat(own.stream(), added.stream()).toList());
    return new RowFilter(keep, more);
  }

  /** Returns the table's wanted rows. That is the table itself if it has none of the columns. */
  public Table apply(Table table) {
    List<FilteredTable.Condition> conditions = new ArrayList<>();
    keep.forEach((name, values) -> conditions.add(condition(table, name, values, true)));
    drop.forEach((name, values) -> conditions.add(condition(table, name, values, false)));
    conditions.removeIf(condition -> condition.column() < 0);
    return conditions.isEmpty() ? table : new FilteredTable(table, List.copyOf(conditions));
  }

  private static FilteredTable.Condition condition(
      Table table, String name, List<String> values, boolean keeps) {
    List<String> texts =
        values.stream().map(value -> Text.composed(Text.trim(value))).distinct().toList();
    return new FilteredTable.Condition(table.header().find(name), texts, keeps);
  }
}
