package org.undercount.stats.smooth;

import org.undercount.stats.linalg.Covariance;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.smooth.data.Areas;
import org.undercount.stats.smooth.equation.EquationModel;
import org.undercount.stats.smooth.formula.DesignMatrix;

/**
 * A region's data, prepared for a model that is fitted by estimating equations.
 *
 * @param v the sampling covariance, with its variances smoothed if that was asked for
 */
record EquationInputs(
    Region region, double[] y, Covariance v, DesignMatrix design, EquationModel model) {
  static EquationInputs of(Region region, double[] y, Covariance given) {
    SmoothSpec.Model wanted = region.spec().model();
    Areas areas = region.areas();
    DesignMatrix design = DesignMatrix.of(wanted.formula().terms(), areas, region::warn);
    region.warnOfExactAreas(given);
    Covariance v = region.withSmoothedVariances(given);
    double[] sizes = areas.sizes(wanted.size());
    return new EquationInputs(
        region,
        y,
        v,
        design,
        EquationModel.of(
            design.basis().vectors(),
            v.diagonal(),
            Vectors.of(sizes.length, i -> 1 / sizes[i]),
            wanted.fitting().fixed()));
  }
}
