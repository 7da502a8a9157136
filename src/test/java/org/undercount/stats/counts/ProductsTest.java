package org.undercount.stats.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.stats.linalg.Columns;
import org.undercount.stats.linalg.Indices;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.StackedColumns;
import org.undercount.stats.linalg.ZeroColumns;

/** Bands, strips and their dense parts change nothing: a total is Σ count × value. */
class ProductsTest {
  private static final int CELLS = 2400;
  private static final int REGION = 600;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void everyAreaGetsItsPlainSum(long seed) {
    Random random = new Random(seed);
    int areas = 1 + random.nextInt(900);
    SparseRows counts = regionalCounts(random, areas);
    Matrix basis = normal(random, 1 + random.nextInt(9), CELLS);
    Matrix mixing = normal(random, 11, basis.rows());
    double[] scale = normal(random, 1, CELLS).data();
    List<CellVectors> vectors =
        List.of(
            CellVectors.of(basis),
            new CellVectors(mixing, basis.scaledBy(scale)),
            CellVectors.of(basis.centredOn(scale)));

    List<Integer> seen = new ArrayList<>();
    CellBands bands = new CellBands(counts, CELLS);
    Products.Sink check =
        (row, totals) -> {
          seen.add(row);
          double[] own = counts.dense(row, CELLS);
          assertThat(totals[0]).containsExactly(basis.times(own), within(1e-8));
          assertThat(totals[2]).containsExactly(basis.less(scale).whole().times(own), within(1e-8));
          for (int cell = 0; cell < CELLS; cell++) {
            own[cell] *= scale[cell];
          }
          assertThat(totals[1]).containsExactly(mixing.times(basis.times(own)), within(1e-8));
        };
    new Products(bands)
        .forEachArea(
            bands.strips(counts, IntStream.range(0, areas).toArray()),
            List.of(new Products.Request(vectors, check)));
    assertThat(seen).hasSize(areas).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 300})
  void setsWithAPartInCommonShareItsProduct(int vectors) {
    Random random = new Random(vectors);
    SparseRows counts = regionalCounts(random, 200);
    Matrix common = normal(random, vectors, CELLS);
    Columns stacked = new StackedColumns(List.of(new ZeroColumns(2, CELLS), common, common));
    CellBands bands = new CellBands(counts, CELLS);
    List<AreaStrip> strips = bands.strips(counts, IntStream.range(0, 200).toArray());
    Products alone = new Products(bands);
    alone.forEachArea(
        strips,
        List.of(new Products.Request(List.of(CellVectors.of(common)), (row, totals) -> {})));
    Matrix whole = stacked.whole();
    Products.Sink check =
        (row, totals) ->
            assertThat(totals[1])
                .containsExactly(whole.times(counts.dense(row, CELLS)), within(1e-8));
    Products both = new Products(bands);
    both.forEachArea(
        strips,
        List.of(
            new Products.Request(List.of(CellVectors.of(common), CellVectors.of(stacked)), check)));
    assertThat(both.effort().operations()).isPositive().isEqualTo(alone.effort().operations());
  }

  /** Above 256 vectors the scaled ones share the others' values. Below that they are stacked. */
  @ParameterizedTest
  @ValueSource(ints = {5, 256, 257, 520})
  void scaledVectorsGiveTheSumsOfScaledCounts(int size) {
    Random random = new Random(size);
    SparseRows counts = regionalCounts(random, 120);
    Matrix basis = normal(random, size, CELLS);
    double[] scale = normal(random, 1, CELLS).data();
    Columns once = basis.scaledBy(scale);
    List<Columns> sets = List.of(basis, once, once.scaledBy(scale));
    List<Integer> seen = new ArrayList<>();
    Products.Sink check =
        (row, totals) -> {
          seen.add(row);
          double[] own = counts.dense(row, CELLS);
          for (double[] found : totals) {
            assertThat(found).containsExactly(basis.times(own), within(1e-8));
            Arrays.setAll(own, cell -> own[cell] * scale[cell]);
          }
        };
    multiply(counts, sets, check);
    assertThat(seen).hasSize(120);
  }

  /**
   * A task's arrays pass to the next, which may have fewer vectors, or cells that it never sets.
   */
  @Test
  void anEarlierProductLeavesNothingInALaterOne() {
    Random random = new Random(6);
    SparseRows counts = regionalCounts(random, 300);
    Matrix basis = normal(random, 7, CELLS);
    double[][] before = new double[300][];
    multiply(counts, List.of(basis), (row, totals) -> before[row] = totals[0].clone());
    Matrix spoilt = new Matrix(40, CELLS);
    Arrays.fill(spoilt.data(), Double.NaN);
    multiply(counts, List.of(spoilt), (row, totals) -> {});
    double[][] after = new double[300][];
    multiply(counts, List.of(basis), (row, totals) -> after[row] = totals[0].clone());
    assertThat(after).isDeepEqualTo(before);
    assertThat(after[0]).containsExactly(basis.times(counts.dense(0, CELLS)), within(1e-8));
  }

  /** The large matrix is stacked with no other, and BLAS refuses a product of no vectors. */
  @Test
  void aPartWithoutVectorsIsPassedOver() {
    Random random = new Random(7);
    SparseRows counts = regionalCounts(random, 200);
    Matrix large = normal(random, 513, CELLS);
    Columns stacked = new StackedColumns(List.of(new Matrix(0, CELLS), large));
    double[][] found = new double[200][];
    multiply(counts, List.of(stacked), (row, totals) -> found[row] = totals[0].clone());
    assertThat(found[0]).containsExactly(large.times(counts.dense(0, CELLS)), within(1e-8));
  }

  @Test
  void anArrayIsAtMostAnEighthLongerThanWasAsked() {
    for (int length = 0; length < 1100; length++) {
      assertThat(Scratch.roundedUp(length)).isBetween(length, length + length / 8);
    }
  }

  @Test
  void areasOfOneBandAreMostlyADenseBlock() {
    SparseRows counts = new SparseRows(16);
    for (int area = 0; area < 300; area++) {
      for (int cell = 0; cell < 20; cell++) {
        counts.add(cell, 1);
      }
      counts.add(20 + area, 1);
      counts.endRow();
    }
    // Every area has the first 20 cells, and one more that no other has. 300 areas make two strips.
    List<AreaStrip> strips = new CellBands(counts, CELLS).strips(counts, Indices.range(300));
    assertThat(strips)
        .hasSize(2)
        .allSatisfy(
            strip -> {
              assertThat(strip.rows).hasSize(150);
              assertThat(strip.width).isEqualTo(20);
              assertThat(strip.rest.entries()).isEqualTo(150);
            });
  }

  @Test
  void areasOfBandsThatAreTooSmallForABlockShareTheirStrips() {
    SparseRows counts = new SparseRows(16);
    for (int area = 0; area < 512; area++) {
      counts.add(area / 8, 1);
      counts.endRow();
    }
    // Each of the 64 cells is a band of 8 areas, and a strip holds 256 areas.
    assertThat(new CellBands(counts, CELLS).strips(counts, Indices.range(512))).hasSize(2);
  }

  private static void multiply(SparseRows counts, List<Columns> sets, Products.Sink sink) {
    CellBands bands = new CellBands(counts, CELLS);
    try (Products products = new Products(bands)) {
      products.forEachArea(
          bands.strips(counts, Indices.range(counts.rows())),
          List.of(new Products.Request(sets.stream().map(CellVectors::of).toList(), sink)));
    }
  }

  /** Areas of all sizes, in one region or two. Some have unadjusted people, or nobody else. */
  private static SparseRows regionalCounts(Random random, int areas) {
    SparseRows counts = new SparseRows(16);
    for (int area = 0; area < areas; area++) {
      int first = REGION * random.nextInt(CELLS / REGION - 1);
      int width = random.nextInt(20) == 0 ? 2 * REGION : REGION;
      double size = Math.pow(10, 4 * random.nextDouble() - 1.5);
      for (int i = 0; i < width; i++) {
        if (random.nextDouble() < size / (1 + i % 97)) {
          counts.add(first + i, 1 + random.nextInt(50));
        }
      }
      if (random.nextBoolean()) {
        counts.add(CELLS, 7);
      }
      counts.endRow();
    }
    return counts;
  }

  private static Matrix normal(Random random, int rows, int columns) {
    return new Matrix(
        rows,
        columns,
        IntStream.range(0, rows * columns).mapToDouble(i -> random.nextGaussian()).toArray());
  }
}
