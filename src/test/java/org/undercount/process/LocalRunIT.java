package org.undercount.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.support.Cli;
import org.undercount.support.Folders;

/** A local run is closed to the network and leaves only its results. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "The sockets are read from /proc.")
class LocalRunIT {
  /** 127.0.0.1 as /proc/net/tcp and tcp6 write it, and a port. */
  private static final String LOOPBACK = "(0{16}FFFF0000)?0100007F:\\w+";

  private static final String LISTEN = "0A";

  @TempDir Path working;
  @TempDir Path temporary;
  @TempDir Path out;

  @Test
  void throughTheScript() throws Exception {
    assertContained(
        Script.withTemporaryFolder(
            temporary, Script.command("loss", Script.MIDWEST, "--out", out)));
    assertThat(Folders.names(temporary)).isEmpty();
  }

  @Test
  void throughSparkSubmit() throws Exception {
    ProcessBuilder driver =
        Submit.command("local[2]", List.of(), "loss", Script.MIDWEST, "--out", out);
    driver.environment().remove("SPARK_LOCAL_IP");
    assertContained(driver);
  }

  private void assertContained(ProcessBuilder builder) throws Exception {
    Set<String> addresses = new HashSet<>();
    try (Child driver = new Child(builder.directory(working.toFile()))) {
      while (driver.handle().isAlive()) {
        addresses.addAll(listening(driver.handle().pid()));
        Thread.sleep(20);
      }
      Cli.Result result = driver.result().succeeded();
      // spark-submit may warn of this or that before the program begins.
      assertThat(result.err().substring(result.err().indexOf(" ...")))
          .doesNotContain("INFO", "WARN", "log4j");
    }
    // Spark's scheduler and its block manager. A web UI would be a third.
    assertThat(addresses).hasSize(2).allMatch(address -> address.matches(LOOPBACK));
    assertThat(Folders.names(working)).isEmpty();
  }

  private static Set<String> listening(long pid) {
    Path process = Path.of("/proc", Long.toString(pid));
    Set<String> addresses = new HashSet<>();
    try {
      Set<String> open = new HashSet<>();
      for (String descriptor : Folders.names(process.resolve("fd"))) {
        open.add(Files.readSymbolicLink(process.resolve("fd").resolve(descriptor)).toString());
      }
      for (String table : List.of("net/tcp", "net/tcp6")) {
        for (String line : Files.readAllLines(process.resolve(table))) {
          String[] fields = line.strip().split("\\s+", -1);
          if (fields[3].equals(LISTEN) && open.contains("socket:[" + fields[9] + "]")) {
            addresses.add(fields[1]);
          }
        }
      }
    } catch (IOException | UncheckedIOException ignored) {
      // A file was closed, or the process ended, while it was being looked at.
    }
    return addresses;
  }
}
