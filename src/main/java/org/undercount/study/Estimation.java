package org.undercount.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.undercount.dse.Cell;
import org.undercount.dse.CorrelationBias;
import org.undercount.dse.DseResult.CellEstimate;
import org.undercount.dse.DualSystem;
import org.undercount.dse.Frame;
import org.undercount.dse.LocalDse;
import org.undercount.dse.Stratum;
import org.undercount.loss.Evidence;
import org.undercount.loss.ReplicateSet;
import org.undercount.loss.Source;
import org.undercount.loss.SourceBlock;
import org.undercount.replicate.Center;
import org.undercount.replicate.ReplicateBlock;
import org.undercount.replicate.VarianceFormula;
import org.undercount.simulate.Strata;
import org.undercount.simulate.Survey;
import org.undercount.simulate.World;

/** What {@code dse} would pass to {@code loss} from one simulated survey. */
record Estimation(Evidence evidence, List<SourceBlock> blocks) {

  static Estimation of(KnownCensus census, Survey survey, Analysis analysis) {
    Frame frame = frame(census, survey);
    SurveyRecords records = new SurveyRecords(survey);
    DualSystem system = records.system(frame, analysis.samplingGroups(), analysis.biasGroups());
    LocalDse dse = LocalDse.of(system);
    List<SourceBlock> blocks =
        List.of(
            new SourceBlock(Source.SAMPLING, dse.sampling()),
            new SourceBlock(Source.BIAS, dse.bias()),
            new SourceBlock(Source.IMPUTATION, LocalDse.block(records.imputationModels(system))),
            new SourceBlock(Source.DUPLICATION, LocalDse.block(records.duplicationModels(system))));
    Map<Source, ReplicateSet> sets = new EnumMap<>(Source.class);
    blocks.forEach(block -> sets.put(block.source(), describe(block, frame)));
    double[] factors = dse.result().byCell(CellEstimate::factor);
    return new Estimation(
        new Evidence(factors, dse.result().byCell(CellEstimate::bias), sets), blocks);
  }

  private static ReplicateSet describe(SourceBlock of, Frame frame) {
    ReplicateBlock block = of.block();
    int size = block.size();
    VarianceFormula formula =
        of.source() == Source.SAMPLING || of.source() == Source.BIAS
            ? VarianceFormula.uniform(size, (size - 1.0) / size, Center.ESTIMATE)
            : VarianceFormula.amongModels(DoubleStream.generate(() -> 1).limit(size).toArray());
    boolean byCell = of.source() == Source.BIAS;
    return new ReplicateSet(formula, byCell ? null : frame.factoring(), byCell);
  }

  private static Frame frame(KnownCensus census, Survey survey) {
    World world = census.world();
    List<Cell> cells =
        Arrays.stream(census.cells())
            .mapToObj(
                cell ->
                    new Cell(
                        world.cellId(cell),
                        world.eStrata().of(cell),
                        world.pStrata().of(cell),
                        (double) census.totals().census(cell),
                        world.imputed(cell, census.totals().census(cell)),
                        survey.statedCorrelationBias(cell)))
            .toList();
    return new Frame(
        strata(world.eStrata()),
        strata(world.pStrata()),
        cells,
        Strata.RAKE_ON,
        CorrelationBias.FACTOR,
        null);
  }

  private static List<Stratum> strata(Strata simulated) {
    List<Stratum> strata = new ArrayList<>();
    for (int s = 0; s < simulated.size(); s++) {
      Strata.Stratum stratum = simulated.get(s);
      strata.add(new Stratum(stratum.id(), stratum.revisionStratum(), 0, simulated.rakeLevels(s)));
    }
    return strata;
  }
}
