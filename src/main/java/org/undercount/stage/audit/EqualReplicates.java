package org.undercount.stage.audit;

import java.util.Optional;
import org.undercount.core.WarningName;

/** Finds a set whose replicates are all the same, and so would give every estimate no error. */
final class EqualReplicates implements Check {
  @Override
  public WarningName name() {
    return WarningName.EQUAL_REPLICATES;
  }

  @Override
  public Optional<Finding> inspect(Excerpt table, Advice advice) {
    Optional<Field> scatter = table.first(Role.REPLICATE_SCATTER);
    if (scatter.isEmpty() || table.size() == 0) {
      return Optional.empty();
    }
    double[] estimates = table.first(Role.ESTIMATE).orElseThrow().numbers();
    double[] offsets = table.first(Role.REPLICATE_OFFSET).orElseThrow().numbers();
    for (int row = 0; row < estimates.length; row++) {
      // The scatter is the root of a difference of squares, so it keeps half of the offset's
      // digits.
      double rounding = 1e-5 * Math.abs(offsets[row]) + 1e-13 * Math.abs(estimates[row]);
      // Models that are treated as a bias have no coefficients, and so no scatter.
      if (!(scatter.get().numbers()[row] <= rounding)) {
        return Optional.empty();
      }
    }
    return table.kind() == RowKind.MODELS
        ? Finding.warning(
            table.table() + ": every model gives the same factors, so this set adds no variance.")
        : Finding.refusal(
            table.table()
                + ": every replicate has the same values, as if it were a copy of the estimates, so there would be no sampling error. Compute each replicate with its own weights, and keep all its digits.");
  }
}
