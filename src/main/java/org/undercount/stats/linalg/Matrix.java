package org.undercount.stats.linalg;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import org.undercount.core.DoubleBytes;

/**
 * A dense matrix, stored by columns as BLAS expects. {@link #data()} is the storage itself, for
 * tight loops, so a matrix must not be changed once it has been shared.
 */
public final class Matrix implements Columns {
  private static final long serialVersionUID = 1;

  private final int rows;
  private final int columns;
  private final double[] data;

  /** Makes a matrix of zeros. */
  public Matrix(int rows, int columns) {
    this(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  /** Makes a matrix of these values, in the order of the columns. The array is not copied. */
  public Matrix(int rows, int columns, double[] data) {
    if (data.length != (long) rows * columns) {
      throw new IllegalArgumentException(data.length + " values for " + rows + " x " + columns);
    }
    this.rows = rows;
    this.columns = columns;
    this.data = data;
  }

  /**
   * Returns the matrix that has each part below the one before. The parts must have the same number
   * of columns.
   */
  public static Matrix stacked(List<Matrix> parts) {
    return new StackedColumns(List.copyOf(parts)).whole();
  }

  /**
   * Returns the matrix that has each part to the right of the one before. The parts must have the
   * same number of rows.
   */
  public static Matrix sideBySide(List<Matrix> parts) {
    Matrix all = new Matrix(parts.get(0).rows, parts.stream().mapToInt(Matrix::columns).sum());
    int at = 0;
    for (Matrix part : parts) {
      System.arraycopy(part.data, 0, all.data, at, part.data.length);
      at += part.data.length;
    }
    return all;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public void copyColumn(int column, double[] into, int offset) {
    System.arraycopy(data, column * rows, into, offset, rows);
  }

  @Override
  public Matrix whole() {
    return this;
  }

  public double[] data() {
    return data;
  }

  public double get(int row, int column) {
    return data[row + column * rows];
  }

  public void set(int row, int column, double value) {
    data[row + column * rows] = value;
  }

  public Matrix copy() {
    return new Matrix(rows, columns, data.clone());
  }

  public Matrix transpose() {
    Matrix result = new Matrix(columns, rows);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        result.data[j + i * columns] = data[i + j * rows];
      }
    }
    return result;
  }

  /** Returns AB, where A is this matrix. */
  public Matrix times(Matrix other) {
    return product(this, false, other, false);
  }

  /** Returns Ax, where A is this matrix. */
  public double[] times(double[] vector) {
    return times(new Matrix(vector.length, 1, vector)).data;
  }

  /** Returns A'B, where A is this matrix. */
  public Matrix transposeTimes(Matrix other) {
    return product(this, true, other, false);
  }

  /** Returns A'x, where A is this matrix. */
  public double[] transposeTimes(double[] vector) {
    return transposeTimes(new Matrix(vector.length, 1, vector)).data;
  }

  /** Returns AB', where A is this matrix. */
  public Matrix timesTranspose(Matrix other) {
    return product(this, false, other, true);
  }

  private static Matrix product(Matrix a, boolean transposeA, Matrix b, boolean transposeB) {
    int m = transposeA ? a.columns : a.rows;
    int k = transposeA ? a.rows : a.columns;
    int n = transposeB ? b.rows : b.columns;
    if (k != (transposeB ? b.columns : b.rows)) {
      throw new IllegalArgumentException("the matrices do not conform");
    }
    Matrix c = new Matrix(m, n);
    if (m > 0 && n > 0 && k > 0) {
      String opA = transposeA ? "T" : "N";
      String opB = transposeB ? "T" : "N";
      Netlib.blas().dgemm(opA, opB, m, n, k, 1, a.data, a.rows, b.data, b.rows, 0, c.data, m);
    }
    return c;
  }

  private Object writeReplace() {
    return new Serialized(this);
  }

  /** The form in which a matrix is sent between tasks, with its values in bulk. */
  private static final class Serialized implements Serializable {
    private static final long serialVersionUID = 1;

    private final int rows;
    private final int columns;
    private transient double[] data;

    Serialized(Matrix matrix) {
      rows = matrix.rows;
      columns = matrix.columns;
      data = matrix.data;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
      out.defaultWriteObject();
      DoubleBytes.write(out, data);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      data = DoubleBytes.read(in);
    }

    private Object readResolve() {
      return new Matrix(rows, columns, data);
    }
  }
}
