package org.undercount.stats.linalg;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on arrays. Every result is a new array, except that of {@link #addTo}. */
public final class Vectors {
  private Vectors() {}

  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] values = new double[length];
    for (int i = 0; i < length; i++) {
      values[i] = entry.applyAsDouble(i);
    }
    return values;
  }

  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  /** Returns a + scale · b, with the length of a. */
  public static double[] plus(double[] a, double scale, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a[i] + scale * b[i];
    }
    return sum;
  }

  /** Adds scale · values to the leading sums, in place. */
  public static void addTo(double[] sums, double scale, double[] values) {
    for (int i = 0; i < values.length; i++) {
      sums[i] += scale * values[i];
    }
  }

  public static double[] minus(double[] a, double[] b) {
    return plus(a, -1, b);
  }

  public static double[] scaled(double[] a, double scale) {
    double[] product = new double[a.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = a[i] * scale;
    }
    return product;
  }

  /** Returns the entrywise product, with the length of a. */
  public static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double sum(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += value;
    }
    return sum;
  }

  public static double mean(double[] a) {
    return sum(a) / a.length;
  }

  public static double min(double[] a) {
    return Arrays.stream(a).min().orElse(Double.NaN);
  }

  public static double max(double[] a) {
    return Arrays.stream(a).max().orElse(Double.NaN);
  }

  public static double[] concat(double[] a, double[] b) {
    double[] both = Arrays.copyOf(a, a.length + b.length);
    System.arraycopy(b, 0, both, a.length, b.length);
    return both;
  }

  public static double[] select(double[] values, int[] indices) {
    double[] chosen = new double[indices.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = values[indices[i]];
    }
    return chosen;
  }

  public static int[] select(int[] values, int[] indices) {
    int[] chosen = new int[indices.length];
    Arrays.setAll(chosen, i -> values[indices[i]]);
    return chosen;
  }

  /** Returns whether every value is 0, as it is if there are none. */
  public static boolean isZero(double[] values) {
    for (double value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }
}
