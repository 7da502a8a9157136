package org.undercount.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads plain CSV for assertions, with none of the code that is under test. */
public final class Csv {
  private static final String COMMA_OUTSIDE_QUOTES = ",(?=([^\"]*\"[^\"]*\")*[^\"]*$)";

  private Csv() {}

  /** The header and then every row. */
  public static List<List<String>> lines(Path file) {
    try {
      return Files.readAllLines(file).stream()
          .map(line -> List.of(line.split(line.contains("\"") ? COMMA_OUTSIDE_QUOTES : ",", -1)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every row, with its fields by name. */
  public static List<Map<String, String>> read(Path file) {
    List<List<String>> lines = lines(file);
    List<Map<String, String>> rows = new ArrayList<>();
    for (List<String> fields : lines.subList(1, lines.size())) {
      Map<String, String> row = new LinkedHashMap<>();
      for (int c = 0; c < lines.get(0).size(); c++) {
        row.put(lines.get(0).get(c), fields.get(c));
      }
      rows.add(row);
    }
    return rows;
  }

  /** A field as a CSV file holds it. */
  public static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  public static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
