package org.undercount.stats.dse.logistic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.undercount.stats.dse.logistic.ModelSurvey.CELLS;
import static org.undercount.stats.dse.survey.Variable.STATUS;
import static org.undercount.stats.dse.survey.Variable.WEIGHT;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.core.InputException;
import org.undercount.core.Warning;
import org.undercount.stats.dse.CoverageEstimator;
import org.undercount.stats.dse.DseResult;
import org.undercount.stats.dse.DseResult.Parameter;
import org.undercount.stats.dse.design.ReplicateWeights;
import org.undercount.stats.dse.logistic.ModelSurvey.Member;
import org.undercount.stats.dse.survey.Mover;
import org.undercount.stats.dse.survey.MoverProcedure;
import org.undercount.stats.dse.survey.Sample;
import org.undercount.stats.linalg.Vectors;

/** Regressions that have no finite maximum. A rate's index is its cell's: F/a, F/b, ..., M/c. */
class SeparationTest {
  private static final ModelSurvey SURVEY = ModelSurvey.random(11, MoverProcedure.A, "");

  @ParameterizedTest
  @ValueSource(strings = {"a", "c"})
  void aLevelWithNoFailuresHasARateOfExactlyOneAsInStrata(String region) {
    ModelSurvey survey = SURVEY.withStatus(m -> m.isIn(Sample.P) && m.region().equals(region), 1);
    CoverageEstimator estimator = survey.logistic("~ sex * region");
    LogisticEstimatorTest.assertSameCells(estimator, survey.strata());
    DseResult result = ModelSurvey.result(estimator);
    DseResult.StratumEstimate stratum = result.strata().get(CELLS + (region.equals("a") ? 0 : 2));
    assertThat(new double[] {stratum.rate(), stratum.se()}).containsExactly(1, 0);
    assertThat(Warning.texts(result.warnings()))
        .singleElement()
        .asString()
        .contains("`model.match`, there is no non-match in the level 'region=" + region + "'.");
  }

  @Test
  void theOtherCoefficientsAreThoseOfTheSampleWithoutTheLevel() {
    ModelSurvey survey = SURVEY.withStatus(m -> m.isIn(Sample.P) && m.region().equals("c"), 1);
    double[] found = survey.logistic("~ region + x").fit(ReplicateWeights.FULL_SAMPLE).parameters();
    // With one person left in region c, its own coefficient fits them, and they move no other.
    Member kept =
        SURVEY.members().stream()
            .filter(
                m -> m.isIn(Sample.P) && m.region().equals("c") && m.person().mover() == Mover.NON)
            .findFirst()
            .orElseThrow();
    double[] expected =
        SURVEY
            .changed(
                m ->
                    m.equals(kept)
                        ? m.with(STATUS, 0.5)
                        : m.isIn(Sample.P) && m.region().equals("c") ? m.with(WEIGHT, 0) : m)
            .logistic("~ region + x")
            .fit(ReplicateWeights.FULL_SAMPLE)
            .parameters();
    assertThat(found[6]).isNaN();
    int[] others = {4, 5, 7};
    assertThat(Vectors.select(found, others))
        .containsExactly(Vectors.select(expected, others), within(1e-12));
  }

  @Test
  void aLevelThatLosesItsFailuresInAReplicateIsWarnedOf() {
    ModelSurvey survey =
        SURVEY
            .withStatus(m -> m.isIn(Sample.P) && isMaleInB(m), 1)
            .withStatus(m -> m.isIn(Sample.P) && isMaleInB(m) && m.person().cluster() == 5, 0);
    CoverageEstimator estimator = survey.logistic("~ sex * region");
    LogisticEstimatorTest.assertSameCells(estimator, survey.strata());
    DseResult result = ModelSurvey.result(estimator);
    assertThat(Warning.texts(result.warnings()))
        .singleElement()
        .asString()
        .contains("the level 'sex=M:region=b' in some sampling replicates");
    assertThat(result.parameters().stream().filter(p -> Double.isNaN(p.se())))
        .singleElement()
        .matches(p -> p.name().equals("sex=M:region=b") && Double.isFinite(p.estimate()));
  }

  @Test
  void aSampleWithNoFailuresHasARateOfOneThroughout() {
    DseResult result =
        ModelSurvey.result(SURVEY.withStatus(m -> m.isIn(Sample.P), 1).logistic("~ sex + x"));
    assertThat(result.strata().subList(CELLS, 2 * CELLS)).allMatch(s -> s.rate() == 1);
    assertThat(result.warnings().get(0).message())
        .contains("no non-match in the sample as a whole");
  }

  @Test
  void aNumberThatPartsTheSuccessesGivesARateOfOneBeyondTheFailures() {
    // Everyone with x above 0 is matched, and the census is at x = 1, which no person has.
    ModelSurvey survey =
        SURVEY
            .changed(m -> new Member(m.person(), m.sex(), m.region(), m.x() < 2 ? 0 : m.x()))
            .withStatus(m -> m.isIn(Sample.P) && m.x() > 0, 1);
    DseResult result = ModelSurvey.result(survey.logistic("~ sex + x"));
    assertThat(result.strata().subList(CELLS, 2 * CELLS))
        .allMatch(s -> s.rate() == 1 && s.se() == 0);
    assertThat(
            result.parameters().stream()
                .filter(p -> Double.isNaN(p.estimate()))
                .map(Parameter::name))
        .containsExactly("x");
    assertThat(result.warnings().get(0).message()).contains("a range or combination");
  }

  @Test
  void aCensusValueOnTheOtherSideOfSuchANumberIsRefused() {
    ModelSurvey survey =
        SURVEY
            .changed(m -> new Member(m.person(), m.sex(), m.region(), Math.max(2, m.x())))
            .withStatus(m -> m.isIn(Sample.P) && m.x() > 2, 1);
    assertThatThrownBy(() -> ModelSurvey.result(survey.logistic("~ x")))
        .hasMessageContaining("match rate of `model.match` is undefined for 'F/a/1'")
        .hasMessageContaining("'x' is a combination of '(intercept)'");
  }

  @Test
  void aLevelWithNoSuccessesIsRefusedInTheSampleOrInAReplicate() {
    ModelSurvey none = SURVEY.withStatus(m -> m.isIn(Sample.E) && isMaleInB(m), 0);
    assertThatThrownBy(() -> ModelSurvey.result(none.logistic("~ sex * region")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is 0 in the whole sample: no correct enumeration with any weight is")
        .hasMessageContaining("the level 'sex=M:region=b'");
    ModelSurvey few = none.withStatus(m -> m.isIn(Sample.E) && m.person().cluster() == 5, 1);
    assertThatThrownBy(() -> ModelSurvey.result(few.logistic("~ sex * region")))
        .hasMessageContaining("is 0 in sampling replicate 6, which leaves out cluster 'c15'");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1})
  void aLevelThatAReplicateLosesAltogetherIsRefused(double status) {
    ModelSurvey survey =
        SURVEY
            .withStatus(m -> m.isIn(Sample.P) && m.region().equals("a"), status)
            .changed(
                m ->
                    m.isIn(Sample.P) && m.region().equals("a") && m.person().cluster() != 5
                        ? m.with(WEIGHT, 0)
                        : m);
    assertThatThrownBy(() -> ModelSurvey.result(survey.logistic("~ region + x")))
        .hasMessageContaining("undefined for 'F/a/1', 'M/a/1' in sampling replicate 6")
        .hasMessageContaining("no person with any weight is left in the level 'region=a'");
  }

  private static boolean isMaleInB(Member member) {
    return member.sex().equals("M") && member.region().equals("b");
  }
}
