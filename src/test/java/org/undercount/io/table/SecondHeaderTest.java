package org.undercount.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.support.Resaved;
import org.undercount.support.Tables;

class SecondHeaderTest {
  @TempDir Path folder;

  private Path csv(String rows) {
    return Tables.write(
        folder.resolve("t.csv"), ("id,y,se\n" + rows + "\nb,3,1\nc,4,2\n").replace(';', '\n'));
  }

  /**
   * The padded header of EXCEL_CSV reads as a sentence of a title, so the labels name its columns.
   */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"FOLDER", "EXCEL_CSV"})
  void isSkippedInEveryFormat(Resaved way) throws IOException {
    List<List<String>> table =
        List.of(
            List.of("id", "y", "se"),
            List.of("Area", "Estimate", "Margin of error"),
            List.of("a", "3", "1"),
            List.of("b", "4", "2"));
    FileTable read = Tables.open(way.save(table, folder.resolve("t")));
    assertThat(Tables.show(read)).isEqualTo("id|y|se / a|3|1 / b|4|2");
    assertThat(read.header().secondHeader()).isEqualTo(table.get(1));
  }

  @Test
  void isSkippedInJsonAndInEachFileOfAFolderHoweverItIsSplit() {
    String lines =
        "{\"y\": \"Estimate\", \"se\": \"Error\"}\n{\"y\": 1, \"se\": 2}\n{\"y\": 3, \"se\": 4}\n";
    Tables.write(folder.resolve("t/k=1/a.json"), lines);
    Tables.write(folder.resolve("t/k=2/b.csv"), "y,se\r\nEstimate,Error\r\n5,6\r\n7,8\r\n");
    for (long bytes : new long[] {1, 5, 20, 1 << 20}) {
      List<List<String>> found = new ArrayList<>();
      for (Split split : Tables.open(folder.resolve("t")).splits(bytes)) {
        split.read(rows -> found.addAll(Tables.texts(rows)), Tables.CONF);
      }
      assertThat(found).hasToString("[[1, 2, 1], [3, 4, 1], [5, 6, 2], [7, 8, 2]]");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"id,y,se", ",-,-", "Area,Mean of y,", "Area,Estimate,Error;code,(persons),(%)"})
  void aRepeatedHeaderAndARowOfUnitsAreSkippedToo(String rows) {
    assertThat(Tables.read(csv(rows)).texts(0)).containsExactly("b", "c");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a,,", "a,NA,NA", "a,(X),n/a", "a,suppressed,not available", "a,:,-", "a,<5,#N/A"})
  void aRowWithoutValuesIsDataWhateverTheSetting(String row) {
    assertThat(Tables.read(csv(row), ReadOptions.DEFAULT.withSecondHeader(true)).texts(0))
        .containsExactly("a", "b", "c");
  }

  @Test
  void aDoubtfulRowIsLeftToTheSetting() {
    Path file = csv("code,persons,persons");
    assertThatThrownBy(() -> Tables.numbers(Tables.read(file), "y"))
        .hasMessageContaining("line 2")
        .hasMessageContaining("second header, set input.second-header = true");
    assertThat(Tables.read(file, ReadOptions.DEFAULT.withSecondHeader(true)).size()).isEqualTo(2);
    assertThat(
            Tables.read(csv("Area,Estimate,Error"), ReadOptions.DEFAULT.withSecondHeader(false))
                .size())
        .isEqualTo(3);
  }
}
