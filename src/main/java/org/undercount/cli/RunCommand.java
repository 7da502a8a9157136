package org.undercount.cli;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.undercount.cli.run.Pipeline;
import org.undercount.core.Progress;
import org.undercount.io.spark.SparkAccess;
import org.undercount.stage.option.OptionHelp;
import org.undercount.stage.option.Spelling;

/** The command that does the stages in order. */
final class RunCommand extends ConfigCommand {
  RunCommand(Host host) {
    super(host);
  }

  @Override
  Work work(SparkAccess cluster, Progress progress, Path folder) {
    Pipeline pipeline = Pipeline.of(read(Pipeline.SCHEMA, cluster), cluster, progress);
    return new Work() {
      @Override
      public void check() throws IOException {
        pipeline.check(target(folder));
      }

      @Override
      public String run() throws IOException {
        return pipeline.run(target(folder));
      }
    };
  }

  @Override
  List<String> footer() {
    return footer(OptionHelp.outline(Pipeline.SCHEMA, Spelling.KEYS));
  }
}
