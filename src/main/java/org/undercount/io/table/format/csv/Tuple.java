package org.undercount.io.table.format.csv;

import java.util.Arrays;
import org.undercount.io.table.field.ByteWords;

/** The bytes of some fields, copied side by side as if they were adjacent in their record. */
final class Tuple {
  private final byte delimiter;
  private int filled;

  /** The fields, each followed by the delimiter, and then padding. */
  byte[] bytes = new byte[ByteWords.PADDING];

  Tuple(char delimiter) {
    this.delimiter = (byte) delimiter;
  }

  /** Returns whether some columns have adjacent fields, in order, and so need no copying. */
  static boolean areAdjacent(int[] columns, int[] fields) {
    for (int i = 1; i < columns.length; i++) {
      if (fields[columns[i]] != fields[columns[i - 1]] + 1) {
        return false;
      }
    }
    return columns.length > 0;
  }

  void clear() {
    filled = 0;
  }

  void add(byte[] text, int start, int end) {
    int size = end - start;
    if (filled + size + ByteWords.PADDING >= bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (filled + size + ByteWords.PADDING));
    }
    System.arraycopy(text, start, bytes, filled, size);
    filled += size;
    bytes[filled++] = delimiter;
  }

  /** Returns the number of bytes up to the end of the last field. */
  int length() {
    return Math.max(filled - 1, 0);
  }
}
