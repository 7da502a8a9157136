package org.undercount.io.table;

import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.undercount.io.storage.Checksum;

/** The rows of several files, one file after another. */
final class FolderRows extends FileRows {
  private final Iterator<Split> rest;
  private final boolean checks;
  private final Configuration conf;
  private Split file;
  private FileRows current;

  /** The CRC of the files before the current one, up to the current one's name. */
  private int crc;

  /**
   * Opens the first of some splits, each of which is a whole file. The rows have a {@link #crc}
   * only if {@code checks} is true.
   */
  FolderRows(Split first, List<Split> rest, boolean checks, Configuration conf) {
    super(first);
    this.rest = rest.iterator();
    this.checks = checks;
    this.conf = conf;
    this.file = first;
    this.current = first.rows(conf);
  }

  @Override
  public boolean next() {
    while (!current.next()) {
      if (!rest.hasNext()) {
        return false;
      }
      Split next = rest.next();
      if (checks) {
        crc = FileChecksums.withName(crc(), next.file().stored());
      }
      FileRows done = current;
      current = next.rows(conf);
      file = next;
      done.close();
    }
    return true;
  }

  @Override
  public int readBatch(RowBatch batch) {
    return current.readBatch(batch);
  }

  @Override
  public String text(int column) {
    return current.text(column);
  }

  @Override
  public boolean isBlank(int column) {
    return current.isBlank(column);
  }

  @Override
  public boolean isMissing(int column) {
    return current.isMissing(column);
  }

  @Override
  public int code(int column, Dictionary dictionary) {
    return current.code(column, dictionary);
  }

  @Override
  public int code(int[] columns, Dictionary dictionary) {
    return current.code(columns, dictionary);
  }

  @Override
  protected long offset() {
    return current.position() - split.position(0);
  }

  @Override
  protected long firstOffset() {
    return 0;
  }

  @Override
  protected long nextOffset() {
    return current.nextOffset();
  }

  @Override
  protected int crc() {
    return Checksum.append(crc, current.crc(), file.size());
  }

  @Override
  protected String secondHeaderAdvice() {
    return current.secondHeaderAdvice();
  }

  @Override
  public void close() {
    current.close();
  }

  @Override
  protected double parse(int column) {
    return current.parse(column);
  }

  @Override
  protected String numberProblem(int column) {
    return current.numberProblem(column);
  }

  @Override
  protected String written(int column) {
    return current.written(column);
  }

  @Override
  protected String place() {
    return current.place();
  }
}
