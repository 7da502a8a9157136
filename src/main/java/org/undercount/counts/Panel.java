package org.undercount.counts;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Areas that use much the same cells. Counts are sparse over all cells but nearly dense within a
 * region, so a panel's products can go through {@code dgemm}, at several times a sparse rate.
 *
 * @param rows the areas' rows in the counts
 * @param cells every adjusted cell that one of them uses, in order
 */
public record Panel(int[] rows, int[] cells) implements Serializable {
  /** Up to this width, an area gains more from sharing a product than it loses to its zeros. */
  private static final int CHEAP_WIDTH = 1024;

  private static final int MOST_CANDIDATES = 128;
  private static final int PROBES = 8;

  /**
   * Groups the rows, widest first, each into the narrowest recent panel that has most of its cells.
   *
   * @param cells the number of adjusted cells; later columns take no part in products
   */
  public static List<Panel> of(SparseRows counts, int[] rows, int cells) {
    long[] widestFirst = new long[rows.length];
    Arrays.setAll(widestFirst, i -> (long) -counts.length(rows[i]) << 32 | rows[i]);
    Arrays.sort(widestFirst);
    List<Growing> panels = new ArrayList<>();
    for (long entry : widestFirst) {
      int row = (int) entry;
      Growing best = null;
      int leastWidth = Math.max(CHEAP_WIDTH, counts.length(row) * 3 / 2) + 1;
      for (int p = panels.size() - 1; p >= Math.max(0, panels.size() - MOST_CANDIDATES); p--) {
        Growing panel = panels.get(p);
        int width = panel.width < leastWidth ? panel.widthWith(counts, row) : leastWidth;
        if (width < leastWidth) {
          leastWidth = width;
          best = panel;
        }
      }
      if (best == null) {
        best = new Growing();
        panels.add(best);
      }
      best.add(counts, row);
    }
    return panels.stream()
        .map(p -> new Panel(p.rows.build().toArray(), p.cells.get(0, cells).stream().toArray()))
        .toList();
  }

  private static final class Growing {
    private final IntStream.Builder rows = IntStream.builder();
    private final BitSet cells = new BitSet();
    private int width;

    /** The width once the row has joined, or the largest int if they have too little in common. */
    int widthWith(SparseRows counts, int row) {
      int length = counts.length(row);
      // A few probes turn away most panels without a pass over the row.
      int step = Math.max(1, length / PROBES);
      if (2 * step * absent(counts, row, step) > length + step) {
        return Integer.MAX_VALUE;
      }
      return width + absent(counts, row, 1);
    }

    private int absent(SparseRows counts, int row, int step) {
      int absent = 0;
      for (int i = counts.start[row]; i < counts.start[row + 1]; i += step) {
        absent += cells.get(counts.column[i]) ? 0 : 1;
      }
      return absent;
    }

    void add(SparseRows counts, int row) {
      rows.add(row);
      for (int i = counts.start[row]; i < counts.start[row + 1]; i++) {
        if (!cells.get(counts.column[i])) {
          cells.set(counts.column[i]);
          width++;
        }
      }
    }
  }
}
