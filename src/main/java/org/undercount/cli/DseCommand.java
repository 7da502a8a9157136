package org.undercount.cli;

import org.undercount.config.Settings;
import org.undercount.job.Job;
import org.undercount.job.Work;
import org.undercount.job.dse.DseStage;
import picocli.CommandLine.Command;

@Command(name = "dse", description = "Turn a coverage survey into factors, biases and replicates.")
final class DseCommand extends ConfigCommand {
  @Override
  Work work(Settings settings) {
    return Job.of(name(), settings, DseStage::new);
  }
}
