package org.undercount.stats.dse.logistic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.undercount.stats.dse.logistic.ModelSurvey.CLUSTERS;
import static org.undercount.stats.dse.survey.Variable.STATUS;
import static org.undercount.stats.dse.survey.Variable.WEIGHT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.undercount.core.InputException;
import org.undercount.stats.dse.AlternativeModel;
import org.undercount.stats.dse.ClusterResiduals;
import org.undercount.stats.dse.CoverageEstimator;
import org.undercount.stats.dse.DseResult;
import org.undercount.stats.dse.DseResult.CellEstimate;
import org.undercount.stats.dse.DseResult.Parameter;
import org.undercount.stats.dse.DualSystem;
import org.undercount.stats.dse.Fit;
import org.undercount.stats.dse.LocalDse;
import org.undercount.stats.dse.design.ReplicateDesign;
import org.undercount.stats.dse.design.ReplicateKind;
import org.undercount.stats.dse.design.ReplicateRange;
import org.undercount.stats.dse.design.ReplicateWeights;
import org.undercount.stats.dse.logistic.ModelSurvey.Member;
import org.undercount.stats.dse.survey.Cluster;
import org.undercount.stats.dse.survey.EstimationFrame;
import org.undercount.stats.dse.survey.Mover;
import org.undercount.stats.dse.survey.MoverProcedure;
import org.undercount.stats.dse.survey.Person;
import org.undercount.stats.dse.survey.Sample;
import org.undercount.stats.dse.survey.Variable;
import org.undercount.stats.linalg.Vectors;

class LogisticEstimatorTest {
  private static final Offset<Double> ROUNDING = within(1e-12);
  private static final String RICH = "~ sex * region + x";

  /**
   * The expected values are those of survey 4.1.1, from these lines of R:
   *
   * <pre>{@code
   * library(survey)
   * i <- 0:599
   * d <- data.frame(cluster = i %/% 25, weight = 50 + (i * 37) %% 101,
   *                 sex = c("F", "M")[i %% 2 + 1], region = c("a", "b", "c")[(i %/% 7) %% 3 + 1],
   *                 x = ((i * 13) %% 29) / 10)
   * d$stratum <- d$cluster %/% 5
   * d$y <- ifelse((i * i + 3 * i) %% 23 < 2 + d$x + i %% 2, 0, ifelse(i %% 17 == 0, 0.4, 1))
   * design <- svydesign(ids = ~cluster, strata = ~stratum, weights = ~weight, data = d)
   * fit <- svyglm(y ~ sex * region + x, as.svrepdesign(design, type = "JKn", mse = TRUE),
   *               family = quasibinomial(), control = glm.control(epsilon = 1e-14))
   * print(cbind(coef(fit), SE(fit)), digits = 13)
   * }</pre>
   */
  @Test
  void coefficientsAndErrorsAgreeWithSvyglmOnAStratifiedJackknife() {
    List<Member> members = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      double x = i * 13 % 29 / 10.0;
      double y = (i * i + 3 * i) % 23 < 2 + x + i % 2 ? 0 : i % 17 == 0 ? 0.4 : 1;
      for (Sample sample : Sample.values()) {
        Person person = new Person(sample, i / 25).set(WEIGHT, 50 + i * 37 % 101).set(STATUS, y);
        members.add(
            new Member(person, i % 2 == 0 ? "F" : "M", List.of("a", "b", "c").get(i / 7 % 3), x));
      }
    }
    ReplicateDesign design =
        ReplicateDesign.byCluster(
            IntStream.range(0, 24).mapToObj(c -> Cluster.of("c" + c, "s" + c / 5)).toList());
    CoverageEstimator estimator = new ModelSurvey(members, MoverProcedure.C, "").logistic(RICH);
    List<Parameter> found =
        LocalDse.of(new DualSystem(estimator, design, design)).result().parameters();

