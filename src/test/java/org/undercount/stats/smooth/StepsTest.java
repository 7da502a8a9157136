package org.undercount.stats.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.undercount.stats.smooth.MadeUp.gamma;
import static org.undercount.support.Close.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.core.Warning;
import org.undercount.stats.linalg.Indices;
import org.undercount.stats.linalg.Matrices;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.smooth.check.PhiChoice;
import org.undercount.stats.smooth.check.TermSelection;
import org.undercount.stats.smooth.data.MemoryFrame;
import org.undercount.stats.smooth.formula.Term;

/** The steps around a fit, each against the same thing done by hand. */
class StepsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void pruningFindsTheSubsetsThatEnumerationDoes(int seed) {
    int n = 30;
    Random random = new Random(seed);
    MadeUp survey = MadeUp.independent(seed, n);
    MemoryFrame frame = survey.frame();
    List<Matrix> terms = new ArrayList<>();
    terms.add(new Matrix(n, 2, Vectors.of(2 * n, at -> at % n % 3 == 1 + at / n ? 1 : 0)));
    for (int t = 1; t <= 6; t++) {
      double[] z = Vectors.plus(MadeUp.normals(random, n), 0.1 * t, survey.y());
      frame = frame.with("z" + t, z);
      terms.add(Matrices.ofColumn(z));
    }
    SmoothResult result =
        MadeUp.smooth(frame, "formula=y~region+z1+z2+z3+z4+z5+z6+x variance=v select=cp force=x");

    Matrix forced = Matrices.selectColumns(survey.design(), new int[] {0, 1});
    double[] squares = new double[128];
    int[] columns = new int[128];
    for (int subset = 0; subset < 128; subset++) {
      List<Matrix> parts = new ArrayList<>(List.of(forced));
      int bits = subset;
      IntStream.range(0, 7).filter(t -> (bits >> t & 1) == 1).forEach(t -> parts.add(terms.get(t)));
      Matrix x = Matrix.sideBySide(parts);
      columns[subset] = x.columns();
      squares[subset] =
          Vectors.dot(
              survey.y(),
              Literal.of(x, survey.v(), Vectors.filled(n, gamma(result)[0]))
                  .pi()
                  .operate(survey.y()));
    }
    double[] cp = Vectors.of(128, s -> squares[s] / squares[127] * (n - 10) - n + 2 * columns[s]);
    int best =
        IntStream.range(0, 128).boxed().min(Comparator.comparingDouble(s -> cp[s])).orElseThrow();
    Literal mean =
        Literal.of(
            Matrices.selectColumns(forced, new int[1]),
            survey.v(),
            Vectors.filled(n, gamma(result)[0]));
    double unexplained = squares[best] / Vectors.dot(survey.y(), mean.pi().operate(survey.y()));

