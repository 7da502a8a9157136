package org.undercount.stats.smooth.equation;

/** A root of a model's estimating equations, and its predictions for all the areas. */
public interface Solution {
  /** Returns the model variance, which is never negative. */
  double gamma();

  /** Returns β, in the basis of the model's design. */
  double[] coefficients();

  /** Returns the predictions. An unsampled area's is x'β. */
  double[] estimate();

  /** Returns the share of each residual that its prediction keeps, and 0 for an unsampled area. */
  double[] weights();

  /** Returns the variance of each area's true value about x'β. */
  double[] effects();

  /** Returns the sampled areas' residuals, each over its standard deviation. */
  double[] standardisedResiduals();

  /** Returns each prediction's MSE under the normal model, if β and γ were known. */
  double[] naiveMse();

  /** Returns the derivatives of the equations and of the predictions at this root. */
  Linearisation linearisation();
}
