package org.undercount.stage.smooth;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.undercount.io.output.Json;
import org.undercount.support.Cli;
import org.undercount.support.Csv;

/** An output folder of {@code smooth}, read without the program's own table reader. */
record Smoothed(Path folder) {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  /** Runs the command with options as a shell would split them; tables are named from the home. */
  static Cli.Result attempt(Path home, String options, Path out) {
    List<Object> words = new ArrayList<>(List.of("smooth", "--out", out));
    WORD.matcher(options)
        .results()
        .map(match -> match.group(1) == null ? match.group(2) : match.group(1))
        .forEach(
            word ->
                words.add(
                    word.endsWith(".csv")
                        ? home.resolve(word).toAbsolutePath().normalize()
                        : word));
    return Cli.run(words.toArray());
  }

  static Smoothed run(Path home, String options, Path out) {
    attempt(home, options, out).foundTablesClean();
    return new Smoothed(out);
  }

  List<String> header(String table) {
    return rows(table).get(0);
  }

  List<String> texts(String table, String column) {
    int index = header(table).indexOf(column);
    return rows(table).stream().skip(1).map(row -> row.get(index)).toList();
  }

  /** NaN for an empty field. */
  double[] numbers(String table, String column) {
    return texts(table, column).stream()
        .mapToDouble(t -> t.isEmpty() ? Double.NaN : Double.parseDouble(t))
        .toArray();
  }

  double[] column(String name) {
    return numbers("estimates.csv", name);
  }

  /** A value of model.json. */
  Object json(String... path) {
    try {
      Object value = Json.parse(Files.readAllBytes(folder.resolve("model.json")));
      for (String key : path) {
        value = ((Map<?, ?>) value).get(key);
      }
      return value;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  double number(String... path) {
    return ((Number) json(path)).doubleValue();
  }

  private List<List<String>> rows(String table) {
    return Csv.lines(folder.resolve(table));
  }
}
