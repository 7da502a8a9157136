package org.undercount.job.adjust;

import static org.undercount.core.TextTable.fixed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.undercount.adjust.RoundingTotals;
import org.undercount.core.TextTable;
import org.undercount.output.OutputFolder;
import org.undercount.table.CsvWriter;
import org.undercount.table.TableWriter;

/** Each control area's totals, in order of key, as a table and as a summary. */
record ControlTotals(BlockKeys keys, Map<String, RoundingTotals> areas) {

  void write(OutputFolder folder) throws IOException {
    List<String> header = new ArrayList<>(keys.control());
    header.addAll(List.of("blocks", "count", "target", "adjusted"));
    try (TableWriter out = new CsvWriter(folder.create("controls.csv"), header)) {
      areas.forEach(
          (key, area) -> {
            List.of(BlockKeys.values(key)).subList(0, keys.control().size()).forEach(out::text);
            out.integer(area.blocks()).number(area.count()).number(area.target());
            out.integer(area.adjusted()).endRow();
          });
    }
  }

  String summary() {
    RoundingTotals all = areas.values().stream().reduce(RoundingTotals.NONE, RoundingTotals::plus);
    return new TextTable()
            .left("")
            .right("people")
            .row("counted", fixed(all.count(), 0))
            .row("factor x count", fixed(all.target(), 2))
            .row("adjusted", whole(all.adjusted()))
        + "\n"
        + new TextTable()
            .left("total of")
            .right("how many", "largest rounding error")
            .row("a block", whole(all.blocks()), error(all.blockError()))
            .row("a cell in a control area", whole(all.cells()), error(all.cellError()))
            .row("a control area", whole(all.areas()), error(all.areaError()));
  }

  private static String whole(long number) {
    return fixed((double) number, 0);
  }

  /** Cut short and not rounded, so that an error of 0.9996 does not read as a whole person. */
  private static String error(double people) {
    return fixed(Math.floor(people * 1000 + 1e-6) / 1000, 3);
  }
}
