package org.undercount.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A command that a page shows on this line, as the shell would split it. */
record Command(int line, List<String> words) {
  /** The options that the script takes for Spark. Each has a value. */
  private static final String SPARK_OPTIONS =
      "--(conf|driver-(memory|java-options)|deploy-mode|jars|packages|repositories|(py-)?files"
          + "|executor-(memory|cores)|num-executors|total-executor-cores|queue|principal|keytab"
          + "|properties-file)";

  /** Returns whether a span of code in a sentence is a command, with nothing left to fill in. */
  static boolean isWrittenOut(String span) {
    return span.matches("(scripts/[\\w-]+|mvn|spark-submit) .*")
        && !span.matches(".*(…|\\.\\.\\.| \\[?[A-Z]{3,}\\b).*");
  }

  /** Returns the name of the program, without its folder. */
  String program() {
    return words.get(0).replaceFirst(".*/", "");
  }

  /** Returns what Undercount itself is given, if this command starts it. */
  Optional<List<String>> arguments() {
    if (program().equals("undercount")) {
      List<String> own = new ArrayList<>();
      for (Iterator<String> word = words.listIterator(1); word.hasNext(); ) {
        String next = word.next();
        if (next.matches(SPARK_OPTIONS)) {
          word.next();
        } else {
          own.add(next);
        }
      }
      return Optional.of(own);
    }
    int application = application();
    return isSparks() && application < words.size() && words.get(application).endsWith(".jar")
        ? Optional.of(words.subList(application + 1, words.size()))
        : Optional.empty();
  }

  boolean isSparks() {
    return Set.of("spark-submit", "pyspark").contains(program());
  }

  /** Returns the options before the application of a spark-submit that Spark does not have. */
  List<String> unknownSparkOptions() {
    return IntStream.iterate(1, at -> at < application(), at -> at + 2)
        .mapToObj(words::get)
        .filter(option -> !option.matches(SPARK_OPTIONS + "|--master"))
        .toList();
  }

  /** Returns the files that Undercount is given to read. */
  List<String> inputs() {
    List<String> args = arguments().orElse(List.of());
    return IntStream.range(1, args.size())
        .filter(at -> !args.get(at - 1).matches("--out|--status"))
        .mapToObj(args::get)
        .filter(word -> word.matches("[^=\\s]+\\.[a-z]\\w*|\\w+://.*"))
        .toList();
  }

  /** Returns whether the folder has every file that is named, and no cluster or store is. */
  boolean canRunIn(Path checkout) {
    int master = words.indexOf("--master");
    if (arguments().isEmpty()
        || (master > 0 && !words.get(master + 1).startsWith("local"))
        || words.stream().anyMatch(word -> word.contains("://") || word.startsWith("/"))) {
      return false;
    }
    for (String input : inputs()) {
      Path file = checkout.resolve(input);
      if (!Files.exists(file) || (input.endsWith(".conf") && namesAStore(file))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return "line " + line + ": " + String.join(" ", words);
  }

  private static boolean namesAStore(Path config) {
    try {
      return Files.readString(config).replaceAll("#.*", "").contains("://");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int application() {
    int at = 1;
    while (at < words.size() && words.get(at).startsWith("--")) {
      at += 2;
    }
    return Math.min(at, words.size());
  }
}
