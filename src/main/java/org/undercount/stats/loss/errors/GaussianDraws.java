package org.undercount.stats.loss.errors;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.undercount.core.RandomStreams;
import org.undercount.stats.counts.CellVectors;
import org.undercount.stats.linalg.Columns;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.loss.route.Pairing;
import org.undercount.stats.loss.route.VarianceTerm;
import org.undercount.stats.replicate.Scheme;
import org.undercount.stats.replicate.VarianceFormula;

/**
 * Draws Aε from Σ = AA', in batches. A draw's totals are C'Aε, multiplied in the cheaper order:
 * (C'A)ε for a root of few columns, else C'(Aε). Both orders see the same ε.
 */
final class GaussianDraws implements Serializable {
  private static final long serialVersionUID = 1;

  /** The draws that one random stream gives for one column of the root. */
  private static final int STREAM = 50;

  /** A larger batch passes over the replicates fewer times, but takes more memory. */
  private static final int MOST_VALUES = 1 << 22;

  /** Few enough that their values stay in the processor's cache. */
  private static final int CELLS_AT_ONCE = 512;

  /** Beyond this, mixing each area's totals costs more than a product over a region's cells. */
  private static final int MOST_COLUMNS_TO_MIX_LAST = 400;

  /**
   * Blocks arrive in any order. Their parts of a draw are rounded to multiples of 1/GRID (6e-14),
   * which add without further rounding, so the order leaves no trace.
   */
  private static final double GRID = 0x1p44;

  private final JointRoot root;
  private final int cells;
  private final LossMethod method;
  private final boolean mixLast;

  GaussianDraws(JointRoot root, int columns, int cells, LossMethod method) {
    this.root = root;
    this.cells = cells;
    this.method = method;
    mixLast = columns <= Math.min(cells / 2, MOST_COLUMNS_TO_MIX_LAST);
  }

  int batches() {
    return (method.draws() + batchSize() - 1) / batchSize();
  }

  /** Whether a batch takes long enough to be worth keeping for the next tile. */
  boolean isCostly() {
    return !mixLast;
  }

  /** One batch, from every block of every source, in any order. */
  Departures batch(int batch, Iterator<SourceBlock> blocks) {
    int first = batch * batchSize();
    return range(first, Math.min(batchSize(), method.draws() - first), blocks, root::columns);
  }

  /** Returns the largest size of batch, from one stream's to the usual one, within this many. */
  int batchSizeUpTo(int wanted) {
    return Math.min(batchSize(), STREAM * Math.max(1, wanted / STREAM));
  }

  /** Returns some draws from the columns that these blocks give. The first begins a stream. */
  Departures range(
      int first,
      int count,
      Iterator<SourceBlock> blocks,
      Function<SourceBlock, List<RootColumns>> columnsOf) {
    VarianceFormula sampleVariance = Scheme.BOOTSTRAP.formula(method.draws()).slice(first, count);
    if (mixLast) {
      List<RootColumns> all = new ArrayList<>();
      blocks.forEachRemaining(block -> all.addAll(columnsOf.apply(block)));
      all.sort(Comparator.comparingLong(RootColumns::id));
      return new Departures(
          VarianceTerm.DRAWS,
          first,
          sampleVariance,
          unmixed(all, RootColumns::f, first, count),
          unmixed(all, RootColumns::biases, first, count),
          Pairing.NEIGHBOURS);
    }
    Matrix f = new Matrix(count, cells);
    Matrix b = null;
    // Columns whose biases are multiples of their factors are summed apart, and multiplied once.
    Matrix carrying = null;
    double[] carried = null;
    while (blocks.hasNext()) {
      SourceBlock block = blocks.next();
      if (block.source() == ErrorSource.STANDARD_ERRORS) {
        addIndependent(f, block, first);
        continue;
      }
      for (RootColumns columns : columnsOf.apply(block)) {
        Matrix normals = normals(columns, first, count);
        if (columns.f() != null && columns.carried() != null) {
          carrying = carrying == null ? new Matrix(count, cells) : carrying;
          carried = columns.carried();
          addDraws(normals, columns.f(), carrying);
        } else if (columns.f() != null) {
          addDraws(normals, columns.f(), f);
        }
        if (columns.b() != null) {
          b = b == null ? new Matrix(count, cells) : b;
          addDraws(normals, columns.b(), b);
        }
      }
    }
    if (carrying != null) {
      b = b == null ? new Matrix(count, cells) : b;
      addOnGrid(f, 0, carrying, null);
      addOnGrid(b, 0, carrying, carried);
    }
    return new Departures(
        VarianceTerm.DRAWS,
        first,
        sampleVariance,
        CellVectors.of(f),
        b == null ? null : CellVectors.of(b),
        Pairing.NEIGHBOURS);
  }

