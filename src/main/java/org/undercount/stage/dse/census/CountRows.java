package org.undercount.stage.dse.census;

import java.util.List;
import org.undercount.io.result.RowGroup;
import org.undercount.io.table.TableWriter;
import org.undercount.stats.dse.survey.Profiles;

/**
 * The rows of the table of counts for one range of areas, in order of area and then of cell.
 *
 * @param cells the cells' names
 */
record CountRows(CensusLayout layout, PlaceCounts counts, List<String> cells) implements RowGroup {
  @Override
  public void writeTo(TableWriter out) {
    Profiles.Mapping areas = counts.places().project(layout.areas());
    List<List<String>> names =
        layout.names().ofAreas().stream()
            .map(column -> AreaNames.names(column, counts.places(), areas))
            .toList();
    EntrySums sums = new EntrySums();
    counts.entries().forEach((at, cell, amounts) -> sums.accept(areas.rowOf()[at], cell, amounts));
    sums.inOrder(
        (area, cell, amounts) -> {
          for (int key = 0; key < layout.areas().size(); key++) {
            out.text(areas.profiles().text(area, key));
          }
          for (List<String> column : names) {
            out.text(column.get(area));
          }
          out.text(cells.get(cell)).number(Amounts.get(amounts, Amounts.CENSUS)).endRow();
        });
  }
}
