package org.undercount.io.table.format.labelled;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.undercount.io.table.CheckedRange;
import org.undercount.io.table.Split;
import org.undercount.io.table.TypedFileRows;

/** The cases that begin in one split of a {@link LabelledFile}. */
final class LabelledRows extends TypedFileRows {
  private final LabelledFile file;
  private final DataSet.Cases cases;
  private final Configuration conf;
  private long row;

  LabelledRows(LabelledFile file, DataSet.Cases cases, Split split, Configuration conf) {
    super(split, file.options());
    this.file = file;
    this.cases = cases;
    this.conf = conf;
    this.row = cases.first() - 1;
    int[] fields = file.columns().fieldsOf(split.header());
    for (int c = 0; c < fields.length; c++) {
      values[c] = new LabelledValue(file, cases, fields[c]);
    }
  }

  @Override
  public boolean next() {
    try {
      boolean more = cases.next();
      row += more ? 1 : 0;
      return more;
    } catch (IOException | RuntimeException e) {
      throw file.failure(e);
    }
  }

  @Override
  protected String place() {
    return file.stored().name() + ", row " + (row + 1);
  }

  @Override
  protected long offset() {
    return row;
  }

  @Override
  protected long firstOffset() {
    return cases.first();
  }

  @Override
  protected long nextOffset() {
    return row + 1;
  }

  @Override
  protected int crc() {
    return CheckedRange.crc(file.stored(), split.start(), split.end(), conf);
  }

  @Override
  public void close() {
    try {
      cases.close();
    } catch (IOException e) {
      throw file.stored().failure(e);
    }
  }
}
