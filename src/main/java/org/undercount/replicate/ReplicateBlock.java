package org.undercount.replicate;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.undercount.linalg.Matrix;

/**
 * A run of replicates, one in each row: the unit of work that executors share out.
 *
 * @param first the position in its set of the first row's replicate
 * @param values one column for each cell or, in a factored set, for each stratum
 * @param biases one column for each cell, in a set that replicates the biases too
 */
public record ReplicateBlock(int first, Matrix values, @Nullable Matrix biases)
    implements Serializable {
  private static final int MOST_REPLICATES = 512;
  private static final int MOST_VALUES = 1 << 22;

  /** The replicates in a full block. It follows from the data alone, as the last digits do too. */
  public static int sizeFor(int cells) {
    return Math.max(16, Math.min(MOST_REPLICATES, MOST_VALUES / Math.max(1, cells)));
  }

  public int size() {
    return values.rows();
  }

  /** Each replicate's factors less the estimates, as replicates × cells. */
  public Matrix departures(double[] estimate, @Nullable Factoring factoring) {
    if (factoring == null) {
      return less(values, estimate);
    }
    int m = size();
    double[] rates = values.data();
    double[] result = new double[m * estimate.length];
    for (int cell = 0; cell < estimate.length; cell++) {
      int e = factoring.e()[cell] * m;
      int p = factoring.p()[cell] * m;
      double multiplier = factoring.multiplier()[cell];
      double full = estimate[cell];
      for (int r = 0, to = cell * m; r < m; r++) {
        result[to + r] = rates[e + r] * rates[p + r] * multiplier - full;
      }
    }
    return new Matrix(m, estimate.length, result);
  }

  /** The same for the biases; null if the set keeps them at their estimates. */
  public @Nullable Matrix biasDepartures(double[] estimate) {
    return biases == null ? null : less(biases, estimate);
  }

  /** Replicates × cells, each less its cell's entry of {@code estimate}. */
  public static Matrix less(Matrix replicates, double[] estimate) {
    int m = replicates.rows();
    double[] result = replicates.data().clone();
    for (int cell = 0; cell < estimate.length; cell++) {
      double full = estimate[cell];
      for (int i = cell * m; i < (cell + 1) * m; i++) {
        result[i] -= full;
      }
    }
    return new Matrix(m, estimate.length, result);
  }
}
