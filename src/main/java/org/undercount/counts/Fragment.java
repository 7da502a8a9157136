package org.undercount.counts;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** What some count rows add to numbered areas. Fragments add up exactly, in any order. */
public final class Fragment implements Serializable {
  private static final long serialVersionUID = 1;

  // The area of each row, or −1.
  private final int[] areas;
  private final SparseRows counts;

  private Fragment(int[] areas, SparseRows counts) {
    this.areas = areas;
    this.counts = counts;
  }

  static Fragment of(SparseRows counts, int[] target, int cells) {
    int[] areas = Arrays.stream(target).filter(a -> a >= 0).sorted().toArray();
    int distinct = 0;
    for (int area : areas) {
      if (distinct == 0 || areas[distinct - 1] != area) {
        areas[distinct++] = area;
      }
    }
    if (distinct == areas.length) {
      return new Fragment(target, counts);
    }
    int[] summed = Arrays.copyOf(areas, distinct);
    int[] row = Arrays.stream(target).map(a -> Arrays.binarySearch(summed, a)).toArray();
    return new Fragment(summed, counts.sum(row, distinct, Pieces.COUNT * cells));
  }

  /**
   * Copies out the rows that each of several lists asks for, renumbered by their place in the list.
   * No area may be in two of the fragments.
   *
   * @param areas more than any area's number
   */
  public static List<Fragment> deal(List<Fragment> fragments, int areas, List<int[]> wanted) {
    int[] owner = new int[areas];
    int[] rowOf = new int[areas];
    Arrays.fill(owner, -1);
    for (int f = 0; f < fragments.size(); f++) {
      int[] own = fragments.get(f).areas;
      for (int row = 0; row < own.length; row++) {
        if (own[row] >= 0) {
          owner[own[row]] = f;
          rowOf[own[row]] = row;
        }
      }
    }
    return wanted.stream().map(list -> pick(fragments, owner, rowOf, list)).toList();
  }

  private static Fragment pick(List<Fragment> fragments, int[] owner, int[] rowOf, int[] wanted) {
    int[] places = new int[wanted.length];
    int found = 0;
    int entries = 0;
    for (int place = 0; place < wanted.length; place++) {
      int area = wanted[place];
      if (owner[area] >= 0) {
        places[found++] = place;
        entries += fragments.get(owner[area]).counts.length(rowOf[area]);
      }
    }
    SparseRows counts = new SparseRows(entries);
    for (int i = 0; i < found; i++) {
      int area = wanted[places[i]];
      counts.copyRow(fragments.get(owner[area]).counts, rowOf[area]);
    }
    return new Fragment(Arrays.copyOf(places, found), counts);
  }

  public boolean isEmpty() {
    return areas.length == 0;
  }

  /** The counts of areas 0 to {@code areas − 1}, by cell, from all of their fragments. */
  public static SparseRows total(List<Fragment> fragments, int areas, int cells) {
    int[] target = fragments.stream().flatMapToInt(f -> Arrays.stream(f.areas)).toArray();
    SparseRows all = SparseRows.stack(fragments.stream().map(f -> f.counts).toList());
    return Pieces.join(all.sum(target, areas, Pieces.COUNT * cells), cells);
  }
}
