package org.undercount.stats.linalg;

/** Columns that are each multiplied by a scale as they are read. */
record ScaledColumns(Columns unscaled, double[] scales) implements Columns {
  @Override
  public int rows() {
    return unscaled.rows();
  }

  @Override
  public int columns() {
    return unscaled.columns();
  }

  @Override
  public void copyColumn(int column, double[] into, int offset) {
    unscaled.copyColumn(column, into, offset);
    double scale = scales[column];
    for (int i = offset, end = offset + rows(); i < end; i++) {
      into[i] *= scale;
    }
  }

  @Override
  public double scale(int column) {
    return scales[column];
  }
}
