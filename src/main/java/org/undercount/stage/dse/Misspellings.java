package org.undercount.stage.dse;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.undercount.core.Warning;
import org.undercount.core.WarningName;
import org.undercount.io.table.Header;
import org.undercount.io.table.LoadedTable;

/**
 * Warns of likely misspellings that no other check would catch. Most of a survey's columns are
 * optional, so a misspelt one is ignored, and its default changes the estimate without a word.
 */
final class Misspellings {
  private static final LevenshteinDistance ONE_EDIT = new LevenshteinDistance(1);

  private Misspellings() {}

  /** Warns of each unused column whose name is almost one of ours that the header lacks. */
  static void ofColumns(Header header, Collection<String> ours, Consumer<Warning> warn) {
    Set<Integer> used = ours.stream().map(header::find).collect(Collectors.toSet());
    List<String> absent = ours.stream().filter(name -> header.find(name) < 0).toList();
    for (int column = 0; column < header.names().size(); column++) {
      String theirs = header.names().get(column);
      for (String name : absent) {
        if (!used.contains(column) && ONE_EDIT.apply(bare(name), bare(theirs)) >= 0) {
          String advice =
              "column '%s' is ignored. If it is '%s', rename it or set input.columns.%s.";
          warn.accept(
              WarningName.MISSPELT_COLUMN.of(
                  String.valueOf(header.error(advice.formatted(theirs, name, name)).getMessage())));
        }
      }
    }
  }

  /** Warns if two of a column's labels differ only in case. Nothing joins them to another table. */
  static void ofLabels(LoadedTable table, int column, Consumer<Warning> warn) {
    Map<String, String> spellings = new HashMap<>();
    for (int row = 0; row < table.size(); row++) {
      String label = table.text(row, column);
      String other = spellings.putIfAbsent(label.toLowerCase(Locale.ROOT), label);
      if (other != null && !other.equals(label)) {
        String advice = "this is taken to differ from '" + other + "'. If not, spell them alike.";
        warn.accept(
            WarningName.TWO_SPELLINGS.of(
                String.valueOf(table.error(row, column, advice).getMessage())));
        return;
      }
    }
  }

  private static String bare(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
