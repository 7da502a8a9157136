package org.undercount.stats.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.undercount.stats.linalg.Columns;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Netlib;

/**
 * The totals of a strip's areas under one set of {@link CellVectors}. They are put together from
 * the products of the basis's parts, which other sets may share.
 */
final class StripTotals {
  /**
   * A part of the basis, whose first row is row {@code top} of the whole.
   *
   * @param center the vector that is subtracted from each of the others, if there is one
   */
  private record Part(Multiplier.Rows vectors, Multiplier.@Nullable Rows center, int top) {
    void copy(int area, double[] into, int offset) {
      vectors.copyTotals(area, into, offset + top);
      if (center != null) {
        double shift = center.firstTotal(area);
        for (int i = offset + top, end = i + vectors.count(); i < end; i++) {
          into[i] -= shift;
        }
      }
    }
  }

  private final CellVectors vectors;
  private final List<Part> parts = new ArrayList<>();
  private final int rank;

  // These are empty unless the vectors are mixed.
  private final double[] unmixed;
  private final double[] mixed;

  /** Prepares for a set, given where its parts' {@link Columns#multiplicands} are multiplied. */
  StripTotals(CellVectors vectors, Function<Columns, Multiplier.Rows> rowsOf) {
    this.vectors = vectors;
    int top = 0;
    for (Columns part : vectors.basis().parts()) {
      List<Multiplier.Rows> rows = part.multiplicands().stream().map(rowsOf).toList();
      if (!rows.isEmpty()) {
        parts.add(new Part(rows.get(0), rows.size() > 1 ? rows.get(1) : null, top));
      }
      top += part.rows();
    }
    rank = top;
    int areas = vectors.mixing() == null ? 0 : AreaStrip.MOST_AREAS;
    unmixed = new double[rank * areas];
    mixed = new double[vectors.size() * areas];
  }

  /**
   * Mixes the totals, if the vectors are mixed, once the parts have been multiplied into a strip.
   * Returns the number of multiplications.
   */
  long mix(int areas) {
    Matrix mixing = vectors.mixing();
    if (mixing == null) {
      return 0;
    }
    for (int area = 0; area < areas; area++) {
      copyParts(area, unmixed, area * rank);
    }
    int size = mixing.rows();
    Netlib.blas()
        .dgemm("N", "N", size, areas, rank, 1, mixing.data(), size, unmixed, rank, 0, mixed, size);
    return (long) size * areas * rank;
  }

  /** Copies out one area's totals. Those of a part that is all zeros are left as they are. */
  void copy(int area, double[] into) {
    if (vectors.mixing() == null) {
      copyParts(area, into, 0);
    } else {
      System.arraycopy(mixed, area * into.length, into, 0, into.length);
    }
  }

  private void copyParts(int area, double[] into, int offset) {
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).copy(area, into, offset);
    }
  }
}
