package org.undercount.stage.dse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.undercount.core.InputException;
import org.undercount.core.Names;
import org.undercount.core.Warning;
import org.undercount.io.table.Column;
import org.undercount.io.table.Header;
import org.undercount.io.table.LoadedTable;
import org.undercount.io.table.TableWriter;
import org.undercount.stats.dse.survey.Cell;
import org.undercount.stats.dse.survey.EstimationFrame;
import org.undercount.stats.dse.survey.Sample;
import org.undercount.stats.dse.survey.Stratum;
import org.undercount.stats.dse.survey.Survey;

/** The table of cells: read for the frame, and written again with each cell's multiplier. */
final class SurveyCells {
  private static final String IMPUTED = "imputed";
  private static final String CORRELATION_BIAS = "correlation_bias";
  private static final String MULTIPLIER = "multiplier";

  /** Where a header has each column; −1 for an optional one that it lacks. */
  private record Layout(
      Header header, int cell, int eStratum, int pStratum, int census, int imputed, int bias) {

    /** In a plain survey, one column {@code stratum} may name the cell and both its strata. */
    static Layout of(Header header) {
      int eStratum = PersonColumn.E_STRATUM.require(header);
      int pStratum = PersonColumn.P_STRATUM.require(header);
      boolean unnamed = eStratum == pStratum && header.find("cell") < 0;
      return new Layout(
          header,
          unnamed ? eStratum : header.require("cell"),
          eStratum,
          pStratum,
          header.require("census"),
          header.find(IMPUTED),
          header.find(CORRELATION_BIAS));
    }

    int stratum(Sample sample) {
      return sample == Sample.E ? eStratum : pStratum;
    }

    /** The output's columns, with the input's column for each. Ours get our names. */
    Map<String, Integer> copied() {
      Map<String, Integer> copied = new LinkedHashMap<>();
      copied.put("cell", cell);
      copied.put("e_stratum", eStratum);
      copied.put("p_stratum", pStratum);
      copied.put("census", census);
      copied.put(IMPUTED, imputed);
      copied.put(CORRELATION_BIAS, bias);
      copied.values().removeIf(column -> column < 0);
      List<Integer> ours = List.copyOf(copied.values());
      for (int c = 0; c < header.names().size(); c++) {
        String name = header.names().get(c);
        boolean taken =
            name.equalsIgnoreCase(MULTIPLIER)
                || copied.keySet().stream().anyMatch(name::equalsIgnoreCase);
        if (!name.isEmpty() && !taken && (!ours.contains(c) || name.equalsIgnoreCase("stratum"))) {
          copied.put(name, c);
        }
      }
      return copied;
    }
  }

  private final LoadedTable table;
  private final Layout layout;

  SurveyCells(LoadedTable table) {
    this.table = table;
    this.layout = Layout.of(table.header());
    if (table.size() == 0) {
      throw new InputException(table.name() + ": there are no rows. Give one for each cell.");
    }
    table.rowsByName(layout.cell, "cell");
  }

  static void check(Header header, Consumer<Warning> warn) {
    Layout.of(header);
    Misspellings.ofColumns(header, List.of(IMPUTED, CORRELATION_BIAS), warn);
  }

  /** The header of the output, given that of the input. */
  static List<String> outputHeader(Header input) {
    List<String> names = new ArrayList<>(Layout.of(input).copied().keySet());
    names.add(MULTIPLIER);
    return names;
  }

