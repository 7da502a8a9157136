package org.undercount.stats.dse.regression;

import java.io.Serializable;

/**
 * The observations of some clusters, with those that are alike summed into one entry. The entries
 * are in the order of the design's rows.
 *
 * @param rows each entry's row of the design
 * @param scaled whether {@link Reweighting#scale} multiplies each entry
 * @param classes each entry's imputation class, or −1 if its persons are resolved
 * @param successes Σwy; for unresolved persons, what that would be at a status of 1
 * @param failures Σw less the successes
 */
record Tally(int[] rows, boolean[] scaled, int[] classes, double[] successes, double[] failures)
    implements Serializable {
  int size() {
    return rows.length;
  }

  double weight(int entry) {
    return successes[entry] + failures[entry];
  }
}
