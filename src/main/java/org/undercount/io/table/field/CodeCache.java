package org.undercount.io.table.field;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Remembers the code of each raw key, so that an identifier is decoded once and not once a row.
 * Keys of up to 16 bytes are packed in two longs and kept in an open-addressed table.
 */
public final class CodeCache {
  public static final int ABSENT = -1;

  private static final int PACKED_BYTES = 2 * Long.BYTES;
  private static final int ENTRY = 3;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final Object reader;
  private final Map<String, Integer> longKeys = new HashMap<>();

  /** Each entry's two words and its code, in the order in which they were put. */
  private long[] entries = new long[ENTRY * 16];

  /** One more than the start of each slot's entry, so that 0 is a free slot. */
  private int[] slots = new int[64];

  private int filled;
  private int last;
  private byte[] lastLongKey = new byte[0];
  private int lastLongCode;

  public CodeCache(Object reader) {
    this.reader = reader;
  }

  public boolean belongsTo(Object other) {
    return reader == other;
  }

  /**
   * Returns the code of a range of bytes, or {@link #ABSENT}. The array must end with {@link
   * ByteWords#PADDING}.
   */
  public int get(byte[] bytes, int start, int end) {
    int length = end - start;
    if (length <= Long.BYTES) {
      return get(ByteWords.first(ByteWords.at(bytes, start), length), 0);
    }
    if (length <= PACKED_BYTES) {
      long high = ByteWords.first(ByteWords.at(bytes, start + Long.BYTES), length - Long.BYTES);
      return get(ByteWords.at(bytes, start), high);
    }
    return getLong(bytes, start, end);
  }

  /**
   * Returns the code of a key of two longs, or {@link #ABSENT}. A column mostly repeats its key or
   * its sequence of keys, so the last entry and the next are tried before any hashing.
   */
  public int get(long low, long high) {
    int entry = last;
    if (!holds(entry, low, high)) {
      entry += ENTRY;
      if (!holds(entry, low, high)) {
        entry = slots[slot(low, high)] - 1;
        if (entry < 0) {
          return ABSENT;
        }
      }
      last = entry;
    }
    return (int) entries[entry + 2];
  }

  /**
   * Gives each line its code, up to the first whose key is absent or is longer than 16 bytes, and
   * returns the number of lines that got one.
   *
   * @param offset the place among the codes of the first line's
   */
  public int getAll(FieldColumn column, int lines, int[] codes, int offset) {
    byte[] bytes = column.bytes();
    int entry = last;
    for (int line = 0; line < lines; line++) {
      int start = column.start(line);
      int length = column.end(line) - start;
      long low = ByteWords.at(bytes, start);
      long high = 0;
      if (length <= Long.BYTES) {
        low = ByteWords.first(low, length);
      } else if (length <= PACKED_BYTES) {
        high = ByteWords.first(ByteWords.at(bytes, start + Long.BYTES), length - Long.BYTES);
      } else {
        return line;
      }
      if (!holds(entry, low, high)) {
        entry += ENTRY;
        if (!holds(entry, low, high)) {
          // This repeats slot(), since any call makes the compiler spill the loop's registers.
          int slot = hash(low, high);
          do {
            entry = slots[slot++ & (slots.length - 1)] - 1;
            if (entry < 0) {
              return line;
            }
          } while (!holds(entry, low, high));
        }
      }
      codes[offset + line] = (int) entries[entry + 2];
    }
    last = entry;
    return lines;
  }

  /** Records the code of a range of bytes that is not yet in the cache. */
  public void put(byte[] bytes, int start, int end, int code) {
    int length = end - start;
    if (length > PACKED_BYTES) {
      longKeys.put(new String(bytes, start, length, StandardCharsets.ISO_8859_1), code);
    } else {
      long low = ByteWords.first(ByteWords.at(bytes, start), Math.min(length, Long.BYTES));
      long high =
          ByteWords.first(
              ByteWords.at(bytes, start + Long.BYTES), Math.max(length - Long.BYTES, 0));
      put(low, high, code);
    }
  }

  /** Records the code of a key of two longs that is not yet in the cache. */
  public void put(long low, long high, int code) {
    slots[slot(low, high)] = filled + 1;
    last = filled;
    entries[filled++] = low;
    entries[filled++] = high;
    entries[filled++] = code;
    if (filled == entries.length) {
      grow();
    }
  }

  private boolean holds(int entry, long low, long high) {
    return entry < filled && ((entries[entry] ^ low) | (entries[entry + 1] ^ high)) == 0;
  }

  /** Tables are mostly sorted by their long keys, so the last one is worth a look. */
  private int getLong(byte[] bytes, int start, int end) {
    if (Arrays.equals(bytes, start, end, lastLongKey, 0, lastLongKey.length)) {
      return lastLongCode;
    }
    Integer code = longKeys.get(new String(bytes, start, end - start, StandardCharsets.ISO_8859_1));
    if (code == null) {
      return ABSENT;
    }
    lastLongKey = Arrays.copyOfRange(bytes, start, end);
    lastLongCode = code;
    return code;
  }

  /** Returns the slot that holds the key, or the free one where it would go. */
  private int slot(long low, long high) {
    int mask = slots.length - 1;
    int slot = hash(low, high) & mask;
    while (slots[slot] != 0 && !holds(slots[slot] - 1, low, high)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private static int hash(long low, long high) {
    long mixed = (low + Long.rotateLeft(high * GOLDEN_RATIO, 32)) * GOLDEN_RATIO;
    return (int) (((mixed ^ (mixed >>> 32)) * GOLDEN_RATIO) >>> 32);
  }

  private void grow() {
    entries = Arrays.copyOf(entries, 2 * entries.length);
    slots = new int[2 * slots.length];
    for (int entry = 0; entry < filled; entry += ENTRY) {
      slots[slot(entries[entry], entries[entry + 1])] = entry + 1;
    }
  }
}
