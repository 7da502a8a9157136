package org.undercount.io.table.field;

import com.fasterxml.jackson.core.io.NumberInput;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * Reads numbers, correctly rounded, with either decimal mark and with grouped digits. NaN stands
 * for text that is no number, and infinity for a number that cannot be used.
 */
public final class Numbers {
  /** The decimal mark of a column that has not shown which it uses. */
  public static final byte UNKNOWN = 0;

  private static final String NOT_FINITE = "this is not a finite number.";

  /** What groups digits, besides the mark that is not the decimal one. */
  private static final String GROUPING = " '\u2019\u00a0\u2009\u202f";

  /** Up to this many digits, and these powers of ten, are exact in a double. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Numbers() {}

  /** The grammar of numbers as people write them. Most runs never load it. */
  private static final class Written {
    static final int LONGEST = 1100;
    static final Pattern WITH_POINT = grammar("\\.", ",");
    static final Pattern WITH_COMMA = grammar(",", "\\.");

    /** Groups are of three digits, or of two before the last three, as in India. */
    private static Pattern grammar(String decimal, String other) {
      String group = "([" + other + GROUPING + "])";
      String grouped = "[1-9]\\d{0,2}" + group + "((\\d{3}\\2){0,9}|(\\d{2}\\2){1,9})\\d{3}";
      return Pattern.compile(
          ("[+\\-\u2212]?(?=" + decimal + "?\\d)(\\d*+|" + grouped + ")")
              + ("(" + decimal + "\\d*+)?([eE][+-]?\\d{1,9})?"));
    }
  }

  /**
   * Reads a number that has only a sign, digits, that decimal mark and an exponent. Anything else
   * gives NaN.
   */
  public static double parsePlain(byte[] bytes, int start, int end, byte mark) {
    boolean negative = bytes[start] == '-';
    int first = negative ? start + 1 : start;
    int markAt = -1;
    long digits = 0;
    for (int at = first; at < end; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
      } else if (bytes[at] == mark && markAt < 0) {
        markAt = at;
        while (end - at > Long.BYTES
            && ByteWords.aboveNine(ByteWords.digitsAt(bytes, at + 1)) == 0) {
          digits = 100_000_000 * digits + ByteWords.eightDigits(ByteWords.digitsAt(bytes, at + 1));
          at += Long.BYTES;
        }
      } else {
        boolean hasDigits = at - first > (markAt < 0 ? 0 : 1);
        return hasDigits && isExponent(bytes, at, end) ? parseLong(bytes, start, end) : Double.NaN;
      }
    }
    int count = end - first - (markAt < 0 ? 0 : 1);
    if (count <= 0 || count > EXACT_DIGITS) {
      return count <= 0 ? Double.NaN : parseLong(bytes, start, end);
    }
    // Both operands are exact, so the quotient is correctly rounded (Clinger 1990).
    double value = markAt < 0 ? (double) digits : (double) digits / POWERS_OF_TEN[end - markAt - 1];
    return negative ? -value : value;
  }

  /** Reads a number in any form. With an unknown mark, both readings must agree. */
  public static double parse(String text, byte mark) {
    if (!looksLikeOne(text)) {
      return namesNonFinite(text) ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    double withPoint = read(text, '.');
    double withComma = read(text, ',');
    if (Double.isNaN(withPoint) && Double.isNaN(withComma)) {
      return Double.NaN;
    }
    double value;
    if (mark != UNKNOWN) {
      value = mark == '.' ? withPoint : withComma;
    } else if (Double.isNaN(withPoint) || Double.isNaN(withComma)) {
      value = Double.isNaN(withPoint) ? withComma : withPoint;
    } else {
      value = withPoint == withComma ? withPoint : Double.NaN;
    }
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
  }

  /** Returns whether a text may be a number. This quick test passes every number, and few words. */
  public static boolean looksLikeOne(String text) {
    boolean hasDigit = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean sign = "+-\u2212".indexOf(c) >= 0 && (i == 0 || (text.charAt(i - 1) | ' ') == 'e');
      if (c >= '0' && c <= '9') {
        hasDigit = true;
      } else if (!sign && (hasDigit ? ".,eE" + GROUPING : ".,").indexOf(c) < 0) {
        return false;
      }
    }
    return hasDigit;
  }

  /** Returns the only decimal mark with which the text is a number, or {@link #UNKNOWN}. */
  public static byte markShownBy(String text) {
    boolean point = !Double.isNaN(read(text, '.'));
    boolean comma = !Double.isNaN(read(text, ','));
    return point == comma ? UNKNOWN : (byte) (point ? '.' : ',');
  }

  /** Returns a sentence that says why {@link #parse} gave no finite value. */
  public static String problem(String text, byte mark) {
    boolean point = Double.isFinite(read(text, '.'));
    boolean comma = Double.isFinite(read(text, ','));
    if (point && comma) {
      return "its mark may be a decimal mark or may group thousands, and the start of the file does"
          + " not show which. Set input.decimal to point or comma.";
    }
    if (point || comma) {
      return ("this is not a number with a decimal " + (mark == '.' ? "point" : "comma"))
          + ", which the column is taken to have. Use one decimal mark throughout;"
          + " input.decimal names it where the start of the file does not show it.";
    }
    return Double.isNaN(parse(text, mark))
        ? "this is not a number. Write one such as 1234.5 or 1.2e-3. If it is a mark for a missing value, add it to input.missing."
        : NOT_FINITE;
  }

  private static boolean namesNonFinite(String text) {
    String word = text.startsWith("-") || text.startsWith("+") ? text.substring(1) : text;
    return word.equalsIgnoreCase("nan")
        || word.equalsIgnoreCase("inf")
        || word.equalsIgnoreCase("infinity");
  }

  private static double read(String text, char mark) {
    Pattern grammar = mark == '.' ? Written.WITH_POINT : Written.WITH_COMMA;
    if (text.length() > Written.LONGEST || !grammar.matcher(text).matches()) {
      return Double.NaN;
    }
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i) == '\u2212' ? '-' : text.charAt(i);
      if (c == mark) {
        plain.append('.');
      } else if ((c >= '0' && c <= '9') || c == '-' || c == 'e' || c == 'E') {
        plain.append(c);
      }
    }
    return NumberInput.parseDouble(plain.toString(), true);
  }

  private static boolean isExponent(byte[] bytes, int start, int end) {
    int first = bytes[start + 1] == '-' || bytes[start + 1] == '+' ? start + 2 : start + 1;
    boolean valid = (bytes[start] == 'e' || bytes[start] == 'E') && first < end;
    for (int at = first; valid && at < end; at++) {
      valid = bytes[at] >= '0' && bytes[at] <= '9';
    }
    return valid;
  }

  private static double parseLong(byte[] bytes, int start, int end) {
    String text = new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
    return NumberInput.parseDouble(text.replace(',', '.'), true);
  }
}
