package org.undercount.stats.counts;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * The large arrays of one {@link Multiplier}. They pass from one task to the next until memory runs
 * short, since new ones would be cleared, and then copied by every collection that the task lives
 * through. An array may be longer than was asked, and its values may be anything.
 */
final class Scratch {
  private static final Deque<SoftReference<Scratch>> IDLE = new ConcurrentLinkedDeque<>();

  private double[][] basis = {};
  private double[] panel = {};
  private double[] totals = {};

  private Scratch() {}

  /** Returns arrays that nothing else uses until they are released. */
  static Scratch take() {
    for (SoftReference<Scratch> held = IDLE.poll(); held != null; held = IDLE.poll()) {
      Scratch idle = held.get();
      if (idle != null) {
        return idle;
      }
    }
    return new Scratch();
  }

  void release() {
    IDLE.push(new SoftReference<>(this));
  }

  /** Returns an array for each cell, with room for its value in each vector. */
  double[][] basis(int cells, int vectors) {
    if (basis.length < cells) {
      basis = Arrays.copyOf(basis, cells);
    }
    for (int cell = 0; cell < cells; cell++) {
      if (basis[cell] == null || basis[cell].length < vectors) {
        basis[cell] = new double[roundedUp(vectors)];
      }
    }
    return basis;
  }

  /** Returns one array for some cells' values in each vector. It keeps its values when it grows. */
  double[] panel(int cells, int vectors) {
    if (panel.length < Math.multiplyExact(cells, vectors)) {
      panel = Arrays.copyOf(panel, Math.multiplyExact(roundedUp(cells), roundedUp(vectors)));
    }
    return panel;
  }

  /** Returns one array for a strip's totals under each vector. */
  double[] totals(int vectors) {
    if (totals.length < vectors * AreaStrip.MOST_AREAS) {
      totals = new double[roundedUp(vectors) * AreaStrip.MOST_AREAS];
    }
    return totals;
  }

  /**
   * Rounds a length up, so that like tasks need no new arrays. It adds at most an eighth, since a
   * study with very many cells has few vectors in a block, and an array for each cell.
   */
  static int roundedUp(int length) {
    int step = Math.max(1, Integer.highestOneBit(length) / 8);
    return (length + step - 1) / step * step;
  }
}
