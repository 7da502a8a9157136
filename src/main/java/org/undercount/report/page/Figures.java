package org.undercount.report.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as they are set in print, in any locale. One that is not available is a dash. */
public final class Figures {
  public static final String NOT_AVAILABLE = "–";
  private static final int MOST_DECIMALS = 6;
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private Figures() {}

  public static String whole(double value) {
    return fixed(value, 0);
  }

  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return NOT_AVAILABLE;
    }
    return grouped(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP));
  }

  /** A figure that is already in percent. */
  public static String percent(double value, int decimals) {
    return Double.isFinite(value) ? fixed(value, decimals) + "%" : NOT_AVAILABLE;
  }

  /** A figure of any size, to three significant digits or to the unit. */
  public static String significant(double value) {
    return significant(value, 3);
  }

  public static String significant(double value, int digits) {
    if (!Double.isFinite(value) || value == 0) {
      return whole(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent < -3 || exponent > 9) {
      return grouped(rounded.movePointLeft(exponent).setScale(digits - 1, RoundingMode.HALF_UP))
          + timesTenTo(exponent);
    }
    return fixed(value, Math.max(0, digits - 1 - exponent));
  }

  /** A figure down to the second digit of a standard error, however large it is beside that. */
  public static String asFineAs(double value, double error) {
    if (!(error > 0 && Double.isFinite(error))) {
      return significant(value, 4);
    }
    int decimals = 1 - (int) Math.floor(Math.log10(error));
    if (decimals <= MOST_DECIMALS && Math.abs(value) < 1e10) {
      return fixed(value, Math.max(0, decimals));
    }
    double digits = Math.floor(Math.log10(Math.abs(value))) + decimals + 1;
    return significant(value, (int) Math.max(2, Math.min(MOST_DECIMALS, digits)));
  }

  /** Puts a plus before a figure that is above 0 as shown. */
  public static String signed(String figure) {
    for (int i = 0; i < figure.length() && figure.charAt(i) != '−'; i++) {
      if (figure.charAt(i) >= '1' && figure.charAt(i) <= '9') {
        return "+" + figure;
      }
    }
    return figure;
  }

  static String timesTenTo(int exponent) {
    StringBuilder text = new StringBuilder(exponent < 0 ? "×10⁻" : "×10");
    String digits = Integer.toString(Math.abs(exponent));
    for (int i = 0; i < digits.length(); i++) {
      text.append(SUPERSCRIPTS.charAt(digits.charAt(i) - '0'));
    }
    return text.toString();
  }

  private static String grouped(BigDecimal value) {
    StringBuilder text = new StringBuilder(value.abs().toPlainString());
    int point = text.indexOf(".");
    for (int at = (point < 0 ? text.length() : point) - 3; at > 0; at -= 3) {
      text.insert(at, ',');
    }
    return value.signum() < 0 ? "−" + text : text.toString();
  }
}
