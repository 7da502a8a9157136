package org.undercount.table;

import java.util.ArrayList;
import java.util.List;

/** The rows of one {@link Split}. */
abstract class FileRows extends Rows {
  /** Stands for this reader in a {@link CodeCache}, which must not keep its buffers alive. */
  final Object identity = new Object();

  final Split split;

  FileRows(Split split) {
    super(split.header());
    this.split = split;
  }

  /** Where this row is in its file: a byte offset or a row number. */
  abstract long offset();

  /** Where the first row was taken to begin. */
  abstract long firstOffset();

  /** Once the rows have run out, where the next split's first row truly begins. */
  abstract long nextOffset();

  /** Once the rows have run out, the CRC-32C of the split's bytes. */
  abstract int crc();

  @Override
  public final long position() {
    return split.position(offset());
  }

  /** A tuple's code, by bytes that stand for it alone. They end with {@link ByteWords#PADDING}. */
  final int code(int[] columns, Dictionary dictionary, byte[] key, int start, int end) {
    CodeCache cache = dictionary.cacheFor(identity);
    int code = cache.get(key, start, end);
    if (code == CodeCache.ABSENT) {
      code = learn(columns, dictionary);
      cache.put(key, start, end, code);
    }
    return code;
  }

  /** The slow way to a tuple's code, for one that is not in the cache. */
  final int learn(int[] columns, Dictionary dictionary) {
    List<String> parts = new ArrayList<>(columns.length);
    for (int column : columns) {
      parts.add(text(column));
    }
    return dictionary.code(parts);
  }
}
