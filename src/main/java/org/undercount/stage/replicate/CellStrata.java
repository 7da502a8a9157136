package org.undercount.stage.replicate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.undercount.core.Names;
import org.undercount.io.table.LoadedTable;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.replicate.Factoring;

/** The cells' E- and P-strata. A block of factored replicates has the E-strata's columns first. */
public record CellStrata(List<String> e, List<String> p, Factoring factoring)
    implements Serializable {
  /**
   * Reads {@code e_stratum}, {@code p_stratum} and, if it is there, {@code multiplier}.
   *
   * @param rows each cell's row in the table
   */
  public static CellStrata read(LoadedTable cells, int[] rows) {
    List<String> eOfCell = column(cells, rows, "e_stratum");
    List<String> pOfCell = column(cells, rows, "p_stratum");
    List<String> e = eOfCell.stream().distinct().sorted(Names.ORDER).toList();
    List<String> p = pOfCell.stream().distinct().sorted(Names.ORDER).toList();
    int column = cells.header().find("multiplier");
    if (column >= 0) {
      cells.require(
          rows, column, row -> cells.number(row, column) > 0, "a multiplier must be above 0.");
    }
    double[] multiplier =
        Vectors.of(rows.length, cell -> column < 0 ? 1 : cells.number(rows[cell], column));
    return new CellStrata(
        e, p, new Factoring(positions(eOfCell, e, 0), positions(pOfCell, p, e.size()), multiplier));
  }

  private static List<String> column(LoadedTable cells, int[] rows, String name) {
    int column = cells.header().require(name);
    cells.require(
        rows,
        column,
        row -> !cells.text(row, column).isEmpty(),
        "factored replicates need each cell's two strata.");
    return Arrays.stream(rows).mapToObj(row -> cells.text(row, column)).toList();
  }

  private static int[] positions(List<String> ofCell, List<String> sorted, int first) {
    return ofCell.stream()
        .mapToInt(id -> first + Collections.binarySearch(sorted, id, Names.ORDER))
        .toArray();
  }
}
