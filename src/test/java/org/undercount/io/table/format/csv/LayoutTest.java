package org.undercount.io.table.format.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.undercount.support.Tables.with;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.core.InputException;
import org.undercount.io.table.Header;
import org.undercount.io.table.LoadedTable;
import org.undercount.io.table.ReadOptions;
import org.undercount.support.Resaved;
import org.undercount.support.Tables;

/** Delimiters, titles, headers and encodings: a saved file reads as the clean one does. */
class LayoutTest {
  @TempDir Path folder;

  private Path file(String text) {
    return Tables.write(folder.resolve("t.csv"), text);
  }

  private String shown(String text) {
    return Tables.show(Tables.open(file(text)));
  }

  @ParameterizedTest
  @EnumSource
  void everyWayOfSavingGivesTheSameTable(Resaved way) throws IOException {
    List<List<String>> clean =
        List.of(
            List.of("state", "name", "count", "factor"),
            List.of("01", "Doña Ana", "12345", "1.0251"),
            List.of("02", "Kent, East", "17", ""),
            List.of("10", "", "1000", "-0.5"));
    LoadedTable table = Tables.read(way.save(clean, folder.resolve("t")));
    assertThat(table.header().names()).hasSize(4);
    assertThat(table.texts(table.header().require("state"))).containsExactly("01", "02", "10");
    assertThat(table.texts(table.header().require("name")))
        .containsExactly("Doña Ana", "Kent, East", "");
    assertThat(Tables.numbers(table, "count")).containsExactly(12345, 17, 1000);
    assertThat(Tables.numbers(table, "factor")).containsExactly(1.0251, Double.NaN, -0.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cell,n\na,1\nb,2",
        "cell,n\r\na,1\rb,2\n\n  \n,\n\u001a",
        "cell,n\r\r\na,1\r\r\nb,2\r\r\n",
        "\n\ncell|n\n\na|1\n\nb|2\n",
        "cell, n\n \"a\" , 1\nb\u00a0,\t2\n",
        "sep=;\ncell;n\na;1\nb;2\n",
        "cell,n,\na,1,\nb,2,\n",
        "cell,n\na,1,\nb,2,\n",
        "cell,n,\na,1\nb,2\n",
        ",,cell,,n\n,,a,,1\n,,b,,2\n",
        "Counts\ncell,n\na,1\nb,2\n",
        "Counts,\nOf people,\nIn 2020,\n,\ncell,n\na,1\nb,2\n",
        "Counts, 2020\ncell,n\na,1\nb,2\n",
        "Counts, April 1, 2020\n\ncell,n\na,1\nb,2\n",
        "Counts, 2020\ncell;n\na;1\nb;2\n",
        "Counts, by cell\ncell,n\na,1\nb,2\n",
        "Counts, by state, county, and cell\ncell,n\na,1\nb,2\n",
        "Counts, by cell\ncell;n\na;1\nb;2\n",
        "Counts; by cell\ncell,n\na,1\nb,2\n",
        "\"Counts\" by cell\ncell,n\na,1\nb,2\n",
        "\"Counts\nby cell\",\ncell,n\na,1\nb,2\n",
        "Source,Bureau\nDate,2020-04-01\n\ncell,n\na,1\nb,2\n",
        "# one\n# two\n# three\n# four\ncell\tn\na\t1\nb\t2\n",
        "Area,Area\ncell,n\na,1\nb,2\n",
        ",cell,n\n0,a,1\n1,b,2\n",
        "Unnamed: 0,cell,n\n0,a,1\n1,b,2\n",
        "\"cell\",\"n\"\n\"1\",\"a\",1\n\"2\",\"b\",2\n",
        "\"cell\" \"n\"\n\"1\" \"a\" 1\n\"2\" \"b\" 2\n",
        "cell\tn\n1\ta\t1\n2\tb\t2\n",
        "cell,n\n=\"a\",1\nb,2\n"
      })
  void findsTheTable(String text) {
    assertThat(shown(text)).isEqualTo("cell|n / a|1 / b|2");
  }

