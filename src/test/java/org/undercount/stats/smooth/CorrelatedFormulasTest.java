package org.undercount.stats.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.undercount.core.Warning;
import org.undercount.stats.linalg.Indices;
import org.undercount.stats.linalg.Matrices;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.smooth.MadeUpPanel.Shape;
import org.undercount.stats.smooth.MadeUpPanel.Theta;
import org.undercount.stats.smooth.fit.FitMethod;

/**
 * Compares the sparse computations with the formulas as they are printed, in dense matrices,
 * another library's algebra, and derivatives of Γ by differences.
 */
class CorrelatedFormulasTest {
  private static final int[] ONCE = {1};
  private static final int[] GAPS = {3, 1, 2, 6};

  static Stream<Arguments> models() {
    List<Arguments> models = new ArrayList<>();
    for (Shape shape : Shape.values()) {
      String sampling = shape == Shape.ACROSS_AREAS ? " phi=0.4" : "";
      models.add(Arguments.of("spatial" + sampling, shape, ONCE));
      models.add(Arguments.of("time=t" + sampling, shape, GAPS));
      models.add(Arguments.of("spatial time=t mse=prasad-rao" + sampling, shape, GAPS));
    }
    models.add(Arguments.of("spatial method=ml", Shape.ACROSS_AREAS, ONCE));
    models.add(Arguments.of("spatial phi=0.5", Shape.REPLICATES, ONCE));
    models.add(Arguments.of("time=t phi=1", Shape.WITHIN_AREAS, GAPS));
    models.add(Arguments.of("time=t method=ml", Shape.DIAGONAL, GAPS));
    models.add(Arguments.of("time=t time-effects=independent", Shape.DIAGONAL, GAPS));
    models.add(Arguments.of("time=t", Shape.DIAGONAL, new int[] {1990, 2000, 2010, 2020}));
    return models.stream();
  }

  @ParameterizedTest
  @MethodSource("models")
  void theFitAndItsErrorsAreThoseOfTheFormulas(String options, Shape shape, int[] times) {
    boolean timed = options.contains("time=");
    Theta truth =
        new Theta(
            2,
            options.contains("spatial") ? 0.6 : 0,
            timed ? 0.6 : 0,
            times[0] > 1000 ? 0.93 : timed ? -0.4 : 0);
    MadeUpPanel data = MadeUpPanel.draw(7, timed ? 24 : 70, times, truth, shape).withUnsampled();
    SmoothResult result =
        data.smooth(options + " mse-matrix=true totals-by=region totals-weight=people");
    Dense dense = new Dense(data, result);

    dense.assertAtPeak();
    assertClose(result.column(Quantity.ESTIMATE), dense.estimate());
    RealMatrix mse = dense.mse();
    assertClose(result.mseMatrix().data(), Literal.entries(mse));
    assertClose(result.column(Quantity.MSE), Literal.diagonal(mse));
    assertClose(result.column(Quantity.WEIGHT), Literal.diagonal(dense.t.multiply(dense.select)));
    assertClose(
        Vectors.select(result.column(Quantity.RESIDUAL), data.sampled()), dense.residuals());
    assertClose(result.column(Quantity.SYNTHETIC_SE), dense.syntheticErrors());
    assertClose(
        result.fits().get(0).regression().errors(),
        roots(dense.l.multiply(dense.total).multiply(dense.l.transpose())));
    assertThat(result.fits().get(0).diagnostics().logLikelihood())
        .isCloseTo(
            -(dense.deviance(dense.theta, false) + dense.y.length * Math.log(2 * Math.PI)) / 2,
            within(1e-8));
    for (int a = 0; a < dense.free.length; a++) {
      String label = List.of(timed ? "area" : "all", "spatial", "time", "time").get(dense.free[a]);
      Map<String, Double> errors =
          dense.free[a] % 2 == 0 ? result.componentErrors() : result.correlationErrors();
      assertThat(errors.get(label)).isCloseTo(roots(dense.b)[a], withinPercentage(1e-3));
    }

    double[] weights = Vectors.of(data.rows(), i -> data.area()[i] % 3 == 1 ? data.people()[i] : 0);
    assertThat(result.totals().get(1).mse())
        .isCloseTo(Vectors.dot(weights, mse.operate(weights)), withinPercentage(1e-3));
    if (timed) {
      // Area 2 has its times in the order of the array, from row 7 on, but lacks the third.
      int later = times[0] > 1000 ? 8 : 7;
      int earlier = 15 - later;
      assertThat(result.column(Quantity.CHANGE)[later])
          .isCloseTo(dense.estimate()[later] - dense.estimate()[earlier], within(1e-7));
      assertThat(result.column(Quantity.CHANGE_SE)[later])
          .isCloseTo(
              Math.sqrt(mse.getEntry(7, 7) + mse.getEntry(8, 8) - 2 * mse.getEntry(7, 8)),
              withinPercentage(1e-3));
      assertThat(result.column(Quantity.CHANGE)[earlier]).isNaN();
    }

    SmoothResult kept = data.smooth(options + " benchmark=people benchmark-by=region");
    assertClose(
        Vectors.select(kept.column(Quantity.ESTIMATE), data.sampled()), dense.benchmarked());
    Matrix wanted = Matrices.ofColumn(Literal.diagonal(mse));
    Matrices.addRows(wanted, data.sampled(), Matrices.ofColumn(dense.benchmarkCost()));
    assertClose(kept.column(Quantity.MSE), wanted.data());
  }

