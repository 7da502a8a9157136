package org.undercount.cli;

import org.undercount.config.Settings;
import org.undercount.job.Job;
import org.undercount.job.Work;
import org.undercount.job.loss.LossStage;
import picocli.CommandLine.Command;

@Command(name = "loss", description = "Compare the accuracy of the census and its adjustment.")
final class LossCommand extends ConfigCommand {
  @Override
  Work work(Settings settings) {
    return Job.of(name(), settings, LossStage::new);
  }
}
