package org.undercount.stage.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercount.core.Decimals;
import org.undercount.support.Cli;
import org.undercount.support.Csv;

/** Small tables of the kinds that offices publish. The right figures came with the cases. */
class AuditCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases/audit");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  @TempDir Path out;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      count-mapping-typo            | absent-column     | names 'POP10', but no table has such a column. Did you mean 'POP100'?
      wide-column-dropped           | unused-counts     | column 'group_quarters' holds counts
      subtotals-by-state            | subtotals         | line 5: the rows of 'IL/Total', 'WI/Total'
      subtotals-blank-county        | subtotals         | input.drop.county = [""]
      summary-level-rows            | subtotals         | input.drop.COUNTY = ["000"]
      equal-replicates              | equal-replicates  | no sampling error
      acs-sentinel-covariate        | missing-code      | taken as a number for 'E'
      marks-make-covariate-a-factor | numbers-and-marks | for 'A', 'C', 'D', 'F', 'G'
      footnote-becomes-area         | footnote          | line 11
      replicates-extra-column       | not-a-replicate   | all but 'census'
      count-column-unmapped         | unused-counts     | input.columns.count = POP100
      place-99999                   | missing-code      | input.missing = ["NA", ".", "99999"]
      area-two-spellings            | two-spellings     | '01' and '1'; 'WI' and 'wi'
      level-two-cases               | two-spellings     | 'Urban' and 'urban'
      factors-in-percent            | wrong-scale       | '101', '105' look like percentages
      codes-as-slope                | codes-as-slope    | fitted as one slope
      one-file-as-both-samples      | same-samples      | the same rows
      """)
  void eachFaultIsNamedAndStopsAStrictRun(String name, String warning, String words)
      throws IOException {
    assertThat(run(name, "--fatal-warnings").refusal()).contains(warning, words, line(name)[2]);
    assertThat(out.resolve("run.json")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      subtotals-by-state     | --drop county=Total                 | 118900
      subtotals-blank-county | --drop county=                      | 118900
      summary-level-rows     | --set input.keep.sumlev=050         | 40000
      count-mapping-typo     | --set input.columns.count=POP100    | 118900
      count-column-unmapped  | --set input.columns.count=POP100    | 118900
      subtotals-by-state     | --ignore-warnings subtotals         | 237800
      """)
  void theSettingThatIsOfferedGivesTheRightCensus(String name, String flags, double census)
      throws IOException {
    assertThat(run(name, (flags + " --fatal-warnings").split(" ")).succeeded().err())
        .contains("Read " + Decimals.whole(census) + " people");
    assertThat(first("intervals.csv", "census")).isEqualTo(census);
  }

  @Test
  void onlyTheReplicatesOfAnAcsTableAreReplicates() throws IOException {
    assertThat(run("acs-replicate-moe-order").foundTablesClean().err())
        .contains(
            "Read 6 areas by GEOID; 4 replicates.",
            "Columns not used: 'ORDER', 'ESTIMATE', 'MOE', 'SE' in data.");
    assertThat(first("estimates.csv", "direct_se")).isCloseTo(4.898979, within(1e-6));
  }

  @Test
  void aColumnOfCountsIsLeftOutOfTheReplicates() throws IOException {
    String read =
        "Read 118,900 people; 2 areas by state; 5 areas by state/county; 2 cells; 20 sampling replicates.";
    assertThat(run("replicates-extra-column").succeeded().err()).contains(read);
    assertThat(first("loss.csv", "difference")).isCloseTo(85.6, within(0.05));
    assertThat(out.resolve("report.html")).content().contains(read, "[not-a-replicate]");
    assertThat(out.resolve("run.json")).content().contains(read, "[not-a-replicate]");
  }

  @Test
  void aCodeForNoPlaceIsNoAreaOnceItIsMissing() throws IOException {
    assertThat(run("place-99999", "--set", "input.missing=[99999]").foundTablesClean().err())
        .contains("Read 155,000 people", "1 area by state/place");
  }

  @Test
  void thereAreEightAreasWithoutTheFootnote() throws IOException {
    run("footnote-becomes-area", "--drop", "id=Source: a made-up survey").foundTablesClean();
    assertThat(Csv.read(out.resolve("estimates.csv"))).hasSize(8);
  }

  @Test
  void aWarningThatIsOffIsNowhere() throws IOException {
    assertThat(
            run("codes-as-slope", "--ignore-warnings", "codes-as-slope,subtotals")
                .succeeded()
                .err())
        .doesNotContain("slope");
    assertThat(run("codes-as-slope", "--ignore-warnings", "code-as-slope").refusal())
        .contains("Did you mean 'codes-as-slope'?");
    assertThat(run("codes-as-slope", "--keep", "provnce=01").refusal())
        .contains("input.keep names 'provnce'");
  }

  private double first(String table, String column) {
    return Csv.number(Csv.read(out.resolve(table)).get(0), column);
  }

  private static String[] line(String name) throws IOException {
    return Files.readAllLines(CASES.resolve("cases.tsv")).stream()
        .map(line -> line.split("\t", -1))
        .filter(fields -> fields[0].equals(name))
        .findFirst()
        .orElseThrow();
  }

  private Cli.Result run(String name, String... more) throws IOException {
    List<Object> words = new ArrayList<>();
    WORD.matcher(line(name)[1])
        .results()
        .map(word -> word.group(word.group(1) == null ? 2 : 1))
        .forEach(
            word ->
                words.add(
                    word.matches(".*\\.(csv|conf)") ? CASES.resolve(name).resolve(word) : word));
    words.addAll(List.of(more));
    words.addAll(List.of("--out", out));
    return Cli.run(words.toArray());
  }
}
