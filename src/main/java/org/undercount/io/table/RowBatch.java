package org.undercount.io.table;

import java.util.ArrayList;
import java.util.List;

/**
 * The arrays into which {@link Rows#readBatch} puts the codes and numbers of routine rows. A row is
 * routine if the reader has already accepted each of its identifiers, and each of its numbers is in
 * range. Such a row needs no check and no message, so many can be decoded a column at a time.
 */
public final class RowBatch {
  /** The arrays of this many rows stay in the processor's cache. */
  private static final int USUAL_CAPACITY = 1024;

  /** A tuple of columns whose codes are wanted, and must be below the bound. */
  public record Key(int[] columns, Dictionary dictionary, int bound, int[] codes) {}

  /** A column whose numbers are wanted, and must lie from the least to the most. */
  public record Measure(int column, double least, double most, double[] values) {}

  private final List<Key> keys = new ArrayList<>();
  private final List<Measure> measures = new ArrayList<>();
  private final List<Integer> constants = new ArrayList<>();
  private final int capacity;

  public RowBatch() {
    this(USUAL_CAPACITY);
  }

  /** Makes a batch of up to this many rows. With 0, every row is left to be read singly. */
  public RowBatch(int capacity) {
    this.capacity = capacity;
  }

  /**
   * Asks for the codes of some columns, and returns the array that will hold them. The reader must
   * give the same columns and dictionary to {@link Rows#code} for the rows that it reads singly.
   */
  public int[] codes(Dictionary dictionary, int... columns) {
    return codesBelow(Integer.MAX_VALUE, dictionary, columns);
  }

  /** Does the same as {@link #codes}, but a row whose code reaches the bound is not routine. */
  public int[] codesBelow(int bound, Dictionary dictionary, int... columns) {
    int[] codes = new int[capacity];
    keys.add(new Key(columns, dictionary, bound, codes));
    return codes;
  }

  /** Asks for a column's finite numbers, and returns the array that will hold them. */
  public double[] numbers(int column) {
    return numbers(column, -Double.MAX_VALUE, Double.MAX_VALUE);
  }

  /** Does the same, but a row whose number is outside these finite limits is not routine. */
  public double[] numbers(int column, double least, double most) {
    double[] values = new double[capacity];
    measures.add(new Measure(column, least, most, values));
    return values;
  }

  /** Makes a row routine only if it has the same field in this column as the row before it. */
  public void holdConstant(int column) {
    constants.add(column);
  }

  public int capacity() {
    return capacity;
  }

  public List<Key> keys() {
    return keys;
  }

  public List<Measure> measures() {
    return measures;
  }

  public List<Integer> constants() {
    return constants;
  }
}
