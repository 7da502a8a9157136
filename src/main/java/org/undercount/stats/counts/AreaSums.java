package org.undercount.stats.counts;

import java.util.Arrays;
import java.util.List;

/** Adds up the rows that some tables of counts give to each area. */
final class AreaSums {
  private final Summands[] tables;

  // Area a has the rows listed from start[a] up to start[a + 1], each by its table and its number.
  private final int[] start;
  private final int[] table;
  private final int[] row;

  /** A guess at the entries in all the sums. A sum is seldom much longer than its longest part. */
  private final int entries;

  private final RowSum sum;

  /** Finds the fragments' rows of the areas from 0 to {@code areas − 1}. */
  AreaSums(List<Fragment> fragments, int areas, int cells) {
    this(
        fragments.stream().map(fragment -> fragment.counts).toArray(Summands[]::new),
        fragments.stream().map(fragment -> fragment.areas).toArray(int[][]::new),
        areas,
        cells);
  }

  /** Finds each area's rows among some whose columns may be in any order. */
  AreaSums(SparseRows rows, int[] areaOfRow, int areas, int cells) {
    this(new Summands[] {rows}, new int[][] {areaOfRow}, areas, cells);
  }

  /** Lists the rows by area, with a counting sort. A row whose area is −1 is left out. */
  private AreaSums(Summands[] tables, int[][] areaOfRow, int areas, int cells) {
    this.tables = tables;
    int width = Pieces.COUNT * cells;
    sum = new RowSum(width);
    start = new int[areas + 1];
    int[] longest = new int[areas];
    for (int t = 0; t < tables.length; t++) {
      for (int r = 0; r < tables[t].rows(); r++) {
        int area = areaOfRow[t][r];
        if (area >= 0) {
          start[area]++;
          longest[area] = Math.max(longest[area], Math.min(width, tables[t].length(r)));
        }
      }
    }
    for (int area = 0; area < areas; area++) {
      start[area + 1] += start[area];
    }
    table = new int[start[areas]];
    row = new int[table.length];
    for (int t = 0; t < tables.length; t++) {
      for (int r = 0; r < tables[t].rows(); r++) {
        if (areaOfRow[t][r] >= 0) {
          int i = --start[areaOfRow[t][r]];
          table[i] = t;
          row[i] = r;
        }
      }
    }
    int least = Arrays.stream(longest).sum();
    entries = least + least / 16;
  }

  /** Returns the sums, with a row for each area. */
  SparseRows sparse() {
    SparseRows sums = new SparseRows(entries);
    for (int area = 0; area < areas(); area++) {
      if (hasOneOrderedRow(area)) {
        tables[table[start[area]]].copyTo(row[start[area]], sums);
      } else {
        sumOf(area).drainInto(sums);
      }
    }
    return sums;
  }

  /** Returns the same sums, packed. An area's only row is copied without being unpacked. */
  PackedRows packed() {
    PackedRows sums = new PackedRows(areas(), entries / 2 * 5);
    for (int area = 0; area < areas(); area++) {
      if (hasOneOrderedRow(area)) {
        tables[table[start[area]]].copyTo(row[start[area]], sums);
      } else {
        sumOf(area).drainInto(sums);
      }
    }
    return sums.trimmed();
  }

  private int areas() {
    return start.length - 1;
  }

  private boolean hasOneOrderedRow(int area) {
    int i = start[area];
    return start[area + 1] == i + 1 && tables[table[i]].isOrdered(row[i]);
  }

  private RowSum sumOf(int area) {
    for (int i = start[area]; i < start[area + 1]; i++) {
      tables[table[i]].addTo(row[i], sum);
    }
    return sum;
  }
}
