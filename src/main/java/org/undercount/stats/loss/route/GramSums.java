package org.undercount.stats.loss.route;

import java.io.Serializable;
import java.util.Arrays;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Netlib;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.replicate.VarianceFormula;

/**
 * The pair sums as a Gram matrix: of all the vectors, or of one half of them with the other. The
 * areas' departures wait in a buffer, and go through BLAS when it is full. So a group of few areas
 * keeps only their departures, which take less room than the matrix.
 */
final class GramSums implements PairSums {
  private static final long serialVersionUID = 1;

  /** Enough areas for BLAS to run at its full rate. */
  private static final int BUFFERED_AREAS = 64;

  private final int size;
  private final boolean acrossHalves;
  private final int order;
  private final Buffer targets = new Buffer(1);
  private final Buffer biases = new Buffer(-1);

  /** Σ weight (δT² + δB²) over each half of the vectors, which is kept only across halves. */
  private final double[] traces = new double[2];

  /**
   * The matrix by columns, which is empty until it is needed. If all pairs are taken, only its
   * upper triangle is filled.
   */
  private double[] gram = new double[0];

  /** Some areas' departures times √weight, one area after another. */
  private static final class Buffer implements Serializable {
    private static final long serialVersionUID = 1;

    final int sign;
    double[] values = new double[0];
    int areas;

    Buffer(int sign) {
      this.sign = sign;
    }
  }

  GramSums(int size, boolean acrossHalves) {
    this.size = size;
    this.acrossHalves = acrossHalves;
    order = acrossHalves ? size / 2 : size;
  }

  @Override
  public void add(double weight, double[] target, double[] bias) {
    append(targets, Math.sqrt(weight), target, 0);
    if (!Vectors.isZero(bias)) {
      append(biases, Math.sqrt(weight), bias, 0);
    }
    for (int r = 0; acrossHalves && r < size; r++) {
      traces[r < order ? 0 : 1] += weight * (target[r] * target[r] + bias[r] * bias[r]);
    }
  }

  @Override
  public PairSums plus(PairSums nextTile) {
    GramSums sum = new GramSums(size, acrossHalves);
    sum.include(this);
    sum.include((GramSums) nextTile);
    return sum;
  }

  @Override
  public int count() {
    return 1;
  }

  @Override
  public double squares(VarianceFormula formula, double trace) {
    GramSums all = new GramSums(size, acrossHalves);
    all.include(this);
    all.flush(all.targets);
    all.flush(all.biases);
    if (!acrossHalves) {
      return all.centredSquares(formula);
    }
    // A half that overstates the trace overstates the greatest eigenvalues with it. Where one
    // direction holds all the error, this ratio makes the estimate exact.
    return traces[0] > 0 && traces[1] > 0
        ? Vectors.dot(all.gram, all.gram) * (trace / traces[0]) * (trace / traces[1])
        : 0;
  }

  /** Returns Σ c_r c_s G_rs², with the departures taken from the formula's centre. */
  private double centredSquares(VarianceFormula formula) {
    for (int s = 0; s < size; s++) {
      for (int r = 0; r < s; r++) {
        gram[s + r * size] = gram[r + s * size];
      }
    }
    double[] withCentre = new Matrix(size, size, gram).times(formula.centerWeights());
    double ofCentre = Vectors.dot(withCentre, formula.centerWeights());
    double[] c = formula.coefficients();
    double sum = 0;
    for (int s = 0; s < size; s++) {
      for (int r = 0; r < size; r++) {
        double centred = gram[r + s * size] - withCentre[r] - withCentre[s] + ofCentre;
        sum += c[r] * c[s] * centred * centred;
      }
    }
    return sum;
  }

  private void include(GramSums other) {
    if (other.gram.length > 0) {
      Vectors.addTo(matrix(), 1, other.gram);
    }
    Vectors.addTo(traces, 1, other.traces);
    for (int area = 0; area < other.targets.areas; area++) {
      append(targets, 1, other.targets.values, area * size);
    }
    for (int area = 0; area < other.biases.areas; area++) {
      append(biases, 1, other.biases.values, area * size);
    }
  }

  private void append(Buffer buffer, double scale, double[] departures, int offset) {
    int at = buffer.areas * size;
    // Spark 3.5's BLAS wants whole columns in the array, even from the offset of the second half.
    if (at + size + order > buffer.values.length) {
      buffer.values = Arrays.copyOf(buffer.values, Math.max(size, 2 * at) + order);
    }
    double[] values = buffer.values;
    for (int r = 0; r < size; r++) {
      values[at + r] = scale * departures[offset + r];
    }
    if (++buffer.areas == BUFFERED_AREAS) {
      flush(buffer);
    }
  }

  private void flush(Buffer buffer) {
    double[] a = buffer.values;
    double[] into = matrix();
    int areas = buffer.areas;
    if (areas > 0 && acrossHalves) {
      Netlib.blas()
          .dgemm(
              "N",
              "T",
              order,
              order,
              areas,
              buffer.sign,
              a,
              0,
              size,
              a,
              order,
              size,
              1,
              into,
              0,
              order);
    } else if (areas > 0) {
      Netlib.blas().dsyrk("U", "N", size, areas, buffer.sign, a, size, 1, into, size);
    }
    buffer.areas = 0;
  }

  private double[] matrix() {
    if (gram.length == 0) {
      gram = new double[order * order];
    }
    return gram;
  }
}
