package org.undercount.report;

import java.util.Arrays;

/** Picks the few rows that a table has room for, without sorting them all. */
final class Ranking {
  private Ranking() {}

  static int[] all(int count) {
    int[] all = new int[count];
    for (int i = 0; i < count; i++) {
      all[i] = i;
    }
    return all;
  }

  /** The places of the greatest values, the greatest first. Ties keep their order; NaN has none. */
  static int[] greatest(double[] values, int most) {
    return first(values, most, 1);
  }

  /** Every place in order if there are few; else those of the highest and lowest, descending. */
  static int[] allOrEnds(double[] values, int few, int eachEnd) {
    if (values.length <= few) {
      return all(values.length);
    }
    int[] highest = greatest(values, eachEnd);
    double[] rest = values.clone();
    for (int place : highest) {
      rest[place] = Double.NaN;
    }
    int[] lowest = first(rest, eachEnd, -1);
    int[] ends = Arrays.copyOf(highest, highest.length + lowest.length);
    for (int i = 0; i < lowest.length; i++) {
      ends[ends.length - 1 - i] = lowest[i];
    }
    return ends;
  }

  private static int[] first(double[] values, int most, int sign) {
    int[] places = new int[most + 1];
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        int rank = size;
        for (; rank > 0 && sign * values[places[rank - 1]] < sign * values[i]; rank--) {
          places[rank] = places[rank - 1];
        }
        places[rank] = i;
        size = Math.min(size + 1, most);
      }
    }
    return Arrays.copyOf(places, size);
  }
}