  /** Weak effects leave ρ all but unknown, and the formula's MSE is then at times negative. */
  @Test
  void theFormulaIsKeptWhereverItsAnswerIsPossible() {
    int keptInDoubt = 0;
    int replaced = 0;
    for (int seed = 1; seed <= 40; seed++) {
      MadeUpPanel data = MadeUpPanel.draw(seed, 30, ONCE, new Theta(0.08, 0, 0, 0), Shape.DIAGONAL);
      SmoothResult result = data.smooth("spatial");
      double error = result.correlationErrors().get("spatial");
      if (Double.isNaN(error)) {
        continue;
      }
      Dense dense = new Dense(data, result);
      double[] formula = Literal.diagonal(dense.mse());
      double[] found = result.column(Quantity.MSE);
      String warnings = String.join(" ", Warning.texts(result.warnings()));
      if (Vectors.min(formula) < 0) {
        assertThat(Vectors.min(found)).isPositive();
        assertThat(warnings).contains("a simpler form");
        replaced++;
      } else if (Vectors.min(Vectors.minus(Literal.diagonal(dense.v), formula)) > 0) {
        // The second differences of Γ lose digits, which a large B then magnifies.
        assertThat(found).containsExactly(formula, within(1e-4 * Vectors.min(formula)));
        if (error > 1) {
          assertThat(warnings).contains("the MSE may be far out");
          keptInDoubt++;
        }
      }
    }
    assertThat(List.of(keptInDoubt, replaced)).allMatch(count -> count > 0);
  }

  private static double[] roots(RealMatrix covariance) {
    return Arrays.stream(Literal.diagonal(covariance)).map(Math::sqrt).toArray();
  }

  private static void assertClose(double[] found, double[] wanted) {
    double largest = Arrays.stream(wanted).map(Math::abs).max().orElseThrow();
    assertThat(Arrays.stream(Vectors.minus(found, wanted)).map(Math::abs).max().orElseThrow())
        .isLessThan(2e-6 * largest);
  }

  /** The model at a result's estimate of θ. */
  private static final class Dense {
    private static final double STEP = 1e-4;

    final MadeUpPanel data;
    final Theta theta;
    final int[] free;
    final boolean restricted;
    final double[] y;
    final RealMatrix select;
    final RealMatrix all;
    final RealMatrix v;
    final RealMatrix w;
    final RealMatrix gamma;
    final RealMatrix total;
    final Literal model;
    final RealMatrix precision;
    final RealMatrix l;
    final RealMatrix t;
    final RealMatrix h;
    final RealMatrix b;
    final List<RealMatrix> k = new ArrayList<>();

    Dense(MadeUpPanel data, SmoothResult result) {
      this.data = data;
      theta = Theta.of(result);
      free = Indices.where(4, a -> theta.values()[a] != 0);
      assertThat(free).hasSize(result.components().size() + result.correlations().size());
      restricted = result.spec().method() == FitMethod.REML;
      int[] sampled = data.sampled();
      y = Vectors.select(data.y(), sampled);
      RealMatrix identity = MatrixUtils.createRealIdentityMatrix(data.rows());
      select = identity.getSubMatrix(sampled, Indices.range(data.rows()));
      all = Literal.dense(data.design());
      v = ofSampled(Literal.dense(data.root().timesTranspose(data.root())));
      double phi = result.fits().get(0).choices().phi();
      w =
          v.scalarMultiply(1 - phi)
              .add(MatrixUtils.createRealDiagonalMatrix(Literal.diagonal(v)).scalarMultiply(phi));
      gamma = data.gamma(theta);
      total = v.add(ofSampled(gamma));
      model = new Literal(select.multiply(all), w, ofSampled(gamma));
      precision = model.precision();
      l = model.l();
      t = gamma.multiply(select.transpose()).multiply(precision);
      h = identity.subtract(t.multiply(select));
      RealMatrix middle = restricted ? model.pi() : precision;
      List<RealMatrix> products = new ArrayList<>();
      for (int a : free) {
        k.add(slope(theta, a));
        products.add(middle.multiply(ofSampled(k.get(k.size() - 1))));
      }
      RealMatrix information = MatrixUtils.createRealMatrix(free.length, free.length);
      for (int i = 0; i < free.length; i++) {
        for (int j = 0; j < free.length; j++) {
          information.setEntry(i, j, products.get(i).multiply(products.get(j)).getTrace() / 2);
        }
      }
      b = MatrixUtils.inverse(information);
    }

