package org.undercount.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undercount.cli.Undercount;

/**
 * Runs a command in this JVM. Commands share one Spark context on {@code local[2]}; one that gives
 * another {@code --master} restarts it, which takes a moment.
 */
public final class Cli {
  /** What a command came to. */
  public record Result(int status, String out, String err) {
    /** Asserts that the command succeeded. */
    public Result succeeded() {
      assertThat(status).as(err).isZero();
      return this;
    }

    /** Asserts that the command succeeded, and that no check of its tables had anything to say. */
    public Result foundTablesClean() {
      assertThat(succeeded().err)
          .doesNotContainPattern(
              "\\[(absent-column|codes-as-slope|equal-replicates|missing-code|not-a-replicate|numbers-and-marks|off-center-replicates|repeated-rows|same-samples|subtotals|two-spellings|unused-counts|wrong-scale)]");
      return this;
    }

    /** Asserts a refusal: status 2, no output and one error, whose message it returns. */
    public String refusal() {
      assertThat(status).as(err).isEqualTo(2);
      assertThat(out).isEmpty();
      assertThat(err).containsOnlyOnce("Error: ").doesNotContain("\tat ");
      return err.substring(err.indexOf("Error: ") + "Error: ".length()).strip();
    }
  }

  static {
    System.setProperty("spark.master", "local[2]");
    System.setProperty("undercount.terminal", "false");
  }

  private Cli() {}

  /** Runs a command on a config, with each override as a {@code --set}. */
  public static Result runConfig(String command, Object config, Path out, List<String> overrides) {
    List<Object> args = new ArrayList<>(List.of(command, config, "--out", out));
    overrides.forEach(override -> args.addAll(List.of("--set", override)));
    return run(args.toArray());
  }

  /** The arguments may be paths or numbers too. */
  public static Result run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status = Undercount.run(words, new PrintWriter(out), new PrintWriter(err));
    return new Result(status, out.toString(), err.toString());
  }
}
