package org.undercount.stats.dse.strata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.undercount.stats.dse.survey.Variable.CENSUS_STRATUM;
import static org.undercount.stats.dse.survey.Variable.DUPLICATE;
import static org.undercount.stats.dse.survey.Variable.MOVER;
import static org.undercount.stats.dse.survey.Variable.RETAINED;
import static org.undercount.stats.dse.survey.Variable.REVISION_WEIGHT;
import static org.undercount.stats.dse.survey.Variable.STATUS;
import static org.undercount.stats.dse.survey.Variable.STATUS_REVISED;
import static org.undercount.stats.dse.survey.Variable.STRATUM;
import static org.undercount.stats.dse.survey.Variable.WEIGHT;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.undercount.stats.dse.CorrectedRates;
import org.undercount.stats.dse.design.ReplicateWeights;
import org.undercount.stats.dse.survey.Cell;
import org.undercount.stats.dse.survey.CorrelationBias;
import org.undercount.stats.dse.survey.EstimationFrame;
import org.undercount.stats.dse.survey.FrameVariables;
import org.undercount.stats.dse.survey.Mover;
import org.undercount.stats.dse.survey.MoverProcedure;
import org.undercount.stats.dse.survey.Person;
import org.undercount.stats.dse.survey.Persons;
import org.undercount.stats.dse.survey.Sample;
import org.undercount.stats.dse.survey.Stratum;
import org.undercount.stats.dse.survey.Survey;

/**
 * By hand, in the first P-stratum: Pnm = 100, Mnm = 90, PD = MD = 5, PDim = 5, Pom = 10, Mom = 6,
 * Pim = 20 and Mim = 16. The second has 50 matched non-movers, and 30 out-movers and 10 in-movers
 * who all match.
 */
class MoverProcedureTest {
  private final Persons p = new Persons(Sample.P);

  MoverProcedureTest() {
    p.add(person(0, Mover.NON, 100, 0.9));
    p.add(person(0, Mover.NON, 10, 1).set(DUPLICATE, 1).set(RETAINED, 0.5));
    p.add(person(0, Mover.OUT, 10, 0.6));
    p.add(person(0, Mover.IN, 20, 0.8));
    p.add(person(1, Mover.NON, 50, 1));
    p.add(person(1, Mover.OUT, 30, 1));
    p.add(person(1, Mover.IN, 10, 1));
  }

  @ParameterizedTest
  @CsvSource({"A, 101, 115", "B, 111, 125", "C, 110, 130"})
  void eachHasItsOwnMatchRate(MoverProcedure movers, double matches, double persons) {
    assertThat(estimator(movers).fit(ReplicateWeights.FULL_SAMPLE).rates()[1])
        .isCloseTo(matches / persons, within(1e-15));
  }

  @ParameterizedTest
  @EnumSource
  void onlyProcedureCHasABiasFromMovers(MoverProcedure movers) {
    CorrectedRates rates = estimator(movers).correct(ReplicateWeights.FULL_SAMPLE);
    assertThat(rates.afterMovers()[1] == rates.afterDuplicates()[1])
        .isEqualTo(movers != MoverProcedure.C);
  }

  /** The revision halves the in-movers' matches, so Mim becomes (16 + 4)/2. */
  @Test
  void theInMoversMatchesAreDoubleSampled() {
    p.add(person(0, Mover.IN, 4, 1).set(REVISION_WEIGHT, 8).set(STATUS_REVISED, 0.5));
    assertThat(estimator(MoverProcedure.B).fit(ReplicateWeights.FULL_SAMPLE).rates()[1])
        .isCloseTo(105.0 / 129, within(1e-15));
  }

  /** Half the second stratum's matched in-movers are in the first, which gains 10 of each total. */
  @Test
  void theInMoversFollowTheirOwnCensusStrata() {
    p.add(person(1, Mover.IN, 10, 1).set(CENSUS_STRATUM, 0));
    assertThat(estimator(MoverProcedure.B).correct(ReplicateWeights.FULL_SAMPLE).afterAll()[1])
        .isCloseTo(121.0 / 135, within(1e-15));
  }

  private PostStratifiedEstimator estimator(MoverProcedure movers) {
    Persons e = new Persons(Sample.E);
    e.add(new Person(Sample.E, 0).set(WEIGHT, 1).set(STRATUM, 0).set(STATUS, 1));
    EstimationFrame frame =
        new EstimationFrame(
            List.of(Stratum.plain("e")),
            List.of(new Stratum("first", "", 1, List.of()), Stratum.plain("second")),
            List.of(new Cell("c", 0, 0, 100, 0, 1)),
            List.of(),
            CorrelationBias.FACTOR,
            null,
            movers,
            FrameVariables.NONE);
    return new PostStratifiedEstimator(frame, new Survey(e, p, 1));
  }

  private static Person person(int stratum, Mover mover, double weight, double match) {
    return new Person(Sample.P, 0)
        .set(STRATUM, stratum)
        .set(MOVER, mover)
        .set(WEIGHT, weight)
        .set(STATUS, match);
  }
}
