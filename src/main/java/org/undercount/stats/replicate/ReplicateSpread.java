package org.undercount.stats.replicate;

import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Vectors;

/**
 * Where the replicates of each estimate lie. Replicates are weighted by their coefficients.
 *
 * @param offsets their mean less the estimate
 * @param scatters their root mean square about their own mean
 */
public record ReplicateSpread(double[] offsets, double[] scatters) {
  /**
   * Takes it from sums over the replicates.
   *
   * @param mass Σ c, of the coefficients
   * @param sums Σ c d, where d is a replicate less its estimate
   * @param squares Σ c d², or the same about the replicates' mean
   * @param aboutEstimates which of the two the squares are
   */
  public static ReplicateSpread of(
      double mass, double[] sums, double[] squares, boolean aboutEstimates) {
    double[] offsets = Vectors.scaled(sums, 1 / mass);
    return new ReplicateSpread(
        offsets,
        Vectors.of(
            sums.length,
            i ->
                Math.sqrt(
                    Math.max(
                        0, squares[i] / mass - (aboutEstimates ? offsets[i] * offsets[i] : 0)))));
  }

  /** Takes it from a matrix of replicates × estimates, each less its estimate. */
  public static ReplicateSpread of(Matrix departures, double[] coefficients) {
    double[] squares = new double[departures.columns()];
    for (int i = 0; i < squares.length; i++) {
      for (int r = 0; r < coefficients.length; r++) {
        squares[i] += coefficients[r] * departures.get(r, i) * departures.get(r, i);
      }
    }
    return of(Vectors.sum(coefficients), departures.transposeTimes(coefficients), squares, true);
  }
}
