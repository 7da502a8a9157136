package org.undercount.stage.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.core.Keys;
import org.undercount.io.table.LoadedTable;
import org.undercount.io.table.RowFilter;
import org.undercount.io.table.Table;
import org.undercount.support.Resaved;
import org.undercount.support.Tables;

/** The totals here are planted, so which rows they are is known. */
class SubtotalsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      state,county,count / IL,Illinois,10231 / IL,A,7012 / IL,B,3219 / WI,C,811 / WI,Wisconsin,5210 / WI,D,4399 | county = ["Illinois", "Wisconsin"]
      state,county,count / US,US,15441 / IL,A,7012 / IL,B,3219 / WI,C,811 / WI,D,4399 | ["US"]
      state,county,count / 1,0,300 / 1,1,100 / 1,3,200 / 2,0,70 / 2,1,70 | county = ["0"]
      state,county,count / 00,000,15441 / 17,000,10231 / 17,001,7012 / 17,003,3219 / 55,000,5210 / 55,001,811 / 55,003,4399 | county = ["000"]
      state,county,count / IL,,10230 / IL,A,7010 / IL,B,3225 / WI,,5210 / WI,C,810 / WI,D,4395 | county = [""]
      state,county,sex,count / IL,A,T,7012 / IL,A,M,3500 / IL,A,F,3512 / IL,B,T,3219 / IL,B,M,1600 / IL,B,F,1619 | sex = ["T"]
      state,county,age,owner,renter / IL,A,Total,70,30 / IL,A,young,20,20 / IL,A,old,50,10 | age = ["Total"]
      state,count / North,40231 / a,17012 / b,23219 / South,35210 / c,10811 / d,14399 / e,10000 / f,27 | state = ["North", "South"]
      state,county,count / IL,A,7012 / IL,B,3219 / IL,Illinois total,12000 | have 'Illinois total' in column 'county'
      state,county,cell,count / IL,A,o,612 / IL,A,r,45 / IL,X,o,1013 / IL,X,r,132 / IL,B,o,401 / IL,B,r,87 | county = ["X"]
      """)
  void findsTotalsAndSaysHowToDropThem(String rows, String words) {
    assertThat(Audited.of(folder, rows, Audited.counts("state", "county")))
        .contains("totals", words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state,county,count / DC,,600 / DC,Washington,600 / IL,A,7012 / IL,B,3219",
        "state,county,count / DC,Total,600 / IL,A,7012 / IL,B,3219",
        "state,county,count / IL,A,100 / IL,B,200 / IL,C,300 / WI,A,10 / WI,B,10 / WI,C,20",
        "state,county,count / IL,A,500 / IL,B,500 / IL,C,500 / IL,,500",
        "state,county,sex,count / IL,A,Total,7012 / IL,B,Total,3219 / IL,C,Total,55",
        "state,county,cell,count / IL,A,a,501 / IL,A,b,300 / IL,A,c,201 / IL,B,a,1503 / IL,B,b,902 / IL,B,c,601",
        "state,county,count / NJ,Totowa,10844 / NJ,All Saints,20000 / NJ,Sumner,77"
      })
  void raisesNoFalseAlarm(String rows) {
    assertThat(Audited.of(folder, rows, Audited.counts("state", "county"))).isEmpty();
  }

  @Test
  void findsTheTotalAmongAreasByAnyColumnThatAddsUp() {
    String areas =
        "id,y,se,population / a,1.5,1,70123 / b,2.5,1,32190 / Nation,2,0.5,150424 / c,1.1,1,48111";
    assertThat(Audited.of(folder, areas, Audited.areas())).contains("line 4", "'Nation'");
    assertThat(Audited.of(folder, "id,y,se / a,1.5,1 / Total,2,1 / b,2.5,1", Audited.areas()))
        .startsWith("Error")
        .contains("'Total'");
  }

  @ParameterizedTest
  @EnumSource(Resaved.class)
  void findsTotalsHoweverTheTableWasSaved(Resaved way) throws IOException {
    List<List<String>> rows =
        List.of(
            List.of("state", "count"),
            List.of("a", "7"),
            List.of("b", "9"),
            List.of("Total", "16"));
    Table table = Tables.open(way.save(rows, folder.resolve("saved")));
    assertThat(Audited.of(Excerpt.ofFirstRows(table, Audited.counts("state"))))
        .startsWith("Error")
        .contains("'Total'");
    Table filtered = new RowFilter(Map.of(), Map.of("STATE", List.of("Total"))).apply(table);
    assertThat(Tables.texts(filtered)).hasSize(3);
    assertThat(Audited.of(Excerpt.of(LoadedTable.read(filtered), Audited.counts("state"))))
        .isEmpty();
  }

  /** Small blocks add up by accident all the time, and large areas hardly ever. */
  @ParameterizedTest
  @ValueSource(doubles = {3, 40, 2_000, 500_000})
  void randomHierarchiesAreCleanUntilTotalsArePlanted(double typical) {
    Random random = new Random(14);
    for (int trial = 0; trial < 40; trial++) {
      Map<String, Double> clean = new LinkedHashMap<>();
      Map<String, Double> planted = new LinkedHashMap<>();
      for (int parent = 0, parents = 30 + random.nextInt(100); parent < parents; parent++) {
        for (int child = 0, children = 1 + random.nextInt(6); child < children; child++) {
          double people = Math.ceil(typical * Math.exp(random.nextGaussian()));
          clean.put(Keys.of(List.of("p" + parent, "c" + child)), people);
          planted.put(Keys.of(List.of("p" + parent, "c" + child)), people);
          planted.merge(Keys.of(List.of("p" + parent, "whole of p" + parent)), people, Double::sum);
        }
      }
      assertThat(ofSums(clean, List.of())).isEmpty();
      if (typical > 3) {
        assertThat(ofSums(planted, List.of())).startsWith("Error").contains("whole of");
      }
      clean.replaceAll((area, people) -> 2 * people);
      assertThat(ofSums(clean, List.of())).isEmpty();
      if (typical > 3) {
        assertThat(ofSums(clean, List.of("sex"))).contains("are even", "'sex'");
      }
    }
  }

  @Test
  void aPartThatIsAboutHalfOfEveryParentIsNoTotal() {
    Random random = new Random(15);
    for (double spread : new double[] {0.001, 0.01, 0.05}) {
      Map<String, Double> areas = new HashMap<>();
      for (int parent = 0; parent < 2_000; parent++) {
        double size = 20_000 * Math.exp(random.nextGaussian());
        for (double share : new double[] {0.5, 0.3, 0.2}) {
          areas.put(
              Keys.of(List.of("p" + parent, "c" + share)),
              Math.ceil(size * share * (1 + spread * random.nextGaussian())));
        }
      }
      assertThat(ofSums(areas, List.of())).isEmpty();
    }
  }

  private static String ofSums(Map<String, Double> areas, List<String> unseen) {
    double[] people = areas.values().stream().mapToDouble(Double::doubleValue).toArray();
    return Audited.of(
        Excerpt.ofSums(
            "t", List.of("parent", "child"), List.copyOf(areas.keySet()), people, unseen));
  }
}
