package org.undercount.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.undercount.stage.dse.census.CensusTally;
import org.undercount.support.Sessions;

class DseAreasTest {
  @RegisterExtension
  static final Sessions SPARK = new Sessions(Sessions.KRYO, Map.of(CensusTally.RANGE_ROWS, "10"));

  /** Of 100 persons, 20 are in each town. Three of the four sampled are matched. */
  @Test
  void theBuilderTakesRawVariablesAndTheResultGivesTheCountsInOrder() {
    Dataset<Row> persons =
        SPARK
            .session()
            .sql(
                "select id as cluster, 1 as weight, id * 9 as age, true as in_e, true as in_p, true as correct, id < 3 as match from range(4)");
    Dataset<Row> census =
        SPARK.session().sql("select id % 5 as town, id % 2 * 20 as age from range(0, 100, 1, 3)");
    DseSpec spec =
        DseSpec.builder()
            .persons(persons)
            .census(census)
            .band("group", "age", 15)
            .strata("group")
            .minStratum(3)
            .movers(DseSpec.Movers.A)
            .areas("town")
            .build();
    try (DseResult result = Stages.dse(SPARK.session(), spec)) {
      assertThat(result.counts().orElseThrow().collectAsList())
          .extracting(row -> row.mkString(" "))
          .containsExactlyElementsOf(
              IntStream.range(0, 10)
                  .mapToObj(i -> i / 2 + (i % 2 == 0 ? " 0-14" : " 15+") + " 10.0")
                  .toList());
      assertThat(result.factors().select("factor").collectAsList())
          .extracting(row -> row.getDouble(0))
          .containsExactly(4.0 / 3, 4.0 / 3);
      assertThat(result.clusters()).isEmpty();
    }
  }

  /** Three of the four resolved persons are matched, so the blank is 3/4. By x it is 1/2. */
  @Test
  void theBuilderTakesRegressionsAndTheResultGivesTheirCoefficients() {
    Dataset<Row> persons =
        SPARK
            .session()
            .sql(
                "select id as cluster, 1 as weight, id % 2 as x, 1 as in_e, 1 as in_p, 1 as correct, case when id < 4 then id > 0 end as match from range(5)");
    DseSpec spec =
        DseSpec.builder()
            .persons(persons)
            .census(SPARK.session().sql("select 100 as count"))
            .model("~ 1", "~ 1")
            .unresolved("~ 1", "~ 1")
            .unresolved("~ 1", "~ factor(x)")
            .build();
    try (DseResult result = Stages.dse(SPARK.session(), spec)) {
      Row match =
          result.model().orElseThrow().where("rate = 'match'").select("coefficient").first();
      assertThat(match.getDouble(0)).isCloseTo(Math.log(3), within(1e-14));
      assertThat(
              result
                  .imputation()
                  .orElseThrow()
                  .where("side = 'p'")
                  .select("factor")
                  .collectAsList()
                  .stream()
                  .mapToDouble(row -> row.getDouble(0))
                  .toArray())
          .containsExactly(new double[] {4.0 / 3, 5 / 3.5}, within(1e-14));
    }
  }

  /** The total is 400/3. It is 150 without a matched cluster, and 100 without the other. */
  @Test
  void theBuilderTakesAreasAndTheResultGivesTheClusters() {
    Dataset<Row> persons =
        SPARK
            .session()
            .sql(
                """
                select *, 1 as weight, 's' as stratum, 1 as correct
                from values ('1', 'a', 1), ('2', 'a', 1), ('3', null, 1), ('4', 'b', 0)
                as persons(cluster, town, match)""");
    DseSpec spec =
        DseSpec.builder()
            .eSample(persons)
            .pSample(persons.drop("town"))
            .cells(SPARK.session().sql("select 's' as stratum, 100 as census"))
            .areas("town")
            .build();
    try (DseResult result = Stages.dse(SPARK.session(), spec)) {
      List<Row> clusters =
          result.clusters().orElseThrow().select("town", "residual").collectAsList();
      assertThat(clusters).extracting(row -> row.getString(0)).containsExactly("a", "a", null, "b");
      assertThat(clusters.stream().mapToDouble(row -> row.getDouble(1)).toArray())
          .containsExactly(new double[] {-12.5, -12.5, -12.5, 37.5}, within(1e-12));
    }
  }

  /** Nine in ten are matched, so the nation's 500 people stand for 500/0.9. Town 4 is unsampled. */
  @Test
  void theCoverageTableGoesOnToSmoothing() {
    Dataset<Row> persons =
        SPARK
            .session()
            .sql(
                "select id % 12 as cluster, id % 4 as town, 'a' as kind, 1 as weight, 1 as in_e, 1 as in_p, 1 as correct, id >= 7 as match from range(70)");
    Dataset<Row> census =
        SPARK.session().sql("select id as town, 'a' as kind, 100 as count from range(5)");
    DseSpec spec =
        DseSpec.builder()
            .persons(persons)
            .census(census)
            .strata("kind")
            .tables(List.of(List.of(), List.of("town")))
            .build();
    try (DseResult estimates = Stages.dse(SPARK.session(), spec)) {
      SmoothSpec.Builder towns =
          SmoothSpec.builder()
              .data(estimates.coverage())
              .fromTable("town")
              .formula("own_factor ~ 1");
      assertThat(population(towns.benchmarkToTable())).isCloseTo(500 / 0.9, within(1e-9));
      SmoothSpec.Builder given =
          SmoothSpec.builder()
              .data(estimates.coverage())
              .fromTable("town")
              .formula("own_factor ~ 1");
      given.benchmark("census").benchmarkTo(SPARK.session().sql("select 560 as total"));
      assertThat(population(given)).isCloseTo(560, within(1e-9));
    }
  }

  private static double population(SmoothSpec.Builder spec) {
    try (SmoothResult result = Stages.smooth(SPARK.session(), spec.build())) {
      return result.estimates().select("population").collectAsList().stream()
          .mapToDouble(row -> row.getDouble(0))
          .sum();
    }
  }
}
