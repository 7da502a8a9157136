package org.undercount.stage.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.undercount.core.InputException;
import org.undercount.io.table.ReadOptions;
import org.undercount.stage.option.Spelling;
import org.undercount.stage.option.WarningOptions;
import org.undercount.support.Tables;

/** Audits a table without Spark, and gives all that was said of it as one text. */
final class Audited {
  private Audited() {}

  /** Returns the roles of counts with these keys, in the long layout or the wide one. */
  static Roles counts(String... keys) {
    return new Roles(RowKind.COUNTS)
        .with(Role.KEY, keys)
        .with(Role.CELL, "cell")
        .with(Role.COUNT, "count", "owner", "renter");
  }

  /** Returns the roles of a smoothing of y on x and g. */
  static Roles areas() {
    return new Roles(RowKind.AREA)
        .with(Role.KEY, "id")
        .with(Role.NUMBER, "y", "se")
        .with(Role.COVARIATE, "x", "g");
  }

  /** Writes the rows, which have " / " between them, and audits them. */
  static String of(Path folder, String rows, Roles roles) {
    Path file = Tables.write(folder.resolve("t.csv"), rows.replace(" / ", "\n") + "\n");
    return of(Excerpt.ofFirstRows(Tables.open(file), roles));
  }

  static String of(Excerpt table) {
    List<String> said = new ArrayList<>();
    try {
      new Audit(
              new WarningOptions(Set.of(), false, Spelling.KEYS),
              ReadOptions.MISSING,
              warning -> said.add("Warning: " + warning.text()))
          .inspect(table);
    } catch (InputException e) {
      said.add("Error: " + e.getMessage());
    }
    return String.join("\n", said);
  }
}
