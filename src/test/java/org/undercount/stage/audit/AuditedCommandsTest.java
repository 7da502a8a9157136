package org.undercount.stage.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercount.api.AreaData;
import org.undercount.api.SmallAreaModel;
import org.undercount.core.Decimals;
import org.undercount.core.InputException;
import org.undercount.support.Cli;
import org.undercount.support.Csv;
import org.undercount.support.Tables;

/**
 * Every command shows its tables to the audit, including those too large for the driver to read.
 */
class AuditedCommandsTest {
  private static final Path SURVEY = Path.of("data-samples/made-up/survey").toAbsolutePath();
  private static final String LOSS =
      "counts = c.csv, factors = f.csv, groups = [{ name = g, area = [state, county] }], intervals = [[state]]";
  private static final int STATES = 40;
  private static final int COUNTIES = 900;

  @TempDir Path folder;

  @BeforeEach
  void writeFactors() {
    write("f.csv", "cell,factor,se / owner,1.01,0.002 / renter,1.05,0.005");
  }

  /** The one total is at the end, far beyond the first rows. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      loss   | 39,,%d,0
      loss   | 00,000,%2$d,0
      adjust | 39,whole state,%d,0
      """)
  void aTotalIsFoundInTheSumsOfALargeTable(String command, String total) {
    StringBuilder rows = new StringBuilder("state,county,owner,renter");
    long[] sums = large(rows, "");
    write("c.csv", rows + " / " + total.formatted(sums[0], sums[1]));
    String config =
        command.equals("loss")
            ? LOSS
            : "counts = c.csv, factors = f.csv, block = [state, county], control = [state]";
    assertThat(run(command, config, "--fatal-warnings").refusal())
        .contains("totals", "subtotals", total.replaceFirst(",%.*", "").replace(',', '/'));
  }

  /** The factors' standard errors are 0.002 and 0.005. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      owner,owner,0.04 / renter,renter,0.25     | [wrong-scale]
      owner,owner,0.000004 / renter,renter,9999 | [missing-code]
      owner,owner,0                             | [zero-sampling-variance]
      """)
  void aGivenCovarianceIsAudited(String entries, String warning) {
    write("c.csv", "state,county,owner,renter / 1,1,612,157 / 1,2,2341,389");
    write("f.csv", "cell,factor / owner,1.01 / renter,1.05");
    write("v.csv", "row,column,value / " + entries);
    assertThat(run("loss", LOSS + ", covariance.f = v.csv").succeeded().err()).contains(warning);
  }

  @Test
  void aRenamedCopyOfASampleAndAModelThatIsSpeltTwoWaysAreNamed() {
    StringBuilder rows = new StringBuilder();
    for (int person = 0; person < 60; person++) {
      rows.append(
          " / %d,%d,%d,s,%d".formatted(person, person % 6, 90 + person, person % 7 == 0 ? 0 : 1));
    }
    write("e.csv", "person,cluster,weight,stratum,correct" + rows);
    write("p.csv", "person,cluster,weight,stratum,match" + rows);
    write("c.csv", "stratum,census / s,7000");
    write("m.csv", "model,sample,person,correct / low,e,1,0.2 / Low,e,2,0.3 / high,e,1,0.9");
    String config =
        "e-sample = e.csv, p-sample = p.csv, cells = c.csv, imputation-models = m.csv, sampling-groups = clusters, bias-groups = 3";
    assertThat(run("dse", config).succeeded().err()).contains("[same-samples]", "'Low' and 'low'");
  }

  @Test
  void aCopyOfAFileInAFolderOfCountsIsNamed() throws IOException {
    Files.createDirectory(folder.resolve("c"));
    write("c/a.csv", "state,county,owner,renter / 1,1,612,157");
    write("c/a (2).csv", "state,county,owner,renter / 1,2,341,389");
    write("c/b.csv", "state,county,owner,renter / 2,1,523,208");
    Files.copy(folder.resolve("c/b.csv"), folder.resolve("c/b.csv.bak"));
    assertThat(run("loss", LOSS.replace("c.csv", "c")).succeeded().err())
        .contains("counted twice: 'b.csv = b.csv.bak'.", "[repeated-rows]");
  }

  @Test
  void aLevelOfTotalsBeyondTheFirstRowsShowsInEvenCountsAndIsFilteredOnTheExecutors() {
    StringBuilder rows = new StringBuilder("state,county,owner,renter,source");
    long people = large(rows, ",parts")[1];
    large(rows, ",Total");
    write("c.csv", rows.toString());
    String byState = LOSS.replace("[state, county]", "[state]") + ", ignore-columns = [county]";
    assertThat(run("loss", byState).succeeded().err()).contains("are even", "'source'");
    assertThat(run("loss", byState, "--drop", "source=Total").foundTablesClean().err())
        .contains("Read " + Decimals.whole((double) people) + " people");
  }

  @Test
  void dseAuditsItsCellsAndItsClusters() throws IOException {
    String cells = Files.readString(SURVEY.resolve("cells.csv"));
    double census =
        Csv.read(SURVEY.resolve("cells.csv")).stream()
            .mapToDouble(row -> Csv.number(row, "census"))
            .sum();
    write("cells.csv", cells + "everybody," + (long) census);
    for (String sample : List.of("e-sample.csv", "p-sample.csv")) {
      write(sample, Files.readString(SURVEY.resolve(sample)).replaceFirst("\n01,", "\n1,"));
    }
    String config = "e-sample = e-sample.csv, p-sample = p-sample.csv, cells = cells.csv";
    assertThat(run("dse", config).err()).contains("'everybody'", "totals");
    assertThat(run("dse", config, "--drop", "stratum=everybody").succeeded().err())
        .contains("column 'cluster' has '01' and '1'", "6 cells; 2,791 E-sample persons");
  }

  @Test
  void simulateAuditsItsAreas() {
    write(
        "a.csv",
        "province,district,population / 1,00,1360417 / 1,01,820204 / 1,02,540213 / 2,01,310000");
    assertThat(
            run(
                    "simulate",
                    "geography { areas = a.csv, keys = [province, district] }",
                    "--fatal-warnings",
                    "--set",
                    "survey.persons=20000")
                .refusal())
        .contains("'1/00'");
  }

  @Test
  void aRunLooksForAMappedNameInTheTablesOfAllItsStages() {
    write("c.csv", "state,county,cell,count / 1,1,owner,50 / 1,2,renter,70");
    write("b.csv", "block,cell,POP / 1,owner,50");
    String config =
        "loss { "
            + LOSS
            + " }, adjust { counts = b.csv, block = [block], control = [] }, input.columns.count = ";
    run("run", config + "POP", "--check", "--fatal-warnings").succeeded();
    assertThat(run("run", config + "POPS", "--check").refusal())
        .contains("'POPS'", "Did you mean 'POP'?");
  }

  /**
   * With four successive-difference replicates, the variance is the sum of the squared departures.
   */
  @Test
  void anAcsTableReadsAsPublished() {
    StringBuilder rows =
        new StringBuilder(
            "TBLID,GEOID,NAME,ORDER,TITLE,ESTIMATE,MOE,CME,SE,Var_Rep1,Var_Rep2,Var_Rep3,Var_Rep4");
    rows.append(" / B1,,,,SEX BY AGE,,,,,,,, / B1,,,,Universe: Total population,,,,,,,,");
    for (int y : new int[] {1003, 1410, 907, 2050, 1660}) {
      for (int order = 1; order <= 2; order++) {
        int own = y / order;
        rows.append(
            " / B1,04000US%d,A,%d,%s,%d,8,+/-8,5,%d,%d,%d,%d"
                .formatted(
                    y, order, order == 1 ? "Total:" : "Male:", own, own + 3, own - 4, own, own));
      }
    }
    Path file = write("acs.csv", rows.toString());
    Cli.run(
            "smooth",
            "--data",
            file,
            "--id",
            "GEOID",
            "--formula",
            "ESTIMATE ~ 1",
            "--replicates",
            file,
            "--keep",
            "ORDER=1",
            "--fatal-warnings",
            "--out",
            folder.resolve("out"))
        .succeeded();
    assertThat(Csv.read(folder.resolve("out/estimates.csv")))
        .hasSize(5)
        .allSatisfy(row -> assertThat(Csv.number(row, "direct_se")).isCloseTo(5, within(1e-9)));
  }

