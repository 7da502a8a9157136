package org.undercount.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.undercount.cli.config.ConfigFile;
import org.undercount.cli.run.Pipeline;
import org.undercount.core.InputException;
import org.undercount.io.source.Source;
import org.undercount.io.storage.Locations;
import org.undercount.stage.adjust.AdjustStage;
import org.undercount.stage.dse.DseStage;
import org.undercount.stage.loss.LossStage;
import org.undercount.stage.option.Options;
import org.undercount.stage.option.Schema;
import org.undercount.stage.repeat.RepeatStage;
import org.undercount.stage.simulate.SimulateStage;

/** A config that a page shows, saved in a file and read as the command that takes all its keys. */
record ConfigBlock(String command, Path file, Options options) {
  private static final Map<String, Schema> SCHEMAS = new LinkedHashMap<>();
  private static final Configuration HADOOP = new Configuration(false);

  static {
    SCHEMAS.put("run", Pipeline.SCHEMA);
    Stream.of(
            new DseStage(),
            new LossStage(),
            new AdjustStage(),
            new SimulateStage(),
            new RepeatStage())
        .forEach(stage -> SCHEMAS.put(stage.name(), stage.schema()));
  }

  /** Returns a block's configs: one, or one for each line if they all set the same key. */
  static List<String> alternatives(Block block) {
    // A reader's environment would have such a variable.
    String text = block.text().replaceAll("\\$\\{[A-Z_]+}", "value");
    return text.lines().map(line -> line.replaceFirst(" *=.*", "")).distinct().count() == 1
        ? text.lines().toList()
        : List.of(text);
  }

  /** Saves a config in a folder, from which its paths then start, and reads it. */
  static ConfigBlock save(String text, Path folder) throws IOException {
    return read(Files.writeString(folder.resolve("from-the-manual.conf"), text));
  }

  /** Reads a config, and fails with each command's reason if none of them takes it. */
  static ConfigBlock read(Path file) {
    List<String> refusals = new ArrayList<>();
    for (Map.Entry<String, Schema> command : SCHEMAS.entrySet()) {
      try {
        Options options =
            ConfigFile.read(Locations.of(file.toString()), List.of(), command.getValue(), HADOOP);
        return new ConfigBlock(command.getKey(), file, options);
      } catch (InputException refusal) {
        refusals.add(command.getKey() + ": " + refusal.getMessage());
      }
    }
    throw new AssertionError("No command takes this config.\n" + String.join("\n", refusals));
  }

  /** Returns whether the config simulates its data, or names files that are all there. */
  boolean hasItsData() {
    List<Source> inputs = options.all(Source.class);
    return (!inputs.isEmpty() || options.resolved().containsKey("simulate"))
        && inputs.stream()
            .allMatch(
                input ->
                    input
                        .location()
                        .filter(
                            path ->
                                Locations.isLocal(path) && Files.exists(Locations.toLocal(path)))
                        .isPresent());
  }
}
