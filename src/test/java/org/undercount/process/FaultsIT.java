package org.undercount.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.support.Cli;
import org.undercount.support.Folders;

/** Whatever befalls the driver, the earlier results stay whole, and the next run succeeds. */
@Tag("slow")
class FaultsIT {
  private static final String OTHER_SURVEY = "simulate.survey.seed=2";

  @TempDir Path folder;
  @TempDir Path temporary;
  private Path out;

  @BeforeEach
  void setUp() {
    out = folder.resolve("out");
  }

  @Test
  void aRunThatIsKilledInEachStageInTurnResumes(@TempDir Path undisturbed) throws Exception {
    Cli.run("run", Script.SINGLE_STATE, "--out", undisturbed, "--set", OTHER_SURVEY).succeeded();
    Cli.run("run", Script.SINGLE_STATE, "--out", out).succeeded();
    Map<String, String> earlier = Folders.published(out);
    ProcessBuilder rerun = script("run", Script.SINGLE_STATE, "--full", "--set", OTHER_SURVEY);

    for (String stage : List.of("simulate", "dse", "loss", "adjust")) {
      try (Child driver = new Child(rerun)) {
        // The stage is under way: it has announced a step.
        driver.await(() -> driver.err().matches("(?s).*\\[" + stage + "]\n.*\\.\\.\\..*"));
      }
      assertThat(Folders.published(out)).as(stage).isEqualTo(earlier);
    }

    assertThat(Child.run(rerun).succeeded().err())
        .contains("[simulate] skipped", "[dse] skipped", "[smooth] skipped", "[loss] skipped");
    assertThat(Folders.checksums(out, ".csv")).isEqualTo(Folders.checksums(undisturbed, ".csv"));
    assertNothingIsLeftOver();
  }

  @Test
  void aLossThatIsKilledAsItStartsComputesOrWritesLeavesTheEarlierResults() throws Exception {
    Map<String, String> earlier = earlierLoss();
    ProcessBuilder rerun = script("loss", Script.MIDWEST, "--set", "covariance.seed=2");

    for (String moment : List.of("lock", "scratch", "staging")) {
      try (Child driver = new Child(rerun)) {
        driver.await(() -> hasInWorkFolder(moment));
        // At once: the last of these moments is short.
        driver.handle().destroyForcibly();
      }
      assertThat(Folders.published(out)).as(moment).isEqualTo(earlier);
      assertThat(Folders.names(out)).contains(".undercount");
    }

    Child.run(rerun).succeeded();
    assertThat(Folders.published(out)).containsOnlyKeys(earlier.keySet()).isNotEqualTo(earlier);
    assertNothingIsLeftOver();
  }

  @Test
  void aSecondProcessIsTurnedAwayAndTheFirstGoesOn() throws Exception {
    try (Child first = new Child(script("loss", Script.MIDWEST))) {
      first.await(() -> first.err().contains("..."));
      // Held still, so that it cannot finish first.
      signal(first, "-STOP");
      Cli.Result second = Cli.run("loss", Script.MIDWEST, "--out", out);
      signal(first, "-CONT");

      assertThat(second.status()).isEqualTo(1);
      assertThat(second.err()).contains("another run is writing it");
      first.result().succeeded();
    }
    assertThat(Folders.names(out)).contains("loss.csv", "run.json");
  }

  @Test
  void aDiskThatFillsUpLeavesTheEarlierResults() throws Exception {
    Cli.run("run", Script.SINGLE_STATE, "--out", out).succeeded();
    Map<String, String> earlier = Folders.published(out);
    ProcessBuilder rerun = script("run", Script.SINGLE_STATE, "--set", "adjust.seed=2");
    // Makes sure that the script has its cache, which the limit would stop.
    Child.run(script("run", Script.SINGLE_STATE, "--check")).succeeded();
    // A limit on the size of a file binds even root, which permissions do not.
    rerun.command().addAll(0, List.of("bash", "-c", "ulimit -f 1024; exec \"$@\"", "bash"));

    Cli.Result result = Child.run(rerun);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err())
        .containsOnlyOnce("Error: ")
        .contains("File too large")
        .doesNotContain("\tat ");
    assertThat(Folders.published(out)).isEqualTo(earlier);

    Cli.run("run", Script.SINGLE_STATE, "--out", out, "--set", "adjust.seed=2").succeeded();
    assertNothingIsLeftOver();
  }

  private void assertNothingIsLeftOver() throws IOException {
    assertThat(Folders.names(folder)).containsExactly("out");
    assertThat(Folders.checksums(out, "")).isEqualTo(Folders.published(out));
  }

  private static void signal(Child child, String signal) throws Exception {
    Child.run(new ProcessBuilder("bash", "-c", "kill " + signal + " " + child.handle().pid()))
        .succeeded();
  }

  private Map<String, String> earlierLoss() throws IOException {
    Cli.run("loss", Script.MIDWEST, "--out", out).succeeded();
    return Folders.published(out);
  }

  private boolean hasInWorkFolder(String start) {
    String[] names = out.resolve(".undercount").toFile().list((in, name) -> name.startsWith(start));
    return names != null && names.length > 0;
  }

  private ProcessBuilder script(Object... args) {
    ProcessBuilder builder = Script.command(args);
    builder.command().addAll(List.of("--out", out.toString()));
    return Script.withTemporaryFolder(temporary, builder);
  }
}
