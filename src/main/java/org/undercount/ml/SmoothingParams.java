package org.undercount.ml;

import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/** The parameters that a {@link SmoothingEstimator} hands on to its {@link SmoothingModel}. */
public interface SmoothingParams extends Params {
  default Param<String> formula() {
    return new Param<>(uid(), "formula", "the model, as in \"y ~ a + b + a:b\"");
  }

  default Param<String> idCol() {
    return new Param<>(uid(), "idCol", "the column of the areas' identifiers");
  }

  default Param<String> predictionCol() {
    return new Param<>(
        uid(), "predictionCol", "the estimates' column, and the prefix of the others");
  }

  default Param<String> varianceCol() {
    return new Param<>(uid(), "varianceCol", "the column of sampling variances");
  }

  default Param<String> seCol() {
    return new Param<>(uid(), "seCol", "the column of sampling standard errors");
  }

  default StringArrayParam replicateCols() {
    return new StringArrayParam(this, "replicateCols", "the columns of replicates of the response");
  }

  default Param<String> replicateScheme() {
    return new Param<>(uid(), "replicateScheme", "jackknife, brr, fay, sdr or bootstrap");
  }

  default Param<String> method() {
    return new Param<>(uid(), "method", "reml, ml, fay-herriot, prasad-rao, anova, bayes or nass");
  }

  default Param<String> mse() {
    return new Param<>(
        uid(), "mse", "prasad-rao, cressie, datta, isaki, jackknife, bootstrap, blup or naive");
  }

  default StringArrayParam options() {
    return new StringArrayParam(
        this, "options", "further options of the smooth command, each as name=value");
  }
}
