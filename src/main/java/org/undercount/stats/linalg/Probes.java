package org.undercount.stats.linalg;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.undercount.stats.linalg.BlockDiagonal.Block;

/**
 * Finds the entries of block-diagonal matrices that are known only by their products. Probe c has a
 * 1 at the c-th index of every block, so it takes as many probes as the largest block has indices,
 * however many blocks there are. The probes go in batches to this JVM's threads, and the results
 * are used in a fixed order.
 *
 * @param blocks disjoint sets that hold all the indices between them
 */
public record Probes(int size, int[][] blocks) implements Serializable {
  /** How many batches' results are held at once. */
  private static final int WAVE = 8;

  private static final int WIDEST_BATCH = 48;
  private static final int NARROWEST_BATCH = 5;
  private static final int BATCH_ENTRIES = 150_000;

  /** Passes on every entry within the blocks of the matrix by which the function multiplies. */
  public void forEachEntry(UnaryOperator<Matrix> times, BlockDiagonal.Entries entries) {
    run(
        (probes, first) -> times.apply(probes),
        (product, first) -> {
          for (int[] block : blocks) {
            for (int c = 0; c < Math.min(product.columns(), block.length - first); c++) {
              for (int row : block) {
                entries.add(row, block[first + c], product.get(row, c));
              }
            }
          }
        });
  }

  /** Returns the matrix by which the function multiplies. */
  public BlockDiagonal matrix(UnaryOperator<Matrix> times) {
    List<Block> parts = new ArrayList<>();
    int[] blockOf = new int[size];
    int[] place = new int[size];
    for (int[] block : blocks) {
      for (int i = 0; i < block.length; i++) {
        blockOf[block[i]] = parts.size();
        place[block[i]] = i;
      }
      parts.add(new Block(block, new Matrix(block.length, block.length)));
    }
    forEachEntry(
        times, (i, j, value) -> parts.get(blockOf[i]).values().set(place[i], place[j], value));
    return new BlockDiagonal(new double[size], parts);
  }

  /** Returns, as columns, the diagonals of this many matrices that are multiplied by together. */
  public Matrix diagonals(int count, Function<Matrix, List<Matrix>> times) {
    Matrix diagonals = new Matrix(size, count);
    run(
        (probes, first) -> times.apply(probes),
        (products, first) -> {
          for (int[] block : blocks) {
            for (int c = 0; c < Math.min(products.get(0).columns(), block.length - first); c++) {
              for (int m = 0; m < count; m++) {
                diagonals.set(block[first + c], m, products.get(m).get(block[first + c], c));
              }
            }
          }
        });
    return diagonals;
  }

  /**
   * Returns the sum over the batches E of a function with this many values. If a value is the sum
   * of the entrywise products of AE and BE, its sum is tr(A'B).
   */
  public double[] sum(int count, Function<Matrix, double[]> function) {
    double[] sums = new double[count];
    run((probes, first) -> function.apply(probes), (part, first) -> Vectors.addTo(sums, 1, part));
    return sums;
  }

  /** Both functions take the number of their batch's first probe. */
  private <T> void run(BiFunction<Matrix, Integer, T> work, ObjIntConsumer<T> use) {
    int count = Arrays.stream(blocks).mapToInt(block -> block.length).max().orElse(0);
    int width = Math.max(NARROWEST_BATCH, Math.min(WIDEST_BATCH, BATCH_ENTRIES / size));
    int batches = (count + width - 1) / width;
    for (int wave = 0; wave < batches; wave += WAVE) {
      List<T> results =
          IntStream.range(wave, Math.min(batches, wave + WAVE))
              .parallel()
              .mapToObj(
                  b -> work.apply(batch(b * width, Math.min(width, count - b * width)), b * width))
              .toList();
      for (int b = 0; b < results.size(); b++) {
        use.accept(results.get(b), (wave + b) * width);
      }
    }
  }

  private Matrix batch(int first, int width) {
    Matrix probes = new Matrix(size, width);
    for (int[] block : blocks) {
      for (int c = 0; c < Math.min(width, block.length - first); c++) {
        probes.set(block[first + c], c, 1);
      }
    }
    return probes;
  }
}
