package org.undercount.stage.loss;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.undercount.support.Csv;
import org.undercount.support.Resaved;

/** Each level of geography takes its names from a column of its own. */
class LossNamesTest {
  private static final List<String> NAMED =
      List.of("1=North", "2=South", "1/1=Alder", "1/2=Birch", "2/1=Cedar");

  @TempDir Path folder;
  private StudyFolder study;

  @BeforeEach
  void twoLevels() {
    study =
        new StudyFolder(folder)
            .write("f.csv", "cell,factor,se", "a,1.25,0.1", "b,1.5,0.2")
            .write(
                "study.conf",
                "counts = c.csv",
                "factors = f.csv",
                "groups = [{name = s, area = [state]}, {name = w, area = [state, ward]}]");
  }

  @ParameterizedTest
  @EnumSource(names = {"R_WRITE_CSV", "XLSX", "PARQUET", "FOLDER"})
  void oneRowNamesAnAreaInAnyFormat(Resaved format) throws IOException {
    study.write(
        "c.csv",
        "state,state_name,ward,ward_name,cell,count",
        "1,,1,Alder,a,5",
        "1,North,1,,b,6",
        "2,South,1,Cedar,a,7",
        "1,,2,Birch,a,8");
    String file =
        switch (format) {
          case XLSX -> "saved.xlsx";
          case PARQUET -> "saved.parquet";
          default -> "saved.csv";
        };
    format.save(Csv.lines(study.path("c.csv")), study.path(file));
    study.edit("study.conf", lines -> lines.add("counts = " + file));
    assertThat(study.run("study", "intervals=[[state]]").succeeded().err()).doesNotContain("_name");
    assertThat(names("areas.csv")).isEqualTo(NAMED);
    assertThat(names("intervals.csv")).isEqualTo(NAMED.subList(0, 2));
    assertThat(Files.readString(study.path("out/report.html"))).contains("North", "Cedar");
  }

  @Test
  void twoAreasNeverShareALabel() {
    study.write("c.csv", "state,ward,a", "A/B,C,5", "A,B/C,7");
    study.run("study").succeeded();
    assertThat(study.table("areas.csv"))
        .filteredOn(row -> row.get("group").equals("w"))
        .extracting(row -> row.get("area") + "=" + row.get("census"))
        .containsExactly("A/(B/C)=7", "(A/B)/C=5");
  }

  @Test
  void theTruthMustHaveEveryGroupsKeysAndAreas() {
    study.write("c.csv", "state,ward,a", "1,1,5", "1,2,7", "2,1,9");
    study.write("t.csv", "state,count", "1,12", "2,10");
    assertThat(study.run("study", "truth=" + study.path("t.csv"), "--check").refusal())
        .contains("t.csv", "no column 'ward'");
    study.write("t.csv", "state,ward,count", "1,1,6", "2,2,10");
    assertThat(study.run("study", "truth=" + study.path("t.csv")).refusal())
        .contains("no row for area '1/2', '2/1'");
  }

  @Test
  void personRowsNameTheirAreasButNotByThePersonsNames() {
    study.write(
        "c.csv",
        "name,state,State Name,ward,ward_name,cell",
        "Ann,1,North,1,Alder,a",
        "Bo,1,North,2,Birch,b",
        "Cy,2,South,1,,a");
    study.run("study").succeeded();
    assertThat(names("areas.csv"))
        .containsExactly("1=North", "2=South", "1/1=Alder", "1/2=Birch", "2/1=");
  }

  @Test
  void namesThatAreNumbersAreNoCellsOfWideCounts() {
    study.write("c.csv", "state,ward,ward_name,zone,zone_name,a,b", "1,1,17,x,4,5,6");
    study.run("study").succeeded();
    assertThat(names("areas.csv")).containsExactly("1=", "1/1=17");
    assertThat(study.table("areas.csv")).allMatch(row -> row.get("census").equals("11"));
  }

  @Test
  void aPlainNameServesTheAreasThatHaveNoOther() {
    study.write(
        "c.csv",
        "state,ward,name,state_name,ward_name,a",
        "1,1,Alder,North,,5",
        "1,2,Old Birch,North,Birch,5",
        "2,1,Cedar,South,,5");
    assertThat(study.run("study").succeeded().err()).doesNotContain("more than one name");
    assertThat(names("areas.csv")).isEqualTo(NAMED);
  }

  @Test
  void anyCountsFileWithAnAreasKeysMayNameIt() {
    study.write("c.csv", "state,a", "1,50", "2,50");
    study.write(
        "w.csv",
        "state,state_name,ward,ward_name,a",
        "1,North,1,Alder,5",
        "1,North,2,Birch,5",
        "2,South,1,Cedar,5");
    study.edit("study.conf", l -> l.add("counts = [c.csv, w.csv]")).run("study").succeeded();
    assertThat(names("areas.csv")).isEqualTo(NAMED);
    assertThat(study.table("areas.csv").get(0)).containsEntry("census", "50");
  }

  @Test
  void severalSpellingsAreWarnedOfAndTheOrderOfRowsDoesNotChoose() {
    for (List<String> spellings :
        List.of(List.of("north", "Nth", "North"), List.of("North", "north", "Nth"))) {
      study.write("c.csv", "state,state_name,ward,a", "2,South,1,5");
      study.edit("c.csv", lines -> spellings.forEach(name -> lines.add("1," + name + ",1,5")));
      assertThat(study.run("study").succeeded().err())
          .contains("'state_name' gives more than one name to state '1'", "'North' and 'Nth'");
      assertThat(names("areas.csv")).startsWith("1=North", "2=South");
    }
  }

  @Test
  void anAttributeFollowsTheNameAndTheTerminalSortsItsBands() {
    study.write("c.csv", "state,state_name,ward,a,b", "1,North,1,5,6", "2,,1,7,0");
    study.write("cells.csv", "cell,age", "a,5-14", "b,15-64");
    study.edit("study.conf", lines -> lines.add("cells = cells.csv"));
    String text =
        study.run("study", "intervals=[[state, age], [age, state], [age]]").succeeded().out();
    assertThat(names("intervals.csv"))
        .contains("1/5-14=\"North, 5-14\"", "2/5-14=", "15-64/1=North", "5-14=")
        .containsSubsequence("15-64=", "5-14=");
    assertThat(text).containsSubsequence("1/5-14 North", "1/15-64 North", "2/5-14");
  }

  private List<String> names(String table) {
    return study.table(table).stream().map(row -> row.get("area") + "=" + row.get("name")).toList();
  }
}
