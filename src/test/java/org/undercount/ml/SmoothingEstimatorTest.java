package org.undercount.ml;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.undercount.support.Close.assertClose;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.core.InputException;
import org.undercount.io.spark.OwnContext;
import org.undercount.stats.linalg.Vectors;
import org.undercount.support.Manual;
import org.undercount.support.Sheet;

class SmoothingEstimatorTest {
  private static final String CASES = "src/test/resources/cases/smooth/";

  @TempDir static Path scratch;
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    OwnContext.stop();
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.sql.warehouse.dir", scratch.resolve("warehouse").toString())
            .config("spark.sql.codegen.wholeStage", false)
            .config("spark.sql.shuffle.partitions", 2)
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Dataset<Row> read(String path) {
    return spark.read().option("header", true).option("inferSchema", true).csv(path);
  }

  private static double[] values(Dataset<Row> data, String id, String... columns) {
    return data.select(id, columns).collectAsList().stream()
        .flatMapToDouble(row -> IntStream.range(1, row.size()).mapToDouble(row::getDouble))
        .toArray();
  }

  private static double[] expected(String name, String column) {
    Sheet sheet = Sheet.read(Path.of(CASES, "expected", name, "estimates.csv"));
    return sheet.numbers(column, "id").values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The answers are those of R's sae. */
  @Test
  void neighboursAndTimesComeFromColumnsAndSurviveSaving() throws IOException {
    String models = "src/test/resources/cases/models/";
    Dataset<Row> lists =
        read(models + "neighbours.csv")
            .groupBy(functions.col("area").alias("id"))
            .agg(functions.collect_list("neighbour").alias("near"));
    Dataset<Row> data =
        read(models + "space-time.csv").join(lists, "id").orderBy("id", "time").cache();
    SmoothingEstimator estimator =
        new SmoothingEstimator()
            .setFormula("y ~ x1 + x2")
            .setVarianceCol("variance")
            .setNeighboursCol("near")
            .setTimeCol("time")
            .setMse("blup");
    String path = scratch.resolve("space-time").toString();
    estimator.fit(data).save(path);
    SmoothingModel model = SmoothingModel.load(path);

    assertThat(model.correlations().get("spatial")).isCloseTo(0.534980825787, within(1e-4));
    assertThat(values(model.transform(data.select("id", "time")), "id", "prediction"))
        .startsWith(new double[] {4.39292811971, 6.02798212493}, within(1e-4));
    assertThatThrownBy(
            () -> model.transform(data.selectExpr("id", "time + 9 as time")).collectAsList())
        .hasStackTraceContaining("was not in the fit");
    assertThatThrownBy(() -> estimator.fit(data.withColumn("near", functions.expr("map(id, 1)"))))
        .hasMessageContaining("neighbour themselves: 'a01'");
    assertThatThrownBy(() -> estimator.setNeighboursCol("y").fit(data))
        .hasMessageContaining("array of identifiers");
  }

  @Test
  void theManualsExampleCompilesAndRuns() throws Exception {
    Dataset<?> smoothed =
        (Dataset<?>)
            Manual.run("SmoothInSpark", scratch, spark, scratch.resolve("manual").toString());
    assertClose(
        "estimate",
        values(smoothed.toDF(), "state", "prediction"),
        expected("states-reml", "estimate"),
        1e-9);
    assertClose(
        "mse",
        values(smoothed.toDF(), "state", "prediction_mse"),
        expected("states-reml", "mse"),
        1e-8);
  }

  @Test
  void aSavedModelKeepsItsCovariatesErrors() throws IOException {
    Dataset<Row> areas = read("src/test/resources/cases/models/noisy-two.csv");
    SmoothingEstimator estimator =
        new SmoothingEstimator()
            .setFormula("y ~ x1 + x2")
            .setVarianceCol("variance")
            .setOption("covariate-error", "x1=x1_variance,x2=x2_variance,x1:x2=x1_x2_covariance");
    String saved = scratch.resolve("noisy").toString();
    estimator.fit(areas.where("id != 'a07'")).save(saved);
    Dataset<Row> blanked = areas.withColumn("y", when(col("id").notEqual("a07"), col("y")));
    assertClose(
        "all",
        values(SmoothingModel.load(saved).transform(areas), "id", "prediction", "prediction_mse"),
        values(estimator.fit(blanked).transform(blanked), "id", "prediction", "prediction_mse"),
        1e-9);
  }

  @Test
  void replicatesComeAsColumns() {
    Dataset<Row> strata = read(CASES + "strata.csv").join(read(CASES + "replicates.csv"), "cell");
    SmoothingModel model =
        new SmoothingEstimator()
            .setIdCol("cell")
            .setFormula("factor ~ renter + minority")
            .setReplicateCols(
                IntStream.rangeClosed(1, 32).mapToObj(r -> "rep" + r).toArray(String[]::new))
            .fit(strata);
    assertClose(
        "mse",
        values(model.transform(strata), "cell", "prediction_mse"),
        expected("replicates", "mse"),
        1e-8);
  }

  @Test
  void varianceAndMseAreThoseOfTheCommand() {
    Dataset<Row> areas =
        spark.sql("select * from values ('a', 1, 1), ('b', 2, 1), ('c', 6, 1) as t(id, y, v)");
    SmoothingModel model =
        new SmoothingEstimator().setFormula("y ~ 1").setVarianceCol("v").setMse("blup").fit(areas);
    // The sample variance is 7, so the weight is 6/7, and the BLUP's MSE is 6/7 + 1/21.
    assertClose(
        "mse",
        values(model.transform(areas), "id", "prediction_mse"),
        Vectors.filled(3, 19 / 21.0),
        1e-10);
  }

  @Test
  void theSchemeSetsTheReplicatesCoefficient() {
    Dataset<Row> areas =
        spark.sql(
            "select id, y, y + 0.5 as r1, y - 0.5 as r2 from values ('a', 1), ('b', 2), ('c', 6) as t(id, y)");
    SmoothingModel model =
        new SmoothingEstimator()
            .setFormula("y ~ 1")
            .setReplicateCols("r1", "r2")
            .setReplicateScheme("sdr")
            .fit(areas);
    // The sampling variance is 4/2 × (0.25 + 0.25) = 1, which leaves 6 of the 7.
    assertThat(model.components().get("all")).isCloseTo(6, within(1e-9));
  }

  @Test
  void aSavedPipelinePredictsANewAreaAsUnsampled() throws IOException {
    Dataset<Row> groups = read("data-samples/areas/pes-1990-groups.csv");
    SmoothingEstimator estimator =
        new SmoothingEstimator()
            .setIdCol("group")
            .setFormula("undercount ~ tenure + area")
            .setSeCol("se")
            .setMethod("ml")
            .setOption("by", "minority")
            .setPredictionCol("p");
    String saved = scratch.resolve("pipeline").toString();
    new Pipeline().setStages(new PipelineStage[] {estimator}).save(saved);
    PipelineModel fitted = Pipeline.load(saved).fit(groups.where(col("group").mod(7).notEqual(0)));
    fitted.write().overwrite().save(saved);
    PipelineModel loaded = PipelineModel.load(saved);

    Dataset<Row> blanked =
        groups.withColumn("undercount", when(col("group").mod(7).notEqual(0), col("undercount")));
    SmoothingModel direct = estimator.fit(blanked);
    String[] columns = {"p", "p_mse", "p_lower", "p_weight", "p_synthetic"};
    assertClose(
        "all",
        values(loaded.transform(groups), "group", columns),
        values(direct.transform(blanked), "group", columns),
        1e-9);
    assertThat(((SmoothingModel) loaded.stages()[0]).coefficients().get("no/tenure=renter"))
        .isCloseTo(direct.coefficients().get("no/tenure=renter"), within(1e-9));
    assertThat(loaded.transformSchema(groups.schema()))
        .isEqualTo(loaded.transform(groups).schema());

    assertThatThrownBy(() -> direct.transform(groups).collectAsList())
        .hasStackTraceContaining("Fit it again");
    assertThatThrownBy(() -> estimator.setSeCol("sd").fit(groups))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("no column 'sd'", "Did you mean 'se'?");
  }
}
