package org.undercount.core;

/**
 * The names of all the warnings. A user writes one as {@link Names#of} gives it, such as {@code
 * small-strata}. Configs hold these names, so a released one must stay. The manual's page {@code
 * checks.md} explains each.
 */
public enum WarningName {
  // Any table
  JOINED_BY_CODES,
  MISSPELT_COLUMN,
  SECOND_HEADER,
  TWO_SPELLINGS,
  UNUSED_COUNTS,

  // Replicates
  NOT_A_REPLICATE,
  OFF_CENTER_REPLICATES,
  UNUSED_BIAS,
  UNUSED_COEFFICIENTS,
  UNUSED_STRATA,

  // dse
  CERTAIN_IMPUTATION,
  INDEPENDENT_SAMPLES,
  NO_FAILURES,
  NO_OUT_MOVERS,
  ONE_MODEL,
  OUTSIDE_DOMAINS,
  SMALL_STRATA,
  STRATA_WITHOUT_CELLS,
  UNLISTED_STRATA,
  UNUSED_GROUPS,
  UNUSED_VALUES,

  // smooth
  BEYOND_LIMITS,
  CORRELATED_REGIONS,
  CORRELATION_AT_LIMIT,
  DISTANT_TOTALS,
  EMPTY_TERM,
  FEW_CLUSTERS,
  ISLANDS,
  LIKELIHOOD_SPIKE,
  NEGATIVE_MSE,
  NO_POSTERIOR_MOMENT,
  NOISY_COVARIANCE,
  ONE_WAY_NEIGHBOURS,
  OUTLIERS_LEFT_OUT,
  SELECTION_CYCLE,
  UNCERTAIN_CORRELATION,
  UNTESTED_SCALE,
  UNUSED_TOTALS,
  ZERO_MODEL_VARIANCE,
  ZERO_MSE,
  ZERO_SAMPLING_VARIANCE,

  // loss
  CLUSTER_COEFFICIENTS,
  CLUSTER_SIZES,
  MAP_NOT_DRAWN,
  MISSING_SHAPES,
  NEGATIVE_POPULATION,
  TIED_SEAT,
  TWO_AREA_NAMES,
  UNLOCATED_CLUSTERS,
  UNREAD_COUNTS,

  // adjust
  BLANK_BLOCK_KEY,

  // simulate
  ABSENT_MARGINS,
  COVERAGE_MISSED,
  RESERVED_KEY,
  UNUSED_MARGINS;

  /** Returns a warning of this name. */
  public Warning of(String message) {
    return new Warning(this, message);
  }
}
