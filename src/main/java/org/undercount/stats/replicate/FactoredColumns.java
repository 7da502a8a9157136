package org.undercount.stats.replicate;

import org.undercount.stats.linalg.Columns;
import org.undercount.stats.linalg.Matrix;

/**
 * The cells' replicated factors less their estimates, multiplied out from their strata's rates as
 * they are read.
 */
record FactoredColumns(Matrix rates, Factoring factoring, double[] estimate) implements Columns {
  @Override
  public int rows() {
    return rates.rows();
  }

  @Override
  public int columns() {
    return factoring.multiplier().length;
  }

  @Override
  public void copyColumn(int cell, double[] into, int offset) {
    int m = rates.rows();
    double[] data = rates.data();
    int e = factoring.e()[cell] * m;
    int p = factoring.p()[cell] * m;
    double multiplier = factoring.multiplier()[cell];
    double full = estimate[cell];
    for (int r = 0; r < m; r++) {
      into[offset + r] = data[e + r] * data[p + r] * multiplier - full;
    }
  }
}
