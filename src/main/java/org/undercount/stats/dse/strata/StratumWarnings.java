package org.undercount.stats.dse.strata;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.undercount.core.Names;
import org.undercount.core.Warning;
import org.undercount.core.WarningName;
import org.undercount.stats.dse.SampleSize;
import org.undercount.stats.dse.design.ReplicateKind;
import org.undercount.stats.dse.survey.EstimationFrame;
import org.undercount.stats.dse.survey.Sample;

/**
 * The warnings about strata whose rates are defined but unstable. One warning lists all the strata
 * with the same weakness, apart from those that no cell uses.
 */
final class StratumWarnings {
  private static final int FEWEST_PERSONS = 100;

  private StratumWarnings() {}

  /** Returns a warning for each sample that has strata with few persons. */
  static List<Warning> smallStrata(EstimationFrame frame, List<SampleSize> sizes) {
    List<Warning> warnings = new ArrayList<>();
    for (Sample sample : Sample.values()) {
      List<String> small =
          names(frame, s -> frame.sample(s) == sample && sizes.get(s).persons() < FEWEST_PERSONS);
      if (!small.isEmpty()) {
        warnings.add(
            WarningName.SMALL_STRATA.of(
                (sample + "-strata with under " + FEWEST_PERSONS + " persons: " + Names.few(small))
                    + ". Their rates are unstable; consider merging them with similar strata."));
      }
    }
    return warnings;
  }

  /**
   * Returns the warning, if any, about these strata, which lose their out-movers in a replicate.
   */
  static List<Warning> noOutMovers(EstimationFrame frame, ReplicateKind kind, BitSet strata) {
    List<String> names = names(frame, strata::get);
    if (names.isEmpty()) {
      return List.of();
    }
    String inflated =
        switch (kind) {
          case SAMPLING -> "se and ratio_bias";
          case BIAS -> "the variance of the bias";
        };
    return List.of(
        WarningName.NO_OUT_MOVERS.of(
            ("P-strata that have no out-movers in some " + Names.of(kind) + " replicates: ")
                + Names.few(names)
                + (". The non-movers' match rate stands in there, which inflates " + inflated)
                + "; consider merging them with similar strata."));
  }

  private static List<String> names(EstimationFrame frame, IntPredicate chosen) {
    return IntStream.range(0, frame.strata().size())
        .filter(s -> frame.isUsed(s) && chosen.test(s))
        .mapToObj(s -> frame.strata().get(s).name())
        .toList();
  }
}
