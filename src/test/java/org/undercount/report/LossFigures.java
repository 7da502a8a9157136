package org.undercount.report;

import static java.util.Comparator.comparingDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.undercount.report.Rendered.assertRounded;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.undercount.report.Rendered.Row;

/** Checks a report's figures against the CSV files of a loss analysis by both routes. */
final class LossFigures {
  private static final Map<String, String> VERDICTS =
      Map.of(
          "adjustment", "Adjustment is more accurate",
          "census", "Census is more accurate",
          "too-close-to-call", "Too close to call",
          "", "No areas to compare");
  private static final Map<String, String> LOSSES =
      Map.of(
          "Census loss", "census_loss",
          "Adjusted loss", "adjusted_loss",
          "Difference", "difference",
          "Standard error", "difference_se");

  private final Rendered report;
  private final Path folder;
  private final Written loss;
  private final String estimator;
  private final String first;

  LossFigures(Rendered report, Path folder, String estimator) {
    this.report = report;
    this.folder = folder;
    this.estimator = estimator;
    loss = new Written(folder.resolve("loss.csv"), "estimator", "route", "group");
    first = estimator + "/replicates/";
  }

  void answers(String title) {
    List<Row> rows = report.table("loss-answers");
    assertThat(rows).map(row -> first + row.detail()).isEqualTo(loss.keys(first));
    for (Row row : rows) {
      String key = first + row.detail();
      row.shows("Areas", loss.number(key, "areas"));
      assertThat(row.text(title)).isEqualTo(VERDICTS.get(loss.text(key, "verdict")));
      if (loss.number(key, "areas") > 0) {
        assertRounded(row.smallText(title).split(" ", -1)[4], loss.number(key, "areas_improved"));
      }
    }
  }

  /** The chart too must tell the verdict: its bar lies left of the line, right of it or across. */
  void differences() {
    for (Row row : report.table("loss-differences-" + estimator)) {
      String key = first + row.detail();
      row.shows("Difference", loss.number(key, "difference"));
      row.shows("Standard error", loss.number(key, "difference_se"));
      double zero = row.place("reference", "x1");
      double lower = row.place("range", "x1");
      double upper = row.place("range", "x2");
      switch (loss.text(key, "verdict")) {
        case "adjustment" ->
            assertThat(row.place("right", "x")).isGreaterThan(zero).isBetween(lower, upper);
        case "census" ->
            assertThat(row.place("left", "x")).isLessThan(zero).isBetween(lower, upper);
        default -> assertThat(zero).isBetween(lower, upper);
      }
    }
  }

  void routes() {
    for (Row row : report.table("loss-routes-" + estimator)) {
      LOSSES.forEach(
          (title, column) -> {
            row.shows(title, loss.number(first + row.name(), column));
            String second = estimator + "/covariance/" + row.name();
            assertRounded(row.secondText(title), loss.number(second, column));
          });
    }
  }

  void sources() {
    for (Row row : report.table("loss-sources-" + estimator)) {
      String key = first + row.name();
      row.shows("Bias", loss.number(key, "from_bias"));
      row.shows("Sampling", loss.number(key, "from_sampling"));
      row.shows("Imputation", loss.number(key, "from_imputation"));
      row.shows("Duplication", loss.number(key, "from_duplication"));
    }
  }

  void truth() {
    for (Row row : report.table("loss-truth-" + estimator)) {
      String key = first + row.name();
      double census = loss.number(key, "realised_census_loss");
      double adjusted = loss.number(key, "realised_adjusted_loss");
      row.shows("True census loss", census).shows("True adjusted loss", adjusted);
      row.shows("True difference", census - adjusted);
      String verdict = loss.text(key, "verdict");
      boolean right = verdict.equals(census > adjusted ? "adjustment" : "census");
      assertThat(row.text("The answer was"))
          .isEqualTo(
              verdict.equals("too-close-to-call") ? "not called" : right ? "right" : "wrong");
    }
  }

  void intervals(int entry, String by, String title) {
    Written intervals = new Written(folder.resolve("intervals.csv"), "estimator", "by", "area");
    String start = estimator + "/" + by + "/";
    List<Row> rows = report.table("loss-intervals-" + entry);
    assertThat(rows).map(row -> start + row.name()).isEqualTo(intervals.keys(start));
    for (Row row : rows) {
      String key = start + row.name();
      row.shows(title, intervals.number(key, "undercount"));
      row.shows("Lower end", intervals.number(key, "lower"));
      row.shows("Upper end", intervals.number(key, "upper"));
    }
  }

  /** Ranks each group's areas afresh from areas.csv. */
  void extremes() {
    Written areas = new Written(folder.resolve("areas.csv"), "estimator", "route", "group", "area");
    List<String> groups = loss.keys(first);
    for (int g = 0; g < groups.size(); g++) {
      extremes(areas, groups.get(g) + "/", "loss-gainers-" + g, 1);
      extremes(areas, groups.get(g) + "/", "loss-losers-" + g, -1);
    }
  }

  private void extremes(Written areas, String group, String table, int sign) {
    List<String> expected =
        areas.keys(group).stream()
            .filter(key -> sign * gain(areas, key) > 0)
            .sorted(comparingDouble(key -> -sign * gain(areas, key)))
            .limit(5)
            .toList();
    List<Row> rows = report.hasTable(table) ? report.table(table) : List.of();
    assertThat(rows).map(row -> group + row.name()).isEqualTo(expected);
    for (Row row : rows) {
      String key = group + row.name();
      row.shows("Gain", gain(areas, key));
      row.shows("Change", 100 * (areas.number(key, "adjusted") / areas.number(key, "census") - 1));
    }
  }

  private static double gain(Written areas, String key) {
    return areas.number(key, "weight")
        * (areas.number(key, "mse_census") - areas.number(key, "mse_adjusted"));
  }
}
