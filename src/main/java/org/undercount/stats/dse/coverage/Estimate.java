package org.undercount.stats.dse.coverage;

/** A figure with its jackknife standard error. Either is NaN if it is not available. */
public record Estimate(double value, double se) {
  /** A figure that is not available. */
  public static final Estimate NONE = new Estimate(Double.NaN, Double.NaN);
}
