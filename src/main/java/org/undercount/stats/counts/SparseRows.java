package org.undercount.stats.counts;

import java.io.Serializable;
import java.util.Arrays;

/** Counts with a row for each area, holding only the cells that the area has. */
public final class SparseRows extends Summands implements Serializable {
  private static final long serialVersionUID = 1;

  // Row i is entries start[i] up to start[i + 1]. The arrays may have room to spare.
  int[] start = new int[64];
  int[] column;
  double[] value;
  private int rows;
  private int entries;

  SparseRows(int capacity) {
    column = new int[Math.max(capacity, 16)];
    value = new double[column.length];
  }

  @Override
  public int rows() {
    return rows;
  }

  int entries() {
    return entries;
  }

  @Override
  int length(int row) {
    return start[row + 1] - start[row];
  }

  /** Returns the end of the entries that an ordered row has in the first columns. */
  int end(int row, int columns) {
    int end = start[row + 1];
    while (end > start[row] && column[end - 1] >= columns) {
      end--;
    }
    return end;
  }

  /** Frees the unused capacity, and returns these rows. */
  SparseRows trimmed() {
    start = Arrays.copyOf(start, rows + 1);
    column = Arrays.copyOf(column, entries);
    value = Arrays.copyOf(value, entries);
    return this;
  }

  /** Adds an entry to the row that is being written. */
  void add(int toColumn, double count) {
    if (entries == column.length) {
      reserve(1);
    }
    column[entries] = toColumn;
    value[entries++] = count;
  }

  /** Appends a row of this many entries, for the caller to fill, and returns the first of them. */
  int appendRow(int length) {
    reserve(length);
    entries += length;
    endRow();
    return entries - length;
  }

  /** Ends the row that is being written, and begins the next. */
  void endRow() {
    if (++rows == start.length) {
      start = Arrays.copyOf(start, 2 * rows);
    }
    start[rows] = entries;
  }

  /** Returns Σ count × weight over a row's cells. */
  public double dot(int row, double[] weights) {
    double sum = 0;
    for (int i = start[row]; i < start[row + 1]; i++) {
      sum += value[i] * weights[column[i]];
    }
    return sum;
  }

  /** Returns a row's counts in the first cells, with zeros where it has none. */
  public double[] dense(int row, int cells) {
    double[] counts = new double[cells];
    for (int i = start[row]; i < start[row + 1]; i++) {
      if (column[i] < cells) {
        counts[column[i]] += value[i];
      }
    }
    return counts;
  }

  /** Returns whether two rows have the same counts. Each must have its cells in order. */
  public boolean same(int a, int b) {
    return Arrays.equals(column, start[a], start[a + 1], column, start[b], start[b + 1])
        && Arrays.equals(value, start[a], start[a + 1], value, start[b], start[b + 1]);
  }

  void clear() {
    rows = 0;
    entries = 0;
  }

  @Override
  void addTo(int row, RowSum sum) {
    for (int i = start[row]; i < start[row + 1]; i++) {
      sum.add(column[i], value[i]);
    }
  }

  @Override
  void copyTo(int row, SparseRows into) {
    int first = into.appendRow(length(row));
    System.arraycopy(column, start[row], into.column, first, length(row));
    System.arraycopy(value, start[row], into.value, first, length(row));
  }

  @Override
  void copyTo(int row, PackedRows into) {
    into.append(this, row);
  }

  @Override
  boolean isOrdered(int row) {
    for (int i = start[row] + 1; i < start[row + 1]; i++) {
      if (column[i - 1] >= column[i]) {
        return false;
      }
    }
    return true;
  }

  private void reserve(int more) {
    if (entries + more > column.length) {
      int capacity = Math.max(entries + more, 2 * column.length);
      column = Arrays.copyOf(column, capacity);
      value = Arrays.copyOf(value, capacity);
    }
  }
}
