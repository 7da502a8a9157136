package org.undercount.stats.smooth.fit;

import java.util.List;
import java.util.Optional;
import org.undercount.core.Warning;
import org.undercount.stats.linalg.Matrix;

/** An estimate of γ. What a refit has no use for is computed only when it is asked for. */
public interface VarianceFit {
  /** A value of γ, and its share in the prediction. */
  record Node(double[] gamma, double weight) {}

  /** The estimate, which is never negative. */
  double[] gamma();

  /** B, the estimate's covariance as it is reported. */
  Matrix covariance();

  /**
   * Returns the matrix whose column k is ∂γ_k/∂y, with the sampling covariance held fixed. A
   * variance that is known, or estimated as 0, has a column of zeros. The result is empty for a
   * posterior, whose predictions depend on all its {@link #nodes} and not on one estimate.
   */
  Optional<Matrix> gradient();

  /** The values that predictions average over: the estimate alone, except for a posterior. */
  default List<Node> nodes() {
    return List.of(new Node(gamma(), 1));
  }

  /** False for a posterior whose tail is too heavy to have a mean. */
  default boolean hasMean() {
    return true;
  }

  /** The B of Prasad and Rao's MSE. */
  default Matrix expansionCovariance() {
    return covariance();
  }

  /** c, the estimate's bias to second order. */
  default double[] bias() {
    return new double[gamma().length];
  }

  /** A moment estimate before it was cut at 0. */
  default Optional<double[]> uncut() {
    return Optional.empty();
  }

  default List<Warning> warnings() {
    return List.of();
  }
}
