package org.undercount.stage.dse;

import java.util.List;
import java.util.Optional;
import org.undercount.stage.option.Options;
import org.undercount.stats.dse.survey.Sample;
import org.undercount.stats.smooth.formula.Terms;

/**
 * The raw variables that the settings name, and so that are read from the persons and the census.
 *
 * @param tables the keys of each set of domains for which the census is tallied
 */
record VariableSpec(OfSample e, OfSample p, List<List<String>> tables) {
  /**
   * What one sample is asked for.
   *
   * @param rate the terms of its rate's regression, if it has one in place of strata
   * @param unresolved the terms of each regression that imputes its blank statuses. With none, a
   *     blank status is refused.
   */
  record OfSample(Optional<Terms> rate, List<Terms> unresolved) {}

  static VariableSpec of(Options options) {
    return new VariableSpec(
        new OfSample(Optional.empty(), List.of()),
        new OfSample(Optional.empty(), List.of()),
        List.of(List.of()));
  }

  OfSample of(Sample sample) {
    return sample == Sample.E ? e : p;
  }
}
