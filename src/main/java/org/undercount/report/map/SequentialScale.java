package org.undercount.report.map;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undercount.report.page.Figures;

/**
 * Classes that each hold about a fifth of the areas, from pale to dark blue. Equal numbers show the
 * pattern even where a few areas are far from the rest. Class 0 holds the areas that have no
 * figure.
 */
final class SequentialScale implements ColourScale {
  private static final int CLASSES = 5;

  /** The limits between the classes, rounded as they are printed. */
  private final double[] limits;

  private final int decimals;
  private final double least;

  SequentialScale(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    int n = sorted.length;
    least = n == 0 ? 0 : sorted[0];
    double[] quantiles =
        IntStream.range(1, n == 0 ? 1 : CLASSES)
            .mapToDouble(k -> sorted[k * n / CLASSES])
            .toArray();
    double middle = n == 0 ? 0 : quantiles[CLASSES - 2] - quantiles[0];
    double size = n == 0 ? 0 : Math.max(Math.abs(quantiles[0]), Math.abs(quantiles[CLASSES - 2]));
    // Differences that are only rounding error make no classes.
    double spread = middle > 1e-9 * size ? middle : size / 10;
    int digits = spread > 0 ? 1 - (int) Math.floor(Math.log10(spread)) : 0;
    double unit = Math.pow(10, -digits);
    decimals = Math.max(0, digits);
    limits =
        Arrays.stream(quantiles)
            .map(limit -> Math.rint(limit / unit) * unit)
            .filter(limit -> limit > least && limit < sorted[n - 1] - unit / 100)
            .distinct()
            .toArray();
  }

  @Override
  public int classOf(double value) {
    return Double.isFinite(value)
        ? 1 + (int) Arrays.stream(limits).filter(limit -> value >= limit).count()
        : 0;
  }

  @Override
  public String label(int shade) {
    if (shade == 0) {
      return "not available";
    }
    if (limits.length == 0) {
      return "about " + Figures.fixed(least, decimals);
    }
    if (shade == 1) {
      return "below " + limit(0);
    }
    return shade > limits.length
        ? limit(shade - 2) + " or more"
        : limit(shade - 2) + " to " + limit(shade - 1);
  }

  private String limit(int index) {
    return Figures.fixed(limits[index], decimals);
  }
}
