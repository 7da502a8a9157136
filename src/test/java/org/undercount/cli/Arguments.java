package org.undercount.cli;

import java.util.ArrayList;
import java.util.List;
import org.undercount.core.Progress;
import org.undercount.io.spark.OwnSpark;
import org.undercount.io.storage.Locations;
import picocli.CommandLine.ParseResult;

/** Reads a command line as the program does, but opens no table and starts no Spark. */
public final class Arguments {
  private Arguments() {}

  /** Throws if the program would refuse the command or its flags. */
  public static ParseResult parse(List<String> words) {
    String[] args = words.toArray(String[]::new);
    return Undercount.parser(args, Host.CALLER).parseArgs(args);
  }

  /** Also reads the settings, from the config with its overrides or from the flags of smooth. */
  public static void readSettings(List<String> words) {
    ParseResult command = parse(words).subcommand();
    if (command == null || command.isUsageHelpRequested()) {
      return;
    }
    List<String> checking = new ArrayList<>(words);
    if (!checking.contains("--check")) {
      checking.add("--check");
    }
    ((BaseCommand) parse(checking).subcommand().commandSpec().userObject())
        .work(
            new OwnSpark("local[1]", false, Progress.NONE), Progress.NONE, Locations.of("results"));
  }
}
