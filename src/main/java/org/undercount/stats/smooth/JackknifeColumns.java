package org.undercount.stats.smooth;

import java.util.Map;
import org.undercount.stats.linalg.Indices;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.smooth.mse.Jackknife;

/** The columns that a jackknife adds to the estimates. */
final class JackknifeColumns {
  /** A weight's interval reaches this many standard errors each way. */
  private static final int WEIGHT_REACH = 2;

  private JackknifeColumns() {}

  /** Returns the MSE's terms, and the weights' errors and intervals. */
  static Map<Quantity, double[]> of(Jackknife jackknife, double[] weights, double[] errors) {
    int n = Indices.where(errors.length, i -> !Double.isNaN(errors[i])).length;
    double[] lower = Vectors.of(n, i -> weights[i] - WEIGHT_REACH * errors[i]);
    double[] upper = Vectors.of(n, i -> weights[i] + WEIGHT_REACH * errors[i]);
    return Map.of(
        Quantity.WEIGHT_SE,
        errors,
        Quantity.WEIGHT_LOWER,
        lower,
        Quantity.WEIGHT_UPPER,
        upper,
        Quantity.WEIGHT_HOLDS_0,
        Vectors.of(n, i -> lower[i] <= 0 ? 1 : 0),
        Quantity.WEIGHT_HOLDS_1,
        Vectors.of(n, i -> upper[i] >= 1 ? 1 : 0),
        Quantity.JACKKNIFE_NAIVE,
        jackknife.naive(),
        Quantity.JACKKNIFE_BIAS,
        jackknife.bias(),
        Quantity.JACKKNIFE_VARIANCE,
        jackknife.variance());
  }
}
