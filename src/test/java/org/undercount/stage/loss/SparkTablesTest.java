package org.undercount.stage.loss;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercount.support.Cli;
import org.undercount.support.Csv;
import org.undercount.support.Folders;
import org.undercount.support.Frames;
import org.undercount.support.Sessions;

/**
 * The command inside a caller's session that uses Kryo, on Spark's own sources and sinks. The
 * expected tables are those of the same study from its CSV files.
 */
class SparkTablesTest {
  @RegisterExtension
  static final Sessions SPARK =
      new Sessions(
          Sessions.KRYO, Sessions.DELTA, Map.of("spark.kryo.registrationRequired", "false"));

  @TempDir static Path folder;
  private static StudyFolder study;
  private static Map<String, String> expected;

  @BeforeAll
  static void runOnCsv() throws IOException {
    study = StudyFolder.ofCases(folder);
    study.run("standard").succeeded();
    expected = study.tables();
    FileUtils.copyDirectory(study.path("out").toFile(), study.path("csv").toFile());
  }

  @Test
  void readsOrc() throws IOException {
    counts().repartition(3).write().orc(path("counts.orc"));
    csv("sampling").coalesce(1).write().orc(path("sampling.orc"));
    assertSameTables("counts=counts.orc", "replicates.sampling.path=sampling.orc");
  }

  @Test
  void readsAGlob() throws IOException {
    List<String> lines = Files.readAllLines(study.path("counts.csv"));
    for (int half = 0; half < 2; half++) {
      int kept = half;
      study.write(
          "half-" + half + ".csv",
          IntStream.range(0, lines.size())
              .filter(i -> i == 0 || i % 2 == kept)
              .mapToObj(lines::get)
              .toArray(String[]::new));
    }
    assertSameTables("counts=half-*.csv");
  }

  @Test
  void readsCatalogTables() throws IOException {
    Dataset<Row> earlier = counts().withColumn("year", functions.lit(2020));
    earlier.union(counts().withColumn("year", functions.lit(2030))).write().saveAsTable("counts");
    assertSameTables("counts={ table = \"default.counts\", where = \"year = 2030\" }");
  }

