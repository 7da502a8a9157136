package org.undercount.stage.dse.census;

import java.util.Arrays;

/** Adds up the entries of each place and cell. It keeps no room for an amount that is always 0. */
final class EntrySums implements Entries.Visitor {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private int size;

  /** Each sum's place in the high half and cell in the low half, in the order of first sight. */
  private long[] keys = new long[64];

  /** The sums of each of the {@link Amounts}. An array is empty until it has a term. */
  private final long[][] sums = new long[Amounts.SIZE][0];

  /** A hash table with linear probing. A slot holds a sum's index plus 1, or 0 if it is free. */
  private int[] slots = new int[2 * keys.length];

  private int last;

  int size() {
    return size;
  }

  @Override
  public void accept(int place, int cell, long[] amounts) {
    long key = (long) place << Integer.SIZE | cell;
    if (last >= size || keys[last] != key) {
      last = indexOf(key);
    }
    for (int a = 0; a < Amounts.SIZE; a++) {
      if (amounts[a] != 0) {
        add(a, amounts[a]);
      }
    }
  }

  /** Visits the sums in the order in which they were first seen, and then forgets them. */
  void drain(Entries.Visitor visitor) {
    long[] amounts = new long[Amounts.SIZE];
    for (int index = 0; index < size; index++) {
      visit(index, amounts, visitor);
    }
    size = 0;
    Arrays.fill(slots, 0);
    Arrays.stream(sums).forEach(own -> Arrays.fill(own, 0));
  }

  /** Visits the sums in order of place, and then of cell. */
  void inOrder(Entries.Visitor visitor) {
    long[] sorted = Arrays.copyOf(keys, size);
    Arrays.sort(sorted);
    long[] amounts = new long[Amounts.SIZE];
    for (long key : sorted) {
      visit(slots[slotOf(key)] - 1, amounts, visitor);
    }
  }

  private void add(int amount, long term) {
    if (sums[amount].length == 0) {
      sums[amount] = new long[keys.length];
    }
    long sum = Math.addExact(sums[amount][last], term);
    boolean carries = amount % 2 == 1 && sum >= Amounts.ONE;
    sums[amount][last] = carries ? sum - Amounts.ONE : sum;
    if (carries) {
      add(amount - 1, 1);
    }
  }

  private void visit(int index, long[] amounts, Entries.Visitor visitor) {
    for (int a = 0; a < Amounts.SIZE; a++) {
      amounts[a] = sums[a].length == 0 ? 0 : sums[a][index];
    }
    visitor.accept((int) (keys[index] >>> Integer.SIZE), (int) keys[index], amounts);
  }

  private int indexOf(long key) {
    int slot = slotOf(key);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    keys[size] = key;
    slots[slot] = ++size;
    if (size == keys.length) {
      grow();
    }
    return size - 1;
  }

  private int slotOf(long key) {
    long mixed = key * GOLDEN_RATIO;
    mixed = (mixed ^ (mixed >>> 32)) * GOLDEN_RATIO;
    int slot = (int) (mixed >>> Long.numberOfLeadingZeros(slots.length - 1L));
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * size);
    for (int a = 0; a < Amounts.SIZE; a++) {
      sums[a] = Arrays.copyOf(sums[a], sums[a].length == 0 ? 0 : keys.length);
    }
    slots = new int[2 * keys.length];
    for (int index = 0; index < size; index++) {
      slots[slotOf(keys[index])] = index + 1;
    }
  }
}
