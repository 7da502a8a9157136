package org.undercount.stage.replicate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.undercount.core.Names;
import org.undercount.core.Warning;
import org.undercount.core.WarningName;
import org.undercount.io.table.Dictionary;
import org.undercount.io.table.Header;
import org.undercount.io.table.Rows;
import org.undercount.io.table.Table;

/** A row for each cell, and a column for each replicate. */
record WideLayout(IdColumn ids, List<Integer> columns) implements CellLayout {
  private static final int ROWS_SEEN = 20;
  private static final List<String> NEVER_REPLICATES =
      List.of("estimate bias ratio_bias se variance e_stratum p_stratum multiplier".split(" "));

  /** Every column is a replicate, unless its name or its text shows that it is something else. */
  static WideLayout of(Table source, IdColumn ids, Consumer<Warning> warn) {
    Header header = source.header();
    Set<Integer> other = new HashSet<>();
    Stream.concat(NEVER_REPLICATES.stream(), ids.subjects().valueColumns().stream())
        .forEach(name -> other.add(header.find(name)));
    Set<Integer> text = textColumns(source);
    List<Integer> columns = new ArrayList<>();
    List<String> ignored = new ArrayList<>();
    for (int c = 0; c < header.names().size(); c++) {
      String name = header.names().get(c);
      if (c == ids.column() || name.isEmpty()) {
        continue;
      }
      // A column such as rep7 that is all text is a damaged replicate, and is refused when read.
      if (other.contains(c) || (text.contains(c) && !name.matches(".*[0-9]"))) {
        ignored.add(name);
      } else {
        columns.add(c);
      }
    }
    if (!ignored.isEmpty()) {
      warn.accept(
          WarningName.NOT_A_REPLICATE.of(
              "%s has no column 'replicate', so its columns are the replicates, all but %s."
                  .formatted(source.name(), Names.list(ignored))));
    }
    return new WideLayout(ids, columns);
  }

  @Override
  public int[] columnsRead() {
    return Stream.concat(Stream.of(ids.column()), columns.stream()).mapToInt(c -> c).toArray();
  }

  @Override
  public Collection<String> read(Rows rows, Dictionary replicates, Sink sink) {
    int[] own = columns.stream().mapToInt(Integer::intValue).toArray();
    columns.forEach(column -> replicates.code(rows.header().names().get(column)));
    Dictionary codes = ids.codes();
    while (rows.next()) {
      int key = ids.key(rows, codes);
      for (int r = 0; r < own.length; r++) {
        if (key < 0) {
          ids.requireOne(rows, own[r]);
        } else {
          sink.add(r, key, rows.number(own[r]), 0);
        }
      }
    }
    return List.of();
  }

  /** The columns with no number in their first rows. */
  private static Set<Integer> textColumns(Table source) {
    Set<Integer> text = new HashSet<>();
    try (Rows rows = source.rows()) {
      for (int row = 0; row < ROWS_SEEN && rows.next(); row++) {
        for (int c = 0; row == 0 && c < source.header().names().size(); c++) {
          text.add(c);
        }
        text.removeIf(rows::isNumber);
      }
    }
    return text;
  }
}
