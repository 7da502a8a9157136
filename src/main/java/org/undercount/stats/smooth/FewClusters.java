package org.undercount.stats.smooth;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.undercount.core.Names;
import org.undercount.core.Warning;
import org.undercount.core.WarningName;
import org.undercount.stats.linalg.Indices;
import org.undercount.stats.smooth.data.Frame;

/**
 * Warns of sampling variances that were estimated from very few clusters. A variance from m
 * clusters has m − 1 degrees of freedom, and with two it is below a hundredth of the truth once in
 * twelve times. The model takes it as known, and so trusts that area's direct estimate.
 */
final class FewClusters {
  /** From this many clusters on, a standard error is under half the truth less than once in ten. */
  static final int ENOUGH = 5;

  private FewClusters() {}

  /**
   * Returns the warning, which lists the sampled areas that have too few, the most trusted first.
   */
  static Optional<Warning> warning(Frame frame, String column, int[] sampled, double[] weights) {
    double[] clusters =
        frame.numbers(
            column, sampled, m -> m >= 0 && m == Math.rint(m), "a whole number of clusters");
    List<Integer> few =
        Arrays.stream(Indices.where(sampled.length, i -> clusters[i] < ENOUGH))
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> -weights[sampled[i]])
                    .thenComparing(i -> frame.ids().get(sampled[i])))
            .toList();
    if (few.isEmpty()) {
      return Optional.empty();
    }
    List<String> ids = few.stream().map(i -> frame.ids().get(sampled[i])).toList();
    return Optional.of(
        WarningName.FEW_CLUSTERS.of(
            String.format(
                Locale.ROOT,
                "The sampling variance rests on fewer than %d clusters for %s. Such a variance is often far too small, and the"
                    + " direct estimate is then trusted too much: '%s' has %.0f, and a weight of %.3f. Pool the variances, or use"
                    + " `smooth-variance`.",
                ENOUGH,
                Names.few(ids),
                ids.get(0),
                clusters[few.get(0)],
                weights[sampled[few.get(0)]])));
  }
}
