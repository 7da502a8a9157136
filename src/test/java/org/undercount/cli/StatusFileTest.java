package org.undercount.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.io.output.Json;
import org.undercount.support.Cli;

/** The status must say what the exit status and standard error say. */
class StatusFileTest {
  private static final String CONFIG = "conf/adjust-blocks.conf";

  @TempDir Path folder;

  private Path status() {
    return folder.resolve("status.json");
  }

  private Path out() {
    return folder.resolve("out");
  }

  private static Map<String, Object> read(Path file) {
    try {
      return Json.parse(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aFailureReplacesASuccess() {
    Cli.run("adjust", CONFIG, "--check", "--out", out(), "--status", status()).succeeded();
    assertThat(read(status()))
        .containsEntry("state", "succeeded")
        .containsEntry("exit_status", 0L)
        .containsEntry("check", true);

    String message = Cli.run("adjust", "no.conf", "--out", out(), "--status=" + status()).refusal();
    assertThat(read(status()))
        .containsEntry("state", "failed")
        .containsEntry("exit_status", 2L)
        .containsEntry("message", message);
    assertThat(out()).doesNotExist();
  }

  @Test
  void argumentsThatCannotBeParsedAreReportedToo() {
    String message = Cli.run("adjst", CONFIG, "--status", status()).refusal();
    assertThat(read(status())).containsEntry("exit_status", 2L).containsEntry("message", message);
  }

  @Test
  void aCommandUnderWayIsRunning() {
    List<String> args = List.of("run", "--status", status().toString());
    Outcome seen =
        new StatusFile(args, Host.CALLER, new PrintWriter(new StringWriter()))
            .record(() -> Outcome.done(read(status()).toString()));
    assertThat(seen.message()).contains("state=running", "exit_status=null", "finished=null");
  }

  @Test
  void onlyClusterModeLeavesAStatusUnasked() {
    StatusFile file =
        new StatusFile(
            List.of("run", "--out", out() + "/"), Host.OWN, new PrintWriter(new StringWriter()));
    Outcome failure = new Outcome(Outcome.OTHER_FAILURE, "The disk is full.");
    assertThat(file.record(() -> failure)).isEqualTo(failure);
    assertThat(folder).isEmptyDirectory();

    System.setProperty("spark.submit.deployMode", "cluster");
    try {
      assertThat(file.record(() -> failure)).isEqualTo(failure);
    } finally {
      System.clearProperty("spark.submit.deployMode");
    }
    assertThat(read(folder.resolve("out.status.json")))
        .containsEntry("exit_status", 1L)
        .containsEntry("message", failure.message());
  }

  @Test
  void aStatusOverwritesNothingElseAndStaysOutOfTheResults() throws IOException {
    Path counts = Files.writeString(folder.resolve("counts.csv"), "cell,count\n");
    assertThat(Cli.run("adjust", CONFIG, "--out", out(), "--status", counts).refusal())
        .contains("is not a status file");
    assertThat(counts).hasContent("cell,count");
    assertThat(Cli.run("adjust", CONFIG, "--out", out(), "--status", out() + "/s.json").refusal())
        .contains("in the output folder");
    assertThat(out()).doesNotExist();
  }
}
