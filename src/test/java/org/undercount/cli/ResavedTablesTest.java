package org.undercount.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.support.Cli;
import org.undercount.support.Folders;
import org.undercount.support.Resaved;
import org.undercount.support.Tables;

/** Each command gives the same bytes however its tables were saved. An @ marks a table. */
class ResavedTablesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        loss conf/midwest-1990.conf --set covariance.draws=20
        --set counts=@data-samples/census/midwest-1990.csv
        --set factors=@data-samples/census/pes-1990-factors.csv""",
        """
        loss CASES/loss/matrices.conf --set covariance.draws=20
        --set counts=@CASES/loss/counts.csv
        --set cells=@CASES/loss/cells.csv
        --set factors=@CASES/loss/factors.csv
        --set covariance.f=@CASES/loss/cov-f.csv
        --set replicates.sampling.path=@CASES/loss/sampling-wide.csv
        --set replicates.imputation.path=@CASES/loss/sampling-factored.csv
        --set replicates.bias.path=@CASES/loss/bias.csv""",
        """
        dse CASES/dse/full.conf
        --set e-sample=@CASES/dse/e-sample.csv
        --set p-sample=@CASES/dse/p-sample.csv
        --set cells=@CASES/dse/cells.csv
        --set e-strata=@CASES/dse/e-strata.csv
        --set p-strata=@CASES/dse/p-strata.csv
        --set imputation-models=@CASES/dse/imputation-models.csv
        --set duplication-models=@CASES/dse/duplication-models.csv""",
        """
        smooth --id cell --formula factor~renter+minority --benchmark census
        --data @CASES/smooth/strata.csv --covariance @CASES/smooth/covariance.csv""",
        """
        smooth --id cell --formula factor~renter+minority
        --data @CASES/smooth/strata.csv --replicates @CASES/smooth/replicates.csv""",
        """
        adjust conf/adjust-blocks.conf
        --set counts=@data-samples/made-up/survey/blocks.csv
        --set factors=@data-samples/made-up/survey/factors.csv""",
        """
        simulate conf/simulate-districts.conf --set survey.persons=3000
        --set geography.areas=@data-samples/made-up/districts.csv
        --set geography.margins=@data-samples/made-up/provinces.csv"""
      })
  void givesTheSameResult(String command) throws IOException {
    Map<String, String> clean = run(command, null);
    assertThat(clean).isNotEmpty();
    for (Resaved way : Resaved.values()) {
      assertThat(run(command, way)).as(way.name()).isEqualTo(clean);
    }
  }

  private Map<String, String> run(String command, @Nullable Resaved way) throws IOException {
    List<Object> args = new ArrayList<>();
    for (String word : command.replace("CASES", "src/test/resources/cases").split("\\s+", -1)) {
      int at = word.indexOf('@');
      if (at < 0) {
        args.add(word);
      } else {
        Path table = Path.of(word.substring(at + 1)).toAbsolutePath();
        Path copy = folder.resolve(way + "-" + table.getFileName());
        args.add(
            word.substring(0, at)
                + (way == null ? table : way.save(Tables.texts(Tables.open(table)), copy)));
      }
    }
    args.addAll(List.of("--out", folder.resolve("out")));
    Cli.run(args.toArray()).succeeded();
    return Folders.checksums(folder.resolve("out"), ".csv");
  }
}
