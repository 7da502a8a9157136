package org.undercount.cli;

import org.undercount.config.Settings;
import org.undercount.job.Work;
import org.undercount.pipeline.Pipeline;
import picocli.CommandLine.Command;

@Command(
    name = "run",
    description = "Do the stages in order, skipping those that have not changed.")
final class RunCommand extends ConfigCommand {
  @Override
  Work work(Settings settings) {
    return Pipeline.of(settings);
  }
}
