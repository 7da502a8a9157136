package org.undercount.stats.smooth;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undercount.stats.linalg.Covariance;
import org.undercount.stats.smooth.equation.CovariateError;
import org.undercount.stats.smooth.fit.FitMethod;
import org.undercount.stats.smooth.fit.Fitting;
import org.undercount.stats.smooth.formula.Formula;
import org.undercount.stats.smooth.formula.Term;
import org.undercount.stats.smooth.formula.Terms;
import org.undercount.stats.smooth.mse.MseMethod;

/**
 * What is asked of a smoothing. Every text is the name of a column, and null is an option that was
 * not given. A combination that has no meaning is refused as the spec is made.
 */
public record SmoothSpec(
    Model model,
    Sampling sampling,
    Scale scale,
    Errors errors,
    @Nullable Benchmark benchmark,
    Steps steps)
    implements Serializable {

  /**
   * Makes a spec.
   *
   * @throws org.undercount.core.InputException if the options have no meaning together
   */
  public SmoothSpec(
      Model model,
      Sampling sampling,
      Scale scale,
      Errors errors,
      @Nullable Benchmark benchmark,
      Steps steps) {
    this.model = model;
    this.sampling = sampling;
    this.scale = scale;
    this.errors = errors;
    this.benchmark = benchmark;
    this.steps = steps;
    Combinations.checkFitting(model);
    Combinations.checkSampling(sampling);
    SmoothingModel.of(model).check(this);
  }

  /**
   * The model of the true values.
   *
   * @param size what divides an area's model variance
   * @param components what gives an area its model variance
   * @param ratioTo the covariate of {@code nass}
   * @param effects how the effects are correlated
   * @param huber where the robust fit clips a standardised residual
   * @param covariateErrors the errors of the covariates that have any
   */
  public record Model(
      Formula formula,
      Fitting fitting,
      @Nullable String size,
      @Nullable String components,
      @Nullable String ratioTo,
      Effects effects,
      double huber,
      List<CovariateError> covariateErrors)
      implements Serializable {
    Model withoutSpatialEffects() {
      return new Model(
          formula,
          fitting,
          size,
          components,
          ratioTo,
          new Effects(false, effects.time, effects.timeEffects),
          huber,
          covariateErrors);
    }
  }

  /** How an area's effects at different times are related. */
  public enum TimeEffects {
    /** By a first-order autoregression. */
    AR1,
    /** They are independent. */
    INDEPENDENT
  }

  /**
   * How the effects are correlated.
   *
   * @param spatial whether an area's effect depends on those of the survey's neighbours
   * @param time the column of times, if a row is an area at a time
   */
  public record Effects(boolean spatial, @Nullable String time, TimeEffects timeEffects)
      implements Serializable {
    /** The effects of Fay and Herriot's model. */
    public static final Effects INDEPENDENT = new Effects(false, null, TimeEffects.AR1);

    public boolean areCorrelated() {
      return spatial || time != null;
    }
  }

  /** Where the sampling error comes from. */
  public enum Source {
    VARIANCE,
    SE,
    SAMPLE_SIZE,
    COVARIANCE,
    REPLICATES,
    /** The spread of the unit records, and their number. */
    RECORDS
  }

  /**
   * The sampling error.
   *
   * @param column what holds it, for the first three sources
   * @param autoPhi whether φ is chosen from the data
   * @param clusters what holds the number of clusters that each variance rests on
   */
  public record Sampling(
      Source source,
      @Nullable String column,
      @Nullable String designEffect,
      @Nullable Double phi,
      boolean autoPhi,
      @Nullable Double df,
      @Nullable String clusters)
      implements Serializable {
    /** Returns φ and the degrees of freedom of V, with their defaults. */
    Weighting weighting(Covariance v) {
      boolean replicates = source == Source.REPLICATES;
      return new Weighting(
          Objects.requireNonNullElse(phi, replicates ? 1.0 : 0.0),
          Objects.requireNonNullElse(
              df, replicates ? v.root().columns() : Double.POSITIVE_INFINITY));
    }
  }

  /**
   * The share φ of the sampling covariances that a fit leaves out, and their degrees of freedom.
   */
  record Weighting(double phi, double df) {}

  /** The model's scale, and whether the way back gives a mean and not a median. */
  public record Scale(Transform transform, boolean unbiased) implements Serializable {}

  /** Sums of the estimates, weighted or not, in groups or in all. */
  public record Totals(@Nullable String by, @Nullable String weight) implements Serializable {}

  /** How errors are estimated, and which are wanted beside each area's own. */
  public record Errors(
      @Nullable MseMethod method,
      int draws,
      long seed,
      @Nullable Totals totals,
      boolean wholeMatrix)
      implements Serializable {}

  /** How estimates are made to keep the direct totals. */
  public enum BenchmarkMethod {
    /** Moves the estimates in the way that adds least to their MSE. */
    OPTIMAL,
    /** Scales each group's estimates by one ratio. */
    RATIO;

    /** Returns the method for a user who names none: ratio with bayes or a transform. */
    public static BenchmarkMethod defaultFor(Model model, Scale scale) {
      return SmoothingModel.of(model).defaultBenchmarkMethod(model, scale);
    }
  }

  /**
   * The totals to keep.
   *
   * @param given whether they are given, and cover the unsampled areas too. If not, they are those
   *     of the direct estimates.
   */
  public record Benchmark(String weight, @Nullable String by, BenchmarkMethod method, boolean given)
      implements Serializable {}

  /**
   * Best-subset selection.
   *
   * @param areas how many of the areas with the smallest variances it looks at; 0 for all
   */
  public record Selection(List<Term> forced, int areas) implements Serializable {}

  /** The optional steps around the fit. */
  public record Steps(
      @Nullable Selection selection,
      @Nullable String by,
      @Nullable Terms smoothVariance,
      @Nullable Double outliers,
      boolean testVarianceScale,
      @Nullable String census)
      implements Serializable {}

  public FitMethod method() {
    return model.fitting.method();
  }

  /** Returns the benchmark if it is to the direct totals, and so is part of a model's fit. */
  @Nullable Benchmark directBenchmark() {
    return benchmark == null || benchmark.given ? null : benchmark;
  }

  /** Returns whether a {@link SyntheticModel} can predict an area that was not in the fit. */
  public boolean predictsNewAreas() {
    return SmoothingModel.of(model).predictsNewAreas();
  }

  /** Every column that is read, other than the response. */
  public List<String> columns() {
    List<String> columns = new ArrayList<>(model.formula.terms().columns());
    model.covariateErrors.forEach(error -> columns.add(error.column()));
    if (steps.smoothVariance != null) {
      columns.addAll(steps.smoothVariance.columns());
    }
    Totals totals = Objects.requireNonNullElse(errors.totals, new Totals(null, null));
    Stream.of(
            model.size,
            model.components,
            model.ratioTo,
            model.effects.time,
            sampling.column,
            sampling.designEffect,
            sampling.clusters,
            totals.by,
            totals.weight,
            benchmark == null ? null : benchmark.weight,
            benchmark == null ? null : benchmark.by,
            steps.by,
            steps.census)
        .filter(Objects::nonNull)
        .forEach(columns::add);
    return columns.stream().distinct().toList();
  }
}
