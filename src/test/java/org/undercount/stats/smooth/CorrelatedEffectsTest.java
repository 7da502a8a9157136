package org.undercount.stats.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.core.InputException;
import org.undercount.core.Warning;
import org.undercount.core.WarningName;
import org.undercount.stats.linalg.Covariance;
import org.undercount.stats.linalg.Indices;
import org.undercount.stats.linalg.Matrices;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.StructuredMatrix;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.smooth.MadeUpPanel.Shape;
import org.undercount.stats.smooth.MadeUpPanel.Theta;
import org.undercount.stats.smooth.fit.FitMethod;
import org.undercount.stats.smooth.fit.Fitting;
import org.undercount.stats.smooth.formula.Formula;

/** The spatial and the time models on made-up data, at the edges of their range. */
class CorrelatedEffectsTest {
  private static final int[] ONCE = {1};
  private static final int[] TIMES = {1, 2, 4, 5};
  private static final MadeUpPanel MAP =
      MadeUpPanel.draw(7, 40, ONCE, new Theta(2, 0.6, 0, 0), Shape.DIAGONAL);
  private static final MadeUpPanel PANEL =
      MadeUpPanel.draw(7, 20, TIMES, new Theta(2, 0.6, 0.6, 0.4), Shape.WITHIN_AREAS);

  private static MadeUpPanel dataFor(String options) {
    return options.contains("time=") ? PANEL : MAP;
  }

