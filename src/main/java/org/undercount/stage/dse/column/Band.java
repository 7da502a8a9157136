package org.undercount.stage.dse.column;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * A variable whose levels are ranges of a number. Each range holds from one cut up to the next, so
 * the cuts 15, 30 and 45 give {@code 0-14}, {@code 15-29}, {@code 30-44} and {@code 45+}. If a cut
 * is not whole, a label has both its cuts, as in {@code 0.05-0.1}. The first range starts at 0,
 * unless a cut is negative.
 *
 * @param name the name of the banded variable
 * @param of the column that has the number
 * @param cuts one or more, in rising order
 */
public record Band(String name, String of, List<Double> cuts) implements Serializable {
  /** Drops a first cut of 0, where the first range starts anyway. */
  public Band {
    cuts = List.copyOf(cuts.get(0) == 0 ? cuts.subList(1, cuts.size()) : cuts);
  }

  /** Returns the least value that is in any range. */
  public double least() {
    return !cuts.isEmpty() && cuts.get(0) < 0 ? Double.NEGATIVE_INFINITY : 0;
  }

  /** Returns the ranges' labels, in rising order. */
  public List<String> labels() {
    boolean whole = cuts.stream().allMatch(cut -> cut == Math.rint(cut));
    List<String> labels = new ArrayList<>();
    double from = least();
    for (double cut : cuts) {
      String to = plain(whole ? cut - 1 : cut);
      labels.add(
          Double.isInfinite(from)
              ? "<" + plain(cut)
              : plain(from) + (from < 0 ? " to " : "-") + to);
      from = cut;
    }
    labels.add(plain(from) + "+");
    return labels;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
