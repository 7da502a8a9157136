package org.undercount.stats.dse.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.undercount.support.Close.assertClose;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.undercount.core.InputException;
import org.undercount.core.Warning;
import org.undercount.stats.dse.CoverageEstimator;
import org.undercount.stats.dse.DseResult;
import org.undercount.stats.dse.DualSystem;
import org.undercount.stats.dse.design.ReplicateDesign;
import org.undercount.stats.dse.strata.PostStratifiedEstimator;
import org.undercount.stats.dse.survey.Cell;
import org.undercount.stats.dse.survey.Cluster;
import org.undercount.stats.dse.survey.CorrelationBias;
import org.undercount.stats.dse.survey.DomainCounts;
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
import org.undercount.stats.dse.survey.Variable;

/** The coverage tables of made-up surveys, against hand calculations and the estimator's own. */
class CoverageStatisticsTest {
  private static final int CLUSTERS = 6;
  private static final List<String> GROUP = List.of("group");
  private static final Profiles GROUPS = Profiles.of(GROUP, List.of(List.of("01"), List.of("02")));

  /** A person's profile is the index of their group, plus 2 if they have a reason. */
  private static final Profiles PROFILES =
      Profiles.of(
          List.of("group", "reason"),
          List.of(
              List.of("01", ""),
              List.of("02", ""),
              List.of("01", "duplicate"),
              List.of("02", "fictitious")));

  private static final DomainCounts NATION =
      counts(
          Profiles.NONE,
          new int[] {0, 2},
          new int[] {0, 1},
          new double[] {1000, 500},
          new double[] {100, 0});
  private static final DomainCounts BY_GROUP =
      counts(
          GROUPS,
          new int[] {0, 1, 2},
          new int[] {0, 1},
          new double[] {1000, 500},
          new double[] {100, 0});

  private final Persons eSample = new Persons(Sample.E);
  private final Persons pSample = new Persons(Sample.P);

  /**
   * Group 01 has r_CE = 0.9 and r_M = 0.75, and so a factor of 0.9 · 0.9/0.75 = 1.08. Group 02 has
   * 0.7 and 0.7, and a factor of 1.
   */
  private void addEvenClusters() {
    for (int cluster = 0; cluster < CLUSTERS; cluster++) {
      add(person(Sample.E, cluster, 0, 9, 1), person(Sample.E, cluster, 2, 1, 0));
      add(person(Sample.E, cluster, 1, 7, 1), person(Sample.E, cluster, 3, 3, 0));
      add(person(Sample.P, cluster, 0, 8, 0.75), person(Sample.P, cluster, 1, 10, 0.7));
    }
  }

  @Test
  void theNationIsAsCalculatedByHand() {
    addEvenClusters();

    Coverage coverage = estimate(MoverProcedure.C, NATION).coverage;

    // 1080 + 500 people; 90 + 150 erroneous; 1500 − 100 − 240 = 1160 correct.
    double[] figures =
        Stream.of(Figure.values()).mapToDouble(f -> coverage.nation().get(f).value()).toArray();
    assertClose(
        "figures",
        figures,
        new double[] {1580, 80, 8000 / 1580.0, 420, 42000 / 1580.0, 240, 16, 660},
        1e-12);
    // Each cluster has 3 of weight for one reason, and 1 for the other.
    List<Coverage.Reason> reasons = coverage.reasons().orElseThrow();
    assertThat(reasons).map(Coverage.Reason::name).containsExactly("fictitious", "duplicate");
    assertThat(reasons.get(0).erroneous().value()).isCloseTo(180, within(1e-9));
    assertThat(reasons.get(1).share().value()).isCloseTo(25, within(1e-9));
    // The P-sample has 18 of weight to the E-sample's 20, so it lists 1260 of whom 910 matched.
    Coverage.DualSystemTable table = coverage.dualSystem();
    double[] parts = {table.both(), table.censusOnly(), table.surveyOnly(), table.neither()};
    assertClose("parts", parts, new double[] {910, 250, 350, 70}, 1e-12);
  }

  @Test
  void theDualSystemTableIsNotSplitIfAPartWouldBeNegative() {
    addEvenClusters();
    IntStream.range(0, CLUSTERS).forEach(cluster -> add(person(Sample.P, cluster, 0, 100, 0.75)));

    assertThat(estimate(MoverProcedure.C, NATION).coverage.dualSystem().isSplit()).isFalse();
  }

  @ParameterizedTest
  @EnumSource(MoverProcedure.class)
  void aDomainThatIsAStratumHasItsFactorAndItsError(MoverProcedure procedure) {
    addRandomClusters(procedure);

    Estimated estimated = estimate(procedure, BY_GROUP);

    for (int g = 0; g < 2; g++) {
      Domain domain = estimated.coverage.tables().get(0).domains().get(g);
      DseResult.CellEstimate cell = estimated.result.cells().get(g);
      Estimate own = domain.sample().orElseThrow().factor();
      Estimate population = domain.get(Figure.POPULATION);
      assertThat(domain.direct()).isTrue();
      assertClose(
          domain.area(),
          new double[] {
            own.value(),
            own.se(),
            population.value() / domain.census(),
            population.se() / domain.census()
          },
          new double[] {cell.factor(), cell.se(), cell.factor(), cell.se()},
          1e-12);
    }
    assertThat(
            estimated.coverage.reasons().orElseThrow().stream()
                .mapToDouble(r -> r.erroneous().value())
                .sum())
        .isCloseTo(estimated.coverage.nation().get(Figure.ERRONEOUS).value(), within(1e-9));
    assertThat(estimated.coverage.movers())
        .allMatch(group -> procedure.usesMatchOf(group.status()) == group.matchRate().se() > 0);
  }

