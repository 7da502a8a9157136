package org.undercount.io.table.field;

/**
 * Reads a column of short numbers, a word at a time. After any minus sign, a short number is up to
 * 7 digits, or up to 15 with the decimal mark among the first eight bytes.
 */
public final class ShortNumbers {
  private static final int LONGEST = 2 * Long.BYTES;

  /** By the digits before the mark, the power of ten that scales sixteen digits to their value. */
  private static final double[] SCALES = {1e16, 1e15, 1e14, 1e13, 1e12, 1e11, 1e10, 1e9};

  private ShortNumbers() {}

  /**
   * Gives each line the value that {@link Numbers#parsePlain} would, up to the first that has no
   * short number, and returns the number of lines read. The loop makes no call that is not inlined,
   * which is why it is all in one method.
   *
   * @param offset the place among the values of the first line's
   */
  public static int parse(FieldColumn column, int lines, byte mark, double[] values, int offset) {
    byte[] bytes = column.bytes();
    for (int line = 0; line < lines; line++) {
      int start = column.start(line);
      boolean negative = bytes[start] == '-';
      start += negative ? 1 : 0;
      int length = column.end(line) - start;
      long head = ByteWords.digitsAt(bytes, start);
      int before = Long.numberOfTrailingZeros(ByteWords.aboveNine(head)) >>> 3;
      double value;
      if (before == Long.BYTES || length > LONGEST) {
        return line;
      } else if (before == length && length > 0) {
        // The shift drops the bytes after the number, and puts zeros before it.
        value = (double) ByteWords.eightDigits(head << (Long.SIZE - Byte.SIZE * length));
      } else if (before < length && length > 1 && bytes[start + before] == mark) {
        // The digits close up over the mark, and are followed by zeros until there are sixteen.
        long next = ByteWords.digitsAt(bytes, start + 1);
        long high = next ^ ByteWords.first(head ^ next, before);
        long low = 0;
        if (length - 1 <= Long.BYTES) {
          high = ByteWords.first(high, length - 1);
        } else {
          low =
              ByteWords.first(
                  ByteWords.digitsAt(bytes, start + 1 + Long.BYTES), length - 1 - Long.BYTES);
        }
        if ((ByteWords.aboveNine(high) | ByteWords.aboveNine(low)) != 0) {
          return line;
        }
        // The sixteen digits are even and below 2⁵⁴. So both operands are exact, and the quotient
        // is correctly rounded (Clinger 1990).
        long digits = 100_000_000 * ByteWords.eightDigits(high) + ByteWords.eightDigits(low);
        value = (double) digits / SCALES[before];
      } else {
        return line;
      }
      values[offset + line] = negative ? -value : value;
    }
    return lines;
  }
}
