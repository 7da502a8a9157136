package org.undercount.cli;

import org.undercount.config.Settings;
import org.undercount.job.Job;
import org.undercount.job.Work;
import org.undercount.job.simulate.SimulateStage;
import picocli.CommandLine.Command;

@Command(name = "simulate", description = "Make a census and a survey whose truth is known.")
final class SimulateCommand extends ConfigCommand {
  @Override
  Work work(Settings settings) {
    return Job.of(name(), settings, SimulateStage::new);
  }
}
