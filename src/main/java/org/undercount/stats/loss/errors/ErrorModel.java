package org.undercount.stats.loss.errors;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.undercount.core.InputException;
import org.undercount.stats.counts.CellVectors;
import org.undercount.stats.linalg.Columns;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.loss.areas.Group;
import org.undercount.stats.loss.areas.LossDesign;
import org.undercount.stats.loss.clusters.JackknifeStrata;
import org.undercount.stats.loss.clusters.LocatedClusters;
import org.undercount.stats.loss.route.Input;
import org.undercount.stats.loss.route.Pairing;
import org.undercount.stats.loss.route.Requirement;
import org.undercount.stats.loss.route.Route;
import org.undercount.stats.loss.route.VarianceTerm;
import org.undercount.stats.replicate.Center;
import org.undercount.stats.replicate.ReplicateSpread;
import org.undercount.stats.replicate.VarianceFormula;

/**
 * The analysis at the level of cells. It holds each estimator's factors and the target's, and turns
 * blocks of replicates into the {@link Departures} that the routes read.
 */
public final class ErrorModel implements Serializable {
  private static final long serialVersionUID = 1;

  private final Evidence evidence;
  private final LossMethod method;
  private final Map<ErrorSource, CellSpread> spreads;
  private final JointRoot root;
  private final int rootColumns;
  private final GaussianDraws draws;
  private final @Nullable Smoother smoother;

  /**
   * Measures the replicate sets.
   *
   * @param blocks the blocks of the evidence's sets
   * @param given the blocks of a {@link GivenCovariance}, or none if Σ comes from the sets alone
   * @param smoothing fits the smoothed estimator, if one is wanted; it needs a sampling set
   * @throws InputException if a route needs an input that the evidence lacks
   */
  public ErrorModel(
      Evidence evidence,
      LossMethod method,
      Blocks blocks,
      List<SourceBlock> given,
      @Nullable Function<SamplingCovariance, Smoother> smoothing) {
    this.evidence = evidence;
    this.method = method;
    for (Route route : method.routes()) {
      Optional<Requirement> unmet = route.unmet(inputs());
      if (unmet.isPresent()) {
        throw new InputException(
            "The %s needs %s.".formatted(route.label(), unmet.get().describe(Input::description)));
      }
    }
    spreads = CellSpread.measure(evidence, blocks);
    boolean fromMatrices = given.stream().anyMatch(b -> b.source() == ErrorSource.MATRICES);
    root = new JointRoot(evidence, spreads, method, fromMatrices);
    int columns = given.stream().mapToInt(b -> b.block().size()).sum();
    for (ErrorSource set : evidence.sets().keySet()) {
      columns += root.uses(set) ? evidence.set(set).formula().size() : 0;
    }
    rootColumns = columns;
    draws = new GaussianDraws(root, columns, evidence.cells(), method);
    if (smoothing == null) {
      smoother = null;
    } else {
      double[] variances =
          Objects.requireNonNull(spreads.get(ErrorSource.SAMPLING)).factorVariance();
      int replicates = evidence.set(ErrorSource.SAMPLING).formula().size();
      smoother = smoothing.apply(new SamplingCovariance(root, blocks, replicates, variances));
    }
  }

  public LossMethod method() {
    return method;
  }

  /** Returns the inputs that the study can offer to the routes. */
  public Set<Input> inputs() {
    return ErrorSource.inputs(evidence.sets().keySet(), evidence.clusters() != null);
  }

  /** Returns the survey's clusters, if they are given. */
  public Optional<LocatedClusters> clusters() {
    return Optional.ofNullable(evidence.clusters());
  }

  /** Returns the design strata of the sampling set, which needs the clusters. */
  public JackknifeStrata strata() {
    return JackknifeStrata.of(
        clusters().orElseThrow(), evidence.set(ErrorSource.SAMPLING).formula().size());
  }

