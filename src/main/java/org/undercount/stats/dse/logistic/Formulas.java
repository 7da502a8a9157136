package org.undercount.stats.dse.logistic;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import org.undercount.stats.dse.survey.Sample;
import org.undercount.stats.smooth.formula.Terms;

/**
 * The formulas of one block of options: {@code correct} for the E-sample, and {@code match} for the
 * P-sample. A block of {@code unresolved} may lack either.
 *
 * @param block the block's name in messages, such as {@code model} or {@code unresolved[2]}
 */
public record Formulas(String block, Map<Sample, Terms> terms) implements Serializable {
  /** Returns the name of a sample's status, which is also the key of its formula. */
  public static String status(Sample sample) {
    return sample == Sample.E ? "correct" : "match";
  }

  /** Returns a sample's formula, if the block has one. */
  public Optional<Terms> of(Sample sample) {
    return Optional.ofNullable(terms.get(sample));
  }

  /** Returns the name of the option that holds a sample's formula. */
  String option(Sample sample) {
    return block + "." + status(sample);
  }
}
