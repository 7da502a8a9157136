package org.undercount.stage.dse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.support.Cli;
import org.undercount.support.Folders;
import org.undercount.support.Sheet;

/** The command against an independent implementation's answers, and against R's survey. */
class DseCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases/dse");
  private static final List<String> STRATA =
      List.of("children", "men-18-29", "men-30-59", "over-59", "women-18-29", "women-30-59");

  @TempDir static Path results;

  @BeforeAll
  static void runCases() {
    for (String name : List.of("plain", "full", "located")) {
      Cli.run("dse", CASES.resolve(name + ".conf"), "--out", results.resolve(name))
          .foundTablesClean();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "full"})
  void factorsAndBiasReplicatesAgree(String name) {
    for (String column : List.of("factor", "bias", "ratio_bias", "se")) {
      assertAgrees(
          output(name, "factors.csv").numbers(column, "cell"),
          expected(name, "factors.csv").numbers(column, "cell"));
    }
    for (String column : List.of("factor", "bias")) {
      assertAgrees(
          output(name, "bias.csv").numbers(column, "replicate", "cell"),
          expected(name, "bias.csv").numbers(column, "replicate", "cell"));
    }
  }

  @ParameterizedTest
  @CsvSource({"plain,sampling", "full,sampling", "full,imputation", "full,duplication"})
  void factoredReplicatesMultiplyOutToTheExpectedFactors(String name, String set) {
    Sheet replicates = output(name, set + ".csv");
    Map<String, Double> sides = replicates.numbers("factor", "replicate", "side", "stratum");
    Map<String, Double> factors = new LinkedHashMap<>();
    output(name, "cells.csv")
        .numbers("multiplier", "cell", "e_stratum", "p_stratum")
        .forEach(
            (key, multiplier) -> {
              String[] cell = key.split("/", -1);
              for (String r : replicates.keys("replicate")) {
                factors.put(
                    r + "/" + cell[0],
                    multiplier * sides.get(r + "/e/" + cell[1]) * sides.get(r + "/p/" + cell[2]));
              }
            });
    assertAgrees(
        factors, expected(name, set + "-by-cell.csv").numbers("factor", "replicate", "cell"));
  }

  @Test
  void theLocatedClustersAgree() {
    Sheet actual = output("located", "clusters.csv");
    Sheet expected = expected("located", "clusters.csv");
    assertThat(actual.header()).isEqualTo(expected.header());
    String[] texts = {"cluster", "region", "town", "replicate"};
    assertThat(actual.keys(texts)).isEqualTo(expected.keys(texts));
    for (String column : List.of("size", "residual")) {
      assertAgrees(actual.numbers(column, "cluster"), expected.numbers(column, "cluster"));
    }
    assertThat(results.resolve("full/clusters.csv")).doesNotExist();
  }

  @Test
  void thePartsSumToTheBias() {
    Map<String, Double> sums = new LinkedHashMap<>();
    for (String part : List.of("duplicates", "movers", "inconsistency", "correlation", "ratio")) {
      output("full", "bias-parts.csv")
          .numbers(part, "cell")
          .forEach((cell, value) -> sums.merge(cell, value, Double::sum));
    }
    assertAgrees(sums, expected("full", "factors.csv").numbers("bias", "cell"));
  }

  @Test
  void aReviewerCanRedoAMatchRateFromTheTotals() {
    Sheet totals = output("full", "totals.csv");
    Map<String, Double> t = totals.numbers("total", "stratum", "term");
    totals
        .numbers("double_sampling", "stratum", "term")
        .forEach((term, factor) -> t.merge(term, factor, (a, b) -> a * b));
    String s = "owner-man/";
    double inMovers = t.get(s + "Pim") + t.get(s + "PDim");
    double rate =
        (t.get(s + "Mnm") + t.get(s + "Mom") / t.get(s + "Pom") * inMovers + t.get(s + "MD"))
            / (t.get(s + "Pnm") + inMovers + t.get(s + "PD"));
    Sheet rates = output("full", "rates.csv");
    assertThat(rates.numbers("rate", "stratum").get("owner-man")).isCloseTo(rate, within(1e-14));
    assertThat(rates.numbers("persons", "stratum").get("owner-man"))
        .isEqualTo(
            Collections.frequency(
                Sheet.read(CASES.resolve("p-sample.csv")).keys("p_stratum"), "owner-man"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"full", "located"})
  void rowOrderAndSplitsChangeNoByte(String name, @TempDir Path folder) throws IOException {
    Path config = Files.copy(CASES.resolve(name + ".conf"), folder.resolve(name + ".conf"));
    for (String file : Folders.names(CASES).stream().filter(f -> f.endsWith(".csv")).toList()) {
      List<String> lines = new ArrayList<>(Files.readAllLines(CASES.resolve(file)));
      if (!file.equals("cells.csv")) {
        Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
      }
      SmallSurvey.writeInParts(folder.resolve(file), lines, file.contains("strata") ? 1 : 3);
    }
    Cli.run("dse", config, "--out", folder.resolve("out")).succeeded();
    assertThat(Folders.contents(folder.resolve("out"), ".csv"))
        .isEqualTo(Folders.contents(results.resolve(name), ".csv"));
  }

  /**
   * R's survey 4.1.1, in data-samples/made-up/survey:
   *
   * <pre>{@code
   * library(survey)
   * e <- read.csv("e-sample.csv"); p <- read.csv("p-sample.csv")
   * d <- rbind(cbind(e[-4], e = 1, y = e$correct), cbind(p[-4], e = 0, y = p$match))
   * s <- svydesign(~cluster, strata = ~design_stratum, weights = ~weight, data = d)
   * rate <- function(w, d) tapply(w * d$y, d$stratum, sum) / tapply(w, d$stratum, sum)
   * f <- function(w, d) c(rate(w * d$e, d) / rate(w * (1 - d$e), d))
   * r <- withReplicates(as.svrepdesign(s, type = "JKn", mse = TRUE), f)
   * print(cbind(coef(r), SE(r)), digits = 12)
   * }</pre>
   */
  @Test
  void theStratifiedJackknifeAgreesWithR(@TempDir Path folder) {
    Path out = folder.resolve("out");
    Cli.Result result = Cli.run("dse", "conf/plain-survey.conf", "--out", out).foundTablesClean();
    Sheet factors = Sheet.read(out.resolve("factors.csv"));
    assertThat(STRATA.stream().mapToDouble(factors.numbers("factor", "cell")::get).toArray())
        .containsExactly(
            new double[] {
              1.057699761980, 1.138016475157, 1.040170554664,
              0.986940228984, 1.055673351634, 1.038285097833
            },
            within(1e-12));
    assertThat(STRATA.stream().mapToDouble(factors.numbers("se", "cell")::get).toArray())
        .containsExactly(
            new double[] {
              0.0140327400339, 0.0403581424804, 0.0176988722341,
              0.0151829958185, 0.0321864598295, 0.0136819479249
            },
            within(1e-13));
    // The design strata have 24, 20 and 16 clusters.
    assertThat(Sheet.read(out.resolve("coefficients.csv")).numbers("coefficient", "replicate"))
        .hasSize(60)
        .containsAllEntriesOf(Map.of("24", 23 / 24.0, "25", 19 / 20.0, "60", 15 / 16.0));
    assertThat(result.out()).containsPattern("men-18-29 +2,179 +1.1380 +0.0404");
    assertThat(out.resolve("factors.csv"))
        .hasSameTextualContentAs(Path.of("data-samples/made-up/survey/factors.csv"));
  }

  /** The same in R with {@code svydesign(~cluster, weights = ~weight, data = d)} and type JK1. */
  @Test
  void theDefaultGroupsShrinkToTheClustersAndAgreeWithR(@TempDir Path folder) {
    Path out = folder.resolve("out");
    Cli.run("dse", "conf/plain-survey.conf", "--set", "sampling-groups=null", "--out", out)
        .succeeded();
    Map<String, Double> se = Sheet.read(out.resolve("factors.csv")).numbers("se", "cell");
    assertThat(STRATA.stream().mapToDouble(se::get).toArray())
        .containsExactly(
            new double[] {
              0.0138978180230, 0.0400008499171, 0.0181103573977,
              0.0150207216969, 0.0321670212283, 0.0137668047800
            },
            within(1e-13));
    assertThat(out.resolve("coefficients.csv")).doesNotExist();
  }

  /** In an area of one person, the variance is the factor's: the sum of those of the three sets. */
  @Test
  void lossReadsEveryTableUnchanged() throws IOException {
    Sheet areas =
        lossByCell(
            results.resolve("full"),
            "sampling.path = full/sampling.csv, bias.path = full/bias.csv,"
                + " imputation.path = full/imputation.csv, duplication.path = full/duplication.csv");
    Map<String, Double> variances = expected("full", "factors.csv").numbers("se", "cell");
    variances.replaceAll(
        (cell, se) -> se * se + variance("imputation", cell) + variance("duplication", cell));
    assertAgrees(areas.numbers("var_adjusted", "area"), variances);
    assertAgrees(
        areas.numbers("bias", "area"), expected("full", "factors.csv").numbers("bias", "cell"));
  }

  @Test
  void lossReadsTheStratifiedJackknife(@TempDir Path folder) throws IOException {
    Path out = folder.resolve("dse");
    Cli.run("dse", "conf/plain-survey.conf", "--out", out).succeeded();
    Map<String, Double> variances = Sheet.read(out.resolve("factors.csv")).numbers("se", "cell");
    variances.replaceAll((cell, se) -> se * se);
    String sets = "sampling { path = dse/sampling.csv, coefficients = dse/coefficients.csv }";
    assertAgrees(lossByCell(out, sets).numbers("var_adjusted", "area"), variances);
  }

  /** Runs loss beside an output of dse, with one area of one person for each cell. */
  private static Sheet lossByCell(Path dse, String replicates) throws IOException {
    List<String> counts = new ArrayList<>(List.of("district,cell"));
    Sheet.read(dse.resolve("cells.csv")).keys("cell").forEach(c -> counts.add(c + "," + c));
    Files.write(dse.resolveSibling("counts.csv"), counts);
    String config =
        """
        counts = counts.csv, factors = %1$s/factors.csv, cells = %1$s/cells.csv
        replicates { %2$s }
        routes = [replicates]
        groups = [{ name = all, area = [district], measure = level }]
        """
            .formatted(dse.getFileName(), replicates);
    Path out = dse.resolveSibling("loss");
    Cli.run("loss", Files.writeString(dse.resolveSibling("loss.conf"), config), "--out", out)
        .succeeded();
    return Sheet.read(out.resolve("areas.csv"));
  }

  private static double variance(String set, String cell) {
    return StatUtils.variance(
        expected("full", set + "-by-cell.csv")
            .numbers("factor", "cell", "replicate")
            .entrySet()
            .stream()
            .filter(entry -> entry.getKey().startsWith(cell + "/"))
            .mapToDouble(Map.Entry::getValue)
            .toArray());
  }

  /** The expected files have 12 digits; this is 100 times as strict as the cases ask. */
  private static void assertAgrees(Map<String, Double> actual, Map<String, Double> expected) {
    double largest = expected.values().stream().mapToDouble(Math::abs).max().orElseThrow();
    assertThat(actual).containsOnlyKeys(expected.keySet());
    expected.forEach(
        (key, value) ->
            assertThat(actual.get(key)).as(key).isCloseTo(value, within(1e-9 * largest)));
  }

  private static Sheet output(String name, String file) {
    return Sheet.read(results.resolve(name).resolve(file));
  }

  private static Sheet expected(String name, String file) {
    return Sheet.read(CASES.resolve("expected").resolve(name).resolve(file));
  }
}
