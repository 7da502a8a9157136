package org.undercount.repeat;

import org.jspecify.annotations.Nullable;
import org.undercount.loss.LossDesign;
import org.undercount.loss.LossMethod;
import org.undercount.loss.SamplingCovariance;
import org.undercount.loss.Smoother;

/**
 * What the analyst does with each survey.
 *
 * @param design the groups; an entry of the intervals is judged as one more group of levels
 * @param smoothing null for no smoothed estimator
 */
public record Analysis(
    int samplingGroups,
    int biasGroups,
    LossDesign design,
    LossMethod method,
    @Nullable Smoothing smoothing) {

  /** Fits the smoothed estimator to one survey's factors. It may be called from any thread. */
  @FunctionalInterface
  public interface Smoothing {
    Smoother fit(double[] factors, SamplingCovariance covariance);
  }
}
