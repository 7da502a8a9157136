package org.undercount.dse;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Enters persons in their strata's sums: the definition of each {@link Term}. */
final class Ledger implements Serializable {
  private static final long serialVersionUID = 1;

  private final Frame frame;
  private final double greatestWeight;

  /** Null in the ledger of the records as they stand. */
  private final @Nullable Inconsistency inconsistency;

  private Ledger(Frame frame, double greatestWeight, @Nullable Inconsistency inconsistency) {
    this.frame = frame;
    this.greatestWeight = greatestWeight;
    this.inconsistency = inconsistency;
  }

  /** The sums behind the factor. */
  static Ledger recorded(Frame frame, double greatestWeight) {
    return new Ledger(frame, greatestWeight, null);
  }

  /** The sums behind the bias: after the administrative check, and with matches by both strata. */
  static Ledger checked(Frame frame, double greatestWeight, Inconsistency inconsistency) {
    return new Ledger(frame, greatestWeight, inconsistency);
  }

  ExactSums empty() {
    int extra = inconsistency == null ? 0 : inconsistency.slots();
    return new ExactSums(frame.strata().size() * Term.SLOTS + extra, greatestWeight);
  }

  /** Adds a person's terms if the sign is 1, and takes them away if it is −1. */
  void enter(Person person, ExactSums sums, int sign) {
    int stratum = frame.first(person.sample()) + person.stratum();
    double p = inconsistency == null ? person.duplicate() : person.checkedDuplicate();
    double w = person.get(Variable.WEIGHT) * person.resident();
    double m = person.get(Variable.STATUS);
    Mover mover = person.mover();
    Entry entry = new Entry(sums, stratum, sign, p);
    entry.doubleSampled(Basis.SAMPLE, mover, w, m);
    if (mover == Mover.NON) {
      entry.add(Term.WEIGHT, Basis.SAMPLE, w);
      if (p > 0) {
        double h = inconsistency == null ? person.get(Variable.RETAINED) : person.checkedRetained();
        entry.add(Term.PD, Basis.SAMPLE, w * p * h);
        entry.add(Term.MD, Basis.SAMPLE, w * p * h * m);
        entry.add(Term.PDIM, Basis.SAMPLE, w * p * (1 - h));
      }
    }
    if (person.has(Variable.REVISION_WEIGHT)) {
      double weight = person.get(Variable.REVISION_WEIGHT);
      entry.doubleSampled(Basis.ORIGINAL, mover, weight * person.resident(), m);
      entry.doubleSampled(
          Basis.REVISED,
          person.revisedMover(),
          weight * person.revisedResident(),
          person.revisedStatus());
    }
    if (inconsistency != null && inconsistency.counts(person)) {
      sums.add(inconsistency.slot(person), w * m, sign);
    }
  }

  private record Entry(ExactSums sums, int stratum, int sign, double p) {
    void doubleSampled(Basis basis, Mover mover, double w, double m) {
      switch (mover) {
        case NON -> {
          add(Term.PNM, basis, w * (1 - p));
          add(Term.MNM, basis, w * (1 - p) * m);
        }
        case OUT -> {
          add(Term.POM, basis, w);
          add(Term.MOM, basis, w * m);
        }
        case IN -> add(Term.PIM, basis, w);
      }
    }

    void add(Term term, Basis basis, double value) {
      sums.add(term.slot(stratum, basis), value, sign);
    }
  }
}
