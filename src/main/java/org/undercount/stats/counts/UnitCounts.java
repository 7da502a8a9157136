package org.undercount.stats.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undercount.stats.linalg.Indices;

/**
 * Counts by unit and cell, which are packed as they arrive. Memory follows the number of units and
 * cells, and not the number of counts.
 */
final class UnitCounts {
  /** This many counts stay in the processor's cache until they are packed. */
  private static final int FEW_COUNTS = 1 << 17;

  /** Where units come in no order, it takes this many counts before adding them up saves room. */
  private static final int MANY_COUNTS = 1 << 22;

  private static final int LEAST_MEAN_RUN = 16;
  private static final long LEAST_BYTES_TO_MERGE = 1 << 24;

  private final int cells;
  private int units;

  // Neighbouring counts tend to share a unit, so each run of them waits as one sparse row.
  private final SparseRows runs = new SparseRows(1 << 12);
  private int[] unitOfRun = new int[64];
  private int openUnit = -1;
  private int mostWaiting = FEW_COUNTS;

  private final List<Fragment> packed = new ArrayList<>();
  private long packedBytes;
  private long bytesToMerge = LEAST_BYTES_TO_MERGE;

  /** Each unit's sum of each kind of {@link Pieces piece}. */
  private double[] totals = new double[0];

  /** While the runs are packed, one more than each unit's row. Otherwise it is 0. */
  private int[] rowOfUnit = new int[0];

  UnitCounts(int cells) {
    this.cells = cells;
  }

  /** Adds a count, which is not negative, to a unit's cell. */
  void add(int unit, int cell, double count) {
    if (unit != openUnit || runs.entries() >= mostWaiting) {
      startRun(unit);
    }
    Pieces.add(runs, cell, cells, count);
  }

  /** Returns all the counts so far, in fragments whose areas are the units. */
  List<Fragment> fragments() {
    pack();
    return packed;
  }

  /**
   * Returns the areas' populations, at {@code area × Pieces.COUNT + piece}.
   *
   * @param areaOfUnit each unit's area, or −1
   */
  double[] totals(int[] areaOfUnit, int areas) {
    pack();
    double[] sums = new double[areas * Pieces.COUNT];
    for (int unit = 0; unit < units; unit++) {
      for (int piece = 0; piece < Pieces.COUNT && areaOfUnit[unit] >= 0; piece++) {
        sums[areaOfUnit[unit] * Pieces.COUNT + piece] += totals[unit * Pieces.COUNT + piece];
      }
    }
    return sums;
  }

  private void startRun(int unit) {
    endRun();
    if (runs.entries() >= mostWaiting) {
      if (mostWaiting == FEW_COUNTS && runs.entries() < LEAST_MEAN_RUN * runs.rows()) {
        mostWaiting = MANY_COUNTS;
      } else {
        pack();
      }
    }
    if (runs.rows() == unitOfRun.length) {
      unitOfRun = Arrays.copyOf(unitOfRun, 2 * unitOfRun.length);
    }
    unitOfRun[runs.rows()] = unit;
    openUnit = unit;
    units = Math.max(units, unit + 1);
  }

  private void endRun() {
    if (openUnit >= 0) {
      runs.endRow();
      openUnit = -1;
    }
  }

  /** Adds up the runs of each unit, and packs the sums. */
  private void pack() {
    endRun();
    if (runs.rows() == 0) {
      return;
    }
    if (rowOfUnit.length < units) {
      rowOfUnit = new int[units + units / 2];
      totals = Arrays.copyOf(totals, rowOfUnit.length * Pieces.COUNT);
    }
    int[] own = new int[runs.rows()];
    int rows = 0;
    for (int run = 0; run < own.length; run++) {
      int unit = unitOfRun[run];
      if (rowOfUnit[unit] == 0) {
        own[rows] = unit;
        rowOfUnit[unit] = ++rows;
      }
      Pieces.addTotals(runs, run, cells, totals, unit);
      unitOfRun[run] = rowOfUnit[unit] - 1;
    }
    for (int row = 0; row < rows; row++) {
      rowOfUnit[own[row]] = 0;
    }
    keep(
        new Fragment(
            Arrays.copyOf(own, rows), new AreaSums(runs, unitOfRun, rows, cells).packed()));
    runs.clear();
  }

  private void keep(Fragment fragment) {
    packed.add(fragment);
    packedBytes += fragment.counts.size();
    if (packedBytes >= bytesToMerge) {
      PackedRows all = new AreaSums(packed, units, cells).packed();
      packed.clear();
      packed.add(new Fragment(Indices.range(units), all));
      packedBytes = all.size();
      bytesToMerge = Math.max(LEAST_BYTES_TO_MERGE, 2 * packedBytes);
    }
  }
}
