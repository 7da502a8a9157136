package org.undercount.stats.repeat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.undercount.stats.loss.areas.Group;
import org.undercount.stats.loss.areas.LossDesign;
import org.undercount.stats.loss.errors.LossMethod;
import org.undercount.stats.loss.route.CovarianceRoute;
import org.undercount.stats.loss.route.HoldoutRoute;
import org.undercount.stats.loss.route.ReplicateRoute;
import org.undercount.stats.loss.route.Route;
import org.undercount.stats.simulate.Designs;
import org.undercount.stats.simulate.survey.SurveyDesign;
import org.undercount.stats.simulate.world.Coverage;
import org.undercount.stats.simulate.world.MadeUpNation;
import org.undercount.stats.simulate.world.World;
import org.undercount.stats.simulate.world.WorldDesign;

/** The quick version of scripts/validate-truth. The expected values are the realised losses. */
@Tag("slow")
class RepeatedSurveysTest {
  private static final List<Group> GROUPS =
      List.of(
          Group.levels("counties", List.of("state", "county")),
          Group.shares("county shares", List.of("state", "county"), List.of("state")),
          Group.shares("state shares", List.of("state"), List.of()));
  private static final List<List<String>> INTERVALS = List.of(List.of("domain", "tenure"));

  /** Every error that the method corrects or measures. */
  private static final SurveyDesign.Errors MEASURED =
      new SurveyDesign.Errors(0.003, 0.5, 0.1, 0.02, 0.5, 0.03, 0);

  @Test
  void whereItsAssumptionsHoldTheAnalysisEstimatesTheRealisedLosses() {
    List<Finding> findings = repeat(600, 0, 1.01, MEASURED);

    assertThat(findings).hasSize(2 * 4);
    for (Finding finding : findings) {
      String name = finding.first().group() + " by " + finding.first().route().name();
      assertThat(finding.census().z()).as("census, " + name).isBetween(-3.0, 3.0);
      assertThat(finding.adjusted().z()).as("adjusted, " + name).isBetween(-3.0, 3.0);
      // Leaving V(T) or V(D) out would move an estimate by about the adjustment's loss.
      assertThat(3 * finding.adjusted().error()).isLessThan(finding.adjusted().realised() / 2);
    }
    // Nominally 95%; three binomial errors of 600 surveys are 2.7 points.
    assertThat(findings.get(0).synthetic().covered()).isBetween(0.923, 0.977);
    assertThat(findings.get(3).synthetic().covered()).isBetween(0.923, 0.977);
  }

  @Test
  void variationWithinCellsIsLossThatTheMemosRouteCannotSee() {
    Finding shares = repeat(20, 0.02, 1.01, MEASURED).get(1);

    assertThat(shares.adjusted().z()).isLessThan(-3);
  }

  /** Outreach gives every county the same coverage, so the census has their shares nearly right. */
  @Test
  void withOutreachTheMemosRouteIsConfidentlyWrongAndTheHoldoutRouteIsNot() {
    World world =
        new World(
            MadeUpNation.of(new MadeUpNation.Size(4, 40, 0, 4_000_000), 1),
            new WorldDesign(Designs.UNEVEN, 0.004, 0.002, 1, 1.01, 0.02, 1));
    List<Finding> findings =
        repeat(30, world, 30_000, MEASURED, List.of(new ReplicateRoute(), new HoldoutRoute()));
    Finding memo = findings.get(1);
    Finding holdout = findings.get(5);

    assertThat(holdout.first().group()).isEqualTo(memo.first().group()).isEqualTo("county shares");
    assertThat(memo.adjustmentCloser()).isZero();
    assertThat(memo.onAverage().wrong()).isGreaterThan(0.9);
    assertThat(memo.verdictCoverage()).isLessThan(0.1);
    assertThat(holdout.onAverage().wrong()).isLessThan(0.05);
    assertThat(holdout.difference().z()).isBetween(-3.0, 3.0);
    // The surveys are enough to tell the two routes apart.
    assertThat(6 * holdout.difference().error())
        .isLessThan(memo.difference().estimated() - memo.difference().realised());
  }

  @Test
  void aBiasThatNoFileRevealsSpoilsTheIntervals() {
    SurveyDesign.Errors hidden = new SurveyDesign.Errors(0, 0, 0, 0, 0, 0, 1);

    Finding levels = repeat(20, 0, 1.1, hidden).get(0);

    assertThat(levels.synthetic().covered()).isLessThan(0.5);
    assertThat(levels.adjusted().z()).isLessThan(-3);
  }

  private static List<Finding> repeat(
      int surveys, double withinCells, double correlationBias, SurveyDesign.Errors errors) {
    World world =
        new World(
            MadeUpNation.of(new MadeUpNation.Size(4, 20, 20, 2_000_000), 1),
            new WorldDesign(
                Coverage.PUBLISHED_2010, 0.004, withinCells, 0, correlationBias, 0.07, 1));
    return repeat(
        surveys, world, 9_000, errors, List.of(new ReplicateRoute(), new CovarianceRoute()));
  }

  private static List<Finding> repeat(
      int surveys, World world, int persons, SurveyDesign.Errors errors, List<Route> routes) {
    KnownCensus census = new KnownCensus(world);
    LossMethod method = new LossMethod(routes, false, LossMethod.Cross.REGRESSION, 50, 1);
    RepeatedSurveys study =
        new RepeatedSurveys(
            census,
            new SurveyDesign(persons, 10, 0.8, 0.3, 0.05, 0.03, 0.015, errors, 1),
            new Analysis(40, 20, LossDesign.of(GROUPS, INTERVALS, census.keys()), method, null));
    return Finding.of(IntStream.range(0, surveys).parallel().mapToObj(study::evaluate).toList());
  }
}
