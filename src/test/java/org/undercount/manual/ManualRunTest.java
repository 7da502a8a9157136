package org.undercount.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.undercount.support.Folders;

/** Runs the manual's commands and complete configs, and compares what it quotes of them. */
@Tag("slow")
class ManualRunTest {
  private static final int SCREEN_ROWS = 40;
  private static final int SCREEN_COLUMNS = 100;

  @TempDir static Path folder;
  private static Checkout checkout;

  @BeforeAll
  static void copy() throws IOException {
    checkout = new Checkout(folder);
  }

  @ParameterizedTest
  @MethodSource("org.undercount.manual.Page#all")
  void theExamplesRunAndGiveWhatThePageQuotes(Page page) throws IOException {
    List<Checkout.Run> runs = new ArrayList<>();
    for (Command command : page.commands()) {
      checkout.run(command, page.quotesAfter(command)).ifPresent(runs::add);
    }
    for (Block block : page.blocks(Block.Kind.CONFIG)) {
      for (String config : ConfigBlock.alternatives(block)) {
        checkout.run(config).ifPresent(runs::add);
      }
    }

    SoftAssertions softly = new SoftAssertions();
    List<String> printed = runs.stream().map(Checkout.Run::printed).toList();
    for (Block block : page.blocks(Block.Kind.OUTPUT)) {
      requireInOne(printed, block, softly);
    }
    for (Block block : page.blocks(Block.Kind.TABLE)) {
      requireInOne(tables(runs), block, softly);
    }
    softly.assertAll();
  }

  @Test
  void theReadmesFirstCommandAnswersWithinOneScreen() throws IOException {
    Command first = Page.read(Path.of("README.md")).commands().get(0);
    String printed = checkout.run(first, /* isQuoted= */ true).orElseThrow().printed();

    // A step gets a line such as "measure areas: 3 of 12" only in a log, and on a slow machine.
    int rows =
        printed
            .lines()
            .filter(line -> !line.matches("[a-zA-Z ]+: \\d+ of \\d+"))
            .mapToInt(line -> 1 + Math.max(0, line.length() - 1) / SCREEN_COLUMNS)
            .sum();
    assertThat(printed).contains("Which is more accurate", "report.html");
    assertThat(rows).as(printed).isLessThanOrEqualTo(SCREEN_ROWS);
  }

  @Test
  void aCompleteConfigRunsAndAPartOfOneDoesNot() throws IOException {
    String samples = "e-sample = e-sample.csv, p-sample = p-sample.csv, sampling-groups = clusters";

    assertThat(checkout.run(samples)).isEmpty();
    assertThat(checkout.run(samples + ", cells = cells.csv").orElseThrow().printed())
        .contains("Net undercount");
  }

  private static void requireInOne(List<String> sources, Block block, SoftAssertions softly) {
    List<Optional<String>> lacking = sources.stream().map(block::firstLineNotIn).toList();
    if (!lacking.contains(Optional.empty())) {
      softly.fail(
          "%s quotes what none of the page's examples gives. They lack %s. Renew it, or label it '%s example' if it is of a user's own files.",
          block, lacking.stream().flatMap(Optional::stream).distinct().toList(), block.label());
    }
  }

  /** Returns the contents of the sample files, and of the CSV files that these runs wrote. */
  private static List<String> tables(List<Checkout.Run> runs) throws IOException {
    List<String> tables =
        new ArrayList<>(Folders.contents(Path.of("data-samples"), ".csv").values());
    for (Checkout.Run run : runs) {
      if (Files.exists(run.folder())) {
        tables.addAll(Folders.contents(run.folder(), ".csv").values());
      }
    }
    return tables;
  }
}