  /** Returns whether a route reads clusters that have this group's keys. */
  public boolean locates(Group group) {
    return method.routes().stream().anyMatch(Route::readsClusters)
        && clusters().orElseThrow().locates(group.area());
  }

  /** Returns whether a route gives figures for this group. */
  public boolean judges(Route route, Group group) {
    return !route.readsClusters() || locates(group);
  }

  /** Returns those of the bias, the imputation and the duplication of which nothing is given. */
  public Set<ErrorSource> unmeasured() {
    Set<ErrorSource> unmeasured = EnumSet.of(ErrorSource.IMPUTATION, ErrorSource.DUPLICATION);
    unmeasured.removeIf(evidence::has);
    if (Arrays.equals(targetFactors(), evidence.factor())
        && evidence.sets().values().stream().noneMatch(ReplicateSet::hasBiases)) {
      unmeasured.add(ErrorSource.BIAS);
    }
    return unmeasured;
  }

  /** Returns the direct estimator, followed by the smoothed one if the study has it. */
  public List<Estimator> estimators() {
    return smoother == null ? List.of(Estimator.DIRECT) : List.of(Estimator.values());
  }

  /** Returns the factors with which an estimator adjusts the census: f, or the smoothed s(f). */
  public double[] factors(Estimator estimator) {
    return switch (estimator) {
      case DIRECT -> evidence.factor().clone();
      case SMOOTHED -> Objects.requireNonNull(smoother).estimates().clone();
    };
  }

  /**
   * Returns the target's factors, f − b. Fixed duplication models add f less their weighted mean to
   * b.
   */
  public double[] targetFactors() {
    CellSpread fixed = method.fixedDuplication() ? spreads.get(ErrorSource.DUPLICATION) : null;
    double[] target = new double[evidence.cells()];
    for (int h = 0; h < target.length; h++) {
      double bias = evidence.bias()[h] - (fixed == null ? 0 : fixed.factorCenter()[h]);
      target[h] = evidence.factor()[h] - bias;
    }
    return target;
  }

  /**
   * Each cell's correlation of its factor with its bias over the bias set, NaN where either does
   * not vary; empty if there are no replicates of the biases.
   */
  public double[] biasCorrelations() {
    CellSpread set = spreads.get(ErrorSource.BIAS);
    if (set == null || !evidence.set(ErrorSource.BIAS).hasBiases()) {
      return new double[0];
    }
    double[] correlations = new double[evidence.cells()];
    Arrays.setAll(
        correlations,
        h -> set.covariance()[h] / Math.sqrt(set.factorVariance()[h] * set.biasVariance()[h]));
    return correlations;
  }

  /** Returns where a set's replicates of the factors lie. */
  public ReplicateSpread spreadOf(ErrorSource set) {
    VarianceFormula formula = evidence.set(set).formula();
    CellSpread spread = Objects.requireNonNull(spreads.get(set));
    boolean recentred =
        !formula.centersOnEstimate() && (set == ErrorSource.SAMPLING || set == ErrorSource.BIAS);
    return ReplicateSpread.of(
        Vectors.sum(formula.coefficients()),
        spread.factorSum(),
        spread.factorVariance(),
        !recentred);
  }

  /** Returns the departures that the routes read from one block, apart from the draws. */
  public List<Departures> departures(SourceBlock of, LossDesign design) {
    List<Departures> all = new ArrayList<>();
    VarianceTerm term = of.source().term();
    if (term != null && method.reads(term, design) && addsVariance(of.source())) {
      all.add(
          new Departures(
              term,
              of.block().first(),
              evidence.formula(of),
              vectors(evidence.factorDepartures(of)),
              vectors(evidence.biasDepartures(of)),
              isOneBlock(of.source()) ? Pairing.ALL : Pairing.NONE));
    }
    if (method.reads(VarianceTerm.ROOT, design)) {
      for (RootColumns columns : root.columns(of)) {
        all.add(
            new Departures(
                VarianceTerm.ROOT,
                columns.id(),
                VarianceFormula.of(columns.coefficients(), Center.ESTIMATE),
                vectors(columns.f()),
                vectors(columns.biases()),
                Pairing.NONE));
      }
    }
    return all;
  }