  @Test
  void keepsHeadersThatLookUnusual() {
    assertThat(shown("Title,,\ncell,1,2\na,3,4\n")).isEqualTo("cell|1|2 / a|3|4");
    assertThat(shown("cell,,n\na,x,1\nb,y,2\n")).isEqualTo("cell||n / a|x|1 / b|y|2");
    assertThat(shown("Counts, 2020\ncell;n\na;1,5\nb;2,5\n")).isEqualTo("cell|n / a|1,5 / b|2,5");
    assertThat(shown("cell\na\nb\n")).isEqualTo("cell / a / b");
    assertThat(shown("cell,n\n")).isEqualTo("cell|n");
    assertThat(shown("cell,n\n\na,NA\nb,2\n")).isEqualTo("cell|n / a| / b|2");
    assertThat(shown("cell,note\na,x;y\nb,x;z\n")).isEqualTo("cell|note / a|x;y / b|x;z");
    assertThat(shown("cell;n\na;1,5\nb;2,5\n")).isEqualTo("cell|n / a|1,5 / b|2,5");
  }

  static Stream<List<String>> refusals() {
    return Stream.of(
        List.of("", "the file is empty"),
        List.of("cell,n\na,1,234\n", "line 2: the row that begins 'a' has 3 fields"),
        List.of("cell,n\n1,1,234\n2,5,678\n", "line 2: the row that begins '1' has 3 fields"),
        List.of("cell,n\na,1\nb,1,234,567,890\n", "line 3: the row that begins 'b' has 5 fields"),
        List.of("cell,n,m\r\na,1,2\r\n\r\nb,1", "line 4: the row that begins 'b' has 2 fields"),
        List.of("cell;n\na;1,5\nb;2,5;3\nc;1,5\n", "line 3: the row that begins 'b' has 3 fields"),
        List.of("cell,n\na,1\nb,2\nSource: us\n", "line 4: the row that begins 'Source: us'"),
        List.of("cell,n\n\"a,1\nb,2\n", "line 2: the quote that opens field 1 never closes"),
        List.of("\"cell\"x,n\na,1\nb,2\n", "line 1: field 1 goes on after its closing quote"),
        List.of("cell,n\na\0,1\n", "line 2: there is a zero byte"),
        List.of("cell,n\na,1\n\ncell,n,m\nb,1,2\nc,3,4\n", "line 4: the row that begins 'cell'"),
        List.of("a,b;c\n1,2;3\n", "separated by ',' or by ';'. Set input.delimiter."),
        List.of("n,n\n1,2\n", "line 1: two columns are named 'n'"),
        List.of("<!DOCTYPE html>\n<p>Not found", "this is a web page"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void refusesWithTheCause(List<String> textAndCause) {
    assertThatThrownBy(() -> shown(textAndCause.get(0)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("t.csv")
        .hasMessageContaining(textAndCause.get(1));
  }

  @Test
  void settingsSettleOnlyWhatAFileLeavesOpen() {
    ReadOptions semicolons = with("delimiter", "semicolon");
    assertThat(Tables.show(Tables.open(file("a,b;c\n1,2;3\n"), semicolons)))
        .isEqualTo("a,b|c / 1,2|3");
    assertThat(Tables.show(Tables.open(file("a,b\n1,2\n"), semicolons))).isEqualTo("a|b / 1|2");
    ReadOptions title = with("title", "Rows");
    assertThat(Tables.show(Tables.open(file("Made,today\nRows,1\na,b\n1,2\n"), title)))
        .isEqualTo("a|b / 1|2");
    assertThat(Tables.show(Tables.open(file("a,b\n1,2\n"), title))).isEqualTo("a|b / 1|2");
  }

  @Test
  void missingMarksAreTextOnlyWhereQuotesSetThemApart() {
    assertThat(shown("a,b\n\"NA\",NA\n.,1\n")).isEqualTo("a|b / NA| / |1");
    assertThat(shown("\"a\",\"b\"\n\"NA\",\"1\"\n")).isEqualTo("a|b / |1");
    assertThat(Tables.show(Tables.open(file("a,b\nNA,-99\n"), with("missing", "-99"))))
        .isEqualTo("a|b / NA|");
  }

  @Test
  void wordsOfANameMayBeJoinedInAnyWay() {
    Header header = Tables.open(file("E Stratum,black.owner,a-b,a_b,Big\u00a0Horn\n")).header();
    assertThat(header.require(List.of("e_stratum", "black-owner", "a-b", "a_b", "big horn")))
        .containsExactly(0, 1, 2, 3, 4);
    assertThatThrownBy(() -> header.find("a b")).hasMessageContaining("two columns");
    assertThatThrownBy(() -> header.require("count")).hasMessageNotContaining("Did you mean");
  }

  @Test
  void refusesAFieldInTwoEncodings() {
    byte[] bytes = "name,n\nDo\u00c3\u00b1a Jos\u00e9,1\n".getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> Tables.read(Tables.write(folder.resolve("t"), bytes)))
        .hasMessageContainingAll("line 2", "input.encoding");
  }

  @Test
  void mapsOurNamesToTheUsers() {
    Map<String, List<String>> names =
        Map.of("count", List.of("POP100", "people"), "cell", List.of(""));
    ReadOptions options = new ReadOptions(null, null, null, null, null, List.of(), names);
    LoadedTable table = Tables.read(file("\"\",People,x,x\na,7,1,2\n"), options);
    assertThat(table.number(0, table.header().require("count"))).isEqualTo(7);
    assertThat(table.text(0, table.header().require("cell"))).isEqualTo("a");
    assertThatThrownBy(() -> table.header().require("x")).hasMessageContaining("two columns");
    assertThatThrownBy(() -> table.header().require("peple"))
        .hasMessageContaining("Did you mean 'People'?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithOrWithoutItsMark(String encoding) {
    for (String mark : List.of("", "\ufeff")) {
      byte[] bytes = (mark + "name,n\nDon\u0303a 諺,1\n").getBytes(Charset.forName(encoding));
      assertThat(Tables.show(Tables.open(Tables.write(folder.resolve("t"), bytes))))
          .isEqualTo("name|n / Doña 諺|1");
    }
  }

  @Test
  void asksForTheEncodingOfAnotherScript() {
    byte[] bytes = "name,n\nМосква,1\n".getBytes(Charset.forName("windows-1251"));
    Path file = Tables.write(folder.resolve("t"), bytes);
    assertThatThrownBy(() -> Tables.read(file)).hasMessageContainingAll("line 2", "input.encoding");
    assertThat(Tables.read(file, with("encoding", "windows-1251")).text(0, 0)).isEqualTo("Москва");
  }

  @Test
  void readsEveryMemberOfAGzipFileAndRefusesOneCutShort() throws IOException {
    byte[] first = Resaved.gzip("a,b\n1,2\n");
    byte[] second = Resaved.gzip("3,4\n");
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    assertThat(Tables.show(Tables.open(Tables.write(folder.resolve("t"), both))))
        .isEqualTo("a|b / 1|2 / 3|4");
    Path cut = Tables.write(folder.resolve("t"), Arrays.copyOf(both, both.length - 3));
    assertThatThrownBy(() -> Tables.read(cut))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cut short");
  }

  @Test
  void aFoldersFilesJoinByColumnNameAndAddTheirPartitions() {
    Tables.write(folder.resolve("state=01/a.csv"), "cell,n\na,1\n");
    Tables.write(folder.resolve("state=a%2Fb/a.csv"), "N;cell\n2;b\n");
    Tables.write(folder.resolve("state=__HIVE_DEFAULT_PARTITION__/a.csv"), "cell,n\nc,3\n");
    assertThat(Tables.show(Tables.open(folder)))
        .isEqualTo("cell|n|state / a|1|01 / c|3| / b|2|a/b");
    Tables.write(folder.resolve("state=02/a.csv"), "cell,m\nc,3\n");
    assertThatThrownBy(() -> Tables.read(folder))
        .hasMessageContaining("must have the same columns");
  }

  @Test
  void refusesPastTheLimits() {
    assertThatThrownBy(() -> shown("a,b\n1,2\n\"" + "x".repeat(Records.MOST_BYTES + 1)))
        .hasMessageContaining("line 3: the row is longer than the limit of 32 MB");
    assertThatThrownBy(() -> shown("a,b\n1,2\n" + "1,".repeat(Records.MOST_FIELDS + 1)))
        .hasMessageContaining("line 3: the row has more than the limit of 1000000 columns");
  }
}
