package org.undercount.io.table.format.labelled;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * The bytes of a SAS data set, with one field changed for Parso. A block of the columns' names and
 * formats states its length without its last 12 bytes or so. SAS leaves those empty, but ReadStat,
 * and so R's haven, fills them, and Parso then loses the last columns.
 */
final class SasPages extends InputStream {
  private static final int FIXED_BYTES = 256;
  private static final long TEXT_BLOCK = -3;

  private final BinaryInput in;

  /** The bytes of an offset or a length: 4, or 8 in a 64-bit file. */
  private final int word;

  private final int pageBytes;
  private ByteBuffer page;

  SasPages(BinaryInput in) throws IOException {
    this.in = in;
    ByteBuffer start = in.read(FIXED_BYTES);
    in.bigEndian(start.get(37) == 0);
    in.seek(0);
    start = in.read(FIXED_BYTES);
    int pad = start.get(35) == '3' ? 4 : 0;
    this.word = start.get(32) == '3' ? Long.BYTES : Integer.BYTES;
    this.pageBytes = start.getInt(200 + pad);
    BinaryInput.require(pageBytes >= FIXED_BYTES && pageBytes <= in.file().size());
    in.seek(0);
    this.page = in.read(start.getInt(196 + pad));
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? page.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(length, page.remaining());
    page.get(bytes, offset, count);
    return count;
  }

  private boolean hasMore() throws IOException {
    if (!page.hasRemaining() && in.position() + pageBytes <= in.file().size()) {
      page = in.read(pageBytes);
      mendTextBlocks();
    }
    return page.hasRemaining();
  }

  /** A page lists its subheaders, each by its offset, its length and whether it is compressed. */
  private void mendTextBlocks() {
    int first = 4 * word + 8;
    int end = Math.min(first + 3 * word * page.getChar(first - 4), pageBytes - 3 * word);
    for (int pointer = first; pointer < end; pointer += 3 * word) {
      long at = word(pointer);
      long length = word(pointer + word);
      boolean fits = at > 0 && at < pageBytes && length > 2L * word && length <= pageBytes - at;
      if (fits && page.get(pointer + 2 * word) == 0 && word((int) at) == TEXT_BLOCK) {
        page.putShort((int) at + word, (short) Math.min(length - word, Short.MAX_VALUE));
      }
    }
  }

  private long word(int at) {
    return word == Long.BYTES ? page.getLong(at) : page.getInt(at);
  }
}
