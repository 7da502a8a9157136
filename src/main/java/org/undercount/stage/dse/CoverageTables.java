package org.undercount.stage.dse;

import java.util.List;
import org.undercount.stage.option.Option;
import org.undercount.stage.option.Types;

/** The coverage tables of a result. */
public final class CoverageTables {
  public static final String COVERAGE = "coverage";

  public static final Option<List<List<String>>> TABLES =
      Option.of(
              "tables",
              Types.NAMES.list(),
              "The keys of each coverage table, as in [[], [province], [sex, age_group]].")
          .orElse(List.of(List.of()));

  private CoverageTables() {}
}
