package org.undercount.stage.dse;

import static org.undercount.core.Decimals.fixed;
import static org.undercount.core.Decimals.whole;

import java.util.ArrayList;
import java.util.List;
import org.undercount.core.TextTable;
import org.undercount.report.dse.AccountRow;
import org.undercount.report.dse.CoverageWords;
import org.undercount.report.dse.DualSystemRow;
import org.undercount.report.dse.Unit;
import org.undercount.stats.dse.coverage.Coverage;
import org.undercount.stats.dse.coverage.Domain;
import org.undercount.stats.dse.coverage.Estimate;
import org.undercount.stats.dse.coverage.Figure;

/** The coverage tables as {@code dse} prints them. */
final class CoverageText {
  private static final int MOST_ROWS = 40;
  private static final int FIRST_ROWS = 10;
  private static final String SYNTHETIC = "*";

  private CoverageText() {}

  static String of(Coverage coverage, Unit unit) {
    List<String> parts =
        new ArrayList<>(List.of(account(coverage.nation(), unit), dualSystem(coverage)));
    if (CoverageWords.hasMovers(coverage)) {
      parts.add(movers(coverage, unit));
    }
    coverage.tables().stream()
        .filter(table -> !table.keys().isEmpty())
        .forEach(table -> parts.add(domains(table)));
    return String.join("\n", parts);
  }

  private static String account(Domain nation, Unit unit) {
    TextTable table =
        new TextTable()
            .left("Coverage")
            .right(unit.reword("people"), "se", "percent", "se")
            .left("of");
    for (AccountRow row : AccountRow.of(nation, unit)) {
      table.row(
          row.label(),
          whole(row.people().value()),
          whole(row.people().se()),
          fixed(row.percent().value(), 2),
          fixed(row.percent().se(), 2),
          row.base());
    }
    return table.toString();
  }

  private static String dualSystem(Coverage coverage) {
    TextTable table =
        new TextTable().left("Dual-system table").right("in the survey", "not in it", "total");
    for (DualSystemRow row : DualSystemRow.of(coverage)) {
      table.row(row.label(), whole(row.inSurvey()), whole(row.notInSurvey()), whole(row.total()));
    }
    return table.toString();
  }

  private static String movers(Coverage coverage, Unit unit) {
    TextTable table =
        new TextTable()
            .left("Movers, by procedure " + coverage.procedure())
            .right(unit.reword("persons"), "weighted", "percent matched", "se");
    for (Coverage.MoverGroup group : coverage.movers()) {
      table.row(
          CoverageWords.of(group.status()),
          whole(group.persons()),
          whole(group.weighted()),
          fixed(100 * group.matchRate().value(), 2),
          fixed(100 * group.matchRate().se(), 2));
    }
    return table.toString();
  }

  private static String domains(Coverage.Table all) {
    int size = all.domains().size();
    List<Domain> shown = all.domains().subList(0, size <= MOST_ROWS ? size : FIRST_ROWS);
    TextTable table =
        new TextTable()
            .left(String.join("/", all.keys()))
            .right("census", "population", "omitted %", "erroneous %", "net %", "se")
            .left("");
    for (Domain domain : shown) {
      Estimate net = domain.get(Figure.NET_UNDERCOUNT_PCT);
      table.row(
          (domain.area() + " " + domain.name()).strip(),
          whole(domain.census()),
          whole(domain.get(Figure.POPULATION).value()),
          fixed(domain.get(Figure.OMISSIONS_PCT).value(), 2),
          fixed(domain.get(Figure.ERRONEOUS_PCT).value(), 2),
          fixed(net.value(), 2),
          fixed(net.se(), 2),
          domain.direct() ? "" : SYNTHETIC);
    }
    return table
        + (shown.size() == size
            ? ""
            : "... and " + whole(size - shown.size()) + " more in coverage.csv\n")
        + (shown.stream().allMatch(Domain::direct)
            ? ""
            : SYNTHETIC
                + " Synthetic: the row shares its rates with others, and se leaves out how it differs.\n");
  }
}
