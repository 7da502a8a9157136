package org.undercount.stats.smooth;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.undercount.core.Warning;
import org.undercount.stats.linalg.Indices;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.smooth.data.Areas;
import org.undercount.stats.smooth.data.Groups;
import org.undercount.stats.smooth.data.WeightedGroups;
import org.undercount.stats.smooth.mse.ErrorSums;

/**
 * Areas that are smoothed together, with what their smoothing needs.
 *
 * @param covarianceProduct multiplies a vector by the sampled areas' whole sampling covariance, of
 *     which the survey may then hold only what the fit needs; null if the survey holds it all
 */
record Region(
    String name,
    SmoothSpec spec,
    AreaSurvey survey,
    Areas areas,
    @Nullable UnaryOperator<double[]> covarianceProduct,
    Consumer<Warning> warnings) {

  /**
   * A region's part of the result.
   *
   * @param columns in the areas' order; one may stop after the sampled areas
   */
  record Result(Map<Quantity, double[]> columns, ErrorSums errors, FitSummary summary) {}

  /** Fits the model that the spec names. The command and a loss analysis both start here. */
  SmoothingModel.Fit fit() {
    return SmoothingModel.of(spec.model()).fit(this);
  }

  void warn(Warning warning) {
    warnings.accept(warning);
  }

  /** Returns the benchmark's A, with a row of weights for each group, over the sampled areas. */
  WeightedGroups totalsToKeep(SmoothSpec.Benchmark benchmark) {
    int[] rows = areas.sampledRows();
    Groups groups = Groups.by(areas.frame(), benchmark.by(), rows);
    double[] weights = areas.frame().notNegative(benchmark.weight(), rows, "a benchmark weight");
    WeightedGroups totals = new WeightedGroups(groups, weights);
    double[] sums = totals.sums(Vectors.filled(rows.length, 1));
    for (int area : Indices.where(rows.length, i -> sums[groups.of()[i]] == 0)) {
      throw areas
          .frame()
          .error(
              benchmark.weight(), rows[area], "is in a benchmark group whose weights are all 0.");
    }
    return totals;
  }
}
