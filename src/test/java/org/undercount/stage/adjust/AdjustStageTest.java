package org.undercount.stage.adjust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.undercount.support.Cli;
import org.undercount.support.Csv;
import org.undercount.support.Folders;
import org.undercount.support.Resaved;
import org.undercount.support.Sheet;

class AdjustStageTest {
  private static final Path SAMPLE = Path.of("data-samples/made-up/survey");
  private static final String[] ROW = {"region", "district", "block", "cell"};

  @TempDir Path folder;

  @Test
  void theSampleKeepsEveryControl() {
    Path out = folder.resolve("out");
    Cli.run("adjust", "conf/adjust-blocks.conf", "--out", out).succeeded();
    Sheet sheet = Sheet.read(out.resolve("adjusted.csv"));
    assertThat(sheet.header())
        .containsExactly("region", "district", "block", "cell", "count", "adjusted");
    Map<String, Double> counts = Sheet.read(SAMPLE.resolve("blocks.csv")).numbers("count", ROW);
    assertThat(sheet.numbers("count", ROW)).isEqualTo(counts);

    Map<String, Double> factors =
        Sheet.read(SAMPLE.resolve("factors.csv")).numbers("factor", "cell");
    factors.put("institutions", 1.0);
    Map<String, Double> errors = new HashMap<>();
    Map<String, Double> areas = new HashMap<>();
    sheet
        .numbers("adjusted", ROW)
        .forEach(
            (row, adjusted) -> {
              String[] key = row.split("/", -1);
              String area = key[0] + "/" + key[1];
              double error = adjusted - factors.get(key[3]) * counts.get(row);
              assertThat(adjusted).isEqualTo(Math.rint(adjusted));
              List.of(row, area, area + "/" + key[2], area + "/" + key[3])
                  .forEach(total -> errors.merge(total, error, Double::sum));
              areas.merge(area, adjusted, Double::sum);
            });
    assertThat(errors.values()).allSatisfy(error -> assertThat(error).isStrictlyBetween(-1.0, 1.0));
    Sheet controls = Sheet.read(out.resolve("controls.csv"));
    assertThat(controls.numbers("adjusted", "region", "district")).isEqualTo(areas);
    controls
        .numbers("target", "region", "district")
        .forEach((a, t) -> assertThat(t).isCloseTo(areas.get(a) - errors.get(a), within(1e-9)));
  }

