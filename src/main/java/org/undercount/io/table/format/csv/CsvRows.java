package org.undercount.io.table.format.csv;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.undercount.io.table.CheckedRange;
import org.undercount.io.table.Dictionary;
import org.undercount.io.table.FileRows;
import org.undercount.io.table.MissingValues;
import org.undercount.io.table.RowBatch;
import org.undercount.io.table.Split;
import org.undercount.io.table.field.CodeCache;
import org.undercount.io.table.field.FieldDecoder;
import org.undercount.io.table.field.MalformedText;
import org.undercount.io.table.field.Numbers;
import org.undercount.io.table.field.Text;

/** The rows of delimited text that begin after a split's first byte, and up to its end. */
final class CsvRows extends FileRows {
  private final CsvFile file;
  private final CsvLayout layout;
  private final Configuration conf;
  private final CheckedRange range;
  private final InputStream in;
  private final Records records;
  private final FieldDecoder decoder;
  private final MissingValues missing;
  private final long firstOffset;
  private final long lastOffset;

  /** For each column, its field in a record and its decimal mark. */
  private final int[] fields;

  private final byte[] marks;

  /** By first byte, whether a field may be blank or missing, so that most need no decoding. */
  private final boolean[] mayBeMissing = new boolean[256];

  private final Tuple tuple;
  private @Nullable BatchReader batches;

  CsvRows(CsvFile file, Split split, Configuration conf) throws IOException {
    super(split);
    this.file = file;
    this.layout = file.layout();
    this.conf = conf;
    this.decoder = new FieldDecoder(file.options().encoding());
    this.missing = new MissingValues(file.options());
    this.fields = split.header().within(file.header());
    this.tuple = new Tuple(layout.delimiter());
    this.marks = new byte[fields.length];
    for (int c = 0; c < fields.length; c++) {
      fields[c] = layout.fields()[fields[c]];
      marks[c] = layout.marks()[fields[c]];
    }
    Arrays.fill(mayBeMissing, 0, '"' + 1, true);
    Arrays.fill(mayBeMissing, 0x80, 0x100, true);
    mayBeMissing['='] = true;
    missing.markFirstBytes(mayBeMissing);
    this.lastOffset = split.end() == file.stored().size() ? Long.MAX_VALUE : split.end();
    this.range = new CheckedRange(file.stored(), split.start(), split.end(), conf);
    this.in = file.packing().unpack(range, file.stored());
    long offset = split.start() == 0 ? layout.dataOffset() : split.start();
    this.records = new Records(in, offset, layout.delimiter());
    this.firstOffset = moveToFirstRow();
  }

  private long moveToFirstRow() throws IOException {
    try {
      if (split.start() == 0) {
        in.skipNBytes(layout.dataOffset());
      } else {
        records.skipLine();
      }
      return records.nextOffset();
    } catch (MalformedText e) {
      throw error(e);
    }
  }

  @Override
  public boolean next() {
    try {
      if (!records.next(lastOffset)) {
        return false;
      }
    } catch (MalformedText e) {
      throw error(e);
    } catch (IOException e) {
      throw file.stored().failure(e);
    }
    if (records.count != layout.width() || records.count != layout.headerWidth()) {
      checkWidth();
    }
    return true;
  }

  @Override
  public int readBatch(RowBatch batch) {
    if (layout.width() > BatchReader.MOST_FIELDS) {
      return 0;
    }
    if (batches == null || batches.batch != batch) {
      batches = new BatchReader(batch, records, layout, fields, mayBeMissing, identity);
    }
    return batches.read(lastOffset);
  }

  /** Even a blank field too many is refused: an unquoted 1,234 may have pushed it there. */
  private void checkWidth() {
    boolean fits = records.count == layout.width() || records.count == layout.headerWidth();
    for (int field = layout.headerWidth(); fits && field < records.count; field++) {
      fits = records.isEmpty(field);
    }
    if (!fits) {
      String advice =
          records.count > layout.headerWidth()
              ? "Put quotes around a field that holds the delimiter, or set input.delimiter."
              : "Every row needs them all. Is the file cut short, or is this a note?";
      throw error(
          ("the row that begins " + Text.show(decode(0)) + " has " + records.count)
              + ((records.count == 1 ? " field" : " fields") + ", but the header has ")
              + (layout.headerWidth() + ". " + advice));
    }
  }

