package org.undercount.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.undercount.report.Rendered.MARKUP;
import static org.undercount.report.Rendered.assertRounded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.report.Rendered.Row;
import org.undercount.report.dse.DseReport;
import org.undercount.stats.dse.BiasParts;
import org.undercount.stats.dse.DseResult;
import org.undercount.stats.dse.DseResult.CellEstimate;
import org.undercount.stats.dse.DseResult.StratumEstimate;
import org.undercount.stats.dse.SampleSize;
import org.undercount.stats.dse.survey.Cell;
import org.undercount.stats.dse.survey.Sample;
import org.undercount.support.Cli;

class DseReportTest {
  @Test
  void everyFigureIsThatOfTheTables(@TempDir Path folder) throws IOException {
    Path out = folder.resolve("out");
    Cli.run("dse", "src/test/resources/cases/dse/full.conf", "--out", out).succeeded();
    Rendered report = Rendered.in(out);
    assertThat(report.table("dse-factors-table")).hasSize(12);
    checkFigures(report, out);
    assertThat(report.text()).contains("have no out-movers", "net overcount");
  }

  /** The plain survey has no administrative records, no movers and no correlation bias. */
  @Test
  void aBiasThatNothingMeasuredIsNotShownAsZero(@TempDir Path folder) throws IOException {
    Path out = folder.resolve("out");
    Cli.run("dse", "conf/plain-survey.conf", "--out", out).succeeded();
    Rendered report = Rendered.in(out);
    assertThat(report.table("dse-bias-total"))
        .filteredOn(row -> row.text("People").equals("not measured"))
        .map(Row::name)
        .containsExactly("Duplicates", "Movers", "Inconsistency", "Correlation");
    assertThat(report.text()).contains("Nothing measured the bias from duplicates, movers,");
  }

  static void checkFigures(Rendered report, Path out) {
    Written factors = new Written(out.resolve("factors.csv"), "cell");
    Written cells = new Written(out.resolve("cells.csv"), "cell");
    for (Row row : report.table("dse-factors-table")) {
      row.shows("Census count", cells.number(row.name(), "census"));
      row.shows("Factor", factors.number(row.name(), "factor"));
      row.shows("Standard error", factors.number(row.name(), "se"));
      row.shows("Bias", factors.number(row.name(), "bias"));
    }
    Written rates = new Written(out.resolve("rates.csv"), "side", "stratum");
    for (String side : List.of("e", "p")) {
      for (Row row : report.table("dse-rates-" + side + "-table")) {
        String key = side + "/" + row.name();
        row.shows("Persons", rates.number(key, "persons"));
        row.shows("Rate", 100 * rates.number(key, "rate"));
        row.shows("Standard error", 100 * rates.number(key, "se"));
        row.shows("Corrected", 100 * rates.number(key, "corrected_rate"));
      }
    }
    Written parts = new Written(out.resolve("bias-parts.csv"), "cell");
    for (Row row : report.table("dse-bias-total")) {
      String column =
          row.name().equals("All together") ? "bias" : row.name().toLowerCase(Locale.ROOT);
      if (parts.keys("").stream().allMatch(cell -> Math.abs(parts.number(cell, column)) < 1e-12)) {
        assertThat(row.text("People")).isIn("not measured", "in the factors");
      } else {
        row.shows("People", inPeople(parts, column, cells));
      }
    }
    for (Row row : report.table("dse-bias-cells")) {
      row.shows("In people", parts.number(row.name(), "bias") * cells.number(row.name(), "census"));
    }
    double census = cells.keys("").stream().mapToDouble(cell -> cells.number(cell, "census")).sum();
    String missed = report.text().replaceAll("(?s).*the census counted ([\\d,]+) too.*", "$1");
    assertRounded(missed, Math.abs(inPeople(factors, "factor", cells) - census));
  }

  @Test
  void manyCellsGiveASmallPageOfTheExtremes() {
    Random random = new Random(1);
    BiasParts parts = new BiasParts(0.01, Double.NaN, -0.01, 0, 0);
    List<CellEstimate> cells = new ArrayList<>();
    List<StratumEstimate> strata = new ArrayList<>();
    SampleSize size = new SampleSize(50, 5, 0, 0, 0, 0);
    for (int c = 0; c < 50_000; c++) {
      double factor = c == 777 ? 1.5 : c == 888 ? 0.5 : random.nextDouble(0.9, 1.1);
      Cell cell = new Cell(MARKUP + c, 0, 0, 100, 0, 1);
      cells.add(new CellEstimate(cell, 1, factor, random.nextDouble(), 0, parts));
      double rate = c < 2 ? Double.NaN : random.nextDouble();
      strata.add(
          new StratumEstimate(
              c % 2 == 0 ? Sample.E : Sample.P, MARKUP, size, rate, 0.1, rate, List.of()));
    }
    DseResult.Total total = new DseResult.Total(980, 1000, 15, 0, parts);
    DseResult.Derived none = new DseResult.Derived(new double[0], new double[0]);
    DseResult result =
        new DseResult(cells, strata, List.of(), none, total, 9, 9, false, 9, List.of());
    Rendered report = Rendered.of(DseReport.html(result, new Notices(false, List.of(MARKUP))));
    assertThat(report.source()).hasSizeLessThan(300_000);
    assertThat(report.table("dse-factors-table"))
        .map(Row::name)
        .hasSize(20)
        .startsWith(MARKUP + 777)
        .endsWith(MARKUP + 888);
    assertThat(report.answer()).contains("20 too few people, a net undercount of 2.00%");
    assertThat(report.text()).contains("The gap is within that margin.");
  }

  private static double inPeople(Written table, String column, Written cells) {
    return cells.keys("").stream()
        .mapToDouble(cell -> table.number(cell, column) * cells.number(cell, "census"))
        .sum();
  }
}
