package org.undercount.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.support.Cli;
import org.undercount.support.Folders;
import org.undercount.support.Sheet;

/** The configs of the tutorial, from an office's raw files to its last result. */
class TutorialTest {
  private static final Path FILES = Path.of("data-samples/made-up/office");

  @TempDir static Path results;
  private static Cli.Result persons;
  private static Cli.Result households;

  @BeforeAll
  static void run() {
    persons =
        Cli.run("run", "conf/office.conf", "--full", "--out", results.resolve("office"))
            .succeeded();
    households =
        Cli.run("dse", "conf/office-households.conf", "--out", results.resolve("households"))
            .succeeded();
  }

  @Test
  void cleanFilesGiveNoWarning() {
    assertThat(persons.err() + households.err()).doesNotContain("Warning");
  }

  @Test
  void theDistrictsAndTheAdjustedCountsAddUpToTheProvinces() {
    Map<String, Double> published = output("dse/coverage.csv").numbers("population", "by", "area");
    Sheet districts = output("smooth/estimates.csv");
    assertThat(districts.numbers("direct", "id").values())
        .hasSize(24)
        .filteredOn(d -> d.isNaN())
        .hasSize(4);
    Map<String, Double> smoothed = byProvince(districts.numbers("population", "id"));
    Map<String, Double> adjusted =
        byProvince(output("adjust/adjusted.csv").numbers("adjusted", "district", "cell"));
    for (String province : List.of("01", "02", "03", "04")) {
      double population = published.get("province/" + province);
      assertThat(smoothed.get(province)).isCloseTo(population, within(1e-4));
      assertThat(adjusted.get(province)).isCloseTo(population, within(1.0));
    }
  }

  @Test
  void lossJudgesTheRawCensusByEveryRouteAndApportionsIt() {
    assertThat(output("loss/loss.csv").keys("route"))
        .contains("replicates", "covariance", "holdout");
    Sheet seats = output("loss/seats.csv");
    assertThat(byProvince(seats.numbers("census", "area")))
        .isEqualTo(
            byProvince(
                Sheet.read(FILES.resolve("census.csv"))
                    .numbers("count", "district", "settlement", "sex", "age")));
    assertThat(seats.numbers("adjusted_seats", "name").values().stream().mapToDouble(s -> s).sum())
        .isEqualTo(150);
  }

  @Test
  void theTutorialShowsWhatTheCommandsPrintAndWhatTheFilesHold() throws IOException {
    assertThat(words(persons.out() + households.out())).containsAll(quoted("text"));
    List<String> rows = new ArrayList<>(Folders.contents(FILES, ".csv").values());
    rows.add(Files.readString(results.resolve("office/adjust/adjusted.csv")));
    assertThat(words(String.join("\n", rows))).containsAll(quoted("csv"));
  }

  /** Returns the lines of the tutorial's blocks in this language. */
  private static List<String> quoted(String language) throws IOException {
    List<String> lines =
        Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("docs/tutorial.md")))
            .results()
            .flatMap(block -> words(block.group(1)).stream())
            .toList();
    assertThat(lines).isNotEmpty();
    return lines;
  }

  private static List<String> words(String text) {
    return text.lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
  }

  /** Adds up figures whose keys begin with the two digits of their province. */
  private static Map<String, Double> byProvince(Map<String, Double> figures) {
    Map<String, Double> sums = new TreeMap<>();
    figures.forEach((key, figure) -> sums.merge(key.substring(0, 2), figure, Double::sum));
    return sums;
  }

  private static Sheet output(String file) {
    return Sheet.read(results.resolve("office").resolve(file));
  }
}
