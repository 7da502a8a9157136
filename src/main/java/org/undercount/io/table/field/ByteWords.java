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

  /** By their number, the masks that keep the first bytes of a word. */
  private static final long[] FIRST_BYTES = {
    0, 0xFFL, 0xFFFFL, 0xFFFFFFL, 0xFFFFFFFFL, 0xFFFFFFFFFFL, 0xFFFFFFFFFFFFL, 0xFFFFFFFFFFFFFFL, -1
  };

  private ByteWords() {}

  /** Returns the word of the eight bytes from an index on. */
  public static long at(byte[] bytes, int index) {
    return (long) LONGS.get(bytes, index);
  }

  /** Returns a word with its first 0 to 8 bytes kept, and zeros after them. */
  static long first(long word, int count) {
    return word & FIRST_BYTES[count];
  }

  /** Returns the word at an index, with the characters 0 to 9, and no others, as those values. */
  static long digitsAt(byte[] bytes, int index) {
    return at(bytes, index) ^ ('0' * ONES);
  }

  /**
   * Returns a word in which the top bit is set in the first byte that is above 9, and perhaps in
   * later ones. It is 0 if there is no such byte.
   */
  static long aboveNine(long word) {
    return (word | (word + (0x80 - 10) * ONES)) & ~LOW_BITS;
  }

  /**
   * Returns the number that eight bytes from 0 to 9 spell. It joins neighbouring digits, then
   * pairs, then fours: each product adds a multiple of one part to the part after it.
   */
  static long eightDigits(long digits) {
    long pairs = ((digits * (1 + (10 << 8))) >>> 8) & 0x00FF00FF00FF00FFL;
    long fours = ((pairs * (1 + (100 << 16))) >>> 16) & 0x0000FFFF0000FFFFL;
    return (fours * (1 + (10_000L << 32))) >>> 32;
  }

  /** Returns the word that has this value in each byte. */
  public static long repeat(int ascii) {
    return ascii * ONES;
  }

  /**
   * Returns a word in which a byte's top bit is set if that byte is the ASCII value which {@code
   * wanted} repeats, or is below the one which {@code bound} repeats.
   */
  public static long equalOrBelow(long word, long wanted, long bound) {
    // With its top bit set, a byte never borrows from the next, and loses that bit if it is less.
    long raised = word | ~LOW_BITS;
    return ~((((raised ^ wanted) - ONES) & (raised - bound)) | word) & ~LOW_BITS;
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
