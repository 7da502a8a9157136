package org.undercount.stats.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.undercount.stats.smooth.MadeUp.areas;
import static org.undercount.stats.smooth.MadeUp.gamma;
import static org.undercount.stats.smooth.MadeUp.smooth;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.core.Warning;
import org.undercount.stats.linalg.Indices;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.smooth.check.VarianceScale;
import org.undercount.stats.smooth.data.MemoryFrame;

/** Fits of a mean alone, against likelihoods that are simple enough to scan. */
class OptimumTest {
  private static final double[] Y = {0.21, -0.14, -0.42, -1.08, -0.95, -0.02, 0.29, -0.49};
  private static final double[] V = {0.079, 0.7, 2, 0.53, 0.15, 0.55, 1.1, 0.91};
  private static final String MEAN = "formula=y~1 variance=v ";

  /** Of a mean, with these total variances. */
  private static double deviance(double[] y, double[] sigma, boolean restricted) {
    double[] w = Vectors.of(y.length, i -> 1 / sigma[i]);
    double mean = Vectors.dot(w, y) / Vectors.sum(w);
    return Vectors.sum(
            Vectors.of(y.length, i -> Math.log(sigma[i]) + w[i] * (y[i] - mean) * (y[i] - mean)))
        + (restricted ? Math.log(Vectors.sum(w)) : 0);
  }

  private static double[] plus(double[] v, double... gamma) {
    return Vectors.of(v.length, i -> v[i] + gamma[i % gamma.length]);
  }

  private static double[] grid(int points) {
    return Vectors.of(points, j -> j == 0 ? 0 : Math.exp(-12 + 22.0 * j / points));
  }