  /** Returns the number of batches of Gaussian draws, which is 0 if no route reads any. */
  public int drawBatches(LossDesign design) {
    return method.reads(VarianceTerm.DRAWS, design) ? draws.batches() : 0;
  }

  /** Returns whether a batch of draws is better kept than drawn again for each tile. */
  public boolean drawsAreCostly() {
    return draws.isCostly();
  }

  /** Draws one batch. It needs every block of the sets and of a given covariance, in any order. */
  public Departures draws(int batch, Iterator<SourceBlock> blocks) {
    return draws.batch(batch, blocks);
  }

  /** Returns the errors of the target's factors under Σ, whichever routes are chosen. */
  public TargetErrors targetErrors() {
    return new TargetErrors(root, draws);
  }

  /**
   * Returns the terms that must each be brought into one pass for the floor of the verdicts'
   * errors. They are the root of Σ, and each set that adds to those errors and spans several
   * blocks.
   */
  public List<VarianceTerm> termsToFold(LossDesign design) {
    LossDesign judged =
        new LossDesign(
            design.geographies(),
            design.scopes().stream().filter(scope -> !scope.intervals()).toList());
    List<VarianceTerm> terms = new ArrayList<>();
    for (ErrorSource set : ErrorSource.values()) {
      boolean isReplaced = set == ErrorSource.SAMPLING && evidence.has(ErrorSource.BIAS);
      if (addsVariance(set) && !isReplaced && !isOneBlock(set)) {
        terms.add(Objects.requireNonNull(set.term()));
      }
    }
    terms.add(VarianceTerm.ROOT);
    return terms.stream().filter(term -> method.reads(term.folded(), judged)).toList();
  }

  /** Brings one of the {@link #termsToFold} into one pass. It needs every block, in any order. */
  public Departures fold(VarianceTerm term, Iterator<SourceBlock> blocks) {
    Folding folding = new Folding(evidence.cells(), method.seed());
    Stream<SourceBlock> all =
        StreamSupport.stream(Spliterators.spliteratorUnknownSize(blocks, 0), false);
    if (term == VarianceTerm.ROOT) {

      return folding.gathers(rootColumns)
          ? folding.gather(term, all.map(root::columns).flatMap(List::stream).iterator(), null)
          : folding.fold(term, blocks, root::columns);
    }
    ErrorSource set =
        evidence.sets().keySet().stream().filter(s -> s.term() == term).findFirst().orElseThrow();
    Stream<SourceBlock> own = all.filter(block -> block.source() == set);
    VarianceFormula formula = evidence.set(set).formula();
    return folding.gathers(formula.size())
        ? folding.gather(term, own.map(this::aboutEstimates).iterator(), formula.centerWeights())
        : folding.fold(term, own.iterator(), block -> List.of(root.ofSet(block)));
  }

  /** Returns the smoothed factors' departures, J δf, for each row δf of the direct factors'. */
  public Matrix smoothedDepartures(Matrix departures) {
    return Objects.requireNonNull(smoother).apply(departures);
  }

  private RootColumns aboutEstimates(SourceBlock of) {
    return new RootColumns(
        JointRoot.id(of),
        evidence.formula(of).coefficients(),
        evidence.factorDepartures(of),
        evidence.biasDepartures(of),
        null);
  }

  private boolean isOneBlock(ErrorSource set) {
    return Objects.requireNonNull(spreads.get(set)).blocks() == 1;
  }

  private boolean addsVariance(ErrorSource source) {
    return evidence.has(source)
        && !(source == ErrorSource.DUPLICATION && method.fixedDuplication());
  }

  private static @Nullable CellVectors vectors(@Nullable Columns rows) {
    return rows == null ? null : CellVectors.of(rows);
  }
}
