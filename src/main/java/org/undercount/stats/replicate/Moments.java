package org.undercount.stats.replicate;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.BitSet;
import org.undercount.core.DoubleBytes;
import org.undercount.stats.linalg.Netlib;
import org.undercount.stats.linalg.Vectors;

/**
 * Centred moments of many figures over some replicates. Those of other replicates merge in by the
 * update of Chan, Golub and LeVeque (1979), so a variance never comes from subtracting large sums.
 */
public final class Moments implements Serializable {
  private static final long serialVersionUID = 1;

  /** With fewer replicates than this, a call to BLAS costs more than it saves. */
  private static final int LEAST_FOR_BLAS = 200;

  /** Whether the replicates are many, and all have the same coefficient and centre weight. */
  private final boolean manyAlike;

  /** The sum of the coefficients c_r of the replicates so far. */
  private double mass;

  private final BitSet isSet = new BitSet();
  private transient double[] mean;
  private transient double[] squares;
  private transient double[] center;

  /**
   * Starts the moments over the formula's replicates. A figure that is never {@linkplain #set set}
   * has a variance of 0.
   */
  public Moments(int figures, VarianceFormula formula) {
    for (double coefficient : formula.coefficients()) {
      mass += coefficient;
    }
    manyAlike =
        formula.size() >= LEAST_FOR_BLAS
            && mass > 0
            && isConstant(formula.coefficients())
            && isConstant(formula.centerWeights());
    mean = new double[figures];
    squares = new double[figures];
    center = new double[figures];
  }

  /** Records a figure's departure from its estimate in each of the formula's replicates. */
  public void set(int figure, double[] departures, VarianceFormula formula) {
    isSet.set(figure);
    double[] c = formula.coefficients();
    double[] u = formula.centerWeights();
    if (manyAlike) {
      // Squares about the estimate need no mean.
      double sum = u[0] == 0 ? 0 : Netlib.blas().ddot(c.length, c, 1, departures, 1);
      double sumOfSquares = c[0] * Netlib.blas().ddot(c.length, departures, 1, departures, 1);
      // The plain sums lose at most one bit, unless the mean is most of them.
      if (2 * sum * sum / mass <= sumOfSquares) {
        center[figure] = u[0] * sum / c[0];
        mean[figure] = sum / mass;
        squares[figure] = sumOfSquares - sum * sum / mass;
        return;
      }
    }
    // Any one value is close enough to the mean to prevent cancellation.
    double shift = departures[0];
    double first = 0;
    double second = 0;
    double centered = 0;
    for (int r = 0; r < c.length; r++) {
      double x = departures[r] - shift;
      double weighted = c[r] * x;
      first += weighted;
      second += weighted * x;
      centered += u[r] * departures[r];
    }
    center[figure] = centered;
    if (mass > 0) {
      mean[figure] = shift + first / mass;
      squares[figure] = Math.max(0, second - first * first / mass);
    }
  }

  /** Takes in further replicates. Merge in a fixed order to get the same last digits. */
  public void merge(Moments other) {
    double total = mass + other.mass;
    double share = total > 0 ? other.mass / total : 0;
    isSet.or(other.isSet);
    for (int i = isSet.nextSetBit(0); i >= 0; i = isSet.nextSetBit(i + 1)) {
      double gap = other.mean[i] - mean[i];
      mean[i] += share * gap;
      squares[i] += other.squares[i] + mass * share * gap * gap;
      center[i] += other.center[i];
    }
    mass = total;
  }

  /** Returns a figure's variance, Σ c_r (x_r − centre)², once every replicate is merged in. */
  public double variance(int figure) {
    double gap = mean[figure] - center[figure];
    return squares[figure] + mass * gap * gap;
  }

  private static boolean isConstant(double[] values) {
    return Vectors.min(values) == Vectors.max(values);
  }

  /** Leaves out the figures that were never set. A pass often has only levels, or only shares. */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(mean.length);
    write(out, mean);
    write(out, squares);
    write(out, center);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    int figures = in.readInt();
    mean = read(in, figures);
    squares = read(in, figures);
    center = read(in, figures);
  }

  /** Writes nothing for a moment that is all 0, as two of the three are about the estimate. */
  private void write(ObjectOutputStream out, double[] moment) throws IOException {
    double[] values = new double[Vectors.isZero(moment) ? 0 : isSet.cardinality()];
    for (int at = 0, i = -1; at < values.length; at++) {
      i = isSet.nextSetBit(i + 1);
      values[at] = moment[i];
    }
    DoubleBytes.write(out, values);
  }

  private double[] read(ObjectInputStream in, int figures)
      throws IOException, ClassNotFoundException {
    double[] values = DoubleBytes.read(in);
    double[] moment = new double[figures];
    for (int at = 0, i = -1; at < values.length; at++) {
      i = isSet.nextSetBit(i + 1);
      moment[i] = values[at];
    }
    return moment;
  }
}
