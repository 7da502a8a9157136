package org.undercount.io.table.format.csv;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.undercount.io.table.field.ByteWords;
import org.undercount.io.table.field.FieldDecoder;
import org.undercount.io.table.field.MalformedText;

/**
 * Cuts delimited text into records and fields, in place in one buffer. A field keeps its quotes and
 * loses the spaces around it. CR and LF each end a record, so CRLF leaves an empty one, which is
 * skipped like any other.
 *
 * <p>This is here, and not a library's parser, because those make a String of every field.
 */
final class Records {
  static final int MOST_BYTES = 32 << 20;
  static final int MOST_FIELDS = 1_000_000;

  /** A read of 64 kB or more bypasses the buffer of Hadoop's stream, and so saves a copy. */
  private static final int BUFFER_BYTES = 1 << 17;

  /** Quotes, spaces and line ends are all below this. */
  private static final long SPECIAL = ByteWords.repeat('"' + 1);

  /** A scan's answer when the record runs past the buffer. */
  private static final int INCOMPLETE = -1;

  private final InputStream in;
  private final byte delimiter;
  private final long delimiters;

  /** The text, then a line feed at {@link #limit} that stops every scan, then padding. */
  byte[] bytes = new byte[BUFFER_BYTES + ByteWords.PADDING];

  int[] starts = new int[64];
  int[] ends = new int[64];
  int count;

  private long bufferOffset;
  private int limit;
  private boolean exhausted;
  private int recordStart;
  private int nextStart;
  private boolean blank;

  /** Starts on a stream that stands at this offset of its text. */
  Records(InputStream in, long offset, char delimiter) {
    this.in = in;
    this.bufferOffset = offset;
    this.delimiter = (byte) delimiter;
    this.delimiters = ByteWords.repeat(delimiter);
    bytes[0] = '\n';
  }

  /** Returns the offset of the current record. */
  long offset() {
    return bufferOffset + recordStart;
  }

  /** Returns the offset just after the current record's line end. */
  long nextOffset() {
    return bufferOffset + nextStart;
  }

  /** Moves to the next record that is not blank, if one begins at or before that offset. */
  boolean next(long lastOffset) throws IOException, MalformedText {
    while (bufferOffset + nextStart <= lastOffset) {
      recordStart = nextStart;
      int end = scanPlain();
      if (end == INCOMPLETE || end == limit) {
        end = scanWithCare();
        if (end == INCOMPLETE) {
          return false;
        }
      }
      nextStart = Math.min(end + 1, limit);
      if (!blank) {
        return true;
      }
    }
    return false;
  }

  /** Moves past the next line end, whether or not it is inside quotes. */
  void skipLine() throws IOException, MalformedText {
    while (true) {
      while (!isLineEnd(bytes[nextStart])) {
        nextStart++;
      }
      if (nextStart < limit || exhausted) {
        nextStart = Math.min(nextStart + 1, limit);
        return;
      }
      recordStart = nextStart;
      refill();
    }
  }

  /** Returns the line end of the current record, as far as the buffer shows it. */
  String lineEnd() {
    return endsInCrLf() ? "\r\n" : bytes[nextStart - 1] == '\r' ? "\r" : "\n";
  }

  /** Returns where, in the buffer, the line after the current record begins. */
  int nextLine() {
    return endsInCrLf() ? nextStart + 1 : nextStart;
  }

  /** Returns where, in the buffer, the text that lies before an offset ends. */
  int limitBefore(long offset) {
    return (int) Math.min(limit, offset - bufferOffset);
  }

  /** Passes over the records up to a place in the buffer, at which a line must begin. */
  void skipTo(int start) {
    nextStart = start;
  }

  private boolean endsInCrLf() {
    return bytes[nextStart - 1] == '\r' && bytes[nextStart] == '\n';
  }

  /** Returns the field's text, without its quotes. */
  String text(int field, FieldDecoder decoder) throws MalformedText {
    return decoder.decode(bytes, starts[field], ends[field], isQuoted(field));
  }

  boolean isQuoted(int field) {
    return starts[field] < ends[field] && bytes[starts[field]] == '"';
  }

  /** Returns whether the field has nothing in it, or only its quotes. */
  boolean isEmpty(int field) {
    return ends[field] - starts[field] == (isQuoted(field) ? 2 : 0);
  }

