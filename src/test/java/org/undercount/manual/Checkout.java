package org.undercount.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.undercount.support.Cli;

/** A copy of the configs and the sample data, in which the manual's examples run in this JVM. */
final class Checkout {
  /** What a command printed on both streams, and the folder that it wrote. */
  record Run(String printed, Path folder) {}

  private final Path root;

  /** The runs so far, by their arguments without {@code --out}. */
  private final Map<List<String>, Run> runs = new HashMap<>();

  Checkout(Path folder) throws IOException {
    root = folder.toRealPath();
    for (String name : List.of("conf", "data-samples")) {
      FileUtils.copyDirectory(Path.of(name).toFile(), root.resolve(name).toFile());
    }
  }

  /**
   * Runs a command as if from the top folder, unless it needs a user's files or a cluster.
   *
   * @param isQuoted whether the page quotes its output. If not, {@code repeat} takes two surveys in
   *     place of hundreds.
   */
  Optional<Run> run(Command command, boolean isQuoted) throws IOException {
    if (!command.canRunIn(root)) {
      return Optional.empty();
    }
    List<String> args = new ArrayList<>(command.arguments().orElseThrow());
    List<String> inputs = command.inputs();
    args.replaceAll(word -> inputs.contains(word) ? root.resolve(word).toString() : word);
    if (inputs.isEmpty()) {
      return Optional.of(execute(args, root.resolve("none")));
    }
    if (args.get(0).equals("repeat") && !isQuoted) {
      args.addAll(List.of("--set", "surveys=2"));
    }
    Path folder = root.resolve(removeOut(args).orElseGet(() -> defaultOut(args.get(0), inputs)));
    Run earlier = runs.get(args);
    if (earlier == null) {
      Run run = execute(with(args, "--out", folder.toString()), folder);
      runs.put(args, run);
      return Optional.of(run);
    }
    if (Files.exists(earlier.folder()) && !Files.exists(folder)) {
      // A later command may read the results under this name.
      FileUtils.copyDirectory(earlier.folder().toFile(), folder.toFile());
    }
    return Optional.of(earlier);
  }

  /**
   * Runs a config if it is complete. Its paths may start from the top folder or from conf. If it
   * names a user's files, a folder of samples with such files stands in for them.
   */
  Optional<Run> run(String text) throws IOException {
    for (Path folder : folders()) {
      ConfigBlock config = ConfigBlock.save(text, folder);
      if (!config.hasItsData()) {
        continue;
      }
      Path out = Files.createTempDirectory(root, "config");
      List<String> args =
          List.of(config.command(), config.file().toString(), "--out", out.toString());
      Cli.Result check = Cli.run(with(args, "--check").toArray());
      if (check.status() == 0) {
        return Optional.of(execute(args, out));
      }
      if (!folder.startsWith(root.resolve("data-samples"))) {
        assertThat(check.refusal())
            .as("a part of a config")
            .containsPattern("is (required|missing)");
      }
    }
    return Optional.empty();
  }

  private List<Path> folders() throws IOException {
    try (Stream<Path> samples = Files.walk(root.resolve("data-samples"))) {
      return Stream.concat(
              Stream.of(root, root.resolve("conf")), samples.filter(Files::isDirectory).sorted())
          .toList();
    }
  }

  private Run execute(List<String> args, Path folder) {
    Cli.Result result = Cli.run(args.toArray()).succeeded();
    return new Run((result.err() + result.out()).replace(root + "/", ""), folder);
  }

  private static Optional<String> removeOut(List<String> args) {
    int at = args.indexOf("--out");
    if (at < 0) {
      return Optional.empty();
    }
    args.remove(at);
    return Optional.of(args.remove(at));
  }

  /** The program's own default would be in the real checkout. */
  private static String defaultOut(String command, List<String> inputs) {
    return "results/" + inputs.get(0).replaceAll(".*/|\\.\\w+$", "") + "-" + command;
  }

  private static List<String> with(List<String> args, String... more) {
    return Stream.concat(args.stream(), Stream.of(more)).toList();
  }
}
