package org.undercount.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.undercount.support.Resaved;
import org.undercount.support.Tables;

class MissingValuesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aCodeMatchesByValueInEveryFormat(Resaved way) throws IOException {
    List<List<String>> rows =
        List.of(
            List.of("id", "place", "x"),
            List.of("a", "99999", "0.5"),
            List.of("n/a", "7", "-666666666"),
            List.of("c", "99999.0", "-666666666.0"),
            List.of("d", "8", "-666666665"));
    LoadedTable table =
        Tables.read(
            way.save(rows, folder.resolve("t")), Tables.with("missing", "-666666666.0 99999 n/a"));
    assertThat(Tables.numbers(table, "x")).containsExactly(0.5, Double.NaN, Double.NaN, -666666665);
    assertThat(table.texts(table.header().require("place"))).containsExactly("", "7", "", "8");
    assertThat(table.texts(table.header().require("id"))).containsExactly("a", "", "c", "d");
  }

  @Test
  void anySpellingOfTheNumberMatches() {
    Path file =
        Tables.write(
            folder.resolve("t"), "id,x\na,5e-1\nb,+0.50\nc,.5\nd,\"0.5\"\ne,1e2\nf,-0\ng,5\n");
    assertThat(Tables.read(file, Tables.with("missing", "0.5 100 0")).texts(1))
        .containsExactly("", "", "", "", "", "", "5");
  }

  @Test
  void aCodeWithLeadingZerosMatchesOnlyItself() {
    Path file = Tables.write(folder.resolve("t"), "id,x\n000,0\n09,9\n");
    assertThat(Tables.show(Tables.open(file, Tables.with("missing", "000 9"))))
        .isEqualTo("id|x / |0 / 09|");
  }

  @Test
  void jsonAndFolderNamesAreAlike() {
    Tables.write(
        folder.resolve("t/k=-9.0/a.json"),
        "{\"x\": -9, \"y\": NaN}\n{\"x\": -9.0, \"y\": \"-9\"}\n{\"x\": 1, \"y\": 2}\n");
    FileTable table = Tables.open(folder.resolve("t"), Tables.with("missing", "-9 NaN"));
    Dictionary keys = new Dictionary();
    table.forEachRow(rows -> rows.code(new int[] {0, 1, 2}, keys));
    assertThat(IntStream.range(0, keys.size()).mapToObj(keys::parts))
        .containsExactly(List.of("", "", ""), List.of("1", "2", ""));
  }
}
