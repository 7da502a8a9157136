package org.undercount.study;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.undercount.loss.Design;
import org.undercount.loss.Method;
import org.undercount.loss.SamplingCovariance;
import org.undercount.loss.Smoother;

/**
 * What the analyst does with each survey.
 *
 * @param design the groups; an entry of the intervals is judged as one more group of levels
 * @param smoothing given the estimated factors, fits the smoothed estimator; null for none
 */
public record Analysis(
    int samplingGroups,
    int biasGroups,
    Design design,
    Method method,
    @Nullable Function<double[], Function<SamplingCovariance, Smoother>> smoothing) {}
