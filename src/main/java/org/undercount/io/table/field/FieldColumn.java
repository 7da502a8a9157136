package org.undercount.io.table.field;

/**
 * The same field, or run of adjacent fields, in each of some lines of text.
 *
 * @param bytes the text, which must end with {@link ByteWords#PADDING}
 * @param cuts the places of the bytes that separate the fields and the lines
 * @param first which of the cuts comes just before the field in the first line
 * @param width the number of adjacent fields
 * @param stride the number of cuts in a line
 */
public record FieldColumn(byte[] bytes, int[] cuts, int first, int width, int stride) {
  public int start(int line) {
    return cuts[first + line * stride] + 1;
  }

  public int end(int line) {
    return cuts[first + width + line * stride];
  }
}