  @Test
  void areasInMemoryAreAuditedToo() {
    AreaData data =
        AreaData.of(List.of("a", "b", "c", "d", "e"))
            .with("y", 1, 5, 2, 9, 4)
            .with("se", 1, 1, 1, 1, 1)
            .with("g", List.of("u", "U", "u", "r", "r"));
    SmallAreaModel model = SmallAreaModel.of("y ~ g").option("se", "se");
    assertThat(model.fit(data).warnings()).singleElement().asString().contains("'U' and 'u'");
    assertThat(model.option("ignore-warnings", "two-spellings").fit(data).warnings()).isEmpty();
    assertThatThrownBy(() -> model.option("fatal-warnings", true).fit(data))
        .isInstanceOf(InputException.class);
  }

  /** Adds a row for each county, and returns the people of the last state and of all. */
  private static long[] large(StringBuilder rows, String end) {
    Random random = new Random(3);
    long[] sums = new long[2];
    for (int state = 0; state < STATES; state++) {
      sums[0] = 0;
      for (int county = 1; county <= COUNTIES; county++) {
        int owners = random.nextInt(90_000);
        int renters = random.nextInt(40_000);
        rows.append(" / ")
            .append(state == 0 ? 77 : state)
            .append(',')
            .append(county)
            .append(',')
            .append(owners)
            .append(',')
            .append(renters)
            .append(end);
        sums[0] += owners + renters;
      }
      sums[1] += sums[0];
    }
    return sums;
  }

  private Path write(String name, String rows) {
    return Tables.write(folder.resolve(name), rows.replace(" / ", "\n") + "\n");
  }

  private Cli.Result run(String command, String config, String... flags) {
    Stream<Object> words =
        Stream.of(command, write("study.conf", config), "--out", folder.resolve("out"));
    return Cli.run(Stream.concat(words, Stream.of(flags)).toArray());
  }
}
