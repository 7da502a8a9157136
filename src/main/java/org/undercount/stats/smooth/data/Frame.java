package org.undercount.stats.smooth.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import org.undercount.core.InputException;
import org.undercount.core.Names;
import org.undercount.stats.linalg.Indices;
import org.undercount.stats.linalg.Vectors;

/** A table with one row for each area. */
public interface Frame {
  /** The areas' identifiers, which are all different. */
  List<String> ids();

  /** The column of that name, which must exist. Names ignore case. */
  Column column(String name);

  default int size() {
    return ids().size();
  }

  /** A whole column of numbers, with NaN for a missing one. */
  default double[] numbersOrNaN(String name) {
    Column column = column(name);
    return Vectors.of(size(), row -> column.isMissing(row) ? Double.NaN : column.number(row));
  }

  /** These rows' numbers, which must all be there. */
  default double[] numbers(String name, int[] rows) {
    return numbers(name, rows, value -> true, "a number");
  }

  default double[] positive(String name, int[] rows, String what) {
    return numbers(name, rows, value -> value > 0, what + " above 0");
  }

  default double[] notNegative(String name, int[] rows, String what) {
    return numbers(name, rows, value -> value >= 0, what + " of 0 or more");
  }

  /** These rows' numbers, which must pass the test; {@code wanted} follows "needs". */
  default double[] numbers(String name, int[] rows, DoublePredicate test, String wanted) {
    Column column = column(name);
    double[] values = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      values[i] = column.isMissing(rows[i]) ? Double.NaN : column.number(rows[i]);
    }
    require(
        name,
        rows,
        i -> !Double.isNaN(values[i]) && test.test(values[i]),
        "needs " + wanted + " here.");
    return values;
  }

  /**
   * Refuses all those of these rows that fail the test, in one {@link #error}.
   *
   * @param test takes a row's position among the given ones
   */
  default void require(String name, int[] rows, IntPredicate test, String problem) {
    int[] failed = Vectors.select(rows, Indices.where(rows.length, test.negate()));
    if (failed.length > 0) {
      throw error(
          name,
          failed[0],
          problem + Names.likewise(Arrays.stream(failed).mapToObj(ids()::get).toList()));
    }
  }

  /** An error about one value. The problem continues the sentence "area 'x' ...". */
  default InputException error(String name, int row, String problem) {
    return column(name).error(row, "area '" + ids().get(row) + "' " + problem);
  }

  /** The identifiers of these rows, for a message. */
  default String list(int[] rows) {
    return Names.list(Arrays.stream(rows).mapToObj(ids()::get).toList());
  }
}
