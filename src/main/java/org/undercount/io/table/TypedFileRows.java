package org.undercount.io.table;

/** The rows of a split of a file that stores values with their types. */
public abstract class TypedFileRows extends FileRows {
  /** The current row, by the columns of the table. A subclass fills it. */
  protected final TypedValue[] values;

  private final TypedFields fields;

  protected TypedFileRows(Split split, ReadOptions options) {
    super(split);
    this.values = new TypedValue[split.header().width()];
    this.fields = new TypedFields(this, values, options);
  }

  @Override
  public final String text(int column) {
    return fields.text(column);
  }

  @Override
  protected final String written(int column) {
    return fields.written(column);
  }

  @Override
  public final boolean isBlank(int column) {
    return fields.isBlank(column);
  }

  @Override
  public final boolean isMissing(int column) {
    return fields.isMissing(column);
  }

  @Override
  protected final double parse(int column) {
    return fields.parse(column);
  }

  @Override
  protected final String numberProblem(int column) {
    return fields.numberProblem(column);
  }

  @Override
  public final int code(int column, Dictionary dictionary) {
    return fields.code(column, dictionary);
  }

  @Override
  public final int code(int[] columns, Dictionary dictionary) {
    return fields.code(columns, dictionary);
  }
}
