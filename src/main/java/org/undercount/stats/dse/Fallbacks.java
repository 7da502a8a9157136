package org.undercount.stats.dse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.undercount.core.Warning;
import org.undercount.stats.dse.design.ReplicateKind;

/**
 * Keeps the fallbacks of an estimator and of its imputation in one set, so that a task returns one
 * union of them. The estimator has the even bits, and the imputation has the odd ones.
 */
final class Fallbacks {
  private Fallbacks() {}

  /** Returns the fallbacks of a fit and of its imputed statuses. */
  static BitSet of(Fit fit) {
    BitSet both = new BitSet();
    fit.fallbacks().stream().forEach(bit -> both.set(2 * bit));
    fit.imputed().fallbacks().stream().forEach(bit -> both.set(2 * bit + 1));
    return both;
  }

  /** Returns the warnings about a set of replicates, given the union of their fallbacks. */
  static List<Warning> warnings(CoverageEstimator estimator, ReplicateKind kind, BitSet both) {
    List<BitSet> parts = List.of(new BitSet(), new BitSet());
    both.stream().forEach(bit -> parts.get(bit % 2).set(bit / 2));
    List<Warning> warnings = new ArrayList<>(estimator.replicateWarnings(kind, parts.get(0)));
    warnings.addAll(estimator.unresolved().replicateWarnings(kind, parts.get(1)));
    return warnings;
  }
}