  /** The columns that {@link #write} gives. */
  List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    layout
        .copied()
        .forEach(
            (name, column) ->
                columns.add(isWrittenAsNumber(column) ? Column.number(name) : Column.text(name)));
    columns.add(Column.number(MULTIPLIER));
    return columns;
  }

  /** Each cell's stratum. */
  List<String> strata(Sample sample) {
    List<String> names = table.texts(layout.stratum(sample));
    if (names.contains("")) {
      throw error(names.indexOf(""), sample, "every cell needs a stratum of each sample.");
    }
    return names;
  }

  InputException error(int row, Sample sample, String problem) {
    return table.error(row, layout.stratum(sample), problem);
  }

  List<Cell> cells(List<Stratum> eStrata, List<Stratum> pStrata) {
    int[] e = indices(Sample.E, eStrata);
    int[] p = indices(Sample.P, pStrata);
    return IntStream.range(0, table.size()).mapToObj(row -> cell(row, e[row], p[row])).toList();
  }

  /** Refuses a cell whose stratum has no person in the survey. */
  void requireSampled(EstimationFrame frame, Survey survey) {
    for (Sample sample : Sample.values()) {
      BitSet sampled = survey.persons(sample).strata();
      int[] indices = indices(sample, frame.strata(sample));
      for (int row = 0; row < indices.length; row++) {
        if (!sampled.get(indices[row])) {
          List<String> others =
              sampled.stream().mapToObj(s -> frame.strata(sample).get(s).name()).toList();
          throw error(
              row,
              sample,
              ("the " + sample + "-sample has nobody in this stratum, so cell '")
                  + (table.text(row, layout.cell) + "' can have no factor. Merge the stratum")
                  + " with a similar one."
                  + Names.leadingZeros(table.text(row, layout.stratum(sample)), others));
        }
      }
    }
  }

  void write(TableWriter out, double[] multipliers) {
    int[] columns = layout.copied().values().stream().mapToInt(Integer::intValue).toArray();
    List<Boolean> numeric = IntStream.of(columns).mapToObj(this::isWrittenAsNumber).toList();
    for (int row = 0; row < table.size(); row++) {
      for (int c = 0; c < columns.length; c++) {
        if (numeric.get(c)) {
          out.number(table.number(row, columns[c], Double.NaN));
        } else {
          out.text(table.text(row, columns[c]));
        }
      }
      out.number(multipliers[row]).endRow();
    }
  }

  /**
   * An attribute keeps its spelling, since 01 may be an identifier. But a column of numbers with
   * decimal commas or grouped digits would not read back from our CSV as it was meant.
   */
  private boolean isWrittenAsNumber(int column) {
    if (column == layout.cell || column == layout.eStratum || column == layout.pStratum) {
      return false;
    }
    return List.of(layout.census, layout.imputed, layout.bias).contains(column)
        || (table.texts(column).stream().anyMatch(text -> text.contains(","))
            && IntStream.range(0, table.size())
                .allMatch(row -> table.isMissing(row, column) || table.isNumber(row, column)));
  }

  private Cell cell(int row, int eStratum, int pStratum) {
    double census = table.number(row, layout.census);
    if (census < 0) {
      throw table.error(row, layout.census, "a census count cannot be negative.");
    }
    double imputed = layout.imputed < 0 ? 0 : table.number(row, layout.imputed, 0);
    if (imputed < 0 || imputed > census) {
      throw table.error(row, layout.imputed, "this must be from 0 to the cell's census count.");
    }
    if (imputed > 0 && imputed == census) {
      throw table.error(
          row,
          layout.imputed,
          "the whole cell is imputed, so its factor would be 0. Merge it with a similar cell.");
    }
    double bias = layout.bias < 0 ? 1 : table.number(row, layout.bias, 1);
    if (bias <= 0) {
      throw table.error(row, layout.bias, "this factor must be above 0; 1 stands for no bias.");
    }
    return new Cell(table.text(row, layout.cell), eStratum, pStratum, census, imputed, bias);
  }

  private int[] indices(Sample sample, List<Stratum> strata) {
    Map<String, Integer> indices = new HashMap<>();
    strata.forEach(stratum -> indices.put(stratum.name(), indices.size()));
    return strata(sample).stream().mapToInt(name -> indices.getOrDefault(name, -1)).toArray();
  }
}
