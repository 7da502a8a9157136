package org.undercount.table;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;

/**
 * Turns a field's bytes into its text. What is valid UTF-8 is read as that, and the rest in a
 * legacy encoding. Deciding field by field gives the same answer however a file is split.
 */
final class FieldDecoder {
  private final ReadOptions options;

  FieldDecoder(ReadOptions options) {
    this.options = options;
  }

  /** The text, trimmed, without its quotes or what kept a spreadsheet from evaluating it. */
  String decode(Records records, int field) throws Records.Malformed {
    int start = records.starts[field];
    int length = records.ends[field] - start;
    if (records.isQuoted(field)) {
      String inside = characters(records.bytes, start + 1, length - 2);
      return unwrap(inside.replace("\"\"", "\"").replace("\r\n", "\n").replace('\r', '\n'));
    }
    return unwrap(characters(records.bytes, start, length));
  }

  private static String unwrap(String field) {
    String text = Text.trim(field);
    // ="007" is how exports keep Excel from dropping leading zeros.
    if (text.startsWith("=\"") && text.indexOf('"', 2) == text.length() - 1) {
      return Text.trim(text.substring(2, text.length() - 1));
    }
    return Text.unguard(text);
  }

  private String characters(byte[] bytes, int start, int length) throws Records.Malformed {
    int bits = 0;
    for (int at = start; at < start + length; at++) {
      bits |= bytes[at];
    }
    if (bits >= 0) {
      return new String(bytes, start, length, StandardCharsets.ISO_8859_1);
    }
    String text = new String(bytes, start, length, StandardCharsets.UTF_8);
    if (text.indexOf('\ufffd') >= 0) {
      text = notSurelyUtf8(bytes, start, length);
    }
    // A Mac may write an accent as a character of its own.
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private String notSurelyUtf8(byte[] bytes, int start, int length) throws Records.Malformed {
    String legacy = options.encoding() == null ? "windows-1252" : options.encoding();
    try {
      return strictly(StandardCharsets.UTF_8, bytes, start, length);
    } catch (CharacterCodingException notUtf8) {
      try {
        return strictly(Charset.forName(legacy), bytes, start, length);
      } catch (CharacterCodingException e) {
        throw new Records.Malformed(
            (Text.show(new String(bytes, start, length, StandardCharsets.UTF_8)) + " is not ")
                + (legacy + " text. Set input.encoding, or save the file as UTF-8."));
      }
    }
  }

  private static String strictly(Charset charset, byte[] bytes, int start, int length)
      throws CharacterCodingException {
    return charset.newDecoder().decode(ByteBuffer.wrap(bytes, start, length)).toString();
  }
}
