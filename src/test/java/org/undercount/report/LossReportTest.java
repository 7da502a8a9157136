package org.undercount.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.undercount.report.Rendered.MARKUP;
import static org.undercount.support.Csv.quoted;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.report.Rendered.Row;
import org.undercount.support.Cli;

class LossReportTest {
  private static final String COUNTIES = "area = [county], measure = level";

  @TempDir Path folder;

  @Test
  void everyFigureIsThatOfTheTables() throws IOException {
    Path out = folder.resolve("out");
    Cli.run("loss", "src/test/resources/cases/loss/standard.conf", "--out", out).succeeded();
    Rendered report = Rendered.in(out);
    LossFigures figures = new LossFigures(report, out, "direct");
    figures.answers("Census or adjustment?");
    figures.differences();
    figures.routes();
    figures.sources();
    figures.intervals(0, "domain/tenure", "Adjustment");
    figures.intervals(1, "state", "Adjustment");
    figures.extremes();
    // In the case's expected loss.csv, four differences by replicates exceed two standard errors.
    assertThat(report.answer())
        .isEqualTo(
            "The adjustment is more accurate than the census for 4 of the 11 groups of areas;"
                + " 7 are too close to call.");
    assertThat(report.table("loss-answers"))
        .map(Row::name)
        .contains(
            "Counties of 100,001 or more: population",
            "Places of 25,000 to 49,999: share of the total",
            "Counties: share of their state");
    assertThat(report.text())
        .contains("What the analysis cannot see", "1 in place-state-share")
        .doesNotContain("Simulated", "came with no biases");
  }

  /**
   * By hand, with V = (0.001 N)²: in county 1 the target is the census, so the losses are −V/N and
   * (100² + V)/N. In county 2 it is the adjustment, so they are (200² − V)/N and V/N.
   */
  @Test
  void aSplitAnswerNamesBothSidesAndKeepsNegativeLosses() throws IOException {
    Rendered report =
        study(
            "{ name = small, max-population = 1500, " + COUNTIES + " }",
            "{ name = large, min-population = 1501, " + COUNTIES + " }",
            "{ name = none, min-population = 9000, " + COUNTIES + " }");
    assertThat(report.answer())
        .isEqualTo(
            "The adjustment is more accurate than the census for 1 of the 2 groups of areas, and"
                + " less accurate for 1.");
    assertThat(report.table("loss-answers"))
        .map(row -> row.text("Census or adjustment?"))
        .containsExactly(
            "Census is more accurate", "Adjustment is more accurate", "No areas to compare");
    List<Row> losses = report.table("loss-routes-direct");
    assertThat(losses).map(row -> row.text("Census loss")).containsExactly("−0.00100", "20.0");
    assertThat(losses).map(row -> row.text("Adjusted loss")).containsExactly("10.0", "0.00200");
    report.table("loss-sources-direct").get(0).shows("Bias", 10.0).shows("Variance", 0.001);
    assertThat(report.text()).contains("the only one in this run", "never negative");
  }

  @Test
  void namesStayTextAndHundredsOfGroupsAreCounted() throws IOException {
    Rendered report =
        study(
            IntStream.range(0, 320)
                .mapToObj(g -> "{ name = \"\"\"%s %d\"\"\", %s }".formatted(MARKUP, g, COUNTIES))
                .toArray(String[]::new));
    assertThat(report.answer()).contains("all 320 groups");
    assertThat(report.text()).contains("the first 300 of 320 groups", "the first 40 of 320 groups");
    assertThat(report.table("loss-answers").get(7).detail()).isEqualTo(MARKUP + " 7");
    assertThat(report.table("loss-losers-0")).map(Row::name).containsExactly(MARKUP);
    assertThat(report.table("loss-gainers-0"))
        .map(Row::name)
        .containsExactly("x".repeat(120) + "…");
  }

  @Test
  void withNoAreasNothingIsClaimed() throws IOException {
    Rendered report = study("{ name = none, min-population = 9000, " + COUNTIES + " }");
    assertThat(report.answer()).startsWith("No group has any areas");
    assertThat(report.hasTable("loss-differences-direct")).isFalse();
  }

  private Rendered study(String... groups) throws IOException {
    Files.writeString(
        folder.resolve("counts.csv"),
        "county,name,cell,count\n1,%s,a,1000\n2,%s,b,2000\n"
            .formatted(quoted(MARKUP), "x".repeat(5000)));
    Files.writeString(
        folder.resolve("factors.csv"), "cell,factor,bias,se\na,1.1,0.1,0.001\nb,1.1,0,0.001\n");
    Path config =
        Files.writeString(
            folder.resolve("study.conf"),
            "counts = counts.csv\nfactors = factors.csv\nintervals = [[county]]\ngroups = [%s]"
                .formatted(String.join("\n", groups)));
    Cli.run("loss", config, "--out", folder.resolve("out")).succeeded();
    return Rendered.in(folder.resolve("out"));
  }
}
