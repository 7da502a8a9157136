package org.undercount.stats.smooth;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.undercount.stats.linalg.Indices;
import org.undercount.stats.linalg.Matrices;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.smooth.check.NormalityTest;
import org.undercount.stats.smooth.check.PhiChoice;
import org.undercount.stats.smooth.check.Profile;
import org.undercount.stats.smooth.check.TermSelection;
import org.undercount.stats.smooth.check.VarianceScale;
import org.undercount.stats.smooth.formula.DesignMatrix;
import org.undercount.stats.smooth.formula.Regressor;

/**
 * The model of one region, or of all the areas. Everything here is on the model's scale, and a
 * number that is not available is NaN.
 *
 * @param region its level of {@code by}, or {@code all}
 * @param correlations those of the effects, if they have any
 * @param diagnostics null for a model that has no residuals to check
 */
public record FitSummary(
    String region,
    int sampled,
    int unsampled,
    Variances variances,
    List<Correlation> correlations,
    Regression regression,
    Choices choices,
    @Nullable Diagnostics diagnostics,
    RefitVariances refits) {

  /**
   * The estimate of γ.
   *
   * @param covariance B
   * @param bias what is taken from an unsampled area's model variance
   * @param uncut a moment estimate before it was cut at 0
   * @param median the posterior's median; NaN for any other method
   */
  public record Variances(
      List<String> labels,
      double[] estimates,
      Matrix covariance,
      double[] bias,
      double @Nullable [] uncut,
      double median,
      List<Profile> profiles) {
    /** Returns whether these describe a posterior, whose density the profiles then are. */
    public boolean isPosterior() {
      return !Double.isNaN(median);
    }

    public double[] errors() {
      return errors(covariance);
    }

    static double[] errors(Matrix covariance) {
      return Vectors.of(covariance.rows(), k -> Math.sqrt(covariance.get(k, k)));
    }
  }

  /** The estimate of a correlation of the effects, and its standard error. */
  public record Correlation(String label, double estimate, double error) {}

  /**
   * What the likelihoods of a fit follow from.
   *
   * @param value log|Σ| + y'Πy
   * @param information −log|Q|, for the formula's own columns
   * @param parameters the number of variances and correlations that were estimated
   */
  record Deviance(double value, double information, int coefficients, int parameters) {
    /** That of a fit that has no likelihood. */
    static final Deviance NONE = new Deviance(Double.NaN, Double.NaN, 0, 0);
  }

  /**
   * The estimate of β.
   *
   * @param levels those of each factor
   * @param root times its transpose, the covariance
   */
  public record Regression(
      List<Regressor> regressors,
      Map<String, List<String>> levels,
      double[] estimates,
      Matrix root) {
    /** Returns the regression, from β and a root of its covariance in the design's basis. */
    static Regression of(DesignMatrix design, double[] beta, Matrix root) {
      return new Regression(
          design.regressors(),
          design.levels(),
          design.basis().toOriginal(Matrices.ofColumn(beta)).data(),
          design.basis().toOriginal(root));
    }

    public List<String> names() {
      return regressors.stream().map(Regressor::name).toList();
    }

    public double[] errors() {
      double[] variances = Matrices.rowDots(root, root);
      return Vectors.of(variances.length, j -> Math.sqrt(variances[j]));
    }
  }

  /**
   * What defaults and the data decided.
   *
   * @param mse the name of the MSE's estimator
   * @param outliers the areas left out of the regression
   * @param varianceOutliers those left out of the regression of the variances
   */
  public record Choices(
      String mse,
      double phi,
      double df,
      @Nullable PhiChoice phiChoice,
      @Nullable TermSelection selection,
      List<String> outliers,
      List<String> varianceOutliers) {}

  /** The least and the greatest of some values. */
  public record Range(double least, double greatest) {
    static Range of(double[] values) {
      return new Range(Vectors.min(values), Vectors.max(values));
    }
  }

  /** Cressie's risks, weighted by the census counts. */
  public record Risks(double adjusting, double notAdjusting) {}

  /**
   * Checks of the fit. AIC and BIC use the full likelihood at the reported β and γ.
   *
   * @param signalToNoise of Γ_ii/V_ii, over the areas that are not exact
   */
  public record Diagnostics(
      double logLikelihood,
      double restrictedLogLikelihood,
      double aic,
      double bic,
      @Nullable NormalityTest normality,
      Range samplingVariance,
      Range signalToNoise,
      @Nullable VarianceScale varianceScale,
      @Nullable Risks risks) {
    /**
     * Returns the checks of a fit.
     *
     * @param residuals the standardised residuals of the areas that the likelihood is of
     * @param variances the diagonal of V
     * @param effects the diagonal of Γ
     */
    static Diagnostics of(
        Deviance deviance,
        double[] residuals,
        double[] variances,
        double[] effects,
        @Nullable VarianceScale varianceScale,
        @Nullable Risks risks) {
      int n = residuals.length;
      double full = deviance.value + n * Math.log(2 * Math.PI);
      double restricted =
          deviance.value
              + deviance.information
              + (n - deviance.coefficients) * Math.log(2 * Math.PI);
      int parameters = deviance.coefficients + deviance.parameters;
      int[] noisy = Indices.where(variances.length, i -> variances[i] > 0);
      return new Diagnostics(
          -full / 2,
          -restricted / 2,
          full + 2 * parameters,
          full + Math.log(n) * parameters,
          NormalityTest.of(residuals).orElse(null),
          Range.of(variances),
          Range.of(Vectors.of(noisy.length, i -> effects[noisy[i]] / variances[noisy[i]])),
          varianceScale,
          risks);
    }
  }

  /**
   * The γ of each refit of a jackknife or bootstrap.
   *
   * @param labels the area left out, or the draw's number
   */
  public record RefitVariances(List<String> labels, List<double[]> gammas) {
    static final RefitVariances NONE = new RefitVariances(List.of(), List.of());
  }
}
