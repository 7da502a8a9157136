package org.undercount.stage.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.core.Names;
import org.undercount.core.WarningName;
import org.undercount.io.table.LoadedTable;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.replicate.ReplicateSpread;
import org.undercount.support.Shared;
import org.undercount.support.Tables;

/** Each check on a table that has its fault, and on the nearest tables that do not. */
class ChecksTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      id,y / 7,1 / 7.0,2 / 8,4                                       | two-spellings     | '7' and '7.0'
      id,y,g / a,1,New York / b,2,new  york / c,4,Ohio               | two-spellings     | column 'g'
      id,y / D01,1 / D1,2                                            | two-spellings     | 'D01' and 'D1'
      id,y,g / a,1,urban / b,2,urban. / c,4,rural                    | two-spellings     | 'urban' and 'urban.'
      id,y,g / a,1,urban / b,2,ｕｒｂａｎ / c,4,rural                     | two-spellings     | column 'g'
      id,y,g / a,1,Bogotá / b,2,Bogota / c,4,Cali                    | two-spellings     | 'Bogota' and 'Bogotá'
      id,y,g / a,1,non-metro / b,2,Non metro / c,4,metro             | two-spellings     | 'Non metro' and 'non-metro'
      id,y / a,1.5 / b,9999 / c,2.5                                  | missing-code      | for 'b'
      id,y / a,1 / b,2 / Last updated 12 March 2024,                 | footnote          | Warning
      id,y / D1,1 / D2,2 / D 3,                                      | footnote          | Warning
      id,y / 1,1 / NaN,2 / 3,4                                       | missing-code      | 'NaN'
      id,y,g / a,1,u / b,2,: / c,4,r                                 | missing-code      | ':'
      id,y,x / a,1,12 / b,2,-999 / c,4,17 / d,9,30                   | missing-code      | '-999' is a usual code
      id,y,x / a,1,12 / b,2,9999 / c,4,17 / d,9,30                   | missing-code      | for 'b'
      id,y,se / a,1,-555555555 / b,2,1                               | missing-code      | Error
      id,y,x / a,1,(X) / b,2,3.5 / c,4,(X)                           | numbers-and-marks | '(X)'
      id,y,x / a,1,1.5 p / b,2,3.5 p / c,4,2 e / d,9,7               | numbers-and-marks | marks on them
      id,y / a,1 / b,2 / * Provisional,                              | footnote          | line 4
      id,y / a,1 / b,2 / Figures may not add because of rounding,    | footnote          | Figures
      """)
  void namesTheFaultOfSomeAreas(String rows, String name, String words) {
    assertThat(Audited.of(folder, rows, Audited.areas())).contains(name, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,y / 1.1,1 / 1.10,2 / 1.01,4",
        "id,y / Goiana,1 / Goianá,2 / Recife,4",
        "id,y,g / a,1,+ / b,2,- / c,4,+",
        "id,y,g / a,1,1-4 / b,2,14 / c,4,1.4 km",
        "id,y / 997,1 / 998,2 / 999,4",
        "id,y,x / a,-1,950 / b,3,999 / c,28,720 / d,8,810",
        "id,y,g / Nan,1,None / Trat,2,Primary / Tak,4,Secondary",
        "id,y,g / a,1,0-14 / b,2,15-64 / c,4,65+",
        "id,y / Cuba,1 / Peru,2 / Saint Vincent and the Grenadines,"
      })
  void saysNothingOfOrdinaryAreas(String rows) {
    assertThat(Audited.of(folder, rows, Audited.areas())).isEmpty();
  }

  @Test
  void twoStatesMaySpellACountyInTheirOwnWays() {
    String rows = "state,county,count / IL,DeKalb,5 / IL,Cook,70 / IN,Dekalb,9 / IN,Lake,21";
    assertThat(Audited.of(folder, rows, Audited.counts("state", "county"))).isEmpty();
    assertThat(Audited.of(folder, rows + " / IN,LAKE,4", Audited.counts("state", "county")))
        .contains("'LAKE' and 'Lake'")
        .doesNotContain("DeKalb");
  }

  @Test
  void countsAreToldFromAPersonsTraitsByNameOrByTheRowsNeverRepeating() {
    Roles persons = new Roles(RowKind.PERSON).with(Role.KEY, "area").with(Role.CELL, "cell");
    String rows = "area,cell,%s / a,o,61 / a,r,15 / b,o,23 / b,r,38 / c,o,52 / c,r,47";
    assertThat(Audited.of(folder, rows.formatted("Einwohner"), persons))
        .contains("count = Einwohner");
    assertThat(Audited.of(folder, rows.formatted("age"), persons)).isEmpty();
    assertThat(Audited.of(folder, rows.formatted("income") + " / c,r,12", persons)).isEmpty();
    assertThat(Audited.of(folder, rows.formatted("PERWT") + " / c,r,12", persons))
        .contains("PERWT");
  }

  @Test
  void aWideColumnOfCountsIsFoundThoughMostOfItIsSuppressed() {
    Roles wide = new Roles(RowKind.WIDE_COUNTS).with(Role.KEY, "area").with(Role.COUNT, "a", "b");
    assertThat(Audited.of(folder, "area,a,b,c / x,5,6,* / y,7,8,3 / z,1,3,..", wide))
        .contains("Error", "column 'c'");
    assertThat(Audited.of(folder, "area,a,b,c / x,5,6,<5 / y,7,8,30 / z,1,3,c", wide))
        .contains("Error", "column 'c'");
    assertThat(Audited.of(folder, "area,a,b,all,density / x,5,6,11,0.5 / y,7,8,15,2.5", wide))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      cell,factor,se / a,1.01,0.002 / b,104.5,0.005 | look like percentages
      cell,factor / a,1.01 / b,1.02 / c,9.99        | '9.99' is far from 1
      cell,factor,se / a,0.01,0.002 / b,0.045,0.005 | rates of undercount
      cell,factor,se / a,1.01,0.22 / b,1.04,0.55    | column 'se'
      """)
  void namesTheScaleOfFactors(String rows, String words) {
    Roles roles =
        new Roles(RowKind.OTHER)
            .with(Role.KEY, "cell")
            .with(Role.FACTOR, "factor")
            .with(Role.FACTOR_ERROR, "se");
    assertThat(Audited.of(folder, rows, roles)).contains("[wrong-scale]", words);
  }

  @Test
  void countsThatHaveEverybodyTwiceAreNamed() {
    String rows = " / a,612 / b,157 / c,2341 / d,389 / e,1523";
    assertThat(Audited.of(folder, "area,count" + rows + rows, Audited.counts("area")))
        .contains("2 times", "[repeated-rows]");
    assertThat(Audited.of(folder, "area,count" + rows + " / c,2341", Audited.counts("area")))
        .isEmpty();
  }

  @Test
  void yearsThatWouldBeAddedUpAreNamed() {
    String rows = "area,year,count / a,2010,612 / b,2010,157 / %s,2020,640 / %s,2020,171";
    assertThat(Audited.of(folder, rows.formatted("a", "b"), Audited.counts("area")))
        .contains("input.keep.year = [\"2020\"]", "[repeated-rows]");
    assertThat(Audited.of(folder, rows.formatted("c", "d"), Audited.counts("area"))).isEmpty();
    assertThat(Audited.of(folder, rows.formatted("a", "b"), Audited.counts("area", "year")))
        .isEmpty();
  }

  @Test
  void theFullSampleIsNoReplicate() {
    Roles roles =
        new Roles(RowKind.REPLICATES)
            .with(Role.ESTIMATE, "y")
            .with(Role.REPLICATE, "r0", "r1", "r2");
    String rows = "y,r0,r1,r2 / 100,%s,103,98 / 140,140,137,143";
    assertThat(Audited.of(folder, rows.formatted(100), roles)).contains("'r0'", "full sample");
    assertThat(Audited.of(folder, rows.formatted(101), roles)).isEmpty();
  }

  @Test
  void replicatesMustLieAroundTheirEstimates() {
    assertThat(ofReplicates(1.01, 1.03, 1.02)).isEmpty();
    assertThat(ofReplicates(101, 103, 102))
        .contains("Error", "100 times", "replicates look like percentages");
    assertThat(ofReplicates(10100, 10300, 10200)).contains("Error", "look like percentages");
    assertThat(ofReplicates(1.0201, 1.0201, 1.0201)).contains("Error", "no sampling error");
    assertThat(ofReplicates(1.11, 1.13, 1.12)).contains("to one side");
  }

  @Test
  void aReplicateIsDoubtedForItsValuesOrItsName() {
    Roles roles =
        new Roles(RowKind.REPLICATES)
            .with(Role.ESTIMATE, "y")
            .with(Role.REPLICATE, "r1", "r2", "r3", "lower95");
    assertThat(Audited.of(folder, "y,r1,r2,r3 / 100,102,8,99 / 140,139,9,143", roles))
        .contains("Error", "'r2'");
    assertThat(Audited.of(folder, "y,r1,r2,r3,lower95 / 100,102,97,99,92", roles))
        .contains("Warning", "'lower95'");
    assertThat(ReplicateNames.odd(List.of("N1", "N2", "S1", "S2", "W1"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "data-samples",
        "src/test/resources/cases/loss",
        "src/test/resources/cases/smooth",
        "external"
      })
  void realAndMadeUpTablesAreClean(String home) throws IOException {
    List<Path> files;
    try (Stream<Path> all =
        Files.walk(home.equals("external") ? Shared.path("data/external") : Path.of(home))) {
      // That sample is a published table, with the totals in it.
      files =
          all.filter(
                  file ->
                      file.toString().endsWith(".csv")
                          && !file.toString().matches(".*(expected|coverage-by-group).*"))
              .toList();
    }
    assertThat(files).isNotEmpty();
    for (Path file : files) {
      LoadedTable table = Tables.read(file);
      boolean counts =
          Stream.of("count", "population", "black")
              .anyMatch(name -> table.header().find(name) >= 0);
      boolean areas = table.size() == new HashSet<>(table.texts(0)).size();
      Roles roles =
          new Roles(counts ? RowKind.COUNTS : areas ? RowKind.AREA : RowKind.OTHER)
              .with(
                  Role.KEY, table.header().name(0), "state", "county", "place", "district", "block")
              .with(Role.CELL, "cell");
      if (counts) {
        roles.with(
            Role.COUNT,
            table.header().find("population") >= 0
                ? List.of("population")
                : List.of("count", "black", "asian", "white_other"));
      }
      table
          .header()
          .names()
          .forEach(
              name ->
                  roles.with(
                      table.isNumber(0, table.header().find(name)) ? Role.NUMBER : Role.LABEL,
                      name));
      assertThat(Audited.of(Excerpt.of(table, roles))).isEmpty();
    }
  }

  @Test
  void theManualExplainsEveryWarning() throws IOException {
    List<String> rows =
        Stream.of(WarningName.values()).map(name -> "| `" + Names.of(name) + "` |").toList();
    assertThat(Files.readString(Path.of("docs/checks.md"))).contains(rows);
  }

  /** Audits some replicates of the one factor 1.02. */
  private static String ofReplicates(double... values) {
    Matrix departures = new Matrix(values.length, 1);
    IntStream.range(0, values.length).forEach(r -> departures.set(r, 0, values[r] - 1.02));
    ReplicateSpread spread = ReplicateSpread.of(departures, Vectors.filled(values.length, 0.5));
    return Audited.of(
        Excerpt.of(
            "t",
            RowKind.REPLICATES,
            List.of(
                Field.of("factors", Role.ESTIMATE, new double[] {1.02}),
                Field.of("offset", Role.REPLICATE_OFFSET, spread.offsets()),
                Field.of("scatter", Role.REPLICATE_SCATTER, spread.scatters()))));
  }
}
