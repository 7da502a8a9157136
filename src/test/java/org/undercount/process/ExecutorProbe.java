package org.undercount.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;

/**
 * Notes which executor JVMs work for which command, as files named {@code COMMAND PID}. It can also
 * end an executor as kill -9 would, at the worst moment: a task has done its work and written its
 * files, and the driver has not heard.
 */
public final class ExecutorProbe implements SparkPlugin {
  private static final String FOLDER = "spark.probe.folder";
  private static final String DIE = "spark.probe.dieInTask";

  /** Options for spark-submit. In each command, one executor dies in its nth task; none if 0. */
  static List<String> options(Path folder, int nth) {
    String classes = Script.PROJECT.resolve("target/test-classes").toString();
    return List.of(
        "--driver-class-path", classes,
        "--conf", "spark.executor.extraClassPath=" + classes,
        "--conf", "spark.plugins=" + ExecutorProbe.class.getName(),
        "--conf", FOLDER + "=" + folder,
        "--conf", DIE + "=" + nth);
  }

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new OnExecutor();
  }

  private static final class OnExecutor implements ExecutorPlugin {
    private Path folder;
    private int nth;
    private String command;
    private int tasks;

    @Override
    public void init(PluginContext context, Map<String, String> extra) {
      folder = Path.of(context.conf().get(FOLDER));
      nth = context.conf().getInt(DIE, 0);
    }

    @Override
    public void onTaskStart() {
      command = TaskContext.get().getLocalProperty("spark.job.description");
      tasks = note(command + " " + ProcessHandle.current().pid()) ? 1 : tasks + 1;
    }

    @Override
    public void onTaskSucceeded() {
      if (tasks == nth && note("died in " + command)) {
        Runtime.getRuntime().halt(137);
      }
    }

    /** True for the first to say so. */
    private boolean note(String name) {
      try {
        return folder.resolve(name).toFile().createNewFile();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
