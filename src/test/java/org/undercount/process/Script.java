package org.undercount.process;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs scripts/undercount as a user does. */
final class Script {
  static final Path PROJECT = Path.of("").toAbsolutePath();
  static final Path MIDWEST = PROJECT.resolve("conf/midwest-1990.conf");
  static final Path SINGLE_STATE = PROJECT.resolve("conf/single-state.conf");

  private Script() {}

  static ProcessBuilder command(Object... args) {
    return commandIn(PROJECT, args);
  }

  /** The script of another copy of the project. */
  static ProcessBuilder commandIn(Path project, Object... args) {
    List<String> words = new ArrayList<>(List.of(project.resolve("scripts/undercount").toString()));
    Arrays.stream(args).map(String::valueOf).forEach(words::add);
    ProcessBuilder builder = new ProcessBuilder(words);
    builder.environment().keySet().removeIf(name -> name.startsWith("SPARK_"));
    return builder;
  }

  /** Gives the process a temporary folder of its own, since a killed one cannot clear it. */
  static ProcessBuilder withTemporaryFolder(Path folder, ProcessBuilder builder) {
    builder.environment().put("UNDERCOUNT_JAVA_OPTS", "-Djava.io.tmpdir=" + folder);
    return builder;
  }
}
