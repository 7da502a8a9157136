package org.undercount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.ml.SmoothingEstimator;
import org.undercount.ml.SmoothingModel;
import org.undercount.support.Cli;
import org.undercount.support.Csv;
import org.undercount.support.Folders;
import org.undercount.support.Sessions;

/** Opens what format 1 stored. The expected values are those that its release wrote. */
class StoredFormatTest {
  private static final Path STORED = Path.of("src/test/resources/format-1").toAbsolutePath();

  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    FileUtils.copyDirectory(STORED.toFile(), folder.toFile());
    FileUtils.copyDirectory(Path.of("data-samples/made-up/survey").toFile(), folder.toFile());
  }

  @Test
  void aRunOverItsFolderGivesItsColumnsAgain() throws IOException {
    Cli.run("run", folder.resolve("run.conf"), "--out", folder.resolve("run")).succeeded();
    for (String stage : List.of("dse", "smooth", "adjust")) {
      for (String table : Folders.contents(STORED.resolve("run/" + stage), ".csv").keySet()) {
        assertSameColumns(stage + "/" + table, folder.resolve("run/" + stage + "/" + table));
      }
    }
    assertThat(Folders.checksums(folder.resolve("run"), ".parquet"))
        .isNotEmpty()
        .isEqualTo(Folders.checksums(STORED.resolve("run"), ".parquet"));
    assertSameLosses(folder.resolve("run/loss"));
  }

  /** Its stratified jackknife states no coefficients, but its run.json shows whose they are. */
  @Test
  void itsReplicatesAreReadWithTheirCoefficientsWhetherOrNotTheyAreNamed() {
    for (String coefficients : List.of("null", "run/dse/coefficients.csv")) {
      Cli.Result result = loss("loss.replicates.sampling.coefficients=" + coefficients);
      assertThat(result.succeeded().err()).doesNotContain("coefficients.csv");
      assertSameLosses(folder.resolve("out/loss"));
    }
  }

  @Test
  void itsReplicatesAreRefusedUnderAnotherScheme() {
    assertThat(loss("loss.replicates.sampling.scheme=brr").refusal())
        .contains("sampling.csv", "its scheme is jackknife");
  }

  @Test
  void replicatesThatAreNoLongerItsOwnGetAWarning() throws IOException {
    Files.writeString(folder.resolve("run/dse/sampling.csv"), "\n", StandardOpenOption.APPEND);
    assertThat(loss("smooth=null").succeeded().err())
        .contains("coefficients.csv is not used", "[unused-coefficients]");
  }

  @Test
  void itsSparkStagesPredictAsTheyDid() {
    List<Map<String, String>> expected = Csv.read(STORED.resolve("ml/predictions.csv"));
    try (Sessions spark = new Sessions().start()) {
      Dataset<Row> states =
          spark.session().read().option("header", true).csv("data-samples/areas/states-1980.csv");
      SmoothingModel stored = SmoothingModel.load(STORED + "/ml/model");
      SmoothingModel refitted =
          SmoothingEstimator.load(STORED + "/ml/estimator").fit(states.limit(45));
      for (SmoothingModel model : List.of(stored, refitted)) {
        List<Row> rows = model.transform(states).collectAsList();
        assertThat(rows).hasSameSizeAs(expected);
        for (int i = 0; i < rows.size(); i++) {
          for (String column : List.of("prediction", "prediction_mse")) {
            double then = Csv.number(expected.get(i), column);
            assertThat(rows.get(i).<Double>getAs(column)).isCloseTo(then, within(1e-9 * then));
          }
        }
      }
    }
  }

  private Cli.Result loss(String setting) {
    return Cli.runConfig(
        "run",
        folder.resolve("run.conf"),
        folder.resolve("out"),
        List.of(
            "dse=null",
            "adjust=null",
            "loss.factors=run/dse/factors.csv",
            "loss.cells=run/dse/cells.csv",
            "loss.replicates.sampling.path=run/dse/sampling.csv",
            "loss.replicates.bias.path=run/dse/bias.csv",
            setting));
  }

  private static void assertSameLosses(Path loss) {
    for (String table : List.of("loss.csv", "areas.csv", "intervals.csv")) {
      assertSameColumns("loss/" + table, loss.resolve(table));
    }
  }

  /**
   * The release gave 0 for a source of error that this study lacks, had no floor under a verdict's
   * error, and held the fitted variances fixed in the smoothed errors. LossCasesTest checks these.
   */
  private static boolean isCorrected(String column, String estimator) {
    return List.of("from_imputation", "from_duplication", "verdict").contains(column)
        || (estimator.equals("smoothed")
            && !List.of("route", "group", "by", "area", "census", "adjusted", "target")
                .contains(column));
  }

  /** To nine digits, since the last ones follow the processor's BLAS kernels. */
  private static void assertSameColumns(String stored, Path now) {
    List<List<String>> expected = Csv.lines(STORED.resolve("run/" + stored));
    List<List<String>> actual = Csv.lines(now);
    assertThat(actual).as(stored).hasSameSizeAs(expected);
    for (int row = 0; row < expected.size(); row++) {
      for (int c = 0; c < expected.get(row).size(); c++) {
        String then = expected.get(row).get(c);
        String field = actual.get(row).get(c);
        if (isCorrected(expected.get(0).get(c), expected.get(row).get(0))) {
          continue;
        }
        if (then.matches("-?\\d+\\.\\d+(E-?\\d+)?")) {
          double value = Double.parseDouble(then);
          assertThat(Double.parseDouble(field))
              .as("%s, row %d, %s", stored, row, expected.get(0).get(c))
              .isCloseTo(value, within(1e-9 * Math.abs(value) + 1e-18));
        } else {
          assertThat(field)
              .as("%s, row %d, %s", stored, row, expected.get(0).get(c))
              .isEqualTo(then);
        }
      }
    }
  }
}
