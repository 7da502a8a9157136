package org.undercount.stats.dse.strata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.undercount.stats.dse.survey.Variable.MOVER;
import static org.undercount.stats.dse.survey.Variable.PROFILE;
import static org.undercount.stats.dse.survey.Variable.STATUS;
import static org.undercount.stats.dse.survey.Variable.STRATUM;
import static org.undercount.stats.dse.survey.Variable.WEIGHT;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.undercount.stats.dse.DseResult;
import org.undercount.stats.dse.DualSystem;
import org.undercount.stats.dse.LocalDse;
import org.undercount.stats.dse.design.ReplicateDesign;
import org.undercount.stats.dse.survey.Cell;
import org.undercount.stats.dse.survey.Cluster;
import org.undercount.stats.dse.survey.CorrelationBias;
import org.undercount.stats.dse.survey.EstimationFrame;
import org.undercount.stats.dse.survey.FrameVariables;
import org.undercount.stats.dse.survey.Mover;
import org.undercount.stats.dse.survey.MoverProcedure;
import org.undercount.stats.dse.survey.Person;
import org.undercount.stats.dse.survey.Persons;
import org.undercount.stats.dse.survey.Profiles;
import org.undercount.stats.dse.survey.Sample;
import org.undercount.stats.dse.survey.Stratum;
import org.undercount.stats.dse.survey.Survey;

class StratumMergingTest {
  private static final List<Cluster> CLUSTERS =
      IntStream.range(0, 8).mapToObj(c -> Cluster.of("c" + c, "")).toList();
  private static final ReplicateDesign SAMPLING = ReplicateDesign.byCluster(CLUSTERS);
  private static final ReplicateDesign BIAS = ReplicateDesign.systematic(CLUSTERS, 4);

  /** F/1 to F/4, and then M/1 to M/4. */
  private static final Profiles STRATA =
      Profiles.of(
          List.of("sex", "age"),
          IntStream.range(0, 8)
              .mapToObj(s -> List.of(s < 4 ? "F" : "M", "" + (1 + s % 4)))
              .toList());

  private final Persons e = new Persons(Sample.E);
  private final Persons p = new Persons(Sample.P);

  @Test
  void aThinStratumJoinsItsSmallerNeighbourInTheLastVariable() {
    fill(20, 3, 12, 10, 10, 10, 10, 9);
    assertThat(names(10)).containsExactly("F/1", "F/2|3", "F/4", "M/1", "M/2", "M/3|4");
  }

  @Test
  void anEarlierVariableIsMergedOnlyIfTheLaterOneIsNotEnough() {
    fill(2, 2, 2, 2, 10, 10, 4, 4);
    assertThat(names(10)).containsExactly("F|M/1", "F|M/2", "F|M/3|4");
    assertThat(names(8)).containsExactly("F/1|2|3|4", "M/1", "M/2", "M/3|4");
  }

  /** Clusters 0 and 4 are two sampling groups, but one bias group. */
  @Test
  void aLargeStratumIsThinIfOneReplicateLosesAllItsMatches() {
    fill(0, 10, 10, 10, 10, 10, 10, 10);
    for (int i = 0; i < 40; i++) {
      e.add(person(Sample.E, i % 8, 0, 1));
      p.add(person(Sample.P, i % 8, 0, i % 4 == 0 ? 1 : 0));
    }
    assertThat(names(10)).startsWith("F/1|2", "F/3").hasSize(7);
  }

  @RepeatedTest(30)
  void mergedStrataHaveTheirPersonsAndARateInEveryReplicate(RepetitionInfo repetition) {
    Random random = new Random(repetition.getCurrentRepetition());
    MoverProcedure movers = MoverProcedure.values()[repetition.getCurrentRepetition() % 3];
    for (int i = 0; i < 70; i++) {
      e.add(
          person(
              Sample.E,
              random.nextInt(8),
              random.nextInt(1 + random.nextInt(8)),
              random.nextInt(2)));
      p.add(
          person(Sample.P, random.nextInt(8), random.nextInt(8), random.nextInt(2))
              .set(MOVER, Mover.values()[Math.max(0, random.nextInt(8) - 5)]));
    }
    int fewest = 1 + random.nextInt(12);
    Profiles.Mapping merged = merge(fewest, movers);
    Consumer<Person> move = person -> person.set(STRATUM, merged.rowOf()[person.profile()]);
    List<Stratum> strata =
        IntStream.range(0, merged.profiles().size()).mapToObj(s -> Stratum.plain("s" + s)).toList();
    List<Cell> cells =
        IntStream.range(0, strata.size()).mapToObj(s -> new Cell("c" + s, s, s, 1, 0, 1)).toList();
    EstimationFrame frame =
        new EstimationFrame(
            strata,
            strata,
            cells,
            List.of(),
            CorrelationBias.FACTOR,
            null,
            movers,
            FrameVariables.NONE);
    Survey survey = new Survey(e.changed(move), p.changed(move), CLUSTERS.size());
    DseResult result =
        LocalDse.of(new DualSystem(new PostStratifiedEstimator(frame, survey), SAMPLING, BIAS))
            .result();
    assertThat(result.strata())
        .allSatisfy(stratum -> assertThat(stratum.size().persons()).isGreaterThanOrEqualTo(fewest))
        .allSatisfy(stratum -> assertThat(stratum.se()).isFinite());
  }

  /** Gives each stratum this many successes in both samples, dealt to the clusters in turn. */
  private void fill(int... sizes) {
    for (int stratum = 0; stratum < sizes.length; stratum++) {
      for (int i = 0; i < sizes[stratum]; i++) {
        e.add(person(Sample.E, i % 8, stratum, 1));
        p.add(person(Sample.P, i % 8, stratum, 1));
      }
    }
  }

  private List<String> names(int fewest) {
    Profiles merged = merge(fewest, MoverProcedure.C).profiles();
    return IntStream.range(0, merged.size()).mapToObj(merged::name).toList();
  }

  private Profiles.Mapping merge(int fewest, MoverProcedure movers) {
    int[] own = IntStream.range(0, STRATA.size()).toArray();
    StratumSupport[] support =
        StratumSupport.of(
            new Survey(e, p, CLUSTERS.size()),
            own.length,
            List.of(own, own),
            movers,
            List.of(SAMPLING, BIAS));
    List<Comparator<Profiles.Level>> orders =
        Collections.nCopies(2, Comparator.comparing(Profiles.Level::text));
    return new StratumMerging(STRATA, orders, support, List.of(Sample.values()), fewest).merge();
  }

  private static Person person(Sample sample, int cluster, int profile, double status) {
    return new Person(sample, cluster).set(PROFILE, profile).set(WEIGHT, 1).set(STATUS, status);
  }
}
