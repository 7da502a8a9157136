package org.undercount.io.table.format.csv;

import java.util.Arrays;
import org.undercount.io.table.RowBatch;
import org.undercount.io.table.field.CodeCache;
import org.undercount.io.table.field.FieldColumn;
import org.undercount.io.table.field.Numbers;
import org.undercount.io.table.field.ShortNumbers;
import org.undercount.stats.linalg.Indices;

/**
 * Reads the routine rows of delimited text into a {@link RowBatch}, a column at a time. It never
 * refuses anything: it stops before a row that it is not sure of, and leaves that to {@link
 * Records}.
 *
 * <p>A {@link Grid} ignores quotes, so every field has to be vouched for. An identifier is well
 * formed because its very bytes have been read before, and a number because it has no quote. Each
 * method that takes a number of lines returns how many of them, from the first on, pass its test.
 */
final class BatchReader {
  /** The lines that are cut at once double from the first number to the second. */
  private static final int FEWEST_LINES = 8;

  private static final int MOST_LINES = 128;

  /** Where few rows are routine, up to this many are left alone between two attempts. */
  private static final int LONGEST_PAUSE = 256;

  /** Lines with more fields than this are too few in a buffer to gain from a grid. */
  static final int MOST_FIELDS = 256;

  final RowBatch batch;

  private final Records records;
  private final CsvLayout layout;
  private final int[] fields;
  private final boolean[] mayBeMissing;
  private final Object identity;
  private final Grid grid;
  private final Tuple tuple;
  private final int[] unreadFields;
  private int pause;
  private int nextPause;

  /**
   * Starts on text whose lines are taken to end as the current record does.
   *
   * @param fields the field of each column
   * @param mayBeMissing by first byte, whether a field may stand for a missing value
   * @param identity the owner of the dictionaries' caches
   */
  BatchReader(
      RowBatch batch,
      Records records,
      CsvLayout layout,
      int[] fields,
      boolean[] mayBeMissing,
      Object identity) {
    this.batch = batch;
    this.records = records;
    this.layout = layout;
    this.fields = fields;
    this.mayBeMissing = mayBeMissing;
    this.identity = identity;
    grid = new Grid(MOST_LINES, layout.width(), layout.delimiter(), records.lineEnd());
    tuple = new Tuple(layout.delimiter());
    boolean[] isRead = new boolean[layout.headerWidth()];
    for (RowBatch.Key key : batch.keys()) {
      for (int column : key.columns()) {
        isRead[fields[column]] = true;
      }
    }
    batch.measures().forEach(measure -> isRead[fields[measure.column()]] = true);
    batch.constants().forEach(column -> isRead[fields[column]] = true);
    unreadFields = Indices.where(isRead.length, field -> !isRead[field]);
  }

  /** Reads the routine rows that follow the current record and end before an offset. */
  int read(long lastOffset) {
    if (pause > 0) {
      pause--;
      return 0;
    }
    int limit = records.limitBefore(lastOffset);
    int start = records.nextLine();
    int size = 0;
    for (int wanted = FEWEST_LINES;
        size + wanted <= batch.capacity();
        wanted = Math.min(2 * wanted, MOST_LINES)) {
      int lines = decode(grid.cut(records.bytes, start, limit, wanted), size);
      size += lines;
      start = grid.startOf(lines, 0);
      if (lines < wanted) {
        break;
      }
    }
    if (size > 0) {
      records.skipTo(start);
    }
    nextPause = size < FEWEST_LINES ? Math.min(2 * nextPause + 1, LONGEST_PAUSE) : 0;
    pause = nextPause / 2;
    return size;
  }

  /** Puts the grid's routine lines into the batch, from a row on. */
  private int decode(int cut, int row) {
    int lines = cut;
    for (int column : batch.constants()) {
      lines = unchanged(fields[column], lines);
    }
    for (RowBatch.Key key : batch.keys()) {
      lines = below(key.bound(), key.codes(), codes(key, lines, row), row);
    }
    for (RowBatch.Measure measure : batch.measures()) {
      lines = present(fields[measure.column()], lines);
      lines = inRange(measure, numbers(measure, lines, row), row);
    }
    for (int field : unreadFields) {
      lines = wellFormed(field, lines);
    }
    for (int field = layout.headerWidth(); field < grid.stride; field++) {
      lines = empty(field, lines);
    }
    return batch.measures().isEmpty() ? notBlank(lines) : lines;
  }

