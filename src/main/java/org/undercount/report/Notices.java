package org.undercount.report;

import java.util.List;
import org.undercount.report.page.Words;

/**
 * What a reader must be told beside the results.
 *
 * @param simulated whether any input is marked as simulated
 */
public record Notices(boolean simulated, List<String> warnings) {
  /** A sentence for the top of the report, if there are warnings. */
  public List<String> mention() {
    return warnings.isEmpty()
        ? List.of()
        : List.of(
            "See also the "
                + (warnings.size() == 1 ? "warning" : Words.count(warnings.size(), "warning"))
                + " below.");
  }
}
