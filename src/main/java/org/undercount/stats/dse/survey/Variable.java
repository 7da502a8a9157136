package org.undercount.stats.dse.survey;

/** What a survey may record of a person. Only the first three are required. */
public enum Variable {
  WEIGHT,
  /** The stratum's index among its sample's strata in the {@link EstimationFrame}. */
  STRATUM,
  /** The probability of a correct enumeration (E-sample) or of a match (P-sample). */
  STATUS,
  /** A {@link Mover}; a non-mover if blank. */
  MOVER,
  /** The probability of residence on census day; 1 if blank. */
  RESIDENT,
  /** p, the probability of a duplicate elsewhere in the census; 0 if blank. */
  DUPLICATE,
  /** z or h, the probability that this copy of a duplicate is the right one. */
  RETAINED,
  /** The {@link Admin} status of this person. */
  ADMIN,
  /** The {@link Admin} status of the partner in the other sample, set by {@link Persons#link}. */
  PARTNER_ADMIN,
  /** z or h after the administrative check; {@link #RETAINED} if blank. */
  RETAINED_ADMIN,
  /** The P-stratum that the matched census record implies; {@link #STRATUM} if blank. */
  CENSUS_STRATUM,
  /** The weight in the revision subsample; blank outside it. */
  REVISION_WEIGHT,
  STATUS_REVISED,
  RESIDENT_REVISED,
  MOVER_REVISED,
  /** The row of the person's raw variables in their sample's {@link Profiles}; 0 if blank. */
  PROFILE
}
