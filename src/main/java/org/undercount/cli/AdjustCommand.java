package org.undercount.cli;

import org.undercount.config.Settings;
import org.undercount.job.Job;
import org.undercount.job.Work;
import org.undercount.job.adjust.AdjustStage;
import picocli.CommandLine.Command;

@Command(name = "adjust", description = "Carry factors down to blocks, in whole people.")
final class AdjustCommand extends ConfigCommand {
  @Override
  Work work(Settings settings) {
    return Job.of(name(), settings, AdjustStage::new);
  }
}
