package org.undercount.stats.dse.sums;

import java.io.Serializable;
import org.undercount.stats.dse.survey.Person;

/** The definition of an estimator's sums: what each person adds to each of them. */
public interface PersonTerms extends Serializable {

  /** Returns the number of sums. */
  int size();

  /**
   * Passes each of a person's terms to the sums. A term is one of the person's weights times a
   * number from 0 to 1.
   *
   * @param sign 1 to add the terms, or −1 to take them away
   */
  void add(Person person, TermSink sums, int sign);
}
