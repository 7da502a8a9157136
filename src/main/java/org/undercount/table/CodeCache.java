package org.undercount.table;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Remembers the code of each raw key, so that an identifier is decoded once and not once a row.
 * Keys of up to 16 bytes are packed in two longs and kept in an open-addressed table.
 */
final class CodeCache {
  static final int ABSENT = -1;

  private static final int PACKED_BYTES = 2 * Long.BYTES;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final Object reader;
  private final Map<String, Integer> longKeys = new HashMap<>();
  private long[] keys = new long[2 * 64];

  /** One more than each slot's code, so that 0 is a free slot. */
  private int[] slots = new int[64];

  private int size;
  private byte[] lastLongKey = new byte[0];
  private int lastLongCode;

  CodeCache(Object reader) {
    this.reader = reader;
  }

  boolean belongsTo(Object other) {
    return reader == other;
  }

  /** The code, or {@link #ABSENT}. The array must end with {@link Words#PADDING}. */
  int get(byte[] bytes, int start, int end) {
    int length = end - start;
    if (length <= Long.BYTES) {
      return get(Words.first(Words.at(bytes, start), length), 0);
    }
    if (length <= PACKED_BYTES) {
      long high = Words.first(Words.at(bytes, start + Long.BYTES), length - Long.BYTES);
      return get(Words.at(bytes, start), high);
    }
    return getLong(bytes, start, end);
  }

  int get(long low, long high) {
    return slots[slot(low, high)] - 1;
  }

  void put(byte[] bytes, int start, int end, int code) {
    int length = end - start;
    if (length > PACKED_BYTES) {
      longKeys.put(new String(bytes, start, length, StandardCharsets.ISO_8859_1), code);
    } else {
      long low = Words.first(Words.at(bytes, start), Math.min(length, Long.BYTES));
      long high =
          Words.first(Words.at(bytes, start + Long.BYTES), Math.max(length - Long.BYTES, 0));
      put(low, high, code);
    }
  }

  void put(long low, long high, int code) {
    int slot = slot(low, high);
    keys[2 * slot] = low;
    keys[2 * slot + 1] = high;
    slots[slot] = code + 1;
    if (++size > slots.length / 4) {
      grow();
    }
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

  /** The slot that holds the key, or the free one where it would go. */
  private int slot(long low, long high) {
    int mask = slots.length - 1;
    long mixed = (low + Long.rotateLeft(high * GOLDEN_RATIO, 32)) * GOLDEN_RATIO;
    int slot = (int) (((mixed ^ (mixed >>> 32)) * GOLDEN_RATIO) >>> 32) & mask;
    while (((keys[2 * slot] ^ low) | (keys[2 * slot + 1] ^ high)) != 0 && slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldSlots = slots;
    keys = new long[2 * oldKeys.length];
    slots = new int[2 * oldSlots.length];
    size = 0;
    for (int old = 0; old < oldSlots.length; old++) {
      if (oldSlots[old] != 0) {
        put(oldKeys[2 * old], oldKeys[2 * old + 1], oldSlots[old] - 1);
      }
    }
  }
}
