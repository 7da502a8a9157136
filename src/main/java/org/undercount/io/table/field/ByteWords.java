package org.undercount.io.table.field;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Works on eight bytes at a time, held in a long whose lowest byte comes first. */
public final class ByteWords {
  /** Arrays that are read by words need this many spare bytes at the end. */
  public static final int PADDING = 2 * Long.BYTES;

  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * ONES;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private ByteWords() {}

  /** Returns the word of the eight bytes from an index on. */
  public static long at(byte[] bytes, int index) {
    return (long) LONGS.get(bytes, index);
  }

  /** Returns a word with its first 0 to 8 bytes kept, and zeros after them. */
  static long first(long word, int count) {
    // Two shifts, since Java takes a shift by 64 as a shift by 0.
    return word & ~(-1L << (4 * count) << (4 * count));
  }

  /** Returns whether each byte is from 0 to 9. Adding 118 to any other sets its top bit. */
  static boolean areDigits(long word) {
    return ((word | (word + 118 * ONES)) & ~LOW_BITS) == 0;
  }

  /**
   * Returns the number that eight bytes from 0 to 9 spell. It joins neighbouring digits, then
   * pairs, then fours.
   */
  static long eightDigits(long digits) {
    long pairs = (10 * digits + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
    long fours = (100 * pairs + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
    return (10_000 * fours + (fours >>> 32)) & 0xFFFFFFFFL;
  }

  /** Returns the word that has this value in each byte. */
  public static long repeat(int ascii) {
    return ascii * ONES;
  }

  /**
   * Returns a word in which a byte's top bit is set if that byte is below the ASCII value which
   * {@code bound} repeats.
   */
  public static long below(long word, long bound) {
    return ~(((word | ~LOW_BITS) - bound) | word | LOW_BITS);
  }

  /** Returns a word in which a byte's top bit is set if that byte is the same in both words. */
  public static long equal(long word, long other) {
    return below(word ^ other, ONES);
  }

  /** Returns eight bits, which are the top bits of a word that has no others, in order. */
  public static long toBits(long marks) {
    return (marks * 0x0002040810204081L) >>> 56;
  }

  /**
   * Returns the place of the lowest byte whose top bit is set, in a word that has only such bits.
   * The quick compiler has no instruction for trailing zeros, so a product moves the answer to the
   * top byte.
   */
  public static int firstMarked(long marks) {
    return (int) ((((marks & -marks) >>> 7) * 0x0001020304050607L) >>> 56);
  }
}
