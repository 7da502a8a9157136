package org.undercount.table.format.csv;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.undercount.core.InputException;
import org.undercount.table.field.Text;
import org.undercount.table.format.csv.FirstLines.Line;

/** Refuses a last row of totals, which as one more area would count everybody twice. */
final class TotalsRow {
  private static final int TAIL_BYTES = 1 << 17;
  private static final Set<String> LABELS = Set.of("total", "totals", "grand total", "sum");

  private TotalsRow() {}

  /** The end of a large file that is packed is out of reach, and is not looked at. */
  static void refuse(CsvFile file, Head head, List<Line> body, Configuration conf)
      throws IOException {
    if (body.size() < 3) {
      return;
    }
    if (head.isWhole()) {
      refuse(file, head.text(), 0, body, conf);
    } else if (file.packing().isPlain()) {
      long start = Math.max(0, file.stored().size() - TAIL_BYTES);
      try (FSDataInputStream in = file.stored().open(conf)) {
        in.seek(start);
        byte[] tail = in.readNBytes(TAIL_BYTES);
        refuse(file, new String(tail, StandardCharsets.ISO_8859_1), start, body, conf);
      }
    }
  }

  private static void refuse(
      CsvFile file, String tail, long offset, List<Line> body, Configuration conf) {
    char delimiter = file.layout().delimiter();
    int end = tail.length();
    while (end > 0 && isFiller(tail.charAt(end - 1), delimiter)) {
      end--;
    }
    int line = Math.max(tail.lastIndexOf('\n', end - 1), tail.lastIndexOf('\r', end - 1)) + 1;
    String[] fields = tail.substring(line, end).split(Pattern.quote("" + delimiter), -1);
    for (int field = 0; line > 0 && field < fields.length; field++) {
      String label = fields[field].replace('"', ' ').trim();
      if (!isLabel(label) || isInUse(field, body)) {
        continue;
      }
      throw new InputException(
          (file.place(offset + line, conf) + ": the last row, " + Text.show(label) + ", looks like")
              + " a row of totals, which would be counted as data. Remove it. If it is data,"
              + " move it higher up.");
    }
  }

  private static boolean isInUse(int field, List<Line> body) {
    for (Line line : body.subList(0, body.size() - 1)) {
      if (isLabel(line.field(field))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isLabel(String text) {
    return LABELS.contains(text.toLowerCase(Locale.ROOT));
  }

  private static boolean isFiller(char c, char delimiter) {
    return c <= ' ' || c == '"' || c == delimiter;
  }
}
