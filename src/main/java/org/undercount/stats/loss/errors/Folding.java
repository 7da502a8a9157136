package org.undercount.stats.loss.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.undercount.core.RandomStreams;
import org.undercount.stats.counts.CellVectors;
import org.undercount.stats.linalg.Columns;
import org.undercount.stats.linalg.StackedColumns;
import org.undercount.stats.linalg.ZeroColumns;
import org.undercount.stats.loss.route.Pairing;
import org.undercount.stats.loss.route.VarianceTerm;
import org.undercount.stats.replicate.Center;
import org.undercount.stats.replicate.VarianceFormula;

/**
 * Brings a term whose vectors lie in several blocks into one pass, since the floor of a verdict's
 * standard error needs pairs of them from any two blocks.
 *
 * <p>A term of few vectors is gathered as it is. A longer one is folded twice, as in a count
 * sketch: each column of its root A is given a random sign, and is added to one of a few sums. If S
 * does that, then SS' has the mean I, so AS is a root of an unbiased estimate of AA'. Folding reads
 * each value once, whereas a Gaussian draw needs a product with the whole root.
 */
final class Folding {
  private static final int MOST_VECTORS = 512;
  private static final int LEAST_VECTORS = 128;

  /** One task holds the vectors, so there are fewer of them beyond 32,768 cells. */
  private static final int MOST_VALUES = 1 << 24;

  /** Keeps the signs' streams apart from those of the Gaussian draws. */
  private static final long PURPOSE = RandomStreams.key("folding");

  private final int cells;
  private final long seed;
  private final int vectors;

  Folding(int cells, long seed) {
    this.cells = cells;
    this.seed = seed;
    vectors = Math.max(LEAST_VECTORS, Math.min(MOST_VECTORS, MOST_VALUES / cells)) / 2 * 2;
  }

  /** Returns whether a term of this many vectors is gathered as it is, which is exact. */
  boolean gathers(int size) {
    return size <= vectors;
  }

  /**
   * Stacks a term's vectors in the order of their identifiers.
   *
   * @param centerWeights the centre weights of the whole term, or null if the vectors are already
   *     centred
   */
  Departures gather(
      VarianceTerm term, Iterator<RootColumns> parts, double @Nullable [] centerWeights) {
    List<RootColumns> all = new ArrayList<>();
    parts.forEachRemaining(all::add);
    all.sort(Comparator.comparingLong(RootColumns::id));
    double[] c = all.stream().flatMapToDouble(part -> Arrays.stream(part.coefficients())).toArray();
    return departures(
        term,
        new VarianceFormula(c, centerWeights == null ? new double[c.length] : centerWeights),
        stack(all, RootColumns::f),
        stack(all, RootColumns::biases),
        Pairing.ALL);
  }

  /**
   * Folds a term's root, whose blocks must come in {@link SourceBlock#ORDER}.
   *
   * @param columns gives a block's columns of the root
   */
  Departures fold(
      VarianceTerm term,
      Iterator<SourceBlock> blocks,
      Function<SourceBlock, List<RootColumns>> columns) {
    RootSums folded =
        RootSums.of(blocks, columns, Sketch::new, () -> new DoubleSums(vectors, cells));
    return departures(
        term,
        VarianceFormula.uniform(vectors, 1, Center.ESTIMATE),
        folded.factors(),
        folded.biases(),
        Pairing.ACROSS_HALVES);
  }

  /** The sum to which each of some columns is added in each half, with its multiple ±√c. */
  private final class Sketch implements RootSums.Weights {
    private final double[] sums = new double[vectors];
    private final double[] values;
    private final int[] into;
    private final double[] multiples;

    Sketch(RootColumns part) {
      int half = vectors / 2;
      values = new double[part.size()];
      into = new int[2 * part.size()];
      multiples = new double[2 * part.size()];
      for (int j = 0; j < part.size(); j++) {
        UniformRandomProvider random = RandomStreams.of(seed, PURPOSE, part.id() + j);
        double root = Math.sqrt(part.coefficients()[j]);
        into[2 * j] = random.nextInt(half);
        into[2 * j + 1] = half + random.nextInt(half);
        multiples[2 * j] = random.nextBoolean() ? root : -root;
        multiples[2 * j + 1] = random.nextBoolean() ? root : -root;
      }
    }

    @Override
    public void addCombined(Columns half, CellSums folded) {
      for (int cell = 0; cell < cells; cell++) {
        half.copyColumn(cell, values, 0);
        folded.add(cell, 1, fold());
      }
    }

    @Override
    public double[] ofColumn(int column) {
      Arrays.fill(sums, 0);
      sums[into[2 * column]] = multiples[2 * column];
      sums[into[2 * column + 1]] = multiples[2 * column + 1];
      return sums;
    }

    private double[] fold() {
      Arrays.fill(sums, 0);
      for (int i = 0; i < into.length; i++) {
        sums[into[i]] += multiples[i] * values[i >> 1];
      }
      return sums;
    }
  }

  /** Returns one half of the vectors, with 0 for the parts that lack it, or null if all do. */
  private @Nullable Columns stack(
      List<RootColumns> parts, Function<RootColumns, @Nullable Columns> half) {
    List<Columns> halves = new ArrayList<>();
    for (RootColumns part : parts) {
      halves.add(Objects.requireNonNullElse(half.apply(part), new ZeroColumns(part.size(), cells)));
    }
    return halves.stream().allMatch(Columns::isZero) ? null : new StackedColumns(halves);
  }

  private static Departures departures(
      VarianceTerm term,
      VarianceFormula formula,
      @Nullable Columns f,
      @Nullable Columns b,
      Pairing pairing) {
    return new Departures(
        term.folded(),
        term.ordinal(),
        formula,
        CellVectors.ofNullable(f),
        CellVectors.ofNullable(b),
        pairing);
  }
}
