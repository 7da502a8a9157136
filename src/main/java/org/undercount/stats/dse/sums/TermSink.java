package org.undercount.stats.dse.sums;

/** Receives the terms that {@link PersonTerms} gives for a person. */
@FunctionalInterface
public interface TermSink {
  /** Adds a term of 0 or more to one sum if the sign is 1, and takes it away if it is −1. */
  void add(int slot, double term, int sign);
}
