package org.undercount.io.table;

import java.util.function.Predicate;

/** A cursor over those rows of another that pass a test. */
final class FilteredRows extends Rows {
  private final Rows all;
  private final Predicate<Rows> test;
  private final boolean findsPlaces;

  /**
   * Starts at the other cursor's next row.
   *
   * @param findsPlaces whether errors say where a row is, for which a file may be read again
   */
  FilteredRows(Rows all, Predicate<Rows> test, boolean findsPlaces) {
    super(all.header());
    this.all = all;
    this.test = test;
    this.findsPlaces = findsPlaces;
  }

  @Override
  public boolean next() {
    while (all.next()) {
      if (test.test(all)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String text(int column) {
    return all.text(column);
  }

  @Override
  public boolean isBlank(int column) {
    return all.isBlank(column);
  }

  @Override
  public boolean isMissing(int column) {
    return all.isMissing(column);
  }

  @Override
  public int code(int column, Dictionary dictionary) {
    return all.code(column, dictionary);
  }

  @Override
  public int code(int[] columns, Dictionary dictionary) {
    return all.code(columns, dictionary);
  }

  @Override
  public long position() {
    return all.position();
  }

  @Override
  public void close() {
    all.close();
  }

  @Override
  protected double parse(int column) {
    return all.parse(column);
  }

  @Override
  protected String numberProblem(int column) {
    return all.numberProblem(column);
  }

  @Override
  protected String written(int column) {
    return all.written(column);
  }

  @Override
  protected String place() {
    return findsPlaces ? all.place() : "";
  }

  @Override
  protected String secondHeaderAdvice() {
    return findsPlaces ? all.secondHeaderAdvice() : "";
  }
}