    List<String> terms =
        List.of(
            "(intercept)",
            "sex=M",
            "region=b",
            "region=c",
            "x",
            "sex=M:region=b",
            "sex=M:region=c");
    double[][] svyglm = {
      {1.63533139699116, 0.26615846047319},
      {-0.36438748310215, 0.33346332417679},
      {0.05699154617404, 0.37917676032693},
      {0.03932627115532, 0.36947133082333},
      {-0.30382997255280, 0.08681478403798},
      {-0.08132883573480, 0.55207509621681},
      {0.23527989970130, 0.65295312746504}
    };
    assertThat(found).hasSize(2 * terms.size());
    for (int p = 0; p < found.size(); p++) {
      Parameter own = found.get(p);
      assertThat(own.name()).isEqualTo(terms.get(p % terms.size()));
      assertThat(new double[] {own.estimate(), own.se()})
          .containsExactly(svyglm[p % terms.size()], within(1e-11));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"A", "B"})
  void aSaturatedModelGivesTheStratasFactorsErrorsAndBiases(MoverProcedure movers) {
    ModelSurvey survey = ModelSurvey.random(1, movers, "~ sex + x");
    assertSameCells(survey.logistic("~ sex * region"), survey.strata());
  }

  @Test
  void underProcedureCASaturatedModelGivesTheStratasFactorsIfTheyShareOneRatioOfMovers() {
    // Each out-mover gets an in-mover of 1.5 times the weight, so Pim/Pom is 1.5 in every stratum.
    ModelSurvey drawn = ModelSurvey.random(2, MoverProcedure.C, "~ region");
    List<Member> members = new ArrayList<>(drawn.members());
    members.removeIf(member -> member.person().mover() == Mover.IN);
    for (Member member : List.copyOf(members)) {
      if (member.person().mover() == Mover.OUT) {
        members.add(
            member
                .with(Variable.MOVER, Mover.IN.ordinal())
                .with(WEIGHT, 1.5 * member.person().get(WEIGHT)));
      }
    }
    ModelSurvey survey = new ModelSurvey(members, MoverProcedure.C, "~ region");
    assertSameCells(survey.logistic("~ sex:region - 1"), survey.strata());
  }

  /** The full sample takes Newton's method, which shares no sums with a replicate's steps. */
  @ParameterizedTest
  @EnumSource
  void aReplicateIsTheFullFitOfTheReweightedSurvey(MoverProcedure movers) {
    ModelSurvey survey = ModelSurvey.random(3, movers, "~ region + x");
    CoverageEstimator estimator = survey.logistic(RICH);
    for (ReplicateDesign design :
        List.of(ReplicateDesign.byCluster(CLUSTERS), ReplicateDesign.systematic(CLUSTERS, 3))) {
      List<ReplicateWeights> weights =
          design.weights(ReplicateKind.SAMPLING, new ReplicateRange(0, design.size()));
      List<Fit> fits = estimator.fitAll(weights);
      for (int r = 0; r < design.size(); r += 7) {
        CoverageEstimator afresh = survey.reweighted(weights.get(r)).logistic(RICH);
        assertThat(fits.get(r).parameters())
            .containsExactly(afresh.fit(ReplicateWeights.FULL_SAMPLE).parameters(), ROUNDING);
        assertThat(estimator.correct(weights.get(r)).afterAll())
            .containsExactly(afresh.correct(ReplicateWeights.FULL_SAMPLE).afterAll(), ROUNDING);
      }
    }
  }

  @Test
  void neitherTheOrderOfTheRecordsNorAReplicatesBatchChangesADigit() {
    // Light clusters are near enough to the full sample to share their passes.
    ModelSurvey survey =
        ModelSurvey.random(4, MoverProcedure.C, "~ sex + x")
            .changed(
                m -> m.person().cluster() < 20 ? m.with(WEIGHT, m.person().get(WEIGHT) / 50) : m);
    List<Member> shuffled = new ArrayList<>(survey.members());
    Collections.shuffle(shuffled, new Random(5));
    // An executor gets a copy.
    CoverageEstimator other =
        SerializationUtils.clone(
            new ModelSurvey(shuffled, survey.movers(), survey.unresolved()).logistic(RICH));
    List<ReplicateWeights> weights =
        ReplicateDesign.byCluster(CLUSTERS)
            .weights(ReplicateKind.SAMPLING, new ReplicateRange(0, CLUSTERS.size()));
    List<Fit> together = survey.logistic(RICH).fitAll(weights);
    for (int r = 0; r < weights.size(); r++) {
      assertThat(other.fit(weights.get(r)).parameters())
          .containsExactly(together.get(r).parameters());
    }
  }

  @Test
  void aClustersInfluenceIsCloseToThatOfAnExactRefit() {
    ModelSurvey survey =
        ModelSurvey.random(6, MoverProcedure.C, "~ sex")
            .changed(
                m -> m.person().cluster() == 0 ? m.with(WEIGHT, m.person().get(WEIGHT) / 50) : m);
    CoverageEstimator estimator = survey.logistic(RICH);
    EstimationFrame frame = estimator.frame();
    double[] full = frame.factors(estimator.correct(ReplicateWeights.FULL_SAMPLE).afterAll());
    double[] without =
        frame.factors(estimator.correct(ReplicateWeights.omitting("", 0)).afterAll());
    double exact = 900 * 1.01 * Vectors.sum(Vectors.minus(full, without));
    assertThat(ClusterResiduals.influences(estimator, List.of("c10"), 0).get(0).influence())
        .isCloseTo(exact, within(0.01 * Math.abs(exact)));
  }

  @Test
  void anAlternativeModelIsTheFitOfTheChangedRecords() {
    ModelSurvey survey = ModelSurvey.random(7, MoverProcedure.C, "");
    CoverageEstimator estimator = survey.logistic(RICH);
    AlternativeModel model = estimator.model("a model");
    estimator
        .survey()
        .visit(
            3,
            person ->
                model.replace(
                    person,
                    person.changedBy(
                        new Person(person.sample(), 0).set(STATUS, 0.25).set(WEIGHT, 99))));
    ModelSurvey changed =
        survey.changed(m -> m.person().cluster() == 3 ? m.with(STATUS, 0.25).with(WEIGHT, 99) : m);
    double[] rates = changed.logistic(RICH).fit(ReplicateWeights.FULL_SAMPLE).rates();
    assertThat(model.sides()).containsExactly(estimator.frame().sides(rates), ROUNDING);
  }

  @Test
  void dependentColumnsAreRefusedByName() {
    ModelSurvey survey =
        ModelSurvey.random(8, MoverProcedure.C, "")
            .changed(
                m ->
                    new Member(
                        m.person(), m.sex(), m.region(), m.region().equals("b") ? 0.7 : 0.1));
    assertThatThrownBy(() -> survey.logistic("~ sex + region + x"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("`model.correct` are linearly dependent")
        .hasMessageContaining("'x' is a combination of '(intercept)', 'region=b'.");
  }

  static void assertSameCells(CoverageEstimator model, CoverageEstimator strata) {
    DseResult found = ModelSurvey.result(model);
    DseResult expected = ModelSurvey.result(strata);
    List<ToDoubleFunction<CellEstimate>> figures =
        List.of(
            CellEstimate::factor,
            CellEstimate::se,
            CellEstimate::bias,
            cell -> cell.parts().duplicates(),
            cell -> cell.parts().correlation(),
            cell -> cell.parts().ratio());
    for (ToDoubleFunction<CellEstimate> figure : figures) {
      assertThat(found.byCell(figure)).containsExactly(expected.byCell(figure), ROUNDING);
    }
  }
}
