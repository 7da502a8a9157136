package org.undercount.stats.replicate;

import java.io.Serializable;
import java.util.Arrays;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Vectors;

/**
 * The terms of Σ c_r (x_r − centre)², which serves every kind of replicate set.
 *
 * @param coefficients c_r, the coefficient of each replicate
 * @param centerWeights u_r, such that the centre is the estimate plus Σ u_r (x_r − estimate): all 0
 *     to centre on the estimate, and summing to 1 to centre on a mean
 */
public record VarianceFormula(double[] coefficients, double[] centerWeights)
    implements Serializable {

  /**
   * Returns the formula with these coefficients, about the estimate or about the replicates' plain
   * mean.
   */
  public static VarianceFormula of(double[] coefficients, Center center) {
    int replicates = coefficients.length;
    return new VarianceFormula(
        coefficients, Vectors.filled(replicates, center == Center.MEAN ? 1.0 / replicates : 0));
  }

  /** Returns the formula in which every replicate has the same coefficient. */
  public static VarianceFormula uniform(int replicates, double coefficient, Center center) {
    return of(Vectors.filled(replicates, coefficient), center);
  }

  /**
   * Returns the formula for the variance among models, such as imputations, about their weighted
   * mean: c_r = w_r/(1 − Σw²) once the weights sum to 1. Equal weights give the sample variance.
   */
  public static VarianceFormula amongModels(double[] weights) {
    double[] shares = meanOfModels(weights).centerWeights;
    double divisor = 1 - Arrays.stream(shares).map(w -> w * w).sum();
    return new VarianceFormula(Arrays.stream(shares).map(w -> w / divisor).toArray(), shares);
  }

  /**
   * Returns a formula whose centre is the models' weighted mean, and whose coefficients are all 0.
   */
  public static VarianceFormula meanOfModels(double[] weights) {
    double total = Arrays.stream(weights).sum();
    return new VarianceFormula(
        new double[weights.length], Arrays.stream(weights).map(w -> w / total).toArray());
  }

  /** Returns the number of replicates. */
  public int size() {
    return coefficients.length;
  }

  public boolean centersOnEstimate() {
    return Vectors.isZero(centerWeights);
  }

  /**
   * Returns a root S of the covariance SS', as quantities × replicates. Its column r is √c_r (x_r −
   * centre).
   *
   * @param departures replicates × quantities, each less its estimate
   */
  public Matrix root(Matrix departures) {
    double[] centre = departures.transposeTimes(centerWeights);
    Matrix root = departures.transpose();
    for (int r = 0; r < size(); r++) {
      double scale = Math.sqrt(coefficients[r]);
      for (int i = 0; i < centre.length; i++) {
        root.set(i, r, scale * (root.get(i, r) - centre[i]));
      }
    }
    return root;
  }

  /** Returns the terms of some consecutive replicates. */
  public VarianceFormula slice(int first, int count) {
    return new VarianceFormula(
        Arrays.copyOfRange(coefficients, first, first + count),
        Arrays.copyOfRange(centerWeights, first, first + count));
  }
}
