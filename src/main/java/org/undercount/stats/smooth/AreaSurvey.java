package org.undercount.stats.smooth;

import org.jspecify.annotations.Nullable;
import org.undercount.core.InputException;
import org.undercount.stats.linalg.Covariance;
import org.undercount.stats.linalg.Indices;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.replicate.VarianceFormula;
import org.undercount.stats.smooth.data.Frame;
import org.undercount.stats.smooth.data.Neighbours;
import org.undercount.stats.smooth.data.UnitMeans;

/**
 * The data of a smoothing, each part in the order of the frame's rows.
 *
 * @param response the direct estimates; NaN for an unsampled area
 * @param records what they were made from, if they came from unit records
 * @param covariance theirs, if it came as a matrix or as replicates, which are its root's columns
 * @param neighbours the areas', if they are known, whether or not the model is spatial
 */
public record AreaSurvey(
    Frame frame,
    double[] response,
    @Nullable UnitMeans records,
    @Nullable Covariance covariance,
    @Nullable Neighbours neighbours) {

  /** Takes the direct estimates from a column. */
  public static AreaSurvey of(Frame frame, String response) {
    return new AreaSurvey(frame, frame.numbersOrNaN(response), null, null, null);
  }

  public static AreaSurvey of(Frame frame, UnitMeans records) {
    return new AreaSurvey(frame, records.means(), records, null, null);
  }

  public AreaSurvey with(Covariance given) {
    return new AreaSurvey(frame, response, records, given, neighbours);
  }

  public AreaSurvey withNeighbours(@Nullable Neighbours given) {
    return new AreaSurvey(frame, response, records, covariance, given);
  }

  /** Takes the covariance from replicates of the response, with a row for each area. */
  public AreaSurvey withReplicates(Matrix values, VarianceFormula formula) {
    if (values.columns() < 2 || !(Vectors.min(formula.coefficients()) > 0)) {
      throw new InputException("There must be at least 2 replicates, with a coefficient above 0.");
    }
    Matrix departures = new Matrix(formula.size(), response.length);
    for (int row : sampled()) {
      for (int r = 0; r < values.columns(); r++) {
        if (!Double.isFinite(values.get(row, r))) {
          throw new InputException(
              "Replicate "
                  + (r + 1)
                  + " has no finite value for area '"
                  + frame.ids().get(row)
                  + "'.");
        }
        departures.set(r, row, values.get(row, r) - response[row]);
      }
    }
    return with(Covariance.ofRoot(formula.root(departures)));
  }

  /** The rows that have a direct estimate. */
  public int[] sampled() {
    return Indices.where(response.length, row -> !Double.isNaN(response[row]));
  }
}