  /** Adds the part of the draws that comes from one half of some columns. */
  private void addDraws(Matrix normals, Columns half, Matrix sum) {
    Matrix values = new Matrix(half.rows(), 0);
    Matrix part = new Matrix(normals.rows(), 0);
    for (int cell = 0; cell < cells; cell += CELLS_AT_ONCE) {
      int width = Math.min(CELLS_AT_ONCE, cells - cell);
      if (width != part.columns()) {
        values = new Matrix(half.rows(), width);
        part = new Matrix(normals.rows(), width);
      }
      normals.timesInto(half.copyColumns(cell, values), part);
      addOnGrid(sum, cell, part, null);
    }
  }

  /** A diagonal root needs no product, which would take time as the square of the cells. */
  private void addIndependent(Matrix sum, SourceBlock run, int first) {
    double[] variances = Arrays.stream(run.block().values().data()).map(se -> se * se).toArray();
    RootColumns columns = new RootColumns(JointRoot.id(run), variances, null, null, null);
    double[] drawn = normals(columns, first, sum.rows()).data();
    for (int i = 0, at = run.block().first() * sum.rows(); i < drawn.length; i++) {
      sum.data()[at + i] += Math.rint(drawn[i] * GRID) * (1 / GRID);
    }
  }

  private int batchSize() {
    return STREAM * (mixLast ? 20 : Math.max(1, Math.min(10, MOST_VALUES / STREAM / cells)));
  }

  /** One half of the root as a basis, with the ε that mixes it; null if that half is 0. */
  private @Nullable CellVectors unmixed(
      List<RootColumns> all, Function<RootColumns, @Nullable Columns> half, int first, int count) {
    List<Matrix> parts = new ArrayList<>();
    List<Matrix> normals = new ArrayList<>();
    for (RootColumns columns : all) {
      Columns part = half.apply(columns);
      if (part != null) {
        parts.add(part.whole());
        normals.add(normals(columns, first, count));
      }
    }
    return parts.isEmpty()
        ? null
        : new CellVectors(Matrix.sideBySide(normals), Matrix.stacked(parts));
  }

  /** ε√c, as draws × columns. */
  private Matrix normals(RootColumns columns, int first, int count) {
    Matrix normals = new Matrix(count, columns.size());
    for (int column = 0; column < columns.size(); column++) {
      double scale = Math.sqrt(columns.coefficients()[column]);
      for (int from = 0; from < count; from += STREAM) {
        double[] values =
            RandomStreams.normals(
                RandomStreams.of(method.seed(), columns.id() + column, first + from),
                Math.min(STREAM, count - from));
        for (int i = 0; i < values.length; i++) {
          normals.set(from + i, column, scale * values[i]);
        }
      }
    }
    return normals;
  }

  /** Adds a part of the draws from that cell on, with each cell's scaled if there is a scale. */
  static void addOnGrid(Matrix sum, int firstCell, Matrix part, double @Nullable [] scale) {
    double[] to = sum.data();
    double[] from = part.data();
    int m = sum.rows();
    int offset = firstCell * m;
    for (int j = 0; j < part.columns(); j++) {
      double by = GRID * (scale == null ? 1 : scale[firstCell + j]);
      for (int i = j * m; i < (j + 1) * m; i++) {
        to[offset + i] += Math.rint(from[i] * by) * (1 / GRID);
      }
    }
  }
}