  @Test
  void remlConvergesWhereScoringCycles() {
    assertThat(gamma(smooth(areas(Y, V), MEAN))[0]).isCloseTo(0.15385732, within(5e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"reml", "ml"})
  void oneVarianceIsTheBestOfAllPeaks(String method) {
    Random random = new Random(1);
    boolean restricted = method.equals("reml");
    int withRivals = 0;
    for (int trial = 0; trial < 400; trial++) {
      int n = 3 + random.nextInt(6);
      double[] v = Vectors.of(n, i -> Math.exp(3 * random.nextGaussian()));
      double[] y = Vectors.of(n, i -> 2 * Math.sqrt(v[i]) * random.nextGaussian());
      double[] points = grid(300);
      double[] scan = Vectors.of(300, j -> deviance(y, plus(v, points[j]), restricted));
      int peaks =
          Indices.where(299, j -> (j == 0 || scan[j] < scan[j - 1]) && scan[j] < scan[j + 1])
              .length;
      withRivals += peaks > 1 ? 1 : 0;
      double[] found = gamma(smooth(areas(y, v), MEAN + "method=" + method));
      assertThat(deviance(y, plus(v, found), restricted)).isLessThan(Vectors.min(scan) + 1e-9);
    }
    assertThat(withRivals).as("likelihoods with several peaks").isGreaterThan(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"reml", "ml"})
  void twoVariancesAreTheBestOfAllPeaks(String method) {
    Random random = new Random(2);
    boolean restricted = method.equals("reml");
    double[] points = grid(50);
    for (int trial = 0; trial < 120; trial++) {
      int n = 4 + random.nextInt(7);
      double[] v = Vectors.of(n, i -> Math.exp(2.5 * random.nextGaussian()));
      double[] y = Vectors.of(n, i -> 2 * (i % 2 + Math.sqrt(v[i]) * random.nextGaussian()));
      List<String> kinds = IntStream.range(0, n).mapToObj(i -> "k" + i % 2).toList();
      double[] scan =
          Vectors.of(2500, j -> deviance(y, plus(v, points[j / 50], points[j % 50]), restricted));
      double[] found =
          gamma(smooth(areas(y, v).with("kind", kinds), MEAN + "components=kind method=" + method));
      assertThat(deviance(y, plus(v, found), restricted))
          .as("trial %d", trial)
          .isLessThan(Vectors.min(scan) + 1e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"reml", "ml", "fay-herriot", "prasad-rao", "anova"})
  void aVarianceOnTheBoundaryIsExactlyZeroAndRecommendsBayes(String method) {
    SmoothResult result =
        smooth(
            areas(new double[] {1, 1.1, 0.9, 1}, Vectors.filled(4, 1)), MEAN + "method=" + method);
    assertThat(gamma(result)).containsExactly(0);
    assertThat(result.column(Quantity.ESTIMATE)).containsOnly(new double[] {1}, within(1e-12));
    assertThat(Warning.texts(result.warnings()))
        .singleElement()
        .asString()
        .contains("estimated as 0", "`method = bayes`");
    if (!method.endsWith("ml")) {
      // The sample variance, 0.02/3, less the sampling variance.
      assertThat(result.fits().get(0).variances().uncut())
          .containsExactly(new double[] {0.02 / 3 - 1}, within(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"reml", "ml", "fay-herriot", "prasad-rao", "anova", "bayes"})
  void anExactAreaKeepsItsValue(String method) {
    for (double spread : new double[] {3, 0.1}) {
      double[] v = V.clone();
      v[2] = 0;
      SmoothResult result = smooth(areas(Vectors.scaled(Y, spread), v), MEAN + "method=" + method);
      assertThat(result.column(Quantity.ESTIMATE)[2]).isEqualTo(Y[2] * spread);
      assertThat(result.column(Quantity.MSE)[2]).isZero();
      assertThat(result.column(Quantity.WEIGHT)[2]).isCloseTo(1, within(1e-12));
      assertThat(result.column(Quantity.MSE)).doesNotContain(Double.NaN);
      assertThat(Warning.texts(result.warnings()).get(0)).contains("zero for '2'", "exact");
    }
  }

  @Test
  void theSpikeThatAnExactAreaGivesTheLikelihoodIsPassedOver() {
    double[] y = Vectors.scaled(Y, 3);
    double[] v = V.clone();
    v[2] = 0;
    SmoothResult result = smooth(areas(y, v), MEAN + "method=ml");
    double[] away = Vectors.of(500, j -> deviance(y, plus(v, 0.1 + j / 100.0), false));
    assertThat(deviance(y, plus(v, gamma(result)), false))
        .isBetween(Vectors.min(away) - 1e-4, Vectors.min(away));
    assertThat(Warning.texts(result.warnings()))
        .anyMatch(warning -> warning.contains("rises without limit"));
  }

  @Test
  void thePosteriorAgreesWithAFineSum() {
    // The density falls like γ^−3.5, so what lies past the last point is below 1e-6 of each moment.
    double[] gammas = Vectors.of(60_000, j -> Math.exp(-25 + j / 1000.0));
    double[] masses =
        Vectors.of(
            gammas.length, j -> gammas[j] * Math.exp(-deviance(Y, plus(V, gammas[j]), true) / 2));
    double total = Vectors.sum(masses);
    double mean = Vectors.dot(gammas, masses) / total;
    double variance = Vectors.dot(Vectors.times(gammas, gammas), masses) / total - mean * mean;
    int middle = 0;
    for (double below = 0; below < total / 2; below += masses[middle]) {
      middle++;
    }
    FitSummary.Variances found =
        smooth(areas(Y, V), MEAN + "method=bayes").fits().get(0).variances();
    assertThat(found.estimates()[0]).isCloseTo(mean, withinPercentage(1e-4));
    assertThat(found.errors()[0]).isCloseTo(Math.sqrt(variance), withinPercentage(1e-4));
    assertThat(found.median()).isCloseTo(gammas[middle], withinPercentage(0.1));
  }

  @Test
  void aPosteriorWithNoMeanGivesItsMedianAndNoErrorForUnsampledAreas() {
    double[] y = {0.21, -0.14, -0.42, -1.08, Double.NaN};
    SmoothResult result = smooth(areas(y, Vectors.filled(5, 0.2)), MEAN + "method=bayes");
    FitSummary fit = result.fits().get(0);
    assertThat(fit.variances().estimates()).containsExactly(fit.variances().median());
    assertThat(fit.variances().errors()[0]).isNaN();
    assertThat(fit.regression().errors()[0]).isNaN();
    assertThat(result.column(Quantity.SE)[0]).isBetween(0.3, Math.sqrt(0.2));
    assertThat(result.column(Quantity.SE)[4]).isNaN();
    assertThat(Warning.texts(result.warnings()))
        .singleElement()
        .asString()
        .contains("no posterior mean");
  }

  @Test
  void theVarianceScaleIsTheJointOptimum() {
    Random random = new Random(3);
    double[] v = Vectors.of(80, i -> Math.exp(2 * random.nextGaussian()));
    double[] y = Vectors.of(80, i -> Math.sqrt(1 + 4 * v[i]) * random.nextGaussian());
    SmoothResult result = smooth(areas(y, v), MEAN + "test-variance-scale=true");
    VarianceScale found = result.fits().get(0).diagnostics().varianceScale();
    double best = deviance(y, plus(Vectors.scaled(v, found.scale()), found.gamma()), true);
    double[] scan =
        Vectors.of(
            10_000,
            j -> deviance(y, plus(Vectors.scaled(v, 0.1 + j % 100 / 10.0), j / 2500.0), true));
    assertThat(best).isBetween(Vectors.min(scan) - 0.05, Vectors.min(scan));
    assertThat(found.likelihoodRatio())
        .isCloseTo(deviance(y, plus(v, gamma(result)), true) - best, within(1e-8));
    assertThat(found.scale()).isCloseTo(4, within(2 * found.se()));
    assertThat(found.pValue()).isLessThan(1e-4);
  }

  @Test
  void equalVariancesCannotTellTheScale() {
    MemoryFrame equal = areas(Y, Vectors.filled(8, 0.1));
    SmoothResult result = smooth(equal, MEAN + "test-variance-scale=true");
    assertThat(result.fits().get(0).diagnostics().varianceScale()).isNull();
    assertThat(Warning.texts(result.warnings()))
        .singleElement()
        .asString()
        .contains("was not tested");
  }
}