  /** Passes the keys that have been met, and puts their codes into the batch. */
  private int codes(RowBatch.Key key, int lines, int row) {
    CodeCache cache = key.dictionary().cacheFor(identity);
    int[] columns = key.columns();
    int line = 0;
    if (Tuple.areAdjacent(columns, fields)) {
      FieldColumn all = grid.column(records.bytes, fields[columns[0]], columns.length);
      line = cache.getAll(all, lines, key.codes(), row);
    }
    for (; line < lines; line++) {
      tuple.clear();
      for (int column : columns) {
        tuple.add(
            records.bytes,
            grid.startOf(line, fields[column]),
            grid.startOf(line, fields[column] + 1) - 1);
      }
      int code = cache.get(tuple.bytes, 0, tuple.length());
      if (code == CodeCache.ABSENT) {
        break;
      }
      key.codes()[row + line] = code;
    }
    return line;
  }

  private static int below(int bound, int[] codes, int lines, int row) {
    for (int line = 0; bound < Integer.MAX_VALUE && line < lines; line++) {
      if (codes[row + line] >= bound) {
        return line;
      }
    }
    return lines;
  }

  /** Passes the fields that cannot stand for a missing value. */
  private int present(int field, int lines) {
    FieldColumn column = column(field);
    for (int line = 0; line < lines; line++) {
      if (mayBeMissing[column.bytes()[column.start(line)] & 0xFF]) {
        return line;
      }
    }
    return lines;
  }

  /** Passes the plain numbers, and puts them into the batch. */
  private int numbers(RowBatch.Measure measure, int lines, int row) {
    FieldColumn column = column(fields[measure.column()]);
    byte mark = layout.marks()[column.first()];
    int line = ShortNumbers.parse(column, lines, mark, measure.values(), row);
    for (; line < lines; line++) {
      double value = Numbers.parsePlain(column.bytes(), column.start(line), column.end(line), mark);
      if (Double.isNaN(value)) {
        break;
      }
      measure.values()[row + line] = value;
    }
    return line;
  }

  private static int inRange(RowBatch.Measure measure, int lines, int row) {
    for (int line = 0; line < lines; line++) {
      double value = measure.values()[row + line];
      if (value < measure.least() || value > measure.most()) {
        return line;
      }
    }
    return lines;
  }

  /** Passes the fields that have the same bytes as that of the current record. */
  private int unchanged(int field, int lines) {
    FieldColumn column = column(field);
    byte[] bytes = records.bytes;
    int start = records.starts[field];
    int end = records.ends[field];
    for (int line = 0; line < lines; line++) {
      if (!Arrays.equals(bytes, column.start(line), column.end(line), bytes, start, end)) {
        return line;
      }
    }
    return lines;
  }

  /** Passes the fields that are bare, or have a quote at each end and none between. */
  private int wellFormed(int field, int lines) {
    FieldColumn column = column(field);
    byte[] bytes = records.bytes;
    for (int line = 0; line < lines; line++) {
      int start = column.start(line);
      int end = column.end(line);
      if (start < end && !beginsText(bytes[start]) && !isSimplyQuoted(bytes, start, end)) {
        return line;
      }
    }
    return lines;
  }

  private int empty(int field, int lines) {
    FieldColumn column = column(field);
    for (int line = 0; line < lines; line++) {
      if (column.start(line) < column.end(line)) {
        return line;
      }
    }
    return lines;
  }

  /** Passes the lines whose first field has some text. A line of blank fields is no row. */
  private int notBlank(int lines) {
    byte[] bytes = records.bytes;
    for (int line = 0; line < lines; line++) {
      int start = grid.startOf(line, 0);
      byte first = bytes[bytes[start] == '"' ? start + 1 : start];
      if (!beginsText(first) || first == layout.delimiter()) {
        return line;
      }
    }
    return lines;
  }

  private FieldColumn column(int field) {
    return grid.column(records.bytes, field, 1);
  }

  /** Returns whether a byte is surely neither a quote nor a space of any kind. */
  private static boolean beginsText(byte b) {
    return b > '"' || b < 0;
  }

  private static boolean isSimplyQuoted(byte[] bytes, int start, int end) {
    int closing = start + 1;
    while (closing < end && bytes[closing] != '"') {
      closing++;
    }
    return bytes[start] == '"' && closing == end - 1;
  }
}
