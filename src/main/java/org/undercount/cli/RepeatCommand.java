package org.undercount.cli;

import org.undercount.config.Settings;
import org.undercount.job.Job;
import org.undercount.job.Work;
import org.undercount.job.repeat.RepeatStage;
import picocli.CommandLine.Command;

@Command(
    name = "repeat",
    description = "Repeat a simulated run's survey, to see how often it is right.")
final class RepeatCommand extends ConfigCommand {
  @Override
  Work work(Settings settings) {
    return Job.of(name(), settings, RepeatStage::new);
  }
}
