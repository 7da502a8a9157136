package org.undercount.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.support.Cli;
import org.undercount.support.Csv;

class FlagListsTest {
  @Test
  void aListMayBeWrittenAsInAConfig() {
    assertThat(FlagLists.items("[a, \"b, c\",d e]")).containsExactly("a", "b, c", "d e");
    assertThat(FlagLists.items("a,b")).containsExactly("a", "b");
    assertThat(FlagLists.marks("[x],[c]")).containsExactly("[x]", "[c]");
    assertThat(FlagLists.marks("[x]")).contains("[x]");
  }

  @Test
  void aColumnIsLookedForUnderEachNameOfAList(@TempDir Path folder) throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("a.csv"), "id,y,Fehler\nA,1,0.5\nB,4,0.25\nC,2,0.5\nD,7,1\nE,-9,-9\n");
    Path out = folder.resolve("out");
    Cli.run(
            "smooth",
            "--data",
            data,
            "--id",
            "id",
            "--formula",
            "y ~ 1",
            "--se",
            "se",
            "--input",
            "columns.se=[erreur,Fehler]",
            "--input",
            "missing=[NA, -9]",
            "--out",
            out)
        .succeeded();
    assertThat(Csv.read(out.resolve("estimates.csv")))
        .extracting(row -> row.get("direct_se"))
        .containsExactly("0.5", "0.25", "0.5", "1", "");
  }
}
