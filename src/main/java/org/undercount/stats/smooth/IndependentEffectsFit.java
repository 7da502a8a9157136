package org.undercount.stats.smooth;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercount.stats.linalg.Covariance;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.StructuredMatrix;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.smooth.mse.ErrorSums;
import org.undercount.stats.smooth.mse.Jackknife;
import org.undercount.stats.smooth.mse.OptimalBenchmark;
import org.undercount.stats.smooth.mse.Workers;

/** Fay and Herriot's model, whose areas have independent effects, on the model's scale. */
final class IndependentEffectsFit implements ModelScaleFit {
  /** A weight's interval reaches this many standard errors each way. */
  private static final int WEIGHT_REACH = 2;

  private final Region region;
  private final ChosenModel chosen;
  private final Prediction prediction;

  IndependentEffectsFit(Region region, double[] y, Covariance v) {
    this.region = region;
    chosen = new ChosenModel(region, y, v);
    prediction = Prediction.of(chosen);
  }

  @Override
  public double[] estimate() {
    return prediction.estimate();
  }

  @Override
  public double[] naiveMse() {
    return prediction.naive();
  }

  @Override
  public Map<String, Double> variances() {
    Map<String, Double> variances = new LinkedHashMap<>();
    double[] gamma = chosen.fit().gamma();
    for (int k = 0; k < gamma.length; k++) {
      variances.put(chosen.components().labels().get(k), gamma[k]);
    }
    return variances;
  }

  @Override
  public Covariance samplingCovariance() {
    return chosen.procedure().model().v();
  }

  @Override
  public Matrix timesEffects(Matrix a) {
    return chosen.predictor().gls().effects().matrix().times(a);
  }

  @Override
  public Optional<StructuredMatrix> derivative(@Nullable OptimalBenchmark optimal) {
    return PredictionDerivative.of(chosen, optimal);
  }

  @Override
  public Report report(
      @Nullable OptimalBenchmark optimal, ErrorSums.Wanted wanted, Workers workers) {
    PredictionError error =
        new PredictionError(
            region,
            chosen,
            estimate(),
            optimal == null ? null : optimal.projection(),
            wanted,
            workers);
    FitChecks checks = new FitChecks(region, chosen, prediction);
    Map<Quantity, double[]> columns = checks.columns();
    columns.put(Quantity.WEIGHT, prediction.weight());
    Jackknife jackknife = error.jackknife();
    if (jackknife != null) {
      addJackknife(columns, jackknife, prediction.weight());
    }
    return new Report(prediction.synthetic(), error.sums(), columns, checks.summary(error));
  }

  private void addJackknife(
      Map<Quantity, double[]> columns, Jackknife jackknife, double[] weights) {
    int n = chosen.y().length;
    double[] errors = jackknife.weightErrors();
    double[] lower = Vectors.of(n, i -> weights[i] - WEIGHT_REACH * errors[i]);
    double[] upper = Vectors.of(n, i -> weights[i] + WEIGHT_REACH * errors[i]);
    columns.put(Quantity.WEIGHT_SE, errors);
    columns.put(Quantity.WEIGHT_LOWER, lower);
    columns.put(Quantity.WEIGHT_UPPER, upper);
    columns.put(Quantity.WEIGHT_HOLDS_0, Vectors.of(n, i -> lower[i] <= 0 ? 1 : 0));
    columns.put(Quantity.WEIGHT_HOLDS_1, Vectors.of(n, i -> upper[i] >= 1 ? 1 : 0));
    columns.put(Quantity.JACKKNIFE_NAIVE, jackknife.naive());
    columns.put(Quantity.JACKKNIFE_BIAS, jackknife.bias());
    columns.put(Quantity.JACKKNIFE_VARIANCE, jackknife.variance());
  }
}
