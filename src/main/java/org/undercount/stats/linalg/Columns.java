package org.undercount.stats.linalg;

import java.io.Serializable;
import java.util.List;

/** A matrix that is read a column at a time, and so need never be held whole. */
public interface Columns extends Serializable {
  int rows();

  int columns();

  /** Copies one column into the array, starting at the offset. */
  void copyColumn(int column, double[] into, int offset);

  /** Returns all the columns as one matrix, which the caller must not change. */
  default Matrix whole() {
    Matrix whole = new Matrix(rows(), columns());
    for (int j = 0; j < whole.columns(); j++) {
      copyColumn(j, whole.data(), j * rows());
    }
    return whole;
  }

  /** Returns a view in which each column has its own shift subtracted from every entry. */
  default Columns less(double[] shifts) {
    return new ShiftedColumns(this, shifts, false);
  }

  /**
   * Returns the same values as {@link #less}, for a centre that is about as small as the rows. A
   * product can then subtract it last without losing digits, and so share the product of these
   * rows.
   */
  default Columns centredOn(double[] center) {
    return new ShiftedColumns(this, center, true);
  }

  /** Returns a view in which each column is multiplied by its own scale. */
  default Columns scaledBy(double[] scales) {
    return new ScaledColumns(this, scales);
  }

  /** Returns these columns less others of the same shape. */
  default Columns minus(Columns other) {
    return new ColumnDifference(this, other);
  }

  /** Returns the matrices that are stacked to make this one, which is often just itself. */
  default List<Columns> parts() {
    return List.of(this);
  }

  /**
   * Returns what must be multiplied to find this matrix's product with a vector. That is usually
   * the matrix itself. It is nothing for a matrix of zeros. For a {@linkplain #centredOn centred}
   * one, it is the rows before centring, and then the centre as one row, whose product is
   * subtracted.
   */
  default List<Columns> multiplicands() {
    return List.of(this);
  }

  /** Returns whether the matrix is known to be all zeros without being read. */
  default boolean isZero() {
    return multiplicands().isEmpty();
  }

  /** Returns the matrix that was {@linkplain #scaledBy scaled} to make this one, or else itself. */
  default Columns unscaled() {
    return this;
  }

  /** Returns the multiple that one column is of its {@link #unscaled} values. */
  default double scale(int column) {
    return 1;
  }
}
