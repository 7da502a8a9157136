package org.undercount.manual;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A fenced block of a page.
 *
 * @param place the file and line, for messages
 * @param label the words after the opening fence
 */
public record Block(String place, int line, String label, String text) {
  private static final Pattern SUBMISSION = Pattern.compile("(?s)\\[\\s*(\"spark-submit\".*?)]");
  private static final Pattern DRAWING = Pattern.compile("[\\u2500-\\u257f]");
  private static final Pattern FORMULA =
      Pattern.compile("(?s)(?=.*[=~≈≤≥])(?=.*[\\p{IsGreek}−·×√²½])");

  /** What a block holds, which decides how it is tested. */
  public enum Kind {
    /** Commands, labelled {@code sh} or {@code crontab}. */
    COMMANDS,
    /** A config or a part of one, labelled {@code hocon}. */
    CONFIG,
    /** Lines that a command on the same page prints, labelled {@code text}. */
    OUTPUT,
    /** Rows of a sample file or of a result of the same page, labelled {@code csv}. */
    TABLE,
    JAVA,
    PYTHON,
    JSON,
    /** Spark's settings, labelled {@code properties}. */
    PROPERTIES,
    /**
     * What nothing here can produce: a formula, a diagram, or an example of a user's own rows or
     * output. Its label says so, as in {@code csv example}, unless its characters do.
     */
    ILLUSTRATION,
    UNKNOWN
  }

  public Kind kind() {
    return switch (label) {
      case "sh", "crontab" -> Kind.COMMANDS;
      case "hocon" -> Kind.CONFIG;
      case "text" -> Kind.OUTPUT;
      case "csv" -> Kind.TABLE;
      case "java" -> Kind.JAVA;
      case "python" -> Kind.PYTHON;
      case "json" -> Kind.JSON;
      case "properties" -> Kind.PROPERTIES;
      case "math", "text formula", "text diagram", "text example", "csv example" ->
          Kind.ILLUSTRATION;
      case "" ->
          DRAWING.matcher(text).find() || FORMULA.matcher(text).lookingAt()
              ? Kind.ILLUSTRATION
              : Kind.UNKNOWN;
      default -> Kind.UNKNOWN;
    };
  }

  /** Returns the words of each command that the block gives, or that its Python submits. */
  List<List<String>> commands() {
    return switch (label) {
      case "sh" -> Shell.commands(text);
      case "crontab" -> Shell.commands(text.replaceAll("(?m)^([\\d*,/-]+ +){5}", ""));
      case "python" ->
          SUBMISSION
              .matcher(text)
              .results()
              .flatMap(list -> Shell.commands(list.group(1).replaceAll(",\\s+", " ")).stream())
              .toList();
      default -> List.of();
    };
  }

  /**
   * Returns the first of the block's lines that the source lacks, or nothing if it has them all in
   * order. The width of a gap does not count, and "..." stands for any text.
   */
  Optional<String> firstLineNotIn(String source) {
    List<String> lines = source.lines().map(Block::spaced).toList();
    int at = 0;
    for (String quoted : text.lines().map(Block::spaced).toList()) {
      if (quoted.isEmpty() || quoted.equals("...")) {
        continue;
      }
      Pattern pattern =
          Pattern.compile(
              Stream.of(quoted.split("\\.\\.\\.", -1))
                  .map(Pattern::quote)
                  .collect(Collectors.joining(".*")));
      while (at < lines.size() && !pattern.matcher(lines.get(at)).matches()) {
        at++;
      }
      if (at++ == lines.size()) {
        return Optional.of(quoted);
      }
    }
    return Optional.empty();
  }

  @Override
  public String toString() {
    return place;
  }

  private static String spaced(String line) {
    return line.strip().replaceAll(" +", " ");
  }
}
