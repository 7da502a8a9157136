package org.undercount.stage.dse.census;

/**
 * A count and its imputed part, as four integers: each has whole people, and then a fraction in
 * units of 2^−62. Integers add exactly, so a sum does not depend on the order of the rows.
 */
final class Amounts {
  static final int SIZE = 4;
  static final int CENSUS = 0;
  static final int IMPUTED = 2;

  /** The fraction that makes a whole person. */
  static final long ONE = 1L << 62;

  private Amounts() {}

  /** Sets the {@link #CENSUS} or {@link #IMPUTED} amount to a value that is not negative. */
  static void set(long[] amounts, int which, double value) {
    amounts[which] = (long) value;
    amounts[which + 1] = (long) ((value - (double) amounts[which]) * (double) ONE);
  }

  /** Returns the {@link #CENSUS} or {@link #IMPUTED} amount. */
  static double get(long[] amounts, int which) {
    return (double) amounts[which] + (double) amounts[which + 1] / (double) ONE;
  }
}
