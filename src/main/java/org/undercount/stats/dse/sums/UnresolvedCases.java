package org.undercount.stats.dse.sums;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import org.undercount.core.InputException;
import org.undercount.core.Warning;
import org.undercount.stats.dse.design.ReplicateKind;
import org.undercount.stats.dse.design.ReplicateWeights;
import org.undercount.stats.dse.survey.Person;

/**
 * The persons whose status is blank, and the way to impute it under any replicate's weights. They
 * fall into imputation classes, and the persons of a class share one probability.
 */
public interface UnresolvedCases extends Serializable {
  /** The cases of a survey in which nobody's status is imputed. */
  UnresolvedCases NONE =
      new UnresolvedCases() {
        @Override
        public int classes() {
          return 0;
        }

        @Override
        public int classOf(Person person) {
          return -1;
        }

        @Override
        public List<ImputedStatuses> impute(
            List<ReplicateWeights> replicates, Precision precision) {
          return replicates.stream().map(weights -> ImputedStatuses.NONE).toList();
        }
      };

  /** Returns the number of imputation classes, in both samples together. */
  int classes();

  /** Returns the person's class, or −1 if their status is recorded or is not needed. */
  int classOf(Person person);

  /**
   * Imputes the statuses under each of these sets of weights.
   *
   * @throws InputException if the resolved persons do not determine the probability of someone whom
   *     the weights keep
   */
  List<ImputedStatuses> impute(List<ReplicateWeights> replicates, Precision precision);

  /** Imputes the statuses under one set of weights, to full precision. */
  default ImputedStatuses impute(ReplicateWeights weights) {
    return impute(List.of(weights), Precision.FULL).get(0);
  }

  /** Returns the warnings about the full sample's imputation. */
  default List<Warning> sampleWarnings() {
    return List.of();
  }

  /** Returns the warnings about replicates, given the union of their imputations' fallbacks. */
  default List<Warning> replicateWarnings(ReplicateKind kind, BitSet fallbacks) {
    return List.of();
  }
}
