package org.undercount.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.undercount.support.Sheet;

/** A table that a command wrote, with its rows by key. */
final class Written {
  private final Sheet sheet;
  private final String[] keyColumns;
  private final List<String> keys;
  private final Map<String, Map<String, Double>> columns = new HashMap<>();

  Written(Path file, String... keyColumns) {
    sheet = Sheet.read(file);
    this.keyColumns = keyColumns;
    keys = sheet.keys(keyColumns);
  }

  /** The keys that start so, in order, with their parts joined by "/". */
  List<String> keys(String start) {
    return keys.stream().filter(key -> key.startsWith(start)).toList();
  }

  double number(String key, String column) {
    Double number = columns.computeIfAbsent(column, c -> sheet.numbers(c, keyColumns)).get(key);
    assertThat(number).as("the row %s", key).isNotNull();
    return number;
  }

  String text(String key, String column) {
    return sheet.keys(column).get(keys.indexOf(key));
  }
}
