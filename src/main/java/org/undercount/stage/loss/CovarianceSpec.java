package org.undercount.stage.loss;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undercount.core.Heap;
import org.undercount.core.InputException;
import org.undercount.core.WarningName;
import org.undercount.io.source.TableSource;
import org.undercount.io.table.MatrixTable;
import org.undercount.stage.StageContext;
import org.undercount.stage.audit.Excerpt;
import org.undercount.stage.audit.Field;
import org.undercount.stage.audit.Role;
import org.undercount.stage.audit.RowKind;
import org.undercount.stage.counts.Factors;
import org.undercount.stage.option.Option;
import org.undercount.stage.option.Options;
import org.undercount.stage.option.Schema;
import org.undercount.stage.option.TableOptions;
import org.undercount.stage.option.Types;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.loss.errors.GivenCovariance;
import org.undercount.stats.loss.errors.LossMethod;
import org.undercount.stats.loss.errors.SourceBlock;
import org.undercount.stats.loss.route.Route;

/**
 * Holds the settings of the block {@code covariance}, and reads the matrices that it names.
 *
 * @param f the covariance of the factors
 * @param b the covariance of the biases
 * @param fb the covariances of the factors, by row, with the biases
 */
public record CovarianceSpec(
    int draws,
    long seed,
    LossMethod.Cross cross,
    Optional<TableSource> f,
    Optional<TableSource> b,
    Optional<TableSource> fb) {
  private static final int MOST_DRAWS = 100_000;

  /**
   * A joint matrix of this order just fits a heap of 4 GB. The matrices, their eigenvectors,
   * LAPACK's work space and the root take six times its room, which is seven eighths of that heap.
   */
  private static final double LARGEST_ORDER = 8800;

  public static final Option<Integer> DRAWS =
      Option.of(
              "draws",
              Types.integer(2, MOST_DRAWS),
              "The number of Gaussian draws for the shares and the stakes.")
          .orElse(1000);
  public static final Option<Long> SEED =
      Option.of("seed", Types.WHOLE, "Fixes the draws.").orElse(1L);
  public static final Option<LossMethod.Cross> CROSS =
      Option.of(
              "cross",
              Types.choice(LossMethod.Cross.class),
              "How the factors and their biases vary together.")
          .orElse(LossMethod.Cross.REGRESSION);
  public static final Option<TableSource> F =
      Option.of("f", TableOptions.TABLE, "The covariance matrix of the factors.");
  public static final Option<TableSource> B =
      Option.of("b", TableOptions.TABLE, "The covariance matrix of the biases.")
          .onlyIf(
              block -> block.has(F),
              block -> "needs " + block.describe(F) + ", the covariance of the factors.");
  public static final Option<TableSource> FB =
      Option.of(
              "fb", TableOptions.TABLE, "The covariances of the factors, by row, with the biases.")
          .onlyIf(
              block -> block.has(B),
              block -> "needs " + block.describe(B) + ", the covariance of the biases.");

  public static final Option<Options> COVARIANCE =
      Option.section(
          "covariance", Schema.of(DRAWS, SEED, CROSS, F, B, FB), "The covariance route.");

  public static CovarianceSpec of(Options block) {
    return new CovarianceSpec(
        block.get(DRAWS),
        block.get(SEED),
        block.get(CROSS),
        block.find(F),
        block.find(B),
        block.find(FB));
  }

  public LossMethod method(List<Route> routes, boolean fixedDuplication) {
    return new LossMethod(routes, fixedDuplication, cross, draws, seed);
  }

  public List<TableSource> matrices() {
    return Stream.of(f, b, fb).flatMap(Optional::stream).toList();
  }

  /** Refuses matrices over so many adjusted cells that the driver's heap could not factor them. */
  void requireMemory(int cells) {
    double order = (b.isPresent() ? 2.0 : 1.0) * cells;
    double gigabytes = 4 * Math.pow(order / LARGEST_ORDER, 2);
    if (!Heap.holds(gigabytes * (1 << 30))) {
      throw new InputException(
          "%s: the covariance of %d cells needs more memory than the driver has. Use --driver-memory %dg, or give replicates, which need no such matrix."
              .formatted(files(), cells, (long) (1.1 * gigabytes) + 1));
    }
  }

  /** Reads the matrices, and returns a square root of their joint matrix in blocks of columns. */
  List<SourceBlock> root(StageContext context, Factors factors) {
    List<String> cells = factors.adjusted();
    requireMemory(cells.size());
    Matrix ofFactors = MatrixTable.readSymmetric(context.open(f.orElseThrow()), cells);
    audit(ofFactors, factors, context);
    Matrix ofBiases = null;
    Matrix between = null;
    if (b.isPresent()) {
      ofBiases = MatrixTable.readSymmetric(context.open(b.get()), cells);
    }
    if (fb.isPresent()) {
      between = MatrixTable.read(context.open(fb.get()), cells);
    }
    return GivenCovariance.ofMatrices(ofFactors, ofBiases, between, files());
  }

  private String files() {
    return matrices().stream().map(TableSource::name).collect(Collectors.joining(", "));
  }

  /** Shows the audit the factors' variances, and their roots, which are in the factors' units. */
  private void audit(Matrix ofFactors, Factors factors, StageContext context) {
    String name = f.orElseThrow().name();
    double[] variances = Vectors.of(ofFactors.rows(), cell -> ofFactors.get(cell, cell));
    context
        .audit()
        .inspect(
            Excerpt.of(
                name,
                RowKind.OTHER,
                List.of(
                    Field.of("diagonal", Role.NUMBER, variances),
                    Field.of("factor", Role.GIVEN_FACTOR, factors.factor()),
                    Field.of(
                        "root of the diagonal",
                        Role.FACTOR_ERROR,
                        Vectors.of(variances.length, cell -> Math.sqrt(variances[cell]))))));
    if (Vectors.isZero(variances)) {
      context.warn(
          WarningName.ZERO_SAMPLING_VARIANCE.of(
              name + ": every variance is 0, so the factors are taken as exact."));
    }
  }
}
