package org.undercount.smooth;

import org.jspecify.annotations.Nullable;
import org.undercount.linalg.Covariance;
import org.undercount.linalg.Vectors;
import org.undercount.smooth.data.Column;
import org.undercount.smooth.data.Frame;
import org.undercount.smooth.data.UnitMeans;

/**
 * The data of a smoothing, each part in the order of the frame's rows.
 *
 * @param response the direct estimates; NaN for an unsampled area
 * @param records what they were made from, if they came from unit records
 * @param covariance theirs, if it came as a matrix or as replicates, which are its root's columns
 */
public record Survey(
    Frame frame, double[] response, @Nullable UnitMeans records, @Nullable Covariance covariance) {

  /** Takes the direct estimates from a column. */
  public static Survey of(Frame frame, String response) {
    Column column = frame.column(response);
    double[] values =
        Vectors.of(frame.size(), i -> column.isMissing(i) ? Double.NaN : column.number(i));
    return new Survey(frame, values, null, null);
  }

  public static Survey of(Frame frame, UnitMeans records) {
    return new Survey(frame, records.means(), records, null);
  }

  public Survey with(Covariance given) {
    return new Survey(frame, response, records, given);
  }

  /** The rows that have a direct estimate. */
  public int[] sampled() {
    return Vectors.where(response.length, row -> !Double.isNaN(response[row]));
  }
}
