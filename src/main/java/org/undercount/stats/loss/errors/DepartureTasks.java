package org.undercount.stats.loss.errors;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.undercount.stats.counts.CellVectors;
import org.undercount.stats.loss.areas.LossDesign;
import org.undercount.stats.loss.route.Pairing;
import org.undercount.stats.loss.route.VarianceTerm;
import org.undercount.stats.replicate.Center;
import org.undercount.stats.replicate.ReplicateBlock;
import org.undercount.stats.replicate.VarianceFormula;

/**
 * Divides the {@link Departures} that the routes read among tasks, each of which is then multiplied
 * into every tile. Each block has a task of its own. Each batch of draws and each folded term has a
 * <em>joint task</em>, which reads every block.
 *
 * <p>A study with few replicates is not worth dividing. Its draws and folded terms are combinations
 * of the replicates, so one joint task does nearly all of it, and the terms share their products.
 */
public final class DepartureTasks {

  private final ErrorModel model;
  private final LossDesign design;
  private final int batches;
  private final boolean undivided;

  /** Divides the work for these groups. The division follows from the data alone. */
  public DepartureTasks(ErrorModel model, LossDesign design) {
    this.model = model;
    this.design = design;
    batches = model.method().reads(VarianceTerm.DRAWS, design) ? model.draws.batches() : 0;
    int replicates =
        model.evidence.sets().values().stream().mapToInt(set -> set.formula().size()).sum();
    undivided =
        batches > 0
            && !model.draws.isCostly()
            && Math.max(replicates, model.rootColumns)
                <= ReplicateBlock.sizeFor(model.evidence.cells());
  }

  /** Returns whether each block has a task of its own, which {@link #ofBlock} does. */
  public boolean hasBlockTasks() {
    return !undivided;
  }

  /** Returns the number of joint tasks. */
  public int jointTasks() {
    return undivided ? batches : batches + termsToFold().size();
  }

  /** Returns whether the joint tasks' results are better kept than made again for each tile. */
  public boolean areJointTasksCostly() {
    return model.draws.isCostly();
  }

  /**
   * Returns the departures of one joint task. It needs every block, in {@link SourceBlock#ORDER}.
   */
  public List<Departures> ofJointTask(int task, Iterator<SourceBlock> blocks) {
    if (task >= batches) {
      return List.of(fold(termsToFold().get(task - batches), blocks));
    }
    if (task > 0 || !undivided) {
      return List.of(model.draws.batch(task, blocks));
    }
    List<SourceBlock> all = new ArrayList<>();
    blocks.forEachRemaining(all::add);
    List<Departures> departures = new ArrayList<>(List.of(model.draws.batch(0, all.iterator())));
    all.forEach(block -> departures.addAll(ofBlock(block)));
    termsToFold().forEach(term -> departures.add(fold(term, all.iterator())));
    return departures;
  }

  /** Returns the departures that the routes read from one block, apart from the draws. */
  public List<Departures> ofBlock(SourceBlock of) {
    List<Departures> all = new ArrayList<>();
    VarianceTerm term = of.source().term();
    if (term != null && model.method().reads(term, design) && addsVariance(of.source())) {
      all.add(
          new Departures(
              term,
              of.block().first(),
              model.evidence.formula(of),
              CellVectors.ofNullable(model.evidence.factorDepartures(of)),
              CellVectors.ofNullable(model.evidence.biasDepartures(of)),
              isOneBlock(of.source()) ? Pairing.ALL : Pairing.NONE));
    }
    if (model.method().reads(VarianceTerm.ROOT, design)) {
      for (RootColumns columns : model.root.columns(of)) {
        all.add(
            new Departures(
                VarianceTerm.ROOT,
                columns.id(),
                VarianceFormula.of(columns.coefficients(), Center.ESTIMATE),
                CellVectors.ofNullable(columns.f()),
                CellVectors.ofNullable(columns.biases()),
                Pairing.NONE));
      }
    }
    return all;
  }

  /**
   * Returns the terms that must each be brought into one pass for the floor of the verdicts'
   * errors. They are the root of Σ, and each set that adds to those errors and spans several
   * blocks.
   */
  private List<VarianceTerm> termsToFold() {
    LossDesign judged =
        new LossDesign(
            design.geographies(),
            design.scopes().stream().filter(scope -> !scope.intervals()).toList());
    List<VarianceTerm> terms = new ArrayList<>();
    for (ErrorSource set : ErrorSource.values()) {
      boolean isReplaced = set == ErrorSource.SAMPLING && model.evidence.has(ErrorSource.BIAS);
      if (addsVariance(set) && !isReplaced && !isOneBlock(set)) {
        terms.add(Objects.requireNonNull(set.term()));
      }
    }
    terms.add(VarianceTerm.ROOT);
    return terms.stream().filter(term -> model.method().reads(term.folded(), judged)).toList();
  }

  /**
   * Brings one of the {@link #termsToFold} into one pass. It needs every block, in {@link
   * SourceBlock#ORDER}.
   */
  private Departures fold(VarianceTerm term, Iterator<SourceBlock> blocks) {
    Folding folding = new Folding(model.evidence.cells(), model.method().seed());
    Stream<SourceBlock> all =
        StreamSupport.stream(Spliterators.spliteratorUnknownSize(blocks, 0), false);
    if (term == VarianceTerm.ROOT) {

      return folding.gathers(model.rootColumns)
          ? folding.gather(
              term, all.map(model.root::columns).flatMap(List::stream).iterator(), null)
          : folding.fold(term, blocks, model.root::columns);
    }
    ErrorSource set =
        model.evidence.sets().keySet().stream()
            .filter(s -> s.term() == term)
            .findFirst()
            .orElseThrow();
    Stream<SourceBlock> own = all.filter(block -> block.source() == set);
    VarianceFormula formula = model.evidence.set(set).formula();
    return folding.gathers(formula.size())
        ? folding.gather(term, own.map(this::aboutEstimates).iterator(), formula.centerWeights())
        : folding.fold(term, own.iterator(), block -> List.of(model.root.ofSet(block)));
  }

  private RootColumns aboutEstimates(SourceBlock of) {
    return new RootColumns(
        JointRoot.id(of),
        model.evidence.formula(of).coefficients(),
        model.evidence.factorDepartures(of),
        model.evidence.biasDepartures(of),
        null);
  }

  private boolean isOneBlock(ErrorSource set) {
    return Objects.requireNonNull(model.spreads.get(set)).blocks() == 1;
  }

  private boolean addsVariance(ErrorSource source) {
    return model.evidence.has(source)
        && !(source == ErrorSource.DUPLICATION && model.method().fixedDuplication());
  }
}