    RealMatrix slope(Theta at, int a) {
      double step = a == 3 ? STEP / 100 : STEP;
      return data.gamma(at.moved(a, step))
          .subtract(data.gamma(at.moved(a, -step)))
          .scalarMultiply(0.5 / step);
    }

    RealMatrix ofSampled(RealMatrix a) {
      return a.getSubMatrix(data.sampled(), data.sampled());
    }

    double deviance(Theta at, boolean isRestricted) {
      return new Literal(model.x(), w, ofSampled(data.gamma(at))).deviance(y, isRestricted);
    }

    /** Each score, times its parameter's standard error, is all but 0. */
    void assertAtPeak() {
      double[] projected = model.pi().operate(y);
      RealMatrix middle = restricted ? model.pi() : precision;
      for (int a = 0; a < free.length; a++) {
        RealMatrix own = ofSampled(k.get(a));
        double score =
            Vectors.dot(projected, own.operate(projected)) - middle.multiply(own).getTrace();
        assertThat(score * Math.sqrt(b.getEntry(a, a))).isCloseTo(0, within(1e-5));
      }
    }

    /** The map from y to all the estimates. */
    RealMatrix predictor() {
      return t.add(h.multiply(all).multiply(l));
    }

    double[] estimate() {
      return predictor().operate(y);
    }

    /** The exact MSE of a linear map of y, for a known θ. */
    RealMatrix errorOf(RealMatrix map) {
      RealMatrix shared = map.multiply(select).multiply(gamma);
      return around(map, total).add(gamma).subtract(shared).subtract(shared.transpose());
    }

    double[] syntheticErrors() {
      return roots(errorOf(all.multiply(l)).subtract(around(all.multiply(l), v.subtract(w))));
    }

    RealMatrix g3() {
      RealMatrix sum = gamma.scalarMultiply(0);
      RealMatrix padded = around(select.transpose(), precision);
      for (int i = 0; i < free.length; i++) {
        RealMatrix mixed = gamma.scalarMultiply(0);
        for (int j = 0; j < free.length; j++) {
          mixed = mixed.add(k.get(j).scalarMultiply(b.getEntry(i, j)));
        }
        sum = sum.add(k.get(i).multiply(padded).multiply(mixed));
      }
      return around(h, sum);
    }

    RealMatrix mse() {
      RealMatrix bias = gamma.scalarMultiply(0);
      if (theta.spatial() != 0) {
        for (int a = 0; a < 2; a++) {
          RealMatrix second =
              slope(theta.moved(1, STEP), a).subtract(slope(theta.moved(1, -STEP), a));
          bias =
              bias.add(second.scalarMultiply((a == 0 ? 1 : 0.5) * b.getEntry(a, 1) / (2 * STEP)));
        }
      }
      if (!restricted) {
        RealMatrix gap = precision.subtract(model.pi());
        double[] c =
            b.operate(
                Vectors.of(free.length, a -> -gap.multiply(ofSampled(k.get(a))).getTrace() / 2));
        for (int a = 0; a < free.length; a++) {
          bias = bias.add(k.get(a).scalarMultiply(c[a]));
        }
      }
      return errorOf(predictor()).add(g3().scalarMultiply(2)).subtract(around(h, bias));
    }

    double[] residuals() {
      double[] residuals = Vectors.minus(y, model.x().operate(l.operate(y)));
      RealMatrix sigma = model.sigma();
      RealMatrix root =
          new EigenDecomposition(sigma.add(sigma.transpose()).scalarMultiply(0.5)).getSquareRoot();
      return MatrixUtils.inverse(root).operate(residuals);
    }

    /** R = I − ZA'(AZA')⁻¹A. */
    RealMatrix projection() {
      int[] sampled = data.sampled();
      RealMatrix a = MatrixUtils.createRealMatrix(3, y.length);
      for (int i = 0; i < y.length; i++) {
        a.setEntry(data.area()[sampled[i]] % 3, i, data.people()[sampled[i]]);
      }
      return MatrixUtils.createRealIdentityMatrix(y.length)
          .subtract(
              total
                  .multiply(a.transpose())
                  .multiply(MatrixUtils.inverse(around(a, total)))
                  .multiply(a));
    }

    double[] benchmarked() {
      return Vectors.minus(y, projection().operate(Vectors.minus(y, select.operate(estimate()))));
    }

    double[] benchmarkCost() {
      return Literal.diagonal(
          isaki(projection()).subtract(isaki(MatrixUtils.createRealIdentityMatrix(y.length))));
    }

    RealMatrix isaki(RealMatrix r) {
      RealMatrix rh = r.multiply(w).multiply(precision);
      return around(MatrixUtils.createRealIdentityMatrix(y.length).subtract(rh), v)
          .add(around(rh, ofSampled(gamma)))
          .add(around(rh.multiply(model.x()).multiply(l), total))
          .add(around(r, ofSampled(g3())));
    }

    static RealMatrix around(RealMatrix outer, RealMatrix inner) {
      return outer.multiply(inner).multiply(outer.transpose());
    }
  }
}
