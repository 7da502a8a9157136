package org.undercount.stage.replicate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.undercount.core.Names;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.replicate.ReplicateBlock;

/**
 * Cuts a set's replicates into blocks, in the order of their names. The blocks are the same however
 * the file's rows were ordered or split.
 */
public final class Blocking implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * This many keys are copied at a time. A replicate is a row of a matrix that is stored by
   * columns. So each copy reads a kilobyte in one run, and writes to few enough lines to stay in
   * cache.
   */
  private static final int KEYS_AT_ONCE = 128;

  /** The values that one split gives to one block. */
  public static final class Part implements Serializable {
    private static final long serialVersionUID = 1;

    private final Map<Integer, ReplicateValues> byRow = new TreeMap<>();
  }

  private final List<String> replicates;
  private final int keys;
  private final boolean hasBiases;
  private final int size;

  Blocking(List<String> replicates, int keys, int cells, boolean hasBiases) {
    this.replicates = replicates;
    this.keys = keys;
    this.hasBiases = hasBiases;
    size = ReplicateBlock.sizeFor(cells);
  }

  /** Returns the replicates' names, in order. */
  public List<String> replicates() {
    return replicates;
  }

  /** Returns the number of blocks. */
  public int blocks() {
    return (replicates.size() + size - 1) / size;
  }

  /** Returns the numbers of the blocks to which a split gives a part, in order. */
  public int[] blocksOf(ReplicateRows.Summary split) {
    return split.replicates.stream()
        .mapToInt(name -> positionOf(name) / size)
        .distinct()
        .sorted()
        .toArray();
  }

  private int positionOf(String replicate) {
    return Collections.binarySearch(replicates, replicate, Names.ORDER);
  }

  /** Returns a split's parts, by the number of their block. */
  public Map<Integer, Part> partsOf(ReplicateRows split) {
    Map<Integer, Part> parts = new TreeMap<>();
    for (int r = 0; r < split.slices.size(); r++) {
      int position = positionOf(split.replicates.get(r));
      Part part = parts.computeIfAbsent(position / size, block -> new Part());
      part.byRow.put(position % size, split.slices.get(r));
    }
    return parts;
  }

  /** Returns a split's part of one block. Only the names in that block's range are looked up. */
  public Part partOf(ReplicateRows split, int block) {
    List<String> own =
        replicates.subList(block * size, Math.min((block + 1) * size, replicates.size()));
    Part part = new Part();
    for (int r = 0; r < split.slices.size(); r++) {
      String name = split.replicates.get(r);
      if (Names.ORDER.compare(name, own.get(0)) >= 0
          && Names.ORDER.compare(name, own.get(own.size() - 1)) <= 0) {
        part.byRow.put(Collections.binarySearch(own, name, Names.ORDER), split.slices.get(r));
      }
    }
    return part;
  }

  /** Assembles a block from all of its parts. */
  public ReplicateBlock assemble(int block, Iterable<Part> parts) {
    int rows = Math.min(size, replicates.size() - block * size);
    Matrix values = new Matrix(rows, keys);
    Matrix biases = hasBiases ? new Matrix(rows, keys) : null;
    for (Part part : parts) {
      int[] rowOf = part.byRow.keySet().stream().mapToInt(Integer::intValue).toArray();
      ReplicateValues[] slices = part.byRow.values().toArray(ReplicateValues[]::new);
      int longest = Arrays.stream(slices).mapToInt(ReplicateValues::size).max().orElse(0);
      for (int first = 0; first < longest; first += KEYS_AT_ONCE) {
        for (int i = 0; i < slices.length; i++) {
          slices[i].copyTo(first, first + KEYS_AT_ONCE, rowOf[i], values, biases);
        }
      }
    }
    return new ReplicateBlock(block * size, values, biases);
  }

  /** Assembles every block of a file that was read in one piece. */
  List<ReplicateBlock> assemble(ReplicateRows whole) {
    List<ReplicateBlock> blocks = new ArrayList<>();
    partsOf(whole).forEach((block, part) -> blocks.add(assemble(block, List.of(part))));
    return blocks;
  }
}
