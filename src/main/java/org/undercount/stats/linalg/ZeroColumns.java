package org.undercount.stats.linalg;

import java.util.Arrays;
import java.util.List;

/** A matrix of zeros, which takes no memory. */
public record ZeroColumns(int rows, int columns) implements Columns {
  @Override
  public void copyColumn(int column, double[] into, int offset) {
    Arrays.fill(into, offset, offset + rows, 0);
  }

  @Override
  public List<Columns> multiplicands() {
    return List.of();
  }
}
