package org.undercount.stats.counts;

/** Adds sparse rows up, one sum after another. */
final class RowSum {
  /** Room for a row on its way from or to packed rows. */
  final SparseRows unpacked = new SparseRows(0);

  private final double[] sums;
  private final long[] seen;

  /** Starts a sum of rows whose columns are all below the width. */
  RowSum(int width) {
    sums = new double[width];
    seen = new long[(width + 63) / 64];
  }

  void add(int column, double count) {
    sums[column] += count;
    seen[column >> 6] |= 1L << column;
  }

  /** Appends the sum to some packed rows, and starts again from nothing. */
  void drainInto(PackedRows rows) {
    unpacked.clear();
    drainInto(unpacked);
    rows.append(unpacked, 0);
  }

  /** Appends the sum as a row with its columns in order, and starts again from nothing. */
  void drainInto(SparseRows rows) {
    for (int word = 0; word < seen.length; word++) {
      for (long bits = seen[word]; bits != 0; bits &= bits - 1) {
        int c = word * 64 + Long.numberOfTrailingZeros(bits);
        rows.add(c, sums[c]);
        sums[c] = 0;
      }
      seen[word] = 0;
    }
    rows.endRow();
  }
}
