package org.undercount.table.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.undercount.core.InputException;
import org.undercount.table.StoredFile;
import org.undercount.table.TotalsRow;
import org.undercount.table.format.csv.FirstLines.Line;

/**
 * The last lines of a text, with one character for each byte.
 *
 * @param offset where they start in the text
 */
record Tail(String text, long offset) {
  private static final int BYTES = 1 << 17;
  private static final int MOST_UNPACKED = 64 << 20;

  /** Empty if the end is out of reach. */
  static Optional<Tail> of(CsvFile file, Head head, Configuration conf) throws IOException {
    StoredFile stored = file.stored();
    if (head.isWhole()) {
      return Optional.of(new Tail(head.text(), 0));
    }
    if (file.packing().isPlain()) {
      long start = Math.max(0, stored.size() - BYTES);
      try (FSDataInputStream in = stored.open(conf)) {
        in.seek(start);
        return toEnd(in, start);
      }
    }
    if (!TotalsRow.isWithinReach(stored)) {
      return Optional.empty();
    }
    try (InputStream bytes = stored.open(conf);
        InputStream in = file.packing().unpack(bytes, stored)) {
      return toEnd(in, 0);
    }
  }

  private static Optional<Tail> toEnd(InputStream in, long start) throws IOException {
    long offset = start;
    byte[] before = new byte[0];
    byte[] last = in.readNBytes(BYTES);
    while (last.length == BYTES) {
      offset += before.length;
      if (offset - start > MOST_UNPACKED) {
        return Optional.empty();
      }
      before = last;
      last = in.readNBytes(BYTES);
    }
    return Optional.of(
        new Tail(new String(before, ISO_8859_1) + new String(last, ISO_8859_1), offset));
  }

  /** A label that the first rows or the last ones have in the same field is data. */
  void refuseTotals(CsvFile file, List<Line> firstRows, Configuration conf) {
    char delimiter = file.layout().delimiter();
    int end = text.length();
    while (end > 0 && isFiller(text.charAt(end - 1), delimiter)) {
      end--;
    }
    int line = Math.max(text.lastIndexOf('\n', end - 1), text.lastIndexOf('\r', end - 1)) + 1;
    List<String> last = fields(text.substring(line, end), delimiter);
    for (int field = 0; line > 0 && field < last.size(); field++) {
      if (TotalsRow.isLabel(last.get(field))
          && !labelsFirstRows(field, firstRows)
          && !labelsLastRows(field, line, file.layout())) {
        throw new InputException(
            file.place(offset + line, conf) + ": " + TotalsRow.problem(last.get(field)));
      }
    }
  }

  /** In a short text, the last of the first rows is the one in question. */
  private static boolean labelsFirstRows(int field, List<Line> rows) {
    return rows.subList(0, rows.size() - 1).stream()
        .anyMatch(row -> TotalsRow.isLabel(row.field(field)));
  }

  private boolean labelsLastRows(int field, int end, CsvLayout layout) {
    int start = (int) Math.min(end, Math.max(0, layout.dataOffset() - offset));
    return text.substring(start, end)
        .lines()
        .map(line -> fields(line, layout.delimiter()))
        .anyMatch(row -> field < row.size() && TotalsRow.isLabel(row.get(field)));
  }

  private static List<String> fields(String line, char delimiter) {
    return Arrays.stream(line.split(Pattern.quote(String.valueOf(delimiter)), -1))
        .map(field -> field.replace('"', ' ').trim())
        .toList();
  }

  private static boolean isFiller(char c, char delimiter) {
    return c <= ' ' || c == '"' || c == delimiter;
  }
}
