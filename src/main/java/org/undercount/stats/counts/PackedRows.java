package org.undercount.stats.counts;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A form of {@link SparseRows} that takes about a fifth of the memory, for caching and sending. An
 * entry is the step from the column before and then the count, each with seven bits to a byte. A
 * count that is not whole keeps all its bits.
 */
final class PackedRows extends Summands implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int LONGEST_ENTRY = 5 + 1 + 10;
  private static final int NOT_WHOLE = 1;

  // Row i has length[i] entries, in the bytes from start[i] up to start[i + 1].
  private final int[] start;
  private final int[] length;
  private byte[] bytes;
  private int rows;

  /**
   * Makes room for some rows, which must all be appended before any is read.
   *
   * @param bytes a guess at their size
   */
  PackedRows(int rows, int bytes) {
    start = new int[rows + 1];
    length = new int[rows];
    this.bytes = new byte[bytes];
  }

  /** Packs rows, each of which must have its columns in order. */
  static PackedRows of(SparseRows rows) {
    PackedRows packed = new PackedRows(rows.rows(), rows.entries() / 2 * 5);
    for (int row = 0; row < rows.rows(); row++) {
      packed.append(rows, row);
    }
    return packed.trimmed();
  }

  @Override
  int rows() {
    return rows;
  }

  @Override
  int length(int row) {
    return length[row];
  }

  /** Returns the number of a row's bytes. */
  int size(int row) {
    return start[row + 1] - start[row];
  }

  /** Returns the number of all the rows' bytes. */
  int size() {
    return start[rows];
  }

  /** Appends a row that has its columns in order. */
  void append(SparseRows from, int row) {
    reserve(Math.multiplyExact(LONGEST_ENTRY, from.length(row)));
    byte[] to = bytes;
    int[] columns = from.column;
    double[] values = from.value;
    int at = start[rows];
    int column = 0;
    for (int i = from.start[row], end = from.start[row + 1]; i < end; i++) {
      int step = columns[i] - column;
      int whole = (int) values[i];
      column += step;
      if (whole != values[i]) {
        at = write(NOT_WHOLE, to, write(step, to, at));
        at = write(Double.doubleToLongBits(values[i]), to, at);
      } else if ((step | whole << 1 | whole) >>> 7 == 0) {
        to[at++] = (byte) step;
        to[at++] = (byte) (whole << 1);
      } else {
        at = write((long) whole << 1, to, write(step, to, at));
      }
    }
    length[rows] = from.length(row);
    start[++rows] = at;
  }

  /** Appends a copy of another table's row. */
  void append(PackedRows from, int row) {
    reserve(from.size(row));
    System.arraycopy(from.bytes, from.start[row], bytes, start[rows], from.size(row));
    length[rows] = from.length[row];
    start[rows + 1] = start[rows] + from.size(row);
    rows++;
  }

  /** Frees the unused capacity, and returns these rows. */
  PackedRows trimmed() {
    bytes = bytes.length == size() ? bytes : Arrays.copyOf(bytes, size());
    return this;
  }

  @Override
  boolean isOrdered(int row) {
    return true;
  }

  @Override
  void addTo(int row, RowSum sum) {
    sum.unpacked.clear();
    copyTo(row, sum.unpacked);
    sum.unpacked.addTo(0, sum);
  }

  @Override
  void copyTo(int row, PackedRows into) {
    into.append(this, row);
  }

  @Override
  void copyTo(int row, SparseRows into) {
    int first = into.appendRow(length[row]);
    byte[] from = bytes;
    int[] columns = into.column;
    double[] values = into.value;
    int at = start[row];
    int column = 0;
    for (int i = first, end = first + length[row]; i < end; i++) {
      int step = from[at];
      int count = from[at + 1];
      // Most entries are a short step and a small, whole count.
      if ((step | count) >= 0 && count != NOT_WHOLE) {
        column += step;
        columns[i] = column;
        values[i] = count >> 1;
        at += 2;
        continue;
      }
      column += (int) read(at);
      columns[i] = column;
      at = after(at);
      long doubled = read(at);
      at = after(at);
      if (doubled == NOT_WHOLE) {
        values[i] = Double.longBitsToDouble(read(at));
        at = after(at);
      } else {
        values[i] = (double) (doubled >> 1);
      }
    }
  }

  private void reserve(int more) {
    int needed = Math.addExact(size(), more);
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(needed, needed + needed / 4));
    }
  }

  /** Writes a number and returns its end. Its last byte is the only one that is not negative. */
  private static int write(long number, byte[] bytes, int from) {
    int at = from;
    long rest = number;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      bytes[at++] = (byte) (rest | 0x80);
    }
    bytes[at] = (byte) rest;
    return at + 1;
  }

  private long read(int from) {
    long number = bytes[from] & 0x7f;
    for (int at = from; bytes[at] < 0; at++) {
      number |= (bytes[at + 1] & 0x7fL) << (7 * (at + 1 - from));
    }
    return number;
  }

  private int after(int from) {
    int at = from;
    while (bytes[at] < 0) {
      at++;
    }
    return at + 1;
  }
}
