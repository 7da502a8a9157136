package org.undercount.io.table.format.csv;

import java.util.Arrays;
import org.undercount.io.table.field.ByteWords;
import org.undercount.io.table.field.FieldColumn;

/**
 * The fields of a run of lines that all have the same number of delimiters and the same line end.
 * The lines are cut at every delimiter without regard to quotes, and the fields keep their spaces.
 * So a line is a true record only if each of its fields is then found to be well formed.
 */
final class Grid {
  /** The bytes that are searched at once, with a bit of a long for each. */
  private static final int BLOCK = Long.SIZE;

  /** Line ends, tabs and zero bytes are all below this. */
  private static final long CONTROL = ByteWords.repeat('\r' + 1);

  /** The number of fields in a line. CRLF counts as having a last field between its two bytes. */
  final int stride;

  /** Field f of line i lies between the bytes at {@code cuts[i × stride + f]} and the next cut. */
  private final int[] cuts;

  private final long delimiters;

  /** The byte at each cut but the first, and the byte that a regular line would have there. */
  private final byte[] found;

  private final byte[] expected;

  /** Makes room for some lines, each with this many fields and then the line end. */
  Grid(int lines, int width, char delimiter, String lineEnd) {
    String separators = String.valueOf(delimiter).repeat(width - 1) + lineEnd;
    stride = separators.length();
    delimiters = ByteWords.repeat(delimiter);
    expected = new byte[lines * stride];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = (byte) separators.charAt(i % stride);
    }
    found = new byte[expected.length + BLOCK];
    cuts = new int[found.length + 1];
  }

  /**
   * Cuts up to this many lines, and returns their number. It stops at an irregular line, and may
   * leave the last few lines before the limit.
   */
  int cut(byte[] bytes, int start, int limit, int lines) {
    int wanted = lines * stride;
    int count = 0;
    cuts[0] = start - 1;
    for (int at = start; count < wanted && at <= limit - BLOCK; at += BLOCK) {
      count = cutBlock(bytes, at, count);
    }
    count = Math.min(count, wanted);
    int wrong = Arrays.mismatch(found, 0, count, expected, 0, count);
    return (wrong < 0 ? count : wrong) / stride;
  }

  /** Returns some adjacent fields of the lines that were last cut from these bytes. */
  FieldColumn column(byte[] bytes, int field, int width) {
    return new FieldColumn(bytes, cuts, field, width, stride);
  }

  /** Returns the start of a field, which is one more than the end of the field before it. */
  int startOf(int line, int field) {
    return cuts[line * stride + field] + 1;
  }

  private int cutBlock(byte[] bytes, int start, int earlier) {
    long bits = 0;
    for (int at = BLOCK - Long.BYTES; at >= 0; at -= Long.BYTES) {
      long marks = ByteWords.equalOrBelow(ByteWords.at(bytes, start + at), delimiters, CONTROL);
      bits = (bits << Byte.SIZE) | ByteWords.toBits(marks);
    }
    int count = earlier + Long.bitCount(bits);
    for (int i = earlier; i < count; i++, bits &= bits - 1) {
      int at = start + Long.numberOfTrailingZeros(bits);
      found[i] = bytes[at];
      cuts[i + 1] = at;
    }
    return count;
  }
}
