package org.undercount.stats.loss.errors;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.undercount.stats.linalg.Columns;
import org.undercount.stats.linalg.Matrices;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Vectors;

/**
 * Turns blocks into the columns of a root of Σ, the joint covariance of the factors and biases. Σ
 * itself is never formed: from replicates it has low rank, and at 10,000 cells it would take 3 GB.
 *
 * <p>Let S be the sampling set's root, and let F and G be the bias set's roots for the factors and
 * the biases. Each has a row for each cell. The root has the factors' rows above the biases':
 *
 * <pre>
 * cross = regression      cross = none
 * | S     0      |        | S  0 |
 * | ρS    G − κF |        | 0  G |
 * </pre>
 *
 * <p>Each cell has its own κ, the slope of its row of G on its row of F, and its own ratio ρ = κ
 * ‖F‖/‖S‖, where ‖F‖ and ‖S‖ are the lengths of its rows. So a cell's factor and bias have the
 * correlation that they have in the bias set, while the factor has the variance of the sampling
 * set.
 */
final class JointRoot implements Serializable {
  private static final long serialVersionUID = 1;

  private final Evidence evidence;
  private final Map<ErrorSource, CellSpread> spreads;
  private final LossMethod method;
  private final boolean fromMatrices;

  /** Each cell's κ, or null if the sampling set gives the biases no part. */
  private final double @Nullable [] slope;

  /** Each cell's ρ, or null in the same case. */
  private final double @Nullable [] biasRatios;

  JointRoot(
      Evidence evidence,
      Map<ErrorSource, CellSpread> spreads,
      LossMethod method,
      boolean fromMatrices) {
    this.evidence = evidence;
    this.spreads = spreads;
    this.method = method;
    this.fromMatrices = fromMatrices;
    CellSpread sampling = spreads.get(ErrorSource.SAMPLING);
    CellSpread bias = spreads.get(ErrorSource.BIAS);
    if (sampling == null
        || bias == null
        || !evidence.set(ErrorSource.BIAS).hasBiases()
        || method.cross() == LossMethod.Cross.NONE) {
      slope = null;
      biasRatios = null;
      return;
    }
    slope = new double[evidence.cells()];
    biasRatios = new double[evidence.cells()];
    for (int h = 0; h < slope.length; h++) {
      double ff = bias.factorVariance()[h];
      double ss = sampling.factorVariance()[h];
      if (ff > 0 && ss > 0) {
        slope[h] = bias.covariance()[h] / ff;
        biasRatios[h] = slope[h] * Math.sqrt(ff / ss);
      }
    }
  }

  /** Returns whether a source's blocks give any columns. */
  boolean uses(ErrorSource source) {
    return switch (source) {
      case SAMPLING -> !fromMatrices;
      case BIAS ->
          !fromMatrices
              && (evidence.set(source).hasBiases() || !evidence.has(ErrorSource.SAMPLING));
      case DUPLICATION -> !method.fixedDuplication();
      case IMPUTATION, MATRICES, STANDARD_ERRORS -> true;
    };
  }

  /** Returns the columns of the root that one block gives, which may be none. */
  List<RootColumns> columns(SourceBlock of) {
    if (!uses(of.source())) {
      return List.of();
    }
    long id = id(of);
    if (!evidence.has(of.source())) {
      double[] ones = Vectors.filled(of.block().size(), 1);
      Matrix f = of.source() == ErrorSource.MATRICES ? of.block().values() : diagonal(of);
      return List.of(new RootColumns(id, ones, f, of.block().biases(), null));
    }
    RootColumns own = ofSet(of);
    double[] c = own.coefficients();
    Columns f = Objects.requireNonNull(own.f());
    Columns b = own.b();
    return of.source() == ErrorSource.BIAS
        ? ofBiasSet(id, c, f, b)
        : List.of(
            new RootColumns(id, c, f, b, of.source() == ErrorSource.SAMPLING ? biasRatios : null));
  }

  /** Returns a block's columns of the root of its own set's covariance of f and b. */
  RootColumns ofSet(SourceBlock of) {
    Columns b = evidence.biasDepartures(of);
    return new RootColumns(
        id(of),
        evidence.formula(of).coefficients(),
        centered(evidence.factorDepartures(of), spread(of).factorCenter()),
        b == null ? null : centered(b, spread(of).biasCenter()),
        null);
  }

  /**
   * Returns a block's columns √c_r (f_r − centre) of its set's root for the factors, each as a row.
   */
  Matrix factorRoot(SourceBlock of) {
    Matrix root = centered(evidence.factorDepartures(of), spread(of).factorCenter()).whole();
    double[] scale = Arrays.stream(evidence.formula(of).coefficients()).map(Math::sqrt).toArray();
    return Matrices.scaleRows(root, scale);
  }

  private List<RootColumns> ofBiasSet(long id, double[] c, Columns f, @Nullable Columns b) {
    if (evidence.has(ErrorSource.SAMPLING)) {
      Columns unexplained = b == null || slope == null ? b : b.minus(f.scaledBy(slope));
      return List.of(new RootColumns(id, c, null, unexplained, null));
    }
    if (b == null || method.cross() == LossMethod.Cross.REGRESSION) {
      return List.of(new RootColumns(id, c, f, b, null));
    }
    return List.of(
        new RootColumns(id, c, f, null, null), new RootColumns(id | 1L << 39, c, null, b, null));
  }

  /**
   * Returns the departures from the set's centre, which are the same object if that is the
   * estimate.
   */
  private static Columns centered(Columns departures, double[] center) {
    return Vectors.isZero(center) ? departures : departures.centredOn(center);
  }

  private Matrix diagonal(SourceBlock of) {
    Matrix columns = new Matrix(of.block().size(), evidence.cells());
    for (int r = 0; r < columns.rows(); r++) {
      columns.set(r, of.block().first() + r, of.block().values().get(r, 0));
    }
    return columns;
  }

  /** Returns the identifier of a block's first column, among those of all sources. */
  static long id(SourceBlock of) {
    return (long) of.source().ordinal() << 40 | of.block().first();
  }

  private CellSpread spread(SourceBlock of) {
    return Objects.requireNonNull(spreads.get(of.source()));
  }
}
