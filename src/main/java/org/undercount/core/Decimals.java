package org.undercount.core;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as decimal text, the same in every locale and on every JDK. */
public final class Decimals {
  /** Whole numbers below this are written as integers. */
  private static final double LARGEST_INTEGER = 1e15;

  private Decimals() {}

  /**
   * The shortest digits that read back as the same double. Jackson's Schubfach gives the same on
   * every JDK, which {@link Double#toString} does not.
   */
  public static String shortest(double value) {
    return isInteger(value) ? Long.toString((long) value) : NumberOutput.toString(value, true);
  }

  /** Whether {@link #shortest} gives digits alone. */
  public static boolean isInteger(double value) {
    return Math.abs(value) < LARGEST_INTEGER && value == Math.rint(value);
  }

  /** To the unit, with its thousands grouped. */
  public static String whole(double value) {
    return fixed(value, 0);
  }

  /** With this many decimals and its thousands grouped; empty unless it is finite. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "";
    }
    return grouped(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP));
  }

  /** A figure of any size, to four significant digits or to the unit. */
  public static String significant(double value) {
    return significant(value, 4);
  }

  /** As in 12,346, 0.001235 or 1.235e-07; empty unless it is finite. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value) || value == 0) {
      return whole(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -3 && exponent < 12) {
      return fixed(value, Math.max(0, digits - 1 - exponent));
    }
    String power = (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
    return grouped(rounded.movePointLeft(exponent).setScale(digits - 1, RoundingMode.HALF_UP))
        + (exponent < 0 ? "e-" : "e+")
        + power;
  }

  private static String grouped(BigDecimal value) {
    StringBuilder text = new StringBuilder(value.abs().toPlainString());
    int point = text.indexOf(".");
    for (int at = (point < 0 ? text.length() : point) - 3; at > 0; at -= 3) {
      text.insert(at, ',');
    }
    return value.signum() < 0 ? "-" + text : text.toString();
  }
}
