package org.undercount.loss;

/** The factors that adjust the census. */
public enum Estimator {
  DIRECT,
  SMOOTHED
}
