package org.undercount.stats.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undercount.stats.linalg.Indices;

/** Sorts areas so that like ones are neighbours, and lays out each run of them as a strip. */
final class StripCutter {
  /** One count outside {@code dgemm} takes about as long as this many inside it. */
  private static final int SPARSE_COST = 3;

  /**
   * A block takes as long as if it had this many more areas, since BLAS first copies the vectors.
   */
  private static final int BLOCK_OVERHEAD = 16;

  /** With no more areas than this, a block saves nothing even if they all use every cell. */
  private static final int TOO_FEW_FOR_BLOCK = BLOCK_OVERHEAD / (SPARSE_COST - 1);

  private final CellBands bands;
  private final SparseRows counts;

  /** This holds, for each position, how many of a strip's areas use its cell. */
  private final int[] uses;

  StripCutter(CellBands bands, SparseRows counts) {
    this.bands = bands;
    this.counts = counts;
    uses = new int[bands.cells.length];
  }

  /** Returns the rows' strips, by their main band, and with the longest rows first. */
  List<AreaStrip> cut(int[] rows) {
    int[] bandOf = blockBands(rows);
    int[] sorted =
        Indices.sortedBy(Indices.sortedBy(rows, row -> -counts.length(row)), row -> bandOf[row]);
    List<AreaStrip> strips = new ArrayList<>();
    for (int first = 0, end = 0; first < sorted.length; first = end) {
      int band = bandOf[sorted[first]];
      while (end < sorted.length && bandOf[sorted[end]] == band) {
        end++;
      }
      // A band's strips are of one size, so that the last is not too small for a block.
      int areas = end - first;
      int parts = (areas + AreaStrip.MOST_AREAS - 1) / AreaStrip.MOST_AREAS;
      for (long part = 0; part < parts; part++) {
        int from = first + (int) (part * areas / parts);
        int to = first + (int) ((part + 1) * areas / parts);
        strips.add(strip(Arrays.copyOfRange(sorted, from, to), band));
      }
    }
    return strips;
  }

  /**
   * Returns, by row, the band whose block each of these rows may join, or −1. The areas of bands
   * that are too small for a block all get −1, since mixing many short strips is slow.
   */
  private int[] blockBands(int[] rows) {
    int[] bandOf = new int[counts.rows()];
    int[] areasOfBand = new int[bands.start.length - 1];
    for (int row : rows) {
      bandOf[row] = mainBand(row);
      if (bandOf[row] >= 0) {
        areasOfBand[bandOf[row]]++;
      }
    }
    for (int row : rows) {
      if (bandOf[row] >= 0 && areasOfBand[bandOf[row]] <= TOO_FEW_FOR_BLOCK) {
        bandOf[row] = -1;
      }
    }
    return bandOf;
  }

  /**
   * Returns the band that has most of a row's counts, by Boyer and Moore's majority rule. If no
   * band has more than half, it returns any of them, and if the row has no adjusted cell, −1.
   */
  private int mainBand(int row) {
    int[] column = counts.column;
    int[] band = bands.band;
    int main = -1;
    int lead = 0;
    for (int i = counts.start[row], end = counts.end(row, band.length); i < end; i++) {
      if (lead == 0) {
        main = band[column[i]];
      }
      lead += main == band[column[i]] ? 1 : -1;
    }
    return main;
  }

  private AreaStrip strip(int[] rows, int band) {
    int first = band < 0 ? 0 : bands.start[band];
    int end = band < 0 ? 0 : bands.start[band + 1];
    Arrays.fill(uses, first, end, 0);
    for (int row : rows) {
      countUses(row);
    }
    int width = cheapestWidth(first, end, rows.length);
    double[] block = new double[width * rows.length];
    SparseRows rest = new SparseRows(0);
    for (int area = 0; area < rows.length; area++) {
      fill(rows[area], first, width, block, area * width, rest);
    }
    return new AreaStrip(rows, first, width, block, rest.trimmed());
  }

  private void countUses(int row) {
    int[] column = counts.column;
    int[] position = bands.position;
    for (int i = counts.start[row], end = counts.end(row, position.length); i < end; i++) {
      uses[position[column[i]]]++;
    }
  }

  /** Returns how many of the first cells among these positions are cheapest to treat as dense. */
  private int cheapestWidth(int first, int end, int areas) {
    int best = 0;
    int saved = 0;
    int mostSaved = 0;
    for (int at = first; at < end; at++) {
      saved += SPARSE_COST * uses[at] - areas - BLOCK_OVERHEAD;
      if (saved > mostSaved) {
        mostSaved = saved;
        best = at + 1 - first;
      }
    }
    return best;
  }

  private void fill(int row, int first, int width, double[] block, int offset, SparseRows rest) {
    int[] column = counts.column;
    double[] value = counts.value;
    int[] position = bands.position;
    for (int i = counts.start[row], end = counts.end(row, position.length); i < end; i++) {
      int at = position[column[i]];
      if (at >= first && at < first + width) {
        block[offset + at - first] = value[i];
      } else {
        rest.add(at, value[i]);
      }
    }
    rest.endRow();
  }
}