  /** Scans a record that has no quotes or spaces, a word at a time, and returns its end. */
  private int scanPlain() {
    byte[] text = bytes;
    int[] fieldStarts = starts;
    int[] fieldEnds = ends;
    int fields = 0;
    int start = recordStart;
    for (int at = start; fields + Long.BYTES <= fieldEnds.length; at += Long.BYTES) {
      long word = ByteWords.at(text, at);
      long marks = ByteWords.equalOrBelow(word, delimiters, SPECIAL);
      for (; marks != 0; marks &= marks - 1) {
        int end = at + ByteWords.firstMarked(marks);
        fieldStarts[fields] = start;
        fieldEnds[fields++] = end;
        start = end + 1;
        byte mark = text[end];
        if (mark != delimiter) {
          count = fields;
          blank = end - recordStart < fields;
          return isLineEnd(mark) ? end : INCOMPLETE;
        }
      }
    }
    return INCOMPLETE;
  }

  /** Reads more until the record is whole. Gives its end, or INCOMPLETE at the end of the text. */
  private int scanWithCare() throws IOException, MalformedText {
    while (recordStart < limit || !exhausted) {
      int end = scanFields();
      if (end < limit || exhausted) {
        return end;
      }
      refill();
    }
    return INCOMPLETE;
  }

  private int scanFields() throws MalformedText {
    count = 0;
    blank = true;
    for (int at = recordStart; ; at++) {
      if (count + Long.BYTES > ends.length) {
        growFields();
      }
      at = skipSpaces(at);
      starts[count] = at;
      at = bytes[at] == '"' ? scanQuoted(at) : scanBare(at);
      blank &= isEmpty(count++);
      if (bytes[at] != delimiter) {
        return at;
      }
    }
  }

  private int scanBare(int start) throws MalformedText {
    int at = start;
    int end = start;
    for (byte b = bytes[at]; b != delimiter && !isLineEnd(b); b = bytes[++at]) {
      if (b > ' ' || b < 0) {
        end = at + 1;
      } else if (b == 0) {
        throw binary();
      }
    }
    ends[count] = end;
    return at;
  }

  private int scanQuoted(int start) throws MalformedText {
    for (int at = start + 1; at < limit; at++) {
      if (bytes[at] == 0) {
        throw binary();
      }
      if (bytes[at] == '"' && bytes[++at] != '"') {
        ends[count] = at;
        int after = skipSpaces(at);
        if (bytes[after] != delimiter && !isLineEnd(bytes[after])) {
          throw new MalformedText(
              ("field " + (count + 1) + " goes on after its closing quote.")
                  + " Inside quotes, write a quote twice.");
        }
        return after;
      }
    }
    if (exhausted) {
      throw new MalformedText(
          "the quote that opens field " + (count + 1) + " never closes. Is the file cut short?");
    }
    return limit;
  }

  private int skipSpaces(int from) {
    int at = from;
    while (bytes[at] > 0 && bytes[at] <= ' ' && bytes[at] != delimiter && !isLineEnd(bytes[at])) {
      at++;
    }
    return at;
  }

  /** Keeps the current record, at the front of the buffer, and reads more after it. */
  private void refill() throws IOException, MalformedText {
    int kept = limit - recordStart;
    if (kept >= MOST_BYTES) {
      throw new MalformedText(
          ("the row is longer than the limit of " + (MOST_BYTES >> 20) + " MB.")
              + " Is a quote left open, or is this not a table?");
    }
    byte[] old = bytes;
    if (kept == old.length - ByteWords.PADDING) {
      bytes = new byte[2 * kept + ByteWords.PADDING];
    }
    System.arraycopy(old, recordStart, bytes, 0, kept);
    bufferOffset += recordStart;
    nextStart -= recordStart;
    recordStart = 0;
    int room = bytes.length - ByteWords.PADDING - kept;
    int read = in.readNBytes(bytes, kept, room);
    exhausted = read < room;
    limit = kept + read;
    bytes[limit] = '\n';
  }

  private void growFields() throws MalformedText {
    if (count >= MOST_FIELDS) {
      throw new MalformedText("the row has more than the limit of " + MOST_FIELDS + " columns.");
    }
    int length = Math.min(2 * ends.length, MOST_FIELDS + Long.BYTES - 1);
    starts = Arrays.copyOf(starts, length);
    ends = Arrays.copyOf(ends, length);
  }

  static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  private static MalformedText binary() {
    return new MalformedText(
        "there is a zero byte, so this is damaged or is not text. A table is CSV, JSON lines,"
            + " Parquet, ORC, .xlsx, .sav, .dta or .sas7bdat. If it is text, input.encoding names its encoding.");
  }
}
