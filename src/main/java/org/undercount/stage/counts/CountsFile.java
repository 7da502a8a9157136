package org.undercount.stage.counts;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.undercount.core.InputException;
import org.undercount.core.Names;
import org.undercount.io.table.Dictionary;
import org.undercount.io.table.Header;
import org.undercount.io.table.RowBatch;
import org.undercount.io.table.Rows;
import org.undercount.stage.audit.Role;
import org.undercount.stage.audit.Roles;
import org.undercount.stage.audit.RowKind;
import org.undercount.stats.linalg.Vectors;

/** Reads a table of counts in any of its layouts. It travels to the executors. */
public final class CountsFile implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The limit on one count. It is a thousand times the world's population, and sums of such counts
   * are still exact.
   */
  private static final double LARGEST_COUNT = 1e13;

  /** The way in which the rows hold their counts. */
  public enum Layout {
    /** Each row has a {@code cell} and a {@code count}. */
    LONG,
    /** Each row is one person, and has a {@code cell} but no {@code count}. */
    PERSONS,
    /** Each cell has a column of counts. */
    WIDE,
    /**
     * Each row has a {@code count} but no {@code cell}, as a truth may. Everyone is given to the
     * first cell.
     */
    TOTALS
  }

  /** Takes the counts as they are read. */
  @FunctionalInterface
  public interface Sink {
    /** Takes one count, which is not negative. The unit is the code of the row's geography. */
    void add(int unit, int cell, double count);
  }

  private final Layout layout;
  private final List<String> cells;
  private final String factorsName;
  private final int cellColumn;
  private final int countColumn;
  // In the wide layout, each cell's column, or −1.
  private final int[] columnOfCell;

  private CountsFile(Layout layout, Header header, Factors factors, int[] columnOfCell) {
    this.layout = layout;
    this.columnOfCell = columnOfCell;
    cells = factors.cells();
    factorsName = factors.name();
    cellColumn = header.find("cell");
    countColumn = header.find("count");
  }

  /** Returns the reader of a table of counts, whose header tells its layout. */
  public static CountsFile of(Header header, Factors factors) {
    if (header.find("cell") < 0) {
      return new CountsFile(Layout.WIDE, header, factors, WideColumns.of(header, factors));
    }
    return new CountsFile(
        header.find("count") < 0 ? Layout.PERSONS : Layout.LONG, header, factors, new int[0]);
  }

  /** Returns the reader of a table of true populations, which need not be given by cell. */
  public static CountsFile ofTruth(Header header, Factors factors) {
    return hasOnlyTotals(header)
        ? new CountsFile(Layout.TOTALS, header, factors, new int[0])
        : of(header, factors);
  }

  /** Returns what the rows stand for, and which columns hold the cells and the counts. */
  public Roles roles() {
    return switch (layout) {
      case WIDE -> new Roles(RowKind.WIDE_COUNTS).with(Role.COUNT, cells);
      case PERSONS -> new Roles(RowKind.PERSON).with(Role.CELL, "cell");
      case LONG, TOTALS ->
          new Roles(RowKind.COUNTS).with(Role.CELL, "cell").with(Role.COUNT, "count");
    };
  }

  /** Returns whether a truth with this header gives its populations without their cells. */
  public static boolean hasOnlyTotals(Header header) {
    return header.find("cell") < 0 && header.find("count") >= 0;
  }

  public Layout layout() {
    return layout;
  }

  /** Returns the number of cells, including the unadjusted ones. */
  public int cells() {
    return cells.size();
  }

  /**
   * Returns the columns that {@link #read} reads, given those of the geography. An absent column is
   * −1.
   */
  public int[] columnsWith(int[] geography) {
    int[] own = layout == Layout.WIDE ? columnOfCell : new int[] {cellColumn, countColumn};
    return IntStream.concat(IntStream.of(geography), IntStream.of(own)).toArray();
  }

  /** Passes on every count, with the code that {@code units} gives to its values in the columns. */
  public void read(Rows rows, int[] columns, Dictionary units, Sink sink) {
    Dictionary codes = Dictionary.of(cells);
    RowBatch batch = new RowBatch();
    int[] unit = columns.length == 0 ? new int[batch.capacity()] : batch.codes(units, columns);
    int[] cell = cellColumn < 0 ? new int[batch.capacity()] : batch.codes(codes, cellColumn);
    double[] count =
        countColumn < 0
            ? Vectors.filled(batch.capacity(), 1)
            : batch.numbers(countColumn, 0, LARGEST_COUNT);
    while (rows.next()) {
      readRow(rows, columns.length == 0 ? units.code("") : rows.code(columns, units), codes, sink);
      if (layout != Layout.WIDE) {
        addAll(unit, cell, count, rows.readBatch(batch), sink);
      }
    }
  }

  private static void addAll(int[] unit, int[] cell, double[] count, int size, Sink sink) {
    for (int i = 0; i < size; i++) {
      sink.add(unit[i], cell[i], count[i]);
    }
  }

  // A method of its own, so that it is compiled without waiting for the loop to be.
  private void readRow(Rows rows, int unit, Dictionary codes, Sink sink) {
    if (layout == Layout.WIDE) {
      for (int cell = 0; cell < columnOfCell.length; cell++) {
        if (columnOfCell[cell] >= 0) {
          sink.add(unit, cell, count(rows, columnOfCell[cell]));
        }
      }
      return;
    }
    int cell = cellColumn < 0 ? 0 : rows.code(cellColumn, codes);
    if (cell >= cells.size()) {
      throw noFactor(rows);
    }
    sink.add(unit, cell, countColumn < 0 ? 1 : count(rows, countColumn));
  }

  private static double count(Rows rows, int column) {
    double count = rows.number(column);
    if (count < 0) {
      throw rows.error(column, "a count cannot be negative.");
    }
    if (count > LARGEST_COUNT) {
      throw rows.error(column, "this is too large for a count of people. The limit is 1e13.");
    }
    return count;
  }

  private InputException noFactor(Rows rows) {
    String cell = rows.text(cellColumn);
    if (cell.isEmpty()) {
      return rows.error(cellColumn, "every row must name its cell.");
    }

    return rows.error(
        cellColumn,
        "this cell has no factor in %s. Add one, or list the cell in unadjusted-cells, or in input.drop.cell if it is a total of others.%s",
        factorsName,
        Names.hint(cell, cells));
  }
}
