package org.undercount.stats.counts;

/** Rows of counts, packed or not, which {@link AreaSums} can add up. */
abstract class Summands {
  abstract int rows();

  /** Returns the number of a row's entries. */
  abstract int length(int row);

  /** Returns whether a row has its columns in order, and none twice. */
  abstract boolean isOrdered(int row);

  /** Adds a row to a sum. */
  abstract void addTo(int row, RowSum sum);

  /** Appends a row to some unpacked rows. */
  abstract void copyTo(int row, SparseRows into);

  /** Appends an ordered row to some packed rows. */
  abstract void copyTo(int row, PackedRows into);
}