  @Test
  void domainsThatShareAStratumAreSyntheticAndABlankKeyIsNoDomain() {
    addEvenClusters();
    Profiles districts =
        Profiles.of(List.of("district"), List.of(List.of(""), List.of("d10"), List.of("d9")));
    DomainCounts counts =
        counts(
            districts,
            new int[] {0, 1, 2, 4},
            new int[] {0, 0, 0, 1},
            new double[] {100, 900, 0, 500},
            new double[] {0, 100, 0, 0});

    List<Domain> domains = estimate(MoverProcedure.C, counts).coverage.tables().get(0).domains();

    assertThat(domains).map(Domain::area).containsExactly("d9", "d10");
    assertThat(domains).map(Domain::basis).containsExactly("direct", "synthetic");
    assertThat(domains).allMatch(domain -> domain.sample().isEmpty());
    // The erroneous share is the whole cell's, but the imputations are the domain's own.
    assertThat(domains.get(1).get(Figure.OMISSIONS).value())
        .isCloseTo(972 - (900 - 100 - 81), within(1e-9));
    assertThat(Warning.texts(DomainChecks.of(survey(), counts)))
        .singleElement()
        .asString()
        .startsWith("100 people");
  }

  @Test
  void personsInNoDomainAreWarnedOfOrRefused() {
    addEvenClusters();

    assertThat(Warning.texts(DomainChecks.of(survey(), withGroups("01", "03"))))
        .singleElement()
        .asString()
        .contains("18 records", "no '02'");
    assertThatThrownBy(() -> DomainChecks.of(survey(), withGroups("01", "2")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("leading zeros");
    assertThatThrownBy(() -> DomainChecks.of(survey(), withGroups("a", "b")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no '01', '02'");
  }

  private void addRandomClusters(MoverProcedure procedure) {
    Random random = new Random(procedure.ordinal());
    for (int i = 0; i < 1200; i++) {
      Sample sample = i % 2 == 0 ? Sample.E : Sample.P;
      double status = random.nextDouble() < 0.85 ? 1 : 0;
      int profile = random.nextInt(2) + (status == 0 && random.nextBoolean() ? 2 : 0);
      Person person =
          person(sample, random.nextInt(CLUSTERS), profile, random.nextDouble(1, 9), status);
      if (sample == Sample.P && random.nextDouble() < 0.3) {
        person.set(Variable.MOVER, random.nextBoolean() ? Mover.IN : Mover.OUT);
      } else if (random.nextDouble() < 0.1) {
        person.set(Variable.DUPLICATE, random.nextDouble()).set(Variable.RETAINED, 0.5);
      }
      if (random.nextDouble() < 0.2) {
        person
            .set(Variable.REVISION_WEIGHT, 20)
            .set(Variable.STATUS_REVISED, random.nextDouble(0.7, 1));
      }
      add(person);
    }
  }

  private record Estimated(DseResult result, Coverage coverage) {}

  private Estimated estimate(MoverProcedure procedure, DomainCounts table) {
    List<Stratum> strata = List.of(Stratum.plain("01"), Stratum.plain("02"));
    List<Cell> cells = List.of(new Cell("01", 0, 0, 1000, 100, 1), new Cell("02", 1, 1, 500, 0, 1));
    EstimationFrame frame =
        new EstimationFrame(
            strata,
            strata,
            cells,
            List.of(),
            CorrelationBias.FACTOR,
            null,
            procedure,
            FrameVariables.NONE);
    CoverageEstimator estimator = new PostStratifiedEstimator(frame, survey());
    ReplicateDesign design =
        ReplicateDesign.byCluster(
            IntStream.range(0, CLUSTERS).mapToObj(c -> Cluster.of("c" + c, "s" + c % 2)).toList());
    CoverageStatistics statistics =
        new CoverageStatistics(estimator, Stream.of(NATION, table).distinct().toList());
    DualSystem system = new DualSystem(estimator, design, design, statistics);
    DseResult result =
        system.result(
            design.ranges().stream()
                .map(range -> system.sampling(range, (r, sides) -> {}))
                .toList());
    return new Estimated(
        result, statistics.tables(result.derived(), List.of(table.domains().variables())));
  }

  private Survey survey() {
    return new Survey(eSample, pSample, CLUSTERS, PROFILES, PROFILES);
  }

  private void add(Person... persons) {
    Stream.of(persons)
        .forEach(person -> (person.sample() == Sample.E ? eSample : pSample).add(person));
  }

  private static Person person(
      Sample sample, int cluster, int profile, double weight, double status) {
    return new Person(sample, cluster)
        .set(Variable.PROFILE, profile)
        .set(Variable.STRATUM, profile % 2)
        .set(Variable.WEIGHT, weight)
        .set(Variable.STATUS, status);
  }

  private static DomainCounts withGroups(String first, String second) {
    Profiles groups = Profiles.of(GROUP, List.of(List.of(first), List.of(second)));
    return counts(
        groups, BY_GROUP.starts(), BY_GROUP.cells(), BY_GROUP.census(), BY_GROUP.imputed());
  }

  private static DomainCounts counts(
      Profiles domains, int[] starts, int[] cells, double[] census, double[] imputed) {
    return new DomainCounts(
        domains, Collections.nCopies(domains.size(), ""), starts, cells, census, imputed);
  }
}
