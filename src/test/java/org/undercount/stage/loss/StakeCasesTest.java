package org.undercount.stage.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.undercount.support.Csv.number;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.support.Cli;
import org.undercount.support.Csv;
import org.undercount.support.Shared;

/** The answers come from an independent implementation, and from the Census Bureau. */
class StakeCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases/stakes");
  private static final Set<String> ROUNDED =
      Set.of("adjusted", "target", "census_funds", "adjusted_funds", "target_funds");

  @TempDir Path folder;

  @Test
  void theMadeUpStakesAgree() {
    assertThat(agree(CASES, "made-up", "seats.csv", "funds.csv", "thresholds.csv"))
        .contains("jefferson: 1 of 301 seats would move.", "senate: none of 60 seats would move.")
        .contains("02/099 goes from 12 to 13. The chance that it is due more is over 99%.")
        .contains("city: the census has 13 of 24 areas at 50,000 people or more. None would cross.")
        .contains("of 500,000,000 would move, from 7 areas to 11.", "It is no verdict");
  }

  @Test
  void thePublishedErrorsOf2020MoveThreeSeats() {
    agree(Shared.path("cases/stakes"), "house-2020", "seats.csv", "funds.csv");
    Map<String, Double> changes =
        Csv.read(folder.resolve("out/seats.csv")).stream()
            .filter(row -> !row.get("adjusted_seats").equals(row.get("census_seats")))
            .collect(
                Collectors.toMap(
                    row -> row.get("name"),
                    row -> number(row, "adjusted_seats") - number(row, "census_seats")));
    assertThat(changes)
        .isEqualTo(
            Map.of(
                "Florida", 1.0,
                "Tennessee", 1.0,
                "Texas", 1.0,
                "Colorado", -1.0,
                "Minnesota", -1.0,
                "Rhode Island", -1.0));
  }

  @Test
  void fourHousesAreApportionedAsTheyWere() {
    List<Map<String, String>> published = Csv.read(Shared.path("data/external/apportionment.csv"));
    StudyFolder study = new StudyFolder(folder);
    study.write("factors.csv", "cell,factor,se", "all,1,0.01");
    study.write(
        "house.conf",
        "counts = counts.csv, factors = factors.csv, groups = []",
        "stakes = [{ name = house, area = [state], seats = 435 }]");
    for (String year : List.of("1990", "2000", "2010", "2020")) {
      List<Map<String, String>> states =
          published.stream()
              .filter(row -> row.get("year").equals(year) && !row.get("state").equals("11"))
              .toList();
      List<String> counts = new ArrayList<>(List.of("state,cell,count"));
      for (Map<String, String> state : states) {
        counts.add(state.get("state") + ",all," + state.get("resident"));
        counts.add(state.get("state") + ",all," + state.get("overseas"));
      }
      study.write("counts.csv", counts.toArray(String[]::new)).run("house").foundTablesClean();
      assertThat(column(study.table("seats.csv"), "area", "census_seats"))
          .as(year)
          .hasSize(50)
          .isEqualTo(column(states, "state", "seats"));
    }
    // New York and Minnesota, in 2020.
    assertThat(column(study.table("seats.csv"), "area", "to_gain")).containsEntry("36", "89");
    assertThat(column(study.table("seats.csv"), "area", "to_lose")).containsEntry("27", "26");
  }

  private static Map<String, String> column(
      List<Map<String, String>> rows, String key, String name) {
    return rows.stream().collect(Collectors.toMap(row -> row.get(key), row -> row.get(name)));
  }

  private String agree(Path cases, String name, String... tables) {
    Path out = folder.resolve("out");
    Cli.Result result =
        Cli.runConfig("loss", cases.resolve(name + ".conf"), out, List.of("covariance.draws=20000"))
            .foundTablesClean();
    for (String table : tables) {
      List<Map<String, String>> wanted = Csv.read(cases.resolve("expected/" + name + "/" + table));
      List<Map<String, String>> found = Csv.read(out.resolve(table));
      assertThat(found).hasSameSizeAs(wanted);
      for (int r = 0; r < wanted.size(); r++) {
        for (String column : wanted.get(r).keySet()) {
          agree(found.get(r), wanted.get(r), column);
        }
      }
    }
    return result.out();
  }

  private static void agree(Map<String, String> found, Map<String, String> wanted, String column) {
    String where = wanted.get("stake") + " " + wanted.get("area") + " " + column;
    double room =
        switch (column) {
          case "chance_more", "chance_fewer" -> 0.02;
          // Both sides use the normal formula.
          case "chance_reaches" -> 1e-7;
          case "target_funds_se" -> 0.03 * number(wanted, column);
          default -> ROUNDED.contains(column) ? 1e-9 * number(wanted, column) : 0;
        };
    if (room == 0) {
      assertThat(found.get(column)).as(where).isEqualTo(wanted.get(column));
    } else {
      assertThat(number(found, column)).as(where).isCloseTo(number(wanted, column), within(room));
    }
  }
}
