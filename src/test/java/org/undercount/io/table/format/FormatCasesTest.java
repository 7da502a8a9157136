package org.undercount.io.table.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercount.io.table.LoadedTable;
import org.undercount.support.Cli;
import org.undercount.support.Shared;
import org.undercount.support.Sheet;
import org.undercount.support.Tables;

/** The cases of files that hold the same table as a plainer twin, with their stated answers. */
class FormatCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases/files");

  @TempDir Path folder;

  /** Runs the case and its twin, which must give the same estimates, and returns the case's. */
  private Sheet smooth(String name, String ending, String... flags) throws IOException {
    for (String file : List.of("data", "clean")) {
      List<Object> args =
          new ArrayList<>(
              List.of(
                  "smooth",
                  "--data",
                  CASES.resolve(name).resolve(file + ending),
                  "--out",
                  folder.resolve(file)));
      args.addAll(List.of(flags));
      String said = Cli.run(args.toArray()).succeeded().err();
      assertThat(said.contains("[second-header]"))
          .isEqualTo(name.equals("two-header-rows") && file.equals("data"));
    }
    Sheet found = Sheet.read(folder.resolve("data/estimates.csv"));
    assertThat(found.keys("estimate", "mse"))
        .isEqualTo(Sheet.read(folder.resolve("clean/estimates.csv")).keys("estimate", "mse"));
    return found;
  }

  private Sheet smoothOn(String terms, String name, String ending) throws IOException {
    return smooth(
        name,
        ending,
        "--id",
        "id",
        "--se",
        "se",
        "--formula",
        "y ~ " + terms,
        "--input",
        "missing=-666666666");
  }

  @ParameterizedTest
  @CsvSource({
    "parquet-missing-code, .parquet, x, E, 9.750468",
    "parquet-float16, .parquet, x, A, 3.641246",
    "xlsx-parts-outside-xl, .xlsx, 1, A, 3.255102"
  })
  void givesTheEstimate(String name, String ending, String terms, String id, double estimate)
      throws IOException {
    assertThat(smoothOn(terms, name, ending).numbers("estimate", "id").get(id))
        .isCloseTo(estimate, within(5e-7));
  }

  @ParameterizedTest
  @CsvSource({"parquet-int96, .parquet", "xlsx-1904-dates, .xlsx"})
  void givesTheIdentifiers(String name, String ending) throws IOException {
    List<String> ids = smoothOn("x", name, ending).keys("id");
    assertThat(ids).isEqualTo(Sheet.read(folder.resolve("clean/estimates.csv")).keys("id"));
    assertThat(ids.get(0)).startsWith("2020-01-01");
  }

  @Test
  void skipsASecondHeaderAndSaysSo() throws IOException {
    Sheet found =
        smooth(
            "two-header-rows",
            ".csv",
            "--id",
            "GEO_ID",
            "--formula",
            "S1_001E ~ 1",
            "--se",
            "S1_001M");
    assertThat(found.keys("id")).startsWith("0500000US99001");
  }

  /** The mean is the one that pyarrow gives. */
  @Test
  void readsPlainLz4() {
    Path file = Shared.path("data/external/non_hadoop_lz4_compressed.parquet");
    LoadedTable table = Tables.read(file);
    double[] values = Tables.numbers(table, "v11");
    List<String> keys = table.texts(table.header().require("c1"));
    double mean =
        IntStream.range(0, values.length)
            .filter(row -> keys.get(row).equals("abc"))
            .mapToDouble(row -> values[row])
            .average()
            .orElseThrow();
    assertThat(mean).isEqualTo(42.0625);
  }

  @Test
  void readsAnUnknownLogicalType() {
    LoadedTable table = Tables.read(Shared.path("data/external/unknown-logical-type.parquet"));
    assertThat(table.size()).isEqualTo(3);
    assertThat(table.texts(1)).doesNotHaveDuplicates().allMatch(text -> text.startsWith("unknown"));
  }
}