  /** Enough rows for several tasks. */
  @Test
  void rowOrderAndPartitionsChangeNoByte() throws IOException {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 240_000; i++) {
      rows.add(
          i % 7 + "," + random.nextInt(5000) + "," + (i % 3 == 0 ? "a," : "b,") + i % 10 / 10.0);
    }
    List<Map<String, String>> outputs = new ArrayList<>();
    for (int files : new int[] {1, 5}) {
      Collections.shuffle(rows, random);
      Path table = Files.createDirectory(folder.resolve("in-" + files));
      for (int f = 0; f < files; f++) {
        List<String> lines = new ArrayList<>(List.of("county,block,cell,count"));
        lines.addAll(rows.subList(f * rows.size() / files, (f + 1) * rows.size() / files));
        Files.write(table.resolve(f + ".csv"), lines);
      }
      adjust("", "counts = in-" + files).succeeded();
      outputs.add(Folders.contents(folder.resolve("out"), ".csv"));
    }
    assertThat(outputs.get(0).equals(outputs.get(1))).isTrue();
    assertThat(adjusted().keys("county", "block", "cell")).isSorted();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "county,block,cell,count;1,y,b,1;1,x,a,1;1,x,a,1;1,y,b,3",
        "county,block,cell;1,x,a;1,y,b;1,y,b;1,x,a;1,y,b;1,y,b",
        "county,block,a,b;1,x,2,0;1,y,0,4"
      })
  void everyLayoutOfCountsIsRead(String counts) throws IOException {
    adjust(counts).succeeded();
    assertThat(folder.resolve("out/adjusted.csv"))
        .hasContent("county,block,cell,count,adjusted\n1,x,a,2,3\n1,y,b,4,3");
  }

  @ParameterizedTest
  @EnumSource(Resaved.class)
  void theWayTheTablesWereSavedChangesNoByte(Resaved way) throws IOException {
    adjust("county,block,cell,count;Doña Ana,007,a,1235;Doña Ana,7,b,2.5").succeeded();
    Map<String, String> clean = Folders.contents(folder.resolve("out"), ".csv");
    for (String table : List.of("counts", "factors")) {
      way.save(Csv.lines(folder.resolve(table + ".csv")), folder.resolve(table));
    }
    adjust("", "counts = counts", "factors = factors").succeeded();
    assertThat(Folders.contents(folder.resolve("out"), ".csv")).isEqualTo(clean);
  }

  @Test
  void aBlankOutsideTheControlKeysIsCountedAndGetsNoWarning() throws IOException {
    assertThat(adjust("county,block,cell,count;01,,a,2;01,x,a,5").succeeded().err())
        .contains("1 count has a blank")
        .doesNotContain("[blank-block-key]");
  }

  @Test
  void nobodyIsLeftOut() throws IOException {
    String counts = "county,block,cell,count;01,,a,2;1,x,a,0;,x,dorm,7";
    assertThat(adjust(counts, "unadjusted-cells = [dorm]").succeeded().err())
        .contains("2 counts have a blank");
    assertThat(adjusted().numbers("adjusted", "county", "block", "cell"))
        .isEqualTo(Map.of("01//a", 3.0, "1/x/a", 0.0, "/x/dorm", 7.0));
  }

  @Test
  void controlColumnsJoinTheBlocksKeys() throws IOException {
    adjust("county,block,cell,count;1,x,a,2;2,x,a,4", "block = [block]").succeeded();
    assertThat(adjusted().keys("county", "block", "adjusted")).containsExactly("1/x/3", "2/x/6");
  }

  @Test
  void withNoControlTheWholeTableIsOneArea() throws IOException {
    adjust("county,block,cell,count;1,x,a,1;2,x,a,1", "control = []").succeeded();
    assertThat(folder.resolve("out/controls.csv"))
        .hasContent("blocks,count,target,adjusted\n2,2,3,3");
  }

  @Test
  void parquetHoldsWhatCsvDoes() {
    Cli.run("adjust", "conf/adjust-blocks.conf", "--out", folder.resolve("out")).succeeded();
    Path out = folder.resolve("parquet");
    Cli.run("adjust", "conf/adjust-blocks.conf", "--set", "format=parquet", "--out", out)
        .succeeded();
    Sheet parquet = Sheet.read(out.resolve("adjusted.parquet"));
    for (String column : List.of("count", "adjusted")) {
      assertThat(parquet.numbers(column, ROW))
          .containsExactlyEntriesOf(adjusted().numbers(column, ROW));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ;1,x,a,1;1,x,c,1 | seed = 1                | line 3, column 'cell', value 'c'
          ;1,x,a,-1        | seed = 1                | line 2, column 'count', value '-1'
          ""               | seed = 1                | there are no rows
          ;1,x,a,1         | block = [county, tract] | no column 'tract'
          ;1,x,a,1         | block = []              | should list the columns
          ;1,x,a,1         | control = [cell]        | only geography columns
          ;1,x,a,1         | format = excel          | csv, parquet
          """)
  void badInputIsRefused(String rows, String setting, String message) throws IOException {
    assertThat(adjust("county,block,cell,count" + rows, setting).refusal()).contains(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  /** Semicolons end the lines of the counts. Cell a has a factor of 1.5, and b of 0.75. */
  private Cli.Result adjust(String counts, String... settings) throws IOException {
    Files.writeString(folder.resolve("counts.csv"), counts.replace(';', '\n'));
    Files.writeString(folder.resolve("factors.csv"), "cell,factor\na,1.5\nb,0.75\n");
    String config =
        "counts = counts.csv, factors = factors.csv, block = [county, block], control = [county]\n";
    Path file = Files.writeString(folder.resolve("a.conf"), config + String.join("\n", settings));
    return Cli.run("adjust", file, "--out", folder.resolve("out"));
  }

  private Sheet adjusted() {
    return Sheet.read(folder.resolve("out/adjusted.csv"));
  }
}
