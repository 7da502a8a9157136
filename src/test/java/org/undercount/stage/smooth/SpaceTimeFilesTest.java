package org.undercount.stage.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercount.support.Cli;
import org.undercount.support.Csv;

/** Neighbours, boundaries and times as they come in files. All the data are made up. */
class SpaceTimeFilesTest {
  private static final Path MODELS = SmoothCasesTest.MODELS;
  private static final String MODEL = " --id id --formula 'y ~ x1 + x2' --variance variance ";

  @TempDir Path scratch;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(scratch.resolve(name), text);
  }

  private Smoothed run(String options) throws IOException {
    return Smoothed.run(MODELS, options, Files.createTempDirectory(scratch, "run").resolve("out"));
  }

  private void assertRefused(String options, String message) {
    Cli.Result result = Smoothed.attempt(MODELS, options, scratch.resolve("refused"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a03,zz,1;yy,a03,1   | line 4: The list of neighbours names areas that are not in the data: 'zz', 'yy'
          a03,a03,1;a04,a04,2 | neighbour themselves: 'a03', 'a04'
          a03,a04,-1          | a negative weight for 'a03' with 'a04'
          a02,a01,2           | repeats the pairs 'a02' with 'a01'
          """)
  void faultyNeighboursAreRefusedByName(String rows, String message) throws IOException {
    Path pairs =
        write(
            "pairs.csv", "area,neighbour,weight\na01,a02,1\na02,a01,1\n" + rows.replace(';', '\n'));
    assertRefused("--data spatial.csv --neighbours " + pairs + MODEL, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a02,3.0,1,1,1,1;a07,1,1,1,1,1 | an area and time are repeated: 'a02/3', 'a07/1'
          a02,7.5,1,1,1,1               | area 'a02' needs a time that is a whole number
          a02,,1,1,1,1                  | area 'a02' needs a time that is a whole number
          """)
  void faultyTimesAreRefusedByName(String rows, String message) throws IOException {
    Path data =
        write("data.csv", Files.readString(MODELS.resolve("panel.csv")) + rows.replace(';', '\n'));
    assertRefused("--data " + data + " --time time" + MODEL, message);
  }

  @Test
  void whereTheVarianceIsZeroTheCorrelationIsEmpty() throws IOException {
    Smoothed flat = run("--data flat.csv --neighbours neighbours.csv" + MODEL);
    assertThat(flat.number("components", "all")).isZero();
    assertThat(flat.json("correlations", "spatial")).isNull();
    assertThat(flat.column("estimate"))
        .containsExactly(run("--data flat.csv" + MODEL).column("estimate"), within(1e-12));
  }

  /** Squares in rows of seven touch those that are a king's move away. */
  @Test
  void boundariesGiveTheSameFitAsTheListOfAreasThatTouch() throws IOException {
    List<String> ids =
        Csv.lines(MODELS.resolve("spatial.csv")).stream().skip(1).map(row -> row.get(0)).toList();
    List<String> features = new ArrayList<>();
    StringBuilder pairs = new StringBuilder("area,neighbour\n");
    for (int a = 0; a < ids.size(); a++) {
      int x = a % 7;
      int y = a / 7;
      features.add(
          """
          {"type": "Feature", "id": %d, "properties": {"code": "%s"}, "geometry": {"type": "Polygon",
           "coordinates": [[[%d, %d], [%s, %d], [%d, %d], [%d, %d]]]}}"""
              .formatted(a, ids.get(a), x, y, x + 1 - 1e-9, y, x + 1, y + 1, x, y + 1));
      for (int b = 0; b < ids.size(); b++) {
        if (b != a && Math.abs(b % 7 - x) <= 1 && Math.abs(b / 7 - y) <= 1) {
          pairs.append(ids.get(a) + "," + ids.get(b) + "\n");
        }
      }
    }
    Path map =
        write("map.json", "{\"type\": \"FeatureCollection\", \"features\": " + features + "}");
    String data = "--data spatial.csv" + MODEL + "--neighbours ";
    assertThat(run(data + map + " --boundaries-key code").column("mse"))
        .containsExactly(run(data + write("pairs.csv", pairs.toString())).column("mse"));
    assertRefused(data + map, "Set --boundaries-key to");
  }

  @Test
  void covariatesAndRecordsJoinAPanelByAreaAndTime() throws IOException {
    List<List<String>> rows = Csv.lines(MODELS.resolve("panel.csv"));
    StringBuilder keys = new StringBuilder();
    StringBuilder backwards = new StringBuilder(String.join(",", rows.get(0)) + "\n");
    for (int row = 0; row < rows.size(); row++) {
      keys.append(rows.get(row).get(0) + "," + rows.get(row).get(1) + "\n");
      backwards.append(row == 0 ? "" : String.join(",", rows.get(rows.size() - row)) + "\n");
    }
    Path rest = write("rest.csv", backwards.toString());
    Smoothed joined =
        run(
            "--data "
                + write("keys.csv", keys.toString())
                + " --covariates "
                + rest
                + " --records "
                + rest
                + " --time time"
                + MODEL);
    Smoothed plain = run("--data panel.csv --time time" + MODEL);
    assertThat(joined.column("estimate")).containsExactly(plain.column("estimate"));
    assertThat(joined.header("estimates.csv"))
        .startsWith("id", "time", "direct")
        .endsWith("change", "change_se", "change_lower", "change_upper");
  }
}
