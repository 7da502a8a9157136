package org.undercount.stats.dse.strata;

/**
 * The weighted sums that are kept for each stratum, with w the weight and m the status. E-sample
 * persons count as resident non-movers, so {@link #MNM} and {@link #MD} are also the two sums of
 * the correct-enumeration rate.
 */
enum RateTerm {
  /** Σw(1 − p) over non-movers. */
  PNM,
  /** Σw(1 − p)m. */
  MNM,
  /** Σw over out-movers. */
  POM,
  /** Σw·m over out-movers, under procedures A and C. */
  MOM,
  /** Σw over in-movers. */
  PIM,
  /** Σw·m over in-movers, under procedure B. */
  MIM,
  /** Σw·p·h. */
  PD,
  /** Σw·p·h·m. */
  MD,
  /** Σw·p(1 − h), which {@link StratumTotals} multiplies by the in-mover share. */
  PDIM,
  /** Σw over non-movers. */
  WEIGHT;

  /** The first six terms have double-sampling factors. */
  static final int DOUBLE_SAMPLED = 6;

  /** The sums of one stratum: every term, and the double-sampled ones on two more weightings. */
  static final int SLOTS = values().length + 2 * DOUBLE_SAMPLED;

  boolean isDoubleSampled() {
    return ordinal() < DOUBLE_SAMPLED;
  }

  /** Returns the index of this sum among those of all strata. */
  int slot(int stratum, Weighting weighting) {
    return stratum * SLOTS + weighting.ordinal() * DOUBLE_SAMPLED + ordinal();
  }
}
