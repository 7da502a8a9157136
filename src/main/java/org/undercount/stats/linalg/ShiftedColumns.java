package org.undercount.stats.linalg;

import java.util.List;

/**
 * Columns that each have a shift subtracted as they are read.
 *
 * @param small whether the shifts are so small that a product may subtract them last
 */
record ShiftedColumns(Columns source, double[] shifts, boolean small) implements Columns {
  /** One row, as a matrix that equals any other of the same array. */
  private record Row(double[] values) implements Columns {
    @Override
    public int rows() {
      return 1;
    }

    @Override
    public int columns() {
      return values.length;
    }

    @Override
    public void copyColumn(int column, double[] into, int offset) {
      into[offset] = values[column];
    }
  }

  @Override
  public int rows() {
    return source.rows();
  }

  @Override
  public int columns() {
    return source.columns();
  }

  @Override
  public void copyColumn(int column, double[] into, int offset) {
    source.copyColumn(column, into, offset);
    double shift = shifts[column];
    for (int i = offset, end = offset + rows(); i < end; i++) {
      into[i] -= shift;
    }
  }

  @Override
  public List<Columns> multiplicands() {
    return small ? List.of(source, new Row(shifts)) : List.of(this);
  }
}
