package org.undercount.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.undercount.support.Cli;

/** A process that a test has started. Closing it ends the process and all that it started. */
public final class Child implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Process process;
  private final Path out = Files.createTempFile("undercount-test", ".out");
  private final Path err = Files.createTempFile("undercount-test", ".err");

  public Child(ProcessBuilder builder) throws IOException {
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
  }

  /** Runs a process to its end. */
  public static Cli.Result run(ProcessBuilder builder) throws Exception {
    try (Child child = new Child(builder)) {
      return child.result();
    }
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  /** Standard error so far. */
  public String err() throws IOException {
    return Files.readString(err);
  }

  /** Waits for a condition, and fails if the process ends first. */
  public void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      if (process.waitFor(2, TimeUnit.MILLISECONDS) || System.nanoTime() > deadline) {
        throw new AssertionError("The awaited moment never came:\n" + err());
      }
    }
  }

  /** Waits for the end. */
  public Cli.Result result() throws IOException, InterruptedException {
    if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      throw new AssertionError("The process did not end:\n" + err());
    }
    return new Cli.Result(process.exitValue(), Files.readString(out), err());
  }

  @Override
  public void close() throws IOException {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
    Files.delete(out);
    Files.delete(err);
  }
}
