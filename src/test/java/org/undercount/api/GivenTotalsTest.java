package org.undercount.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.undercount.support.Close.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.core.InputException;

/** A benchmark to given totals, against hand calculations and the identities that define it. */
class GivenTotalsTest {
  /**
   * With a model variance of 1, the mean is 2 with variance 1. The estimates are 1.5, 2.5 and 2,
   * and their MSEs are 1/2 + 1/4, the same, and 1 + 1. Their weighted sum is 8.
   */
  private static final AreaData THREE =
      AreaData.of(List.of("a", "b", "c"))
          .with("y", 1, 3, Double.NaN)
          .with("v", 1, 1, Double.NaN)
          .with("w", 1, 1, 2)
          .with("g", List.of("01", "01", "01"));

  private static final SmallAreaModel KNOWN =
      SmallAreaModel.of("y ~ 1").variances("v").option("model-variance", 1).mse("blup");

  @Test
  void aRatioMovesTheUnsampledAreaToo() {
    SmallAreaFit fit = KNOWN.benchmarkTo("w", "g", Map.of("01", 10.0)).fit(THREE);

    assertClose("estimate", fit.estimates(), new double[] {1.875, 3.125, 2.5}, 1e-12);
    double[] mse = {0.75 + 0.375 * 0.375, 0.75 + 0.625 * 0.625, 2 + 0.5 * 0.5};
    assertClose("mse", fit.column("mse"), mse, 1e-12);
    assertThat(fit.column("upper")[2]).isCloseTo(2.5 + 1.959963985 * 1.5, within(1e-8));
    assertThat(fit.column("lower")[2]).isCloseTo(2.5 - 1.959963985 * 1.5, within(1e-8));
    assertThat(fit.warnings()).isEmpty();
  }

  /** Σw²·mse is 9.5, so a gap of 1.9 moves each area by a fifth of its w·mse. */
  @Test
  void theOptimalMethodMovesTheLeastCertainMost() {
    SmallAreaFit fit =
        KNOWN
            .benchmarkTo("w", "g", Map.of("01", 9.9))
            .option("benchmark-method", "optimal")
            .fit(THREE);

    assertClose("estimate", fit.estimates(), new double[] {1.65, 2.65, 2.8}, 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=reml",
        "method=bayes",
        "transform=log",
        "by=half",
        "benchmark-method=optimal"
      })
  void groupsAddUpAndTheMatrixGainsTheSquaredChanges(String setting) {
    Random random = new Random(13);
    int n = 36;
    double[] weights = random.doubles(n, 10, 100).toArray();
    AreaData data =
        AreaData.of(IntStream.range(0, n).mapToObj(i -> "area" + i).toList())
            // Group 2 has no sample at all, and every group lies across both halves.
            .with(
                "y",
                IntStream.range(0, n)
                    .mapToDouble(i -> i % 3 == 2 || i == 0 ? Double.NaN : 5 + random.nextGaussian())
                    .toArray())
            .with("v", random.doubles(n, 0.1, 0.4).toArray())
            .with("w", weights)
            .with("g", IntStream.range(0, n).mapToObj(i -> "g" + i % 3).toList())
            .with("half", IntStream.range(0, n).mapToObj(i -> "h" + i % 2).toList());
    SmallAreaModel plain =
        SmallAreaModel.of("y ~ 1")
            .variances("v")
            .option("totals-by", "g")
            .option("totals-weight", "w")
            .option("mse-matrix", true);
    String[] option = setting.split("=", -1);
    SmallAreaModel model = plain.option(option[0], option[1]);
    SmallAreaFit before = (setting.startsWith("benchmark") ? plain : model).fit(data);
    double[] totals = before.totals().stream().mapToDouble(t -> 1.04 * t.estimate()).toArray();

    SmallAreaFit after =
        model
            .benchmarkTo("w", "g", Map.of("g0", totals[0], "g1", totals[1], "g2", totals[2]))
            .fit(data);

    double[] sums = new double[3];
    IntStream.range(0, n).forEach(i -> sums[i % 3] += weights[i] * after.estimates()[i]);
    assertClose("sums", sums, totals, 1e-12);
    double[] changes = new double[n];
    Arrays.setAll(changes, i -> after.estimates()[i] - before.estimates()[i]);
    for (int i = 0; i < n; i++) {
      double[] row = before.mseMatrix().orElseThrow()[i];
      double change = changes[i];
      double[] expected =
          IntStream.range(0, n).mapToDouble(j -> row[j] + change * changes[j]).toArray();
      assertClose("matrix", after.mseMatrix().orElseThrow()[i], expected, 1e-12);
      assertThat(after.estimates()[i])
          .isStrictlyBetween(after.column("lower")[i], after.column("upper")[i]);
    }
    for (int g = 0; g < 3; g++) {
      SmallAreaFit.Total own = before.totals().get(g);
      assertThat(after.totals().get(g).standardError())
          .isCloseTo(Math.hypot(own.standardError(), totals[g] - own.estimate()), within(1e-9));
    }
  }

  @Test
  void totalsThatDoNotFitAreRefusedOrWarnedOf() {
    assertThatThrownBy(() -> KNOWN.benchmarkTo("w", "g", Map.of("1", 10.0)).fit(THREE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("no total for '01'", "leading zeros");
    assertThatThrownBy(() -> KNOWN.benchmarkTo("w", "g", Map.of("01", -1.0)).fit(THREE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'01' cannot be brought to the given total");
    assertThat(KNOWN.benchmarkTo("w", "g", Map.of("01", 100.0, "02", 1.0)).fit(THREE).warnings())
        .satisfiesExactly(
            unused -> assertThat(unused).contains("'02'", "[unused-totals]"),
            distant -> assertThat(distant).contains("'01'", "[distant-totals]"));
  }
}
