package org.undercount.smooth;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.undercount.linalg.Matrix;

/**
 * All that a smoothing gives.
 *
 * @param columns a value for each identifier, in the input's order, of each quantity that applies
 * @param fits one for each region
 * @param mseMatrix over the identifiers, if it was asked for
 */
public record SmoothResult(
    SmoothSpec spec,
    List<String> ids,
    Map<Quantity, double[]> columns,
    List<FitSummary> fits,
    List<Total> totals,
    @Nullable Matrix mseMatrix,
    List<String> warnings) {

  /** A weighted sum of areas. Its direct value is NaN if one of them is unsampled. */
  public record Total(String group, int areas, double direct, double estimate, double mse) {
    /** NaN if the MSE is negative. */
    public double se() {
      return Math.sqrt(mse);
    }
  }

  /** A quantity that applies. Those up to {@link Quantity#UPPER} always do. */
  public double[] column(Quantity quantity) {
    double[] column = columns.get(quantity);
    if (column == null) {
      throw new IllegalArgumentException(quantity.label() + " is not part of this result");
    }
    return column;
  }
}