  @Override
  public String text(int column) {
    String text = written(column);
    boolean literal = layout.quotesMarkText() && records.isQuoted(fields[column]);
    boolean blank =
        literal ? missing.blanksText(text, marks[column]) : missing.isMissing(text, marks[column]);
    return blank ? "" : text;
  }

  @Override
  public boolean isBlank(int column) {
    int field = fields[column];
    return records.isEmpty(field) || (mayBeMissing(field) && text(column).isEmpty());
  }

  @Override
  public boolean isMissing(int column) {
    int field = fields[column];
    if (records.isEmpty(field) || !mayBeMissing(field)) {
      return records.isEmpty(field);
    }
    return missing.isMissing(written(column), marks[column]);
  }

  private boolean mayBeMissing(int field) {
    int first = records.starts[field] + (records.isQuoted(field) ? 1 : 0);
    return mayBeMissing[records.bytes[first] & 0xFF];
  }

  @Override
  protected double parse(int column) {
    int field = fields[column];
    int start = records.starts[field];
    double value = Numbers.parsePlain(records.bytes, start, records.ends[field], marks[column]);
    return Double.isNaN(value) || mayBeMissing[records.bytes[start] & 0xFF]
        ? parseWithCare(column)
        : value;
  }

  private double parseWithCare(int column) {
    int field = fields[column];
    if (isMissing(column)) {
      return Double.NaN;
    }
    int quote = records.isQuoted(field) ? 1 : 0;
    int start = records.starts[field] + quote;
    int end = records.ends[field] - quote;
    double value = Numbers.parsePlain(records.bytes, start, end, marks[column]);
    return Double.isNaN(value) ? Numbers.parse(written(column), marks[column]) : value;
  }

  @Override
  protected String numberProblem(int column) {
    return Numbers.problem(written(column), marks[column]);
  }

  @Override
  public int code(int column, Dictionary dictionary) {
    int field = fields[column];
    CodeCache cache = dictionary.cacheFor(identity);
    int code = cache.get(records.bytes, records.starts[field], records.ends[field]);
    if (code == CodeCache.ABSENT) {
      code = dictionary.code(text(column));
      cache.put(records.bytes, records.starts[field], records.ends[field], code);
    }
    return code;
  }

  @Override
  public int code(int[] columns, Dictionary dictionary) {
    if (!Tuple.areAdjacent(columns, fields)) {
      tuple.clear();
      for (int column : columns) {
        tuple.add(records.bytes, records.starts[fields[column]], records.ends[fields[column]]);
      }
      return code(columns, dictionary, tuple.bytes, 0, tuple.length());
    }
    int first = fields[columns[0]];
    int end = records.ends[first + columns.length - 1];
    return code(columns, dictionary, records.bytes, records.starts[first], end);
  }

  @Override
  protected String written(int column) {
    return decode(fields[column]);
  }

  private String decode(int field) {
    try {
      return records.text(field, decoder);
    } catch (MalformedText e) {
      throw error(e);
    }
  }

  private RuntimeException error(MalformedText e) {
    return error(e.problem());
  }

  @Override
  protected String place() {
    return file.place(records.offset(), conf);
  }

  @Override
  protected long offset() {
    return records.offset();
  }

  @Override
  protected long firstOffset() {
    return firstOffset;
  }

  @Override
  protected long nextOffset() {
    return records.nextOffset();
  }

  @Override
  protected int crc() {
    try {
      return range.finish();
    } catch (IOException e) {
      throw file.stored().failure(e);
    }
  }

  @Override
  public void close() {
    try (range) {
      in.close();
    } catch (IOException e) {
      throw file.stored().failure(e);
    }
  }
}
