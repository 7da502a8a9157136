package org.undercount.io.table.format.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.core.InputException;
import org.undercount.io.table.Dictionary;
import org.undercount.io.table.FileTable;
import org.undercount.io.table.ReadOptions;
import org.undercount.io.table.RowBatch;
import org.undercount.io.table.Rows;
import org.undercount.io.table.Split;
import org.undercount.support.Tables;

/** Batches must give what reading each row singly gives, which is the reference here. */
class BatchReaderTest {
  private static final String[] LINE_ENDS = {"\n", "\r\n", "\r"};
  private static final String[] NAMES = {"a", "", "\"q\"", "New York", "a name of over 16 bytes"};
  private static final int[][] KEYS = {{0}, {0, 1}, {1, 0}, {0, 2}};

  /** In these, a comma stands for the file's delimiter. */
  private static final String[] ODD_FIELDS = {
    "",
    " ",
    "\"\"",
    " a",
    "a ",
    "\"a,a\"",
    "\"a\na\"",
    "\"a\"\"\"",
    "a\"a",
    "\u00e9",
    "NA",
    "99",
    "\"7\"",
    "-1",
    "1e3",
    "1e999",
    "2000",
    "-",
    "a,a",
    "\"a",
    " \"a",
    "a\"",
    "\"a\"a",
    "\0",
    "\t",
    "1\r2",
    "1\n",
    "\n,,,,\n",
    "\n\"\",,,,\n"
  };

  @TempDir Path folder;
  private final Random random = new Random(17);
  private int batched;
  private int refused;

  /** What a reader asks for. Column 3 has the numbers, and nothing is asked of the others. */
  private record Request(int[] key, int bound, boolean hasNumber, boolean hasConstant) {}

  @Test
  void batchesHoldWhatSingleRowsDoAndHideNoFault() {
    for (int trial = 0; trial < 300; trial++) {
      String text = table(trial < 298 ? 150 : 15_000, trial < 298 ? 1 + trial % 3 : 0);
      ReadOptions options = trial % 5 == 0 ? Tables.with("missing", "NA 99") : ReadOptions.DEFAULT;
      Request request =
          new Request(
              KEYS[random.nextInt(KEYS.length)],
              random.nextInt(4) == 0 ? 2 : Integer.MAX_VALUE,
              random.nextInt(4) > 0,
              random.nextInt(4) == 0);
      FileTable table;
      try {
        table = Tables.open(Tables.write(folder.resolve("t.csv"), text), options);
      } catch (InputException noTable) {
        continue;
      }
      List<Split> splits = table.splits(text.length() / (1 + random.nextInt(3)));
      assertThat(read(splits, request, 64)).as(text).isEqualTo(read(splits, request, 0));
    }
    assertThat(batched).isGreaterThan(15_000);
    assertThat(refused).isGreaterThan(100);
  }

  /** These are blank rows, a missing value, a field too many, and a lone CR inside a CRLF. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        ",,,,,\r\n",
        "\"\",,,,,\r\n",
        "a,a,a,99,c,\r\n",
        "a,a,a,1,c,x\r\n",
        "a,a,a,1,c,\rx\n"
      })
  void aLineThatOnlyLooksRoutineIsLeftToBeReadSingly(String line) {
    // The odd line comes after those from which the layout is worked out.
    String routine = "a,a,a,1,c,\r\n,a,a,1,c,\r\n\"\",a,a,1,c,\r\n" + "a,a,a,1,c,\r\n".repeat(1200);
    Path file = Tables.write(folder.resolve("t.csv"), "a,b,c,d,e\r\n" + routine + line + routine);
    List<Split> splits = Tables.open(file, Tables.with("missing", "99")).files();
    for (boolean hasNumber : List.of(false, true)) {
      Request request = new Request(new int[] {0}, Integer.MAX_VALUE, hasNumber, false);
      assertThat(read(splits, request, 1024)).isEqualTo(read(splits, request, 0));
    }
    assertThat(batched).isGreaterThan(2000);
  }

  @Test
  void nearlyAllRoutineRowsAreBatchedWhateverTheirLineEndsAndQuotes() {
    for (String end : LINE_ENDS) {
      String text = "a,b,c,d,e" + end + ("\"x\",New York,\"y z\",0.25," + end).repeat(2000);
      FileTable table = Tables.open(Tables.write(folder.resolve("t.csv"), text));
      batched = 0;
      read(table.files(), new Request(new int[] {1, 0}, 1, true, false), 1024);
      assertThat(batched).isGreaterThan(1980);
    }
  }

  /** Returns a table of routine rows, among which are a few odd fields. */
  private String table(int rows, int oddities) {
    String delimiter = random.nextBoolean() ? "," : random.nextBoolean() ? ";" : "\t";
    String end = (random.nextInt(5) == 0 ? delimiter : "") + LINE_ENDS[random.nextInt(3)];
    String[][] fields = new String[rows][];
    for (int row = 0; row < rows; row++) {
      String number = random.nextInt(90) + (random.nextBoolean() ? "" : "." + random.nextInt(99));
      fields[row] = new String[] {name(2), name(3), name(5), number, "c" + row / 50};
    }
    for (int i = 0; i < oddities; i++) {
      String odd = ODD_FIELDS[random.nextInt(ODD_FIELDS.length)].replace(",", delimiter);
      int column = random.nextInt(5);
      // The second time, an odd identifier is one that has been met.
      int row = 40 + random.nextInt(rows - 60);
      fields[row][column] = odd;
      fields[row + 19] = fields[row];
    }
    StringBuilder text = new StringBuilder(String.join(delimiter, "a", "b", "c", "d", "e") + end);
    Arrays.stream(fields).forEach(row -> text.append(String.join(delimiter, row)).append(end));
    return text.toString();
  }

  private String name(int choices) {
    return NAMES[random.nextInt(choices)];
  }

  /** Returns every row that was read, and each split's offsets, checksum and refusal. */
  private List<String> read(List<Split> splits, Request request, int capacity) {
    List<String> seen = new ArrayList<>();
    for (Split split : splits) {
      Split.Status status =
          split
              .read(rows -> read(rows, request, new RowBatch(capacity), seen), Tables.CONF)
              .status();
      seen.add(status.firstOffset() + " " + status.nextOffset() + " " + status.crc());
      if (status.error() != null) {
        seen.add(status.error().error().getMessage());
        refused++;
      }
    }
    return seen;
  }

  private boolean read(Rows rows, Request request, RowBatch batch, List<String> seen) {
    Dictionary keys = new Dictionary();
    int[] codes = batch.codesBelow(request.bound, keys, request.key);
    double[] values = request.hasNumber ? batch.numbers(3, 0, 1000) : new double[batch.capacity()];
    if (request.hasConstant) {
      batch.holdConstant(4);
    }
    while (rows.next()) {
      int code = rows.code(request.key, keys);
      double value = request.hasNumber ? rows.number(3) : 0;
      String constant = request.hasConstant ? rows.text(4) : "";
      boolean routine = code < request.bound && value >= 0 && value <= 1000;
      seen.add(keys.parts(code) + " " + value + " " + constant + (routine ? "" : " not routine"));
      int size = rows.readBatch(batch);
      for (int i = 0; i < size; i++) {
        seen.add(keys.parts(codes[i]) + " " + values[i] + " " + constant);
      }
      batched += size;
    }
    return true;
  }
}
