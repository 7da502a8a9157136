package org.undercount.stats.dse.sums;

import java.util.BitSet;
import java.util.List;

/**
 * Keeps several sets of bits in one, so that one union of the replicates' fallbacks serves them
 * all. Of n strands, strand s has the bits s, s + n, s + 2n, and so on.
 */
public final class BitSets {
  private BitSets() {}

  /** Returns the set whose strands are these sets. */
  public static BitSet interleave(List<BitSet> strands) {
    BitSet all = new BitSet();
    for (int s = 0; s < strands.size(); s++) {
      int offset = s;
      strands.get(s).stream().forEach(bit -> all.set(bit * strands.size() + offset));
    }
    return all;
  }

  /** Returns one strand of a set that has this many. */
  public static BitSet strand(BitSet all, int strand, int strands) {
    BitSet own = new BitSet();
    all.stream().filter(bit -> bit % strands == strand).forEach(bit -> own.set(bit / strands));
    return own;
  }
}
