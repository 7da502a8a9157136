package org.undercount.stats.dse.logistic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.undercount.stats.dse.logistic.ModelSurvey.CLUSTERS;
import static org.undercount.stats.dse.survey.Variable.STATUS;
import static org.undercount.stats.dse.survey.Variable.WEIGHT;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.core.InputException;
import org.undercount.core.Warning;
import org.undercount.stats.dse.CoverageEstimator;
import org.undercount.stats.dse.design.ReplicateDesign;
import org.undercount.stats.dse.design.ReplicateKind;
import org.undercount.stats.dse.design.ReplicateWeights;
import org.undercount.stats.dse.logistic.ModelSurvey.Member;
import org.undercount.stats.dse.survey.MoverProcedure;
import org.undercount.stats.dse.survey.Person;
import org.undercount.stats.dse.survey.Sample;

class LogisticImputationTest {
  /** A regression on one factor gives each level its weighted mean. */
  @ParameterizedTest
  @EnumSource
  void eachReplicateOfTheStrataImputesItsOwnResolvedPersonsMean(MoverProcedure movers) {
    ModelSurvey survey = ModelSurvey.random(21, movers, "~ region");
    CoverageEstimator estimator = survey.strata();
    ReplicateDesign design = ReplicateDesign.byCluster(CLUSTERS);
    for (ReplicateWeights weights :
        List.of(ReplicateWeights.FULL_SAMPLE, design.weights(ReplicateKind.SAMPLING, 30))) {
      ModelSurvey reweighted = survey.reweighted(weights);
      List<Member> filled =
          reweighted
              .changed(m -> m.person().has(STATUS) ? m : m.with(STATUS, mean(reweighted, m)))
              .members();
      CoverageEstimator byHand = new ModelSurvey(filled, movers, "").strata();
      assertThat(estimator.fit(weights).rates())
          .containsExactly(byHand.fit(ReplicateWeights.FULL_SAMPLE).rates(), within(1e-13));
      assertThat(estimator.correct(weights).afterAll())
          .containsExactly(byHand.correct(ReplicateWeights.FULL_SAMPLE).afterAll(), within(1e-11));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aLevelWhoseResolvedPersonsAgreeGivesItsBlanksTheirStatus(int status) {
    CoverageEstimator estimator =
        ModelSurvey.random(22, MoverProcedure.C, "~ factor(x)")
            .changed(m -> new Member(m.person(), m.sex(), m.region(), m.x() < 2.5 ? 0 : 1))
            .withStatus(m -> m.isIn(Sample.E) && m.x() == 1 && m.person().has(STATUS), status)
            .strata();
    // The E-sample's classes come first, in the order of x.
    assertThat(estimator.fit(ReplicateWeights.FULL_SAMPLE).imputed().probabilities()[1])
        .isEqualTo(status);
    assertThat(Warning.texts(ModelSurvey.result(estimator).warnings()))
        .anyMatch(text -> text.contains("has the status " + status + " in the level 'x=1.0'."));
  }

  @Test
  void aReplicateMayLoseALevelOnlyWithAllItsBlanks() {
    ModelSurvey survey =
        ModelSurvey.random(23, MoverProcedure.A, "~ factor(x)")
            .changed(
                m -> new Member(m.person(), m.sex(), m.region(), m.person().cluster() == 5 ? 1 : 0))
            .withStatus(m -> m.x() == 1 && m.sex().equals("F"), Double.NaN);
    LogisticEstimatorTest.assertSameCells(survey.logistic("~ sex * region"), survey.strata());
    ModelSurvey stranded =
        survey.changed(
            m -> m.person().has(STATUS) ? m : new Member(m.person(), m.sex(), m.region(), 1));
    assertThatThrownBy(() -> ModelSurvey.result(stranded.strata()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("`unresolved.correct` cannot impute every blank status in sampling")
        .hasMessageContaining("no person with any weight is left in the level 'x=1.0'");
  }

  private static double mean(ModelSurvey survey, Member like) {
    double total = 0;
    double weight = 0;
    for (Member other : survey.members()) {
      Person person = other.person();
      if (other.isIn(like.person().sample())
          && other.region().equals(like.region())
          && person.has(STATUS)
          && survey.movers().usesMatchOf(person.mover())) {
        total += person.get(WEIGHT) * person.get(STATUS);
        weight += person.get(WEIGHT);
      }
    }
    return total / weight;
  }
}
