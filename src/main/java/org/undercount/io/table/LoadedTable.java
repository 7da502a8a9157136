package org.undercount.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.undercount.core.InputException;
import org.undercount.io.storage.Checksum;

/**
 * A small table that has been read into memory, for access by row and column. Fields mean what they
 * do in {@link Rows}.
 */
public final class LoadedTable {
  static final int MOST_FIELDS = 50_000_000;
  private static final int MOST_CHARACTERS = 1 << 29;

  private final Table source;
  private final int width;
  private final Checksum checksum;

  /** All the fields' texts, end to end and row by row: a String each would triple the memory. */
  private final StringBuilder texts = new StringBuilder();

  private final BitSet missing = new BitSet();
  private int[] textEnds = new int[0];
  private double[] numbers = new double[0];
  private long[] positions = new long[0];
  private int size;

  /** Whether each column has been asked for. */
  private final boolean[] used;

  private LoadedTable(Table source) {
    this.source = source;
    this.width = source.header().width();
    this.used = new boolean[width];
    this.checksum = source.forEachRow(this::add);
  }

  public static LoadedTable read(Table source) {
    return new LoadedTable(source);
  }

  private void add(Rows rows) {
    if (size == positions.length) {
      int capacity = Math.min(2 * size + 1, MOST_FIELDS / width);
      positions = Arrays.copyOf(positions, capacity);
      textEnds = Arrays.copyOf(textEnds, capacity * width);
      numbers = Arrays.copyOf(numbers, capacity * width);
    }
    if (size == positions.length || texts.length() > MOST_CHARACTERS) {
      throw rows.error(
          ("this table is held in memory, where the limit is " + MOST_FIELDS + " fields and ")
              + ((MOST_CHARACTERS >> 20) + " MB of text. Leave out columns that are not used."));
    }
    for (int c = 0, at = size * width; c < width; c++, at++) {
      textEnds[at] = texts.append(rows.text(c)).length();
      numbers[at] = rows.parse(c);
      if (rows.isMissing(c)) {
        missing.set(at);
      }
    }
    positions[size++] = rows.position();
  }

  /** The path, for messages. */
  public String name() {
    return source.name();
  }

  public Header header() {
    return source.header();
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  public Checksum checksum() {
    return checksum;
  }

  public String text(int row, int column) {
    return textAt(index(row, column));
  }

  /** Whether any of a column's values has been asked for, other than by a peek. */
  public boolean isUsed(int column) {
    return used[column];
  }

  /** The text, which is empty for any missing value. The column does not count as used. */
  public String peekText(int row, int column) {
    return missing.get(row * width + column) ? "" : textAt(row * width + column);
  }

  /** The value, or NaN if it is no number. The column does not count as used. */
  public double peekNumber(int row, int column) {
    return numbers[row * width + column];
  }

  private String textAt(int at) {
    return texts.substring(at == 0 ? 0 : textEnds[at - 1], textEnds[at]);
  }

  /** A whole column's {@link #text}. */
  public List<String> texts(int column) {
    List<String> all = new ArrayList<>(size);
    for (int row = 0; row < size; row++) {
      all.add(text(row, column));
    }
    return all;
  }

  /**
   * Each name's row, in order. A blank or repeated name is refused.
   *
   * @param what a row is, such as "cell"
   */
  public Map<String, Integer> rowsByName(int column, String what) {
    Map<String, Integer> rows = new LinkedHashMap<>(2 * size);
    for (int row = 0; row < size; row++) {
      String name = text(row, column);
      if (name.isEmpty()) {
        throw error(row, column, "each " + what + " needs an identifier.");
      }
      Integer earlier = rows.putIfAbsent(name, row);
      if (earlier != null) {
        throw error(
            row,
            column,
            "this %s is repeated: it is also at %s. Give each %s one row."
                .formatted(what, place(earlier), what));
      }
    }
    return rows;
  }

  public boolean isMissing(int row, int column) {
    return missing.get(index(row, column));
  }

  /** Whether the field is written as a number, even one that {@link #number} would refuse. */
  public boolean isNumber(int row, int column) {
    return !Double.isNaN(numbers[index(row, column)]);
  }

  /** The field's value, which must be a finite number. */
  public double number(int row, int column) {
    double value = numbers[index(row, column)];
    if (!Double.isFinite(value)) {
      throw source.at(positions[row], rows -> rows.notANumber(column));
    }
    return value;
  }

  /** The field's value, which must be a finite number or missing. */
  public double number(int row, int column, double ifMissing) {
    return isMissing(row, column) ? ifMissing : number(row, column);
  }

  /** See {@link Rows#error(int, String)}. It reads the file again. */
  public InputException error(int row, int column, String problem) {
    return source.error(positions[row], column, problem);
  }

  /** "FILE, line 7". It reads the file again, so it is for errors only. */
  public String place(int row) {
    return source.place(positions[row]);
  }

  private int index(int row, int column) {
    used[column] = true;
    return Objects.checkIndex(row, size) * width + column;
  }
}
