package org.undercount.loss;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.undercount.linalg.Matrix;

/**
 * Turns blocks into the columns of a root of Σ, the joint covariance of the factors and biases. Σ
 * itself is never formed: from replicates it has low rank, and at 10,000 cells it would take 3 GB.
 *
 * <p>With S the sampling set's root, and F and B the bias set's for f and b, {@code cross =
 * regression} gives [S, 0] over [k (|F|/|S|) S, B − kF], where each cell's k is the slope of its
 * row of B on its row of F. {@code cross = none} gives [S, 0] over [0, B].
 */
final class JointRoot implements Serializable {
  private static final long serialVersionUID = 1;

  private final Evidence evidence;
  private final Map<Source, CellSpread> spreads;
  private final Method method;
  private final boolean fromMatrices;
  private final double @Nullable [] slope;
  private final double @Nullable [] carried;

  JointRoot(
      Evidence evidence, Map<Source, CellSpread> spreads, Method method, boolean fromMatrices) {
    this.evidence = evidence;
    this.spreads = spreads;
    this.method = method;
    this.fromMatrices = fromMatrices;
    CellSpread sampling = spreads.get(Source.SAMPLING);
    CellSpread bias = spreads.get(Source.BIAS);
    if (sampling == null
        || bias == null
        || !evidence.set(Source.BIAS).hasBiases()
        || method.cross() == Method.Cross.NONE) {
      slope = null;
      carried = null;
      return;
    }
    slope = new double[evidence.cells()];
    carried = new double[evidence.cells()];
    for (int h = 0; h < slope.length; h++) {
      double ff = bias.factorVariance()[h];
      double ss = sampling.factorVariance()[h];
      if (ff > 0 && ss > 0) {
        slope[h] = bias.covariance()[h] / ff;
        carried[h] = slope[h] * Math.sqrt(ff / ss);
      }
    }
  }

  /** Whether a source's blocks give any columns. */
  boolean uses(Source source) {
    return switch (source) {
      case SAMPLING -> !fromMatrices;
      case BIAS ->
          !fromMatrices && (evidence.set(source).hasBiases() || !evidence.has(Source.SAMPLING));
      case DUPLICATION -> !method.fixedDuplication();
      case IMPUTATION, MATRICES, STANDARD_ERRORS -> true;
    };
  }

  List<RootColumns> columns(SourceBlock of) {
    if (!uses(of.source())) {
      return List.of();
    }
    long id = (long) of.source().ordinal() << 40 | of.block().first();
    return switch (of.source()) {
      case MATRICES -> List.of(new RootColumns(id, of.block().values(), of.block().biases(), null));
      case STANDARD_ERRORS -> List.of(new RootColumns(id, diagonal(of), null, null));
      case IMPUTATION, DUPLICATION -> List.of(new RootColumns(id, factorRoot(of), null, null));
      case SAMPLING -> List.of(new RootColumns(id, factorRoot(of), biasRoot(of), carried));
      case BIAS -> ofBiasSet(id, of);
    };
  }

  /** A set's root for f: the columns √c_r (f_r − centre), each as a row. */
  Matrix factorRoot(SourceBlock of) {
    return root(of, evidence.factorDepartures(of), spread(of).factorCenter());
  }

  private List<RootColumns> ofBiasSet(long id, SourceBlock of) {
    Matrix b = biasRoot(of);
    if (evidence.has(Source.SAMPLING)) {
      if (b != null && slope != null) {
        double[] explained = RootColumns.scaleCells(factorRoot(of), slope).data();
        for (int i = 0; i < explained.length; i++) {
          b.data()[i] -= explained[i];
        }
      }
      return List.of(new RootColumns(id, null, b, null));
    }
    if (b == null || method.cross() == Method.Cross.REGRESSION) {
      return List.of(new RootColumns(id, factorRoot(of), b, null));
    }
    return List.of(
        new RootColumns(id, factorRoot(of), null, null),
        new RootColumns(id | 1L << 39, null, b, null));
  }

  private @Nullable Matrix biasRoot(SourceBlock of) {
    Matrix departures = evidence.biasDepartures(of);
    return departures == null ? null : root(of, departures, spread(of).biasCenter());
  }

  private Matrix root(SourceBlock of, Matrix departures, double[] center) {
    double[] scale = evidence.formula(of).coefficients();
    for (int r = 0; r < scale.length; r++) {
      scale[r] = Math.sqrt(scale[r]);
    }
    double[] x = departures.data();
    for (int cell = 0; cell < center.length; cell++) {
      double x0 = center[cell];
      for (int r = 0, at = cell * scale.length; r < scale.length; r++) {
        x[at + r] = scale[r] * (x[at + r] - x0);
      }
    }
    return departures;
  }

  private Matrix diagonal(SourceBlock of) {
    Matrix columns = new Matrix(of.block().size(), evidence.cells());
    for (int r = 0; r < columns.rows(); r++) {
      columns.set(r, of.block().first() + r, of.block().values().get(r, 0));
    }
    return columns;
  }

  private CellSpread spread(SourceBlock of) {
    return Objects.requireNonNull(spreads.get(of.source()));
  }
}
