package org.undercount.ml;

import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/** The parameters that a {@link SmoothingEstimator} hands on to its {@link SmoothingModel}. */
public interface SmoothingParams extends Params {
  /** {@return the parameter that holds the model's formula, as in {@code y ~ a + b + a:b}} */
  default Param<String> formula() {
    return new Param<>(uid(), "formula", "the model, as in \"y ~ a + b + a:b\"");
  }

  /** {@return the parameter that names the column of the areas' identifiers} */
  default Param<String> idCol() {
    return new Param<>(uid(), "idCol", "the column of the areas' identifiers");
  }

  /**
   * {@return the parameter that names the column of estimates, and gives the other new columns
   * their prefix}
   */
  default Param<String> predictionCol() {
    return new Param<>(
        uid(), "predictionCol", "the estimates' column, and the prefix of the others");
  }

  /** {@return the parameter that names the column of sampling variances} */
  default Param<String> varianceCol() {
    return new Param<>(uid(), "varianceCol", "the column of sampling variances");
  }

  /** {@return the parameter that names the column of sampling standard errors} */
  default Param<String> seCol() {
    return new Param<>(uid(), "seCol", "the column of sampling standard errors");
  }

  /** {@return the parameter that names the columns of replicates of the response} */
  default StringArrayParam replicateCols() {
    return new StringArrayParam(this, "replicateCols", "the columns of replicates of the response");
  }

  /** {@return the parameter that says how the replicates were made} */
  default Param<String> replicateScheme() {
    return new Param<>(uid(), "replicateScheme", "jackknife, brr, fay, sdr or bootstrap");
  }

  /** {@return the parameter that names the column of each area's neighbours} */
  default Param<String> neighboursCol() {
    return new Param<>(
        uid(),
        "neighboursCol",
        "the column of each area's neighbours, as an array or as a map to their weights");
  }

  /** {@return the parameter that names the column of times} */
  default Param<String> timeCol() {
    return new Param<>(uid(), "timeCol", "the column of times, if a row is an area at a time");
  }

  /** {@return the parameter that chooses how the model variance is estimated} */
  default Param<String> method() {
    return new Param<>(
        uid(), "method", "a method of the smooth command, such as reml, bayes or robust");
  }

  /** {@return the parameter that chooses the estimator of the mean squared error} */
  default Param<String> mse() {
    return new Param<>(
        uid(), "mse", "prasad-rao, cressie, datta, isaki, jackknife, bootstrap, blup or naive");
  }

  /**
   * {@return the parameter that holds further options of the command, each as {@code name=value}}
   */
  default StringArrayParam options() {
    return new StringArrayParam(
        this, "options", "further options of the smooth command, each as name=value");
  }
}
