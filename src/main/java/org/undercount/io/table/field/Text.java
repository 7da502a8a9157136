package org.undercount.io.table.field;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.undercount.core.Decimals;

/** What readers and writers agree on about a field's text. */
public final class Text {
  private static final int LONGEST_SHOWN = 60;
  private static final String FORMULA_STARTS = "=+-@";
  private static final Pattern SIGNED_NUMBER =
      Pattern.compile("[+-](\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private Text() {}

  /** Without the spaces around it, no-break spaces and stray byte-order marks included. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** One spelling for what looks the same: accents join their letters, and spaces are plain. */
  public static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00a0', ' ');
  }

  /**
   * Puts an apostrophe before text that a spreadsheet would evaluate. Text that already looks
   * guarded gets one more, so that {@link #unguard} is an exact inverse.
   */
  public static String guard(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  static String unguard(String text) {
    return text.startsWith("'") && needsGuard(text.substring(1)) ? text.substring(1) : text;
  }

  /** A number, with zeros before a whole one up to the width that its display format gives. */
  public static String padded(double value, int digits) {
    String text = Decimals.shortest(value);
    boolean pads = value >= 0 && Decimals.isInteger(value) && text.length() < digits;
    return pads ? "0".repeat(digits - text.length()) + text : text;
  }

  /** Quoted for a message: on one line, and cut short if long. */
  public static String show(String text) {
    String cut = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return "'" + cut.replaceAll("\\p{Cntrl}", " ") + "'";
  }

  private static boolean needsGuard(String text) {
    int first = 0;
    while (first < text.length() && (text.charAt(first) == '\'' || isSpace(text.charAt(first)))) {
      first++;
    }
    return first < text.length()
        && FORMULA_STARTS.indexOf(text.charAt(first)) >= 0
        && !SIGNED_NUMBER.matcher(text).matches();
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }
}