  /**
   * A partition of a DataFrame may hold its rows. A stage that gathered the replicates would have
   * those partitions in its lineage, and so would send the rows with each of its tasks.
   */
  @Test
  void shufflesTheReplicatesOfADataFrame() throws IOException, TimeoutException {
    csv("bias").createOrReplaceTempView("bias");
    List<String> lineages = new CopyOnWriteArrayList<>();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onStageSubmitted(SparkListenerStageSubmitted stage) {
            lineages.add(stage.stageInfo().rddInfos().mkString());
          }
        };
    SparkContext spark = SPARK.session().sparkContext();
    spark.addSparkListener(listener);
    try {
      assertSameTables("replicates.bias={ path = null, table = bias }");
      spark.listenerBus().waitUntilEmpty();
    } finally {
      spark.removeSparkListener(listener);
    }
    assertThat(lineages)
        .filteredOn(lineage -> lineage.contains("FileScanRDD"))
        .isNotEmpty()
        .noneMatch(lineage -> lineage.contains("CoalescedRDD"));
  }

  @Test
  void readsADeltaTableThatWasOverwritten() throws IOException {
    counts().limit(50).write().format("delta").save(path("delta"));
    counts().write().format("delta").mode("overwrite").save(path("delta"));
    assertSameTables("counts={ path = delta, format = delta }");
  }

  @Test
  void writesTheLargeTablesAsParquet() throws IOException {
    study.run("standard", "format=parquet").succeeded();
    assertThat(Folders.names(study.path("out"))).contains("loss.csv").doesNotContain("areas.csv");
    for (String table : List.of("areas", "intervals")) {
      String[] parts =
          Folders.names(study.path("out/" + table + ".parquet")).stream()
              .map(part -> path("out/" + table + ".parquet/" + part))
              .toArray(String[]::new);
      Dataset<Row> rows =
          SPARK
              .session()
              .read()
              .parquet(parts)
              .orderBy(functions.col("_metadata.file_name"), functions.col("_metadata.row_index"));
      Frames.assertSame(rows, study.path("csv/" + table + ".csv"));
    }
    study.run("standard", "format=parquet", "intervals=[]").succeeded();
    Dataset<Row> none = SPARK.session().read().parquet(path("out/intervals.parquet"));
    assertThat(none.count()).isZero();
    assertThat(none.columns()).contains("undercount");
  }

  @Test
  void writesToATableAndReplacesItOnlyWhenToldTo() throws IOException {
    study.run("standard", "output.areas.table=areas").succeeded();
    assertThat(Folders.names(study.path("out")))
        .contains("intervals.csv")
        .doesNotContain("areas.csv");
    Frames.assertSame(SPARK.session().table("areas"), study.path("csv/areas.csv"));

    assertThat(study.run("standard", "output.areas.table=areas").refusal())
        .contains("already there", "mode = overwrite");
    study
        .run("standard", "output.areas={ table = areas, mode = overwrite }", "routes=replicates")
        .succeeded();
    assertThat(SPARK.session().table("areas").select("route").distinct().count()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          output.areas={ path = counts.csv, mode = overwrite } | would replace
          output.areas={ path = ".", mode = overwrite }        | would replace
          output.areas={ path = out/areas }                    | overlaps the output folder
          output={ areas.path = a, loss.path = a }             | would replace
          output.area.table=areas                              | names 'area', but the tables are
          output.areas={ path = new, format = nosuch }         | nosuch
          output.areas={ format = orc }                        | must be given as 'path'
          output.areas={ table = t, options.path = t }         | must be given as 'path'
          output={ areas.table = a, loss.table = default.A }   | would replace
          """)
  void refusesASinkThatWouldDoHarmOrFail(String setting, String message) {
    assertThat(study.run("standard", setting).refusal()).contains(message);
    assertThat(study.path("counts.csv")).isNotEmptyFile();
  }

  @Test
  void refusesToReplaceAnInputUnderAnotherName() {
    counts().write().option("path", path("stored/2030")).saveAsTable("stored");
    counts().write().format("delta").saveAsTable("versioned");
    SPARK.session().sql("CREATE VIEW seen AS SELECT * FROM stored");
    counts().createOrReplaceTempView("other");
    SPARK
        .session()
        .sql("SELECT * FROM other WHERE state IN (SELECT state FROM stored)")
        .cache()
        .createOrReplaceTempView("cached");
    for (String[] pair :
        new String[][] {
          {"{ table = stored }", "table = \"spark_catalog.default.`Stored`\""},
          {"{ table = seen }", "table = stored"},
          {"{ table = cached }", "table = stored"},
          {"{ table = stored }", "path = stored"},
          {"stored/2030", "table = stored"},
          {"sto*/2030", "path = stored"},
          {"{ table = default.versioned }", "table = versioned, format = delta"}
        }) {
      String sink = "output.areas={ mode = overwrite, " + pair[1] + " }";
      assertThat(study.run("standard", "counts=" + pair[0], sink).refusal())
          .contains("would replace");
    }
    assertThat(SPARK.session().table("stored").count()).isEqualTo(counts().count());
  }

  @Test
  void writesToADatabaseButNotOverAnInput() {
    String url = "jdbc:h2:mem:sinks;DB_CLOSE_DELAY=-1";
    counts().write().format("jdbc").option("url", url).option("dbtable", "persons").save();
    String place = "={ format = jdbc, options { url = \"" + url + "\", %s }%s }";
    String counts = "counts" + place.formatted("query = \"select * from public.persons\"", "");
    String over = "output.loss" + place.formatted("dbtable = PERSONS", ", mode = overwrite");
    assertThat(study.run("standard", counts, over).refusal()).contains("would replace");

    String beside = "output.loss" + place.formatted("dbtable = losses", "");
    study.run("standard", counts, beside).succeeded();
    // A database keeps its rows in no order, so they are put in the file's.
    List<String> order =
        Csv.read(study.path("csv/loss.csv")).stream()
            .map(row -> row.get("route") + row.get("group"))
            .toList();
    Dataset<Row> stored = SPARK.session().read().jdbc(url, "losses", new Properties());
    List<Row> rows = new ArrayList<>(stored.collectAsList());
    rows.sort(
        Comparator.comparing(
            row -> order.indexOf(row.<String>getAs("route") + row.<String>getAs("group"))));
    Frames.assertSame(
        SPARK.session().createDataFrame(rows, stored.schema()), study.path("csv/loss.csv"));
    assertThat(study.run("standard", beside, "--check").refusal()).contains("already there");
  }

  @Test
  void refusesAnOutputFolderThatHoldsAnInputUnderAnotherName() {
    study.run("standard").succeeded();
    csv("out/areas").createOrReplaceTempView("earlier");
    for (String truth : List.of("truth={ table = earlier }", "truth=o?t/areas.csv")) {
      assertThat(study.run("standard", truth).refusal()).contains("is in the output folder");
    }
  }

  @Test
  void leavesTheCallersContextAndLogAsTheyWere() {
    Configurator.setRootLevel(Level.FATAL);
    Cli.Result result = study.run("standard", "--master", "local[1]").succeeded();
    assertThat(result.err()).contains("runs on local[2], so --master local[1] is not used");
    assertThat(LogManager.getRootLogger().getLevel()).isEqualTo(Level.FATAL);
    assertThat(SPARK.session().range(3).count()).isEqualTo(3);
    assertThat(SPARK.session().sparkContext().getLocalProperty("spark.job.description")).isNull();
  }

  @Test
  void aRunComputesAgainWhatItCannotShowToBeUnchanged() {
    counts().createOrReplaceTempView("census");
    study.write(
        "run.conf",
        "unadjusted-cells = [group-quarters]",
        "loss { counts = counts.csv, factors = factors-se.csv, groups = [{ name = s, area = state }] }",
        "adjust { counts.table = census, block = [state, county] }");
    Cli.run("run", study.path("run.conf"), "--out", study.path("run")).succeeded();
    counts().where("state = '01'").createOrReplaceTempView("census");
    assertThat(Cli.run("run", study.path("run.conf"), "--out", study.path("run")).succeeded().err())
        .contains("[loss] skipped")
        .doesNotContain("[adjust] skipped");
    assertThat(Csv.read(study.path("run/adjust/adjusted.csv")))
        .isNotEmpty()
        .allMatch(row -> row.get("state").equals("01"));
  }

  private static void assertSameTables(String... settings) throws IOException {
    study.run("standard", settings).succeeded();
    assertThat(study.tables()).isEqualTo(expected);
  }

  private static Dataset<Row> counts() {
    return csv("counts").withColumn("count", functions.col("count").cast("double"));
  }

  private static Dataset<Row> csv(String name) {
    return Frames.csv(SPARK.session(), study.path(name + ".csv"));
  }

  private static String path(String name) {
    return study.path(name).toString();
  }
}
