package org.undercount.stats.smooth;

import java.util.Locale;

/** What is reported for each area. One that is not available is NaN. */
public enum Quantity {
  DIRECT,
  DIRECT_SE,
  /** The regression's value, Xβ. */
  SYNTHETIC,
  /** The direct estimate's share in the smoothed one. */
  WEIGHT,
  ESTIMATE,
  MSE,
  SE,
  LOWER,
  UPPER,
  WEIGHT_SE,
  WEIGHT_LOWER,
  WEIGHT_UPPER,
  /** 1 if the weight's interval holds 0, else 0. */
  WEIGHT_HOLDS_0,
  WEIGHT_HOLDS_1,
  /** The jackknife's MSE is this, less its bias, plus its variance, on the model's scale. */
  JACKKNIFE_NAIVE,
  JACKKNIFE_BIAS,
  JACKKNIFE_VARIANCE,
  POPULATION,
  POPULATION_SE,
  /** In percent. */
  UNDERCOUNT,
  UNDERCOUNT_SE,
  UNDERCOUNT_BIAS,
  /** The estimate less the same area's at its latest earlier time. */
  CHANGE,
  /** The root MSE of that change, which allows for the correlation of the two errors. */
  CHANGE_SE,
  CHANGE_LOWER,
  CHANGE_UPPER,
  /** Σ^(−1/2)(y − Xβ). From here on the quantities are diagnostics. */
  RESIDUAL,
  /** y − estimate over its standard deviation. */
  BLUP_RESIDUAL,
  /** The root MSE of the synthetic value as a predictor. */
  SYNTHETIC_SE,
  DIRECT_CV,
  CV,
  /** How much lower the standard error is than the direct one, in percent. */
  GAIN,
  /** The standard error that the model used in place of the direct one. */
  SMOOTHED_DIRECT_SE,
  /** 1 if the area was left out of the regression, else 0. */
  OUTLIER,
  VARIANCE_OUTLIER,
  /** The factor, from 0 to 1, by which the robust regression discounts the area. */
  ROBUST_WEIGHT;

  /** The name of its column. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isDiagnostic() {
    return compareTo(RESIDUAL) >= 0;
  }
}