  private static List<WarningName> warnings(SmoothResult result) {
    return result.warnings().stream().map(Warning::name).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spatial",
        "time=t method=ml",
        "spatial time=t draws=10",
        "spatial mse=bootstrap draws=10"
      })
  void neitherUnitsNorTheOrderOfTheRowsMatter(String options) {
    MadeUpPanel data = dataFor(options).withUnsampled();
    SmoothResult plain = data.smooth(options);
    int[] order = Indices.range(data.rows());
    MathArrays.shuffle(order, new Well512a(1));
    for (double unit : new double[] {3e-20, 7e15}) {
      SmoothResult other =
          data.withY(Vectors.of(data.rows(), i -> (data.y()[i] + 1e3) * unit))
              .withRoot(Matrices.scaled(data.root(), unit))
              .select(order)
              .smooth(options);
      assertThat(Vectors.of(order.length, i -> other.column(Quantity.ESTIMATE)[i] / unit - 1e3))
          .containsExactly(Vectors.select(plain.column(Quantity.ESTIMATE), order), within(1e-7));
      assertThat(Vectors.scaled(other.column(Quantity.SE), 1 / unit))
          .containsExactly(Vectors.select(plain.column(Quantity.SE), order), within(1e-6));
    }
  }

  /**
   * Small surveys with little signal have flat likelihoods, with several peaks and many at a limit.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {"spatial", "spatial method=ml", "time=t", "spatial time=t mse=prasad-rao"})
  void noPointOfAGridHasAHigherLikelihood(String options) {
    boolean timed = options.contains("time=");
    boolean spatial = options.contains("spatial");
    for (int seed = 0; seed < 12; seed++) {
      double rho = new double[] {-0.99, 0, 0.99}[seed % 3];
      double variance = new double[] {0, 0.01, 0.3, 3}[seed % 4];
      MadeUpPanel data =
          MadeUpPanel.draw(
              seed,
              timed ? 8 : 16,
              timed ? TIMES : ONCE,
              new Theta(variance, spatial ? rho : 0, timed ? variance : 0, rho),
              Shape.DIAGONAL);
      SmoothResult result = data.smooth(options);
      Theta found = Theta.of(result);
      double least = deviance(data, found, result);
      assertThat(DoubleStream.of(result.column(Quantity.SE)))
          .as("seed %d", seed)
          .allMatch(se -> se > 0 && se < 2);
      Random random = new Random(seed);
      for (int point = 0; point < 60; point++) {
        double[] values = found.values();
        int first = timed ? 2 * random.nextInt(2) : 0;
        values[first] = Math.pow(10, 4 * random.nextDouble() - 3);
        values[first + 1] = first == 0 && !spatial ? 0 : Math.tanh(6 * random.nextDouble() - 3);
        assertThat(deviance(data, Theta.of(values), result))
            .as("seed %d", seed)
            .isGreaterThan(least - 1e-7);
      }
    }
  }

  private static double deviance(MadeUpPanel data, Theta theta, SmoothResult result) {
    return new Literal(
            Literal.dense(data.design()),
            Literal.dense(data.root().timesTranspose(data.root())),
            data.gamma(theta))
        .deviance(data.y(), result.spec().method() == FitMethod.REML);
  }

  @ParameterizedTest
  @ValueSource(strings = {"spatial", "time=t", "spatial time=t draws=10"})
  void withNoModelVarianceTheEstimatesAreTheRegressions(String options) {
    MadeUpPanel data = dataFor(options);
    SmoothResult result =
        data.withY(Vectors.of(data.rows(), i -> data.x()[i] + 1e-3 * data.y()[i])).smooth(options);
    assertThat(result.components().values()).containsOnly(0.0);
    assertThat(result.correlations().values()).containsOnly(Double.NaN);
    assertThat(result.column(Quantity.ESTIMATE))
        .containsExactly(result.column(Quantity.SYNTHETIC), within(1e-12));
    assertThat(Vectors.min(result.column(Quantity.SE))).isPositive();
    assertThat(warnings(result)).contains(WarningName.ZERO_MODEL_VARIANCE);
  }

  @Test
  void aCorrelationThatRunsToItsLimitIsHeldThere() {
    SmoothResult trend =
        MAP.withY(Vectors.of(40, i -> i < 39 ? 1e3 / Math.sqrt(MAP.size()[i]) + i : 0))
            .smooth("spatial");
    assertThat(trend.correlations()).containsEntry("spatial", 0.999);
    SmoothResult turns =
        PANEL
            .withY(
                Vectors.of(
                    PANEL.rows(),
                    i ->
                        10
                            * PANEL.area()[i]
                            * Math.pow(-1, PANEL.time()[i])
                            / Math.sqrt(PANEL.size()[i])))
            .smooth("time=t");
    assertThat(turns.correlations()).containsEntry("time", -0.999);
    for (SmoothResult result : List.of(trend, turns)) {
      assertThat(result.correlationErrors().values()).containsOnly(Double.NaN);
      assertThat(Vectors.min(result.column(Quantity.SE))).isPositive();
      assertThat(warnings(result)).contains(WarningName.CORRELATION_AT_LIMIT);
    }
  }

  /** The correlation of times ten apart is ρ¹⁰, and their marginal variance is the same. */
  @Test
  void timesInAnotherUnitGiveTheSameEstimates() {
    MadeUpPanel decades =
        new MadeUpPanel(
            20,
            PANEL.area(),
            Vectors.scaled(PANEL.time(), 10),
            PANEL.y(),
            PANEL.x(),
            PANEL.size(),
            PANEL.root());
    SmoothResult steps = PANEL.smooth("time=t");
    SmoothResult years = decades.smooth("time=t");
    assertThat(Math.pow(Theta.of(years).serial(), 10))
        .isCloseTo(Theta.of(steps).serial(), within(1e-7));
    assertThat(years.column(Quantity.ESTIMATE))
        .containsExactly(steps.column(Quantity.ESTIMATE), within(1e-7));
    assertThat(years.column(Quantity.MSE))
        .containsExactly(steps.column(Quantity.MSE), within(1e-7));
  }

  /** An exact estimate is the limit of ever more precise ones. */
  @ParameterizedTest
  @ValueSource(
      strings = {"spatial", "spatial method=ml", "time=t", "spatial time=t mse=prasad-rao"})
  void anExactEstimateIsKept(String options) {
    MadeUpPanel data = dataFor(options);
    DoubleFunction<SmoothResult> withError =
        error ->
            data.withRoot(
                    Matrices.scaleRows(
                        data.root(), Vectors.of(data.rows(), i -> i % 19 == 1 ? error : 1)))
                .smooth(options);
    SmoothResult exact = withError.apply(0);
    SmoothResult precise = withError.apply(1e-4);
    assertThat(exact.column(Quantity.ESTIMATE)[1]).isEqualTo(data.y()[1]);
    assertThat(exact.column(Quantity.MSE)[1]).isZero();
    assertThat(exact.column(Quantity.ESTIMATE))
        .containsExactly(precise.column(Quantity.ESTIMATE), within(1e-3));
    assertThat(exact.column(Quantity.SE))
        .containsExactly(precise.column(Quantity.SE), within(1e-3));
  }

  @Test
  void exactEstimatesAmongEffectsThatDwarfTheSamplingErrorsAreKept() {
    MadeUpPanel data =
        MAP.withRoot(Matrices.scaleRows(MAP.root(), Vectors.of(40, i -> i % 9 == 0 ? 0 : 1e-6)));
    SmoothResult result = data.smooth("spatial");
    assertThat(result.column(Quantity.ESTIMATE)).containsExactly(data.y(), within(1e-10));
    assertThat(result.column(Quantity.SE))
        .containsExactly(result.column(Quantity.DIRECT_SE), within(1e-12));
  }

  @Test
  void anUnsampledAreaBorrowsFromItsNeighboursAndAnIslandDoesNot() {
    SmoothResult result =
        MAP.withY(Vectors.of(40, i -> i == 20 || i == 39 ? Double.NaN : MAP.y()[i]))
            .smooth("spatial");
    double[] effects =
        Vectors.minus(result.column(Quantity.ESTIMATE), result.column(Quantity.SYNTHETIC));
    assertThat(Math.abs(effects[20])).isGreaterThan(0.01);
    assertThat(effects[39]).isZero();
    assertThat(Warning.texts(result.warnings()))
        .anyMatch(text -> text.contains("no neighbour for 'a39'"));
  }

  /** The bootstrap counts the error of θ once, so it lies between M and the second-order MSE. */
  @ParameterizedTest
  @ValueSource(strings = {"spatial", "time=t", "spatial time=t"})
  void theBootstrapAgreesWithTheFormula(String options) {
    MadeUpPanel data = dataFor(options).withUnsampled();
    SmoothResult drawn = data.smooth(options + " mse=bootstrap draws=150");
    SmoothResult known = data.smooth(options + " mse=blup");
    SmoothResult second = data.smooth(options + " mse=prasad-rao");
    for (Quantity quantity :
        options.contains("time=")
            ? List.of(Quantity.SE, Quantity.CHANGE_SE)
            : List.of(Quantity.SE)) {
      ToDoubleFunction<SmoothResult> mean =
          result ->
              DoubleStream.of(result.column(quantity))
                  .filter(Double::isFinite)
                  .average()
                  .orElseThrow();
      assertThat(mean.applyAsDouble(drawn))
          .isBetween(0.98 * mean.applyAsDouble(known), 1.05 * mean.applyAsDouble(second));
    }
  }

  @Test
  void aChangeFollowsATransformAndARatioBenchmark() {
    SmoothResult result =
        PANEL.smooth(
            "time=t transform=log back-transform=unbiased benchmark=people benchmark-by=t mse-matrix=true");
    double[] first = Vectors.of(PANEL.rows(), i -> PANEL.time()[i] == 1 ? PANEL.people()[i] : 0);
    assertThat(Vectors.dot(first, result.column(Quantity.ESTIMATE)))
        .isCloseTo(Vectors.dot(first, PANEL.y()), withinPercentage(1e-9));
    Matrix mse = result.mseMatrix();
    assertThat(result.column(Quantity.CHANGE_SE)[2])
        .isCloseTo(Math.sqrt(mse.get(1, 1) + mse.get(2, 2) - 2 * mse.get(1, 2)), within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"1, false,", "1, true,", "0.5, true,", "1, false, 1.5"})
  void theDerivativeForALossAnalysisIsThatOfRefitting(double phi, boolean benchmark, Double fixed) {
    MadeUpPanel data = MAP.withRoot(MadeUp.correlated(1, 40, 400).root());
    SmoothSpec.Model model =
        new SmoothSpec.Model(
            Formula.parse("y ~ x"),
            new Fitting(FitMethod.REML, false, fixed),
            "size",
            null,
            null,
            new SmoothSpec.Effects(true, null, SmoothSpec.TimeEffects.AR1),
            1.345,
            List.of());
    StructuredMatrix v = Covariance.ofRoot(data.root()).matrix();
    Function<double[], SmoothedFactors> fit =
        y ->
            SmoothedFactors.fit(
                new SmoothedFactors.Spec(model, phi, benchmark),
                data.frame(false),
                data.neighbours(),
                y,
                data.people(),
                new SmoothedFactors.Sampling(400, v.diagonal(), v::times, data::root),
                warning -> {});
    double[] direction = MadeUp.normals(new Random(2), 40);
    double[] difference =
        Vectors.minus(
            fit.apply(Vectors.plus(data.y(), 1e-3, direction)).estimates(),
            fit.apply(Vectors.plus(data.y(), -1e-3, direction)).estimates());
    assertThat(fit.apply(data.y()).derivative().times(direction))
        .containsExactly(Vectors.scaled(difference, 500), within(5e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          spatial method=bayes             | Use --method reml or --method ml
          time=t method=nass               | cannot fit --time
          spatial mse=jackknife            | Use --mse bootstrap
          time=t mse=isaki                 | Use --mse prasad-rao
          spatial components=region        | Fit each level alone with --by
          time=t model-variance=1          | Drop --model-variance
          spatial phi=auto                 | Give --phi a number
          spatial select=cp                | Select the terms without --neighbours
          time=t outliers=3                | Empty the response
          spatial test-variance-scale=true | Test the scale without --neighbours
          time=t draws=10                  | is used only when --mse is bootstrap
          time-effects=independent         | is used only with --time
          """)
  void aCombinationWithoutAMeaningIsRefused(String options, String advice) {
    assertThatThrownBy(() -> dataFor(options).smooth(options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(advice);
  }

  @Test
  void tooFewTimesAreRefusedWithTheModelThatTheyAllow() {
    assertThatThrownBy(() -> MAP.smooth("time=t"))
        .hasMessageContaining("No area is sampled at two times");
    MadeUpPanel twice = PANEL.select(Indices.where(PANEL.rows(), i -> PANEL.time()[i] <= 2));
    assertThatThrownBy(() -> twice.smooth("time=t"))
        .hasMessageContaining("Use `time-effects = independent`");
    assertThat(twice.smooth("time=t time-effects=independent").components())
        .containsOnlyKeys("area", "time");
  }
}
