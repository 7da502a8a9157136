package org.undercount.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercount.support.Cli;
import org.undercount.support.Folders;

/** No command destroys or falsifies another's results, unless it is given --overwrite. */
class LostResultsTest {
  private static final Path RELEASED = Path.of("src/test/resources/format-1");

  @TempDir static Path base;
  private static Path dseConfig;
  private static Path runConfig;

  @TempDir Path folder;
  private Path out;

  @BeforeAll
  static void runDseOnItsOwn() throws IOException {
    String survey =
        """
        e-sample = "DATA/e-sample.csv", p-sample = "DATA/p-sample.csv", cells = "DATA/cells.csv"
        sampling-groups = 4, bias-groups = 4
        """
            .replace("DATA", Path.of("data-samples/made-up/survey").toAbsolutePath().toString());
    dseConfig = Files.writeString(base.resolve("dse.conf"), survey);
    runConfig = Files.writeString(base.resolve("run.conf"), "dse {" + survey + "}");
    Cli.run("dse", dseConfig, "--out", base.resolve("dse")).succeeded();
  }

  @BeforeEach
  void nameTheFolder() {
    out = folder.resolve("out");
  }

  @Test
  void runDoesNotDeleteWhatCommandsWroteInFoldersNamedAsItsStages() throws IOException {
    copy(base.resolve("dse"), out.resolve("dse"));
    run("smooth", out.resolve("smooth")).succeeded();

    assertThat(refusal("run", out))
        .contains(
            out + "/dse holds results that 'dse' wrote on its own",
            out + "/smooth holds results that 'smooth' wrote on its own");

    run("run", out, "--overwrite").succeeded();
    assertThat(Folders.names(out)).containsExactly("dse", "report.html", "run.json");
    assertThat(run("run", out).succeeded().err()).contains("[dse] skipped");
  }

  @Test
  void smoothDoesNotDeleteWhatDseWrote() throws IOException {
    copy(base.resolve("dse"), out);
    assertThat(refusal("smooth", out)).contains(out + " holds the results of 'dse'");

    run("smooth", out, "--overwrite").succeeded();
    assertThat(Folders.names(out)).contains("estimates.csv").doesNotContain("sampling.csv");
    Folders.assertEachRunJsonIsTrue(out);
    run("smooth", out).succeeded();
  }

  @Test
  void smoothDoesNotReplaceAStageOfAFinishedRun() throws IOException {
    copy(RELEASED.resolve("run"), out);
    assertThat(refusal("smooth", out.resolve("loss")))
        .contains("is inside " + out + ", which holds the results of 'run'");

    run("smooth", out.resolve("loss"), "--overwrite").succeeded();
    assertThat(Folders.names(out)).containsExactly("adjust", "dse", "loss", "smooth");
    Folders.assertEachRunJsonIsTrue(out);
    assertThat(refusal("run", out)).contains(out + "/loss holds the results of 'smooth'");
  }

  @Test
  void aRerunKeepsAnEditedFileAsideAndSaysSo() throws IOException {
    assertThat(run("smooth", out).succeeded().err()).doesNotContain("_kept");
    Path estimates = out.resolve("estimates.csv");
    String written = Files.readString(estimates);
    Files.writeString(estimates, written + "a remark\n");

    assertThat(run("smooth", out).succeeded().err())
        .contains("'estimates.csv' was edited", out + "/_kept/1");
    assertThat(out.resolve("_kept/1/estimates.csv")).hasContent(written + "a remark\n");
    assertThat(estimates).hasContent(written);
  }

  /** The folder out holds a run of the release, and alone holds what dse wrote. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          smooth | out                         | holds the results of 'run'
          smooth | out/smooth                  | out, which holds the results of 'run'
          dse    | out/dse                     | out, which holds the results of 'run'
          run    | out/loss                    | out, which holds the results of 'run'
          smooth | out/new/deeper              | out, which holds the results of 'run'
          smooth | out/adjust/adjusted.parquet | adjust, which holds the results of 'adjust'
          smooth | link/dse                    | out, which holds the results of 'run'
          run    | alone                       | holds the results of 'dse'
          dse    | alone/again                 | alone, which holds the results of 'dse'
          dse    | .                           | holds 'alone', 'link', 'out'
          run    | .                           | holds 'alone', 'link', 'out'
          """)
  void noCommandWritesOverAboveOrInsideOtherResults(String command, String place, String message)
      throws IOException {
    copy(RELEASED.resolve("run"), out);
    copy(base.resolve("dse"), folder.resolve("alone"));
    Files.createSymbolicLink(folder.resolve("link"), out);

    assertThat(refusal(command, folder.resolve(place))).contains(message);
  }

  @Test
  void overwritingARunRemovesItsStagesAndNothingElse() throws IOException {
    copy(RELEASED.resolve("run"), out);
    copy(base.resolve("dse"), out.resolve("mine"));
    Files.writeString(out.resolve("loss/notes.txt"), "mine");

    run("smooth", out, "--overwrite").succeeded();
    assertThat(Folders.names(out))
        .contains("estimates.csv")
        .doesNotContain("dse", "adjust", "smooth");
    assertThat(Folders.names(out.resolve("loss"))).containsExactly("notes.txt");
    assertThat(Folders.published(out.resolve("mine")))
        .isEqualTo(Folders.published(base.resolve("dse")));
  }

  /** Asserts the same refusal from a run and a check, before any work and with nothing changed. */
  private String refusal(String command, Path place) throws IOException {
    Map<String, String> before = Folders.checksums(folder, "");
    Cli.Result result = run(command, place);
    assertThat(result.err()).doesNotContain("...");
    assertThat(result.refusal())
        .contains("--overwrite")
        .isEqualTo(run(command, place, "--check").refusal());
    run(command, place, "--check", "--overwrite").succeeded();
    assertThat(Folders.checksums(folder, "")).isEqualTo(before);
    return result.refusal();
  }

  private static Cli.Result run(String command, Path place, String... flags) {
    List<Object> args = new ArrayList<>(List.of(command, "--out", place));
    args.addAll(
        switch (command) {
          case "dse" -> List.of(dseConfig);
          case "run" -> List.of(runConfig);
          default ->
              List.of(
                  "--data=data-samples/areas/states-1980.csv",
                  "--id=state",
                  "--formula=factor ~ minority",
                  "--variance=variance");
        });
    args.addAll(List.of(flags));
    return Cli.run(args.toArray());
  }

  private static void copy(Path from, Path to) throws IOException {
    FileUtils.copyDirectory(from.toFile(), to.toFile());
  }
}
