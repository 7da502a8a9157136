package org.undercount.io.table;

import java.util.ArrayList;
import java.util.List;
import org.undercount.core.InputException;
import org.undercount.io.table.field.Text;

/**
 * A cursor over a table's rows. Columns are numbered as in its {@link Header}. Codes and numbers
 * are read without allocating, so they are what a large table's loop should use.
 */
public abstract class Rows implements AutoCloseable {
  private final Header header;

  protected Rows(Header header) {
    this.header = header;
  }

  public final Header header() {
    return header;
  }

  /** Moves to the next row that is not empty, and returns false if there is none. */
  public abstract boolean next();

  /**
   * Moves past some of the routine rows that follow the current one, puts them into the batch, and
   * returns their number. That may always be 0, as it is for a format that has no quicker way. The
   * reader must have accepted the current row, and its next call must be to {@link #next}.
   */
  public int readBatch(RowBatch batch) {
    return 0;
  }

  /** Returns a field's text, trimmed. It is empty for a null, and for NA or "." outside quotes. */
  public abstract String text(int column);

  /**
   * Returns whether a field's {@link #text} is empty. This is the test for an absent identifier.
   */
  public abstract boolean isBlank(int column);

  /**
   * Returns whether a field is blank, or is NA or "." even in quotes. This is the test for an
   * absent number.
   */
  public abstract boolean isMissing(int column);

  /**
   * Returns whether the field is written as a number, even one that {@link #number} would refuse.
   */
  public final boolean isNumber(int column) {
    return !isMissing(column) && !Double.isNaN(parse(column));
  }

  /** Returns a field's value, and refuses the field unless that is a finite number. */
  public final double number(int column) {
    double value = parse(column);
    if (!Double.isFinite(value)) {
      throw notANumber(column);
    }
    return value;
  }

  /**
   * Returns a field's value. It is NaN if the field is no number, and infinite if it is a number
   * that cannot be used.
   */
  public final double uncheckedNumber(int column) {
    return parse(column);
  }

  /** Returns the code of a field's {@link #text}, which is added to the dictionary if it is new. */
  public abstract int code(int column, Dictionary dictionary);

  /** Returns the code of a tuple of fields. One dictionary takes tuples of one length. */
  public abstract int code(int[] columns, Dictionary dictionary);

  /**
   * Returns a number that identifies this row for {@link Table#error}. Positions rise through a
   * table, and are the same however it is split.
   */
  public abstract long position();

  /**
   * Returns an error that reads "FILE, line 7, column 'count', value '-3': PROBLEM".
   *
   * @param problem a sentence that says what would be right. Fields with the same problem are
   *     listed together, so whatever differs between them belongs in the details.
   * @param details the texts that replace each {@code %s} of the problem. If there are none, the
   *     problem is taken as it stands.
   */
  @SuppressWarnings("AnnotateFormatMethod") // Without details, the problem is no format.
  public final InputException error(int column, String problem, Object... details) {
    String written = written(column);
    String hint =
        isBlank(column) && !written.isEmpty()
            ? " " + Text.show(written) + " is read as missing; input.missing changes that."
            : "";
    return new FieldException(
        (place() + ", column '" + header.name(column) + "', value " + Text.show(written))
            + (": " + (details.length == 0 ? problem : problem.formatted(details)) + hint),
        column,
        written,
        problem);
  }

  /** Returns an error about this row as a whole: "FILE, line 7: PROBLEM". */
  public final InputException error(String problem) {
    return new InputException(place() + ": " + problem);
  }

  @Override
  public abstract void close();

  /** Returns a field's value, as {@link #uncheckedNumber} describes it. */
  protected abstract double parse(int column);

  /** Returns a sentence that says why a field which is not missing has no finite value. */
  protected abstract String numberProblem(int column);

  /** Returns the field as the file has it, for a message. */
  protected abstract String written(int column);

  /**
   * Returns the current row's file and line. This may read the file again, so it is for errors
   * only.
   */
  protected abstract String place();

  /**
   * Returns advice for a row that has no number and stands just below the header. It is empty for
   * any other row.
   */
  protected String secondHeaderAdvice() {
    return "";
  }

  /** Returns the code of a tuple by decoding its fields, for a tuple that no cache holds. */
  protected final int uncachedCode(int[] columns, Dictionary dictionary) {
    List<String> parts = new ArrayList<>(columns.length);
    for (int column : columns) {
      parts.add(text(column));
    }
    return dictionary.code(parts);
  }

  /** Returns the refusal of a field that has no finite value. */
  final InputException notANumber(int column) {
    return isMissing(column)
        ? error(column, "a number is needed here.")
        : error(column, numberProblem(column) + "%s", secondHeaderAdvice());
  }
}