    TermSelection found = result.fits().get(0).choices().selection();
    assertClose(
        "cp",
        found.best().stream().mapToDouble(TermSelection.Candidate::cp).toArray(),
        Arrays.stream(cp).sorted().limit(5).toArray(),
        1e-7);
    assertThat(result.fits().get(0).regression().names()).contains("x").hasSize(columns[best]);
    assertThat(found.best().get(0).rSquared()).isCloseTo(1 - unexplained, within(1e-8));
    assertThat(found.best().get(0).adjustedRSquared())
        .isCloseTo(1 - unexplained * (n - 1) / (n - columns[best]), within(1e-8));
  }

  @Test
  void selectionCanLookAtThePreciseAreasAlone() {
    MadeUp survey = MadeUp.independent(9, 40);
    double[] v = MadeUp.diagonal(survey.v());
    double limit = Arrays.stream(v).sorted().toArray()[14];
    String options = "formula=y~x+kind+size+people select=cp";
    TermSelection alone =
        survey
            .select(Indices.where(40, i -> v[i] <= limit))
            .byVariances(options)
            .fits()
            .get(0)
            .choices()
            .selection();
    SmoothResult result = survey.byVariances(options + " select-areas=15");
    TermSelection found = result.fits().get(0).choices().selection();
    assertThat(found.chosen()).isEqualTo(alone.chosen()).isNotEmpty();
    assertThat(found.best().get(0).cp()).isCloseTo(alone.best().get(0).cp(), within(1e-8));
    String chosen = String.join("+", found.chosen().stream().map(Term::label).toList());
    assertClose(
        "estimate",
        result.column(Quantity.ESTIMATE),
        survey.byVariances("formula=y~" + chosen).column(Quantity.ESTIMATE),
        1e-10);
  }

  @Test
  void eachRegionIsFittedAlone() {
    MadeUp survey = MadeUp.correlated(10, 45, 60).withUnsampled(3);
    SmoothResult all = survey.byMatrix("by=region");
    int[] rows = Indices.where(45, i -> i % 3 == 1);
    assertThat(all.fits()).extracting(FitSummary::region).containsExactly("r0", "r1", "r2");
    survey
        .select(rows)
        .byMatrix("")
        .columns()
        .forEach(
            (q, values) ->
                assertClose(q.label(), Vectors.select(all.column(q), rows), values, 1e-10));
  }

  @Test
  void anOutlierIsLeftOutOfTheFitAndStillSmoothed() {
    MadeUp clean = MadeUp.independent(11, 40);
    double[] y = clean.y().clone();
    y[7] += 30;
    SmoothResult result = clean.withY(y).byVariances("outliers=3");
    double[] missing = y.clone();
    missing[7] = Double.NaN;
    SmoothResult without = clean.withY(missing).byVariances("");

    assertThat(result.fits().get(0).choices().outliers()).containsExactly("a7");
    assertClose(
        "synthetic", result.column(Quantity.SYNTHETIC), without.column(Quantity.SYNTHETIC), 1e-10);
    int[] others = Indices.where(40, i -> i != 7);
    assertClose(
        "mse",
        Vectors.select(result.column(Quantity.MSE), others),
        Vectors.select(without.column(Quantity.MSE), others),
        1e-10);
    double weight = gamma(without)[0] / (gamma(without)[0] + clean.v().get(7, 7));
    assertThat(result.column(Quantity.ESTIMATE)[7])
        .isCloseTo(
            weight * y[7] + (1 - weight) * without.column(Quantity.SYNTHETIC)[7], within(1e-9));
  }

  @Test
  void smoothedVariancesKeepTheirMeanAndTheCorrelations() {
    MadeUp survey = MadeUp.correlated(12, 30, 50);
    double[] v = MadeUp.diagonal(survey.v());
    // On a factor, the regression gives each level's geometric mean.
    double[] means =
        Vectors.of(2, k -> Math.exp(Vectors.mean(Vectors.of(15, j -> Math.log(v[2 * j + k])))));
    double level = Vectors.mean(v) / Vectors.mean(means);
    Matrix root =
        Matrices.scaleRows(
            survey.root(), Vectors.of(30, i -> Math.sqrt(level * means[i % 2] / v[i])));
    SmoothResult byHand =
        new MadeUp(survey.numbers(), survey.y(), survey.x(), survey.size(), root).byMatrix("");
    SmoothResult result = survey.byMatrix("smooth-variance=kind");
    assertClose("mse", result.column(Quantity.MSE), byHand.column(Quantity.MSE), 1e-9);
    assertClose(
        "used",
        result.column(Quantity.SMOOTHED_DIRECT_SE),
        byHand.column(Quantity.DIRECT_SE),
        1e-9);
    assertClose(
        "given", result.column(Quantity.DIRECT_SE), Vectors.of(30, i -> Math.sqrt(v[i])), 1e-9);
  }

  @Test
  void anOutlyingVarianceIsLeftOutOfItsRegression() {
    MadeUp survey = MadeUp.independent(13, 40);
    double[] v = Vectors.of(40, i -> i == 4 ? 400 : 1 + i % 2);
    SmoothResult result =
        MadeUp.smooth(survey.frame().with("v", v), "variance=v smooth-variance=kind outliers=4");
    double[] used = result.column(Quantity.SMOOTHED_DIRECT_SE);
    assertThat(result.fits().get(0).choices().varianceOutliers()).containsExactly("a4");
    assertThat(used[1] / used[4]).isCloseTo(Math.sqrt(2), within(1e-12));
  }

  @Test
  void autoTakesThePhiWithTheLeastMeanError() {
    MadeUp survey = MadeUp.correlated(14, 20, 40);
    SmoothResult result = survey.byMatrix("phi=auto df=40");
    PhiChoice profile = result.fits().get(0).choices().phiChoice();
    double[] byHand =
        Vectors.of(
            11,
            j ->
                Vectors.mean(
                    survey.byMatrix("mse=isaki df=40 phi=" + j / 10.0).column(Quantity.SE)));
    assertClose("profile", profile.meanErrors(), byHand, 1e-10);
    assertThat(result.fits().get(0).choices().phi()).isStrictlyBetween(0.0, 1.0);
    assertThat(Vectors.mean(result.column(Quantity.SE)))
        .isCloseTo(Vectors.min(byHand), within(1e-10));
  }

  @Test
  void aNoisyCovarianceBelowPhiOneIsWarnedOf() {
    MadeUp survey = MadeUp.correlated(15, 40, 30);
    assertThat(Warning.texts(survey.byRoot("phi=0.6 df=30").warnings()))
        .singleElement()
        .asString()
        .contains("30 degrees of freedom for 40 areas");
    assertThat(Warning.texts(survey.byRoot("phi=1 df=30").warnings())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "benchmark-by=kind", "benchmark-method=ratio"})
  void nassKeepsItsTotalsWithWeightsFromZeroToOne(String options) {
    Random random = new Random(16);
    int held = 0;
    for (int trial = 0; trial < 50; trial++) {
      double[] z = Vectors.of(8, i -> i == 0 ? 0 : 0.3 * random.nextDouble());
      double[] w = Vectors.of(8, i -> Math.exp(2 * random.nextGaussian()));
      MemoryFrame frame =
          MadeUp.independent(1, 8)
              .frame()
              .with("y", z)
              .with("w", w)
              .with("n", Vectors.of(8, i -> 2 + 60 * random.nextDouble()));
      SmoothResult result =
          MadeUp.smooth(frame, "formula=y~1 method=nass sample-size=n benchmark=w " + options);
      double[] g = result.column(Quantity.WEIGHT);
      assertThat(Vectors.dot(w, result.column(Quantity.ESTIMATE)))
          .isCloseTo(Vectors.dot(w, z), within(1e-12 * Vectors.sum(w)));
      assertThat(Arrays.stream(g)).allMatch(weight -> weight >= 0 && weight <= 1);
      held += Indices.where(8, i -> g[i] == 0 || g[i] == 1).length;
    }
    assertThat(held > 0)
        .as("some weights were held at a limit")
        .isEqualTo(!options.contains("ratio"));
  }
}
