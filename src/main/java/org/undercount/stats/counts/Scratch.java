package org.undercount.stats.counts;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Large arrays that a thread keeps from one task to the next, until memory runs short. A new array
 * would be cleared, and then copied by every collection that the task lives through.
 */
final class Scratch {
  private static final ThreadLocal<SoftReference<List<double[]>>> KEPT = new ThreadLocal<>();

  private Scratch() {}

  /** Returns an array of at least this length, whose values may be anything. */
  static double[] take(int length) {
    List<double[]> kept = kept();
    kept.sort(Comparator.comparingInt(array -> array.length));
    for (int i = 0; i < kept.size(); i++) {
      if (kept.get(i).length >= length) {
        return kept.remove(i);
      }
    }
    // The new array takes the place of one that was too short.
    if (!kept.isEmpty()) {
      kept.remove(0);
    }
    return new double[length];
  }

  /** Keeps an array that is no longer in use. */
  static void give(double[] array) {
    kept().add(array);
  }

  private static List<double[]> kept() {
    SoftReference<List<double[]>> held = KEPT.get();
    List<double[]> kept = held == null ? null : held.get();
    if (kept == null) {
      kept = new ArrayList<>();
      KEPT.set(new SoftReference<>(kept));
    }
    return kept;
  }
}
