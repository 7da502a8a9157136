package org.undercount.table;

import java.util.Locale;
import java.util.Set;
import org.undercount.table.field.Text;

/** A last row of totals is refused, since as one more area it would count everybody twice. */
public final class TotalsRow {
  /** In a shorter table the last row has nothing to add up. */
  public static final int FEWEST_ROWS = 3;

  /** Totals come from spreadsheets, and a full sheet of counts packs into less than this. */
  private static final long MOST_PACKED_BYTES = 16 << 20;

  private static final Set<String> LABELS = Set.of("total", "totals", "grand total", "sum");

  private TotalsRow() {}

  /** Whether a file that must be decoded to reach its last row is small enough for that. */
  public static boolean isWithinReach(StoredFile file) {
    return file.relative().isEmpty() && file.size() <= MOST_PACKED_BYTES;
  }

  public static boolean isLabel(String text) {
    return LABELS.contains(text.toLowerCase(Locale.ROOT));
  }

  /** For a label that no earlier row has in that column. */
  public static String problem(String label) {
    return "the last row, %s, looks like a row of totals, which would be counted as data. Remove it. If it is data, move it higher up."
        .formatted(Text.show(label));
  }
}
