package org.undercount;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.undercount.table.ReadOptions;
import org.undercount.table.Table;
import org.undercount.table.format.Formats;

/** A table that a command wrote, with its columns by name. */
public record Sheet(Table table) {
  private static final Configuration HADOOP = new Configuration();

  public static Sheet read(Path path) {
    var location = new org.apache.hadoop.fs.Path(path.toUri());
    return new Sheet(Table.read(Formats.open(location, ReadOptions.DEFAULT, HADOOP), HADOOP));
  }

  public List<String> header() {
    return table.header().names();
  }

  /** The header and then every row, as texts. */
  public List<List<String>> lines() {
    List<List<String>> lines = new ArrayList<>(List.of(header()));
    for (int row = 0; row < table.size(); row++) {
      lines.add(new ArrayList<>());
      for (int column = 0; column < header().size(); column++) {
        lines.get(row + 1).add(table.text(row, column));
      }
    }
    return lines;
  }

  /** Each row's values in these columns, joined by "/". */
  public List<String> keys(String... columns) {
    return IntStream.range(0, table.size())
        .mapToObj(
            row ->
                Arrays.stream(columns)
                    .map(column -> table.text(row, table.header().require(column)))
                    .collect(Collectors.joining("/")))
        .toList();
  }

  /** A column's numbers, NaN where blank, by the rows' {@link #keys}, which must not repeat. */
  public Map<String, Double> numbers(String column, String... keyColumns) {
    List<String> keys = keys(keyColumns);
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (int row = 0; row < table.size(); row++) {
      numbers.put(keys.get(row), table.number(row, table.header().require(column), Double.NaN));
    }
    assertThat(numbers).as("distinct keys").hasSameSizeAs(keys);
    return numbers;
  }
}
