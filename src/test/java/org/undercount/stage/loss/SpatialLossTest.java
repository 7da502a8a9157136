package org.undercount.stage.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.io.output.Json;
import org.undercount.support.Cli;
import org.undercount.support.Csv;

/** The smoothed estimator of a loss analysis, with the made-up cells as neighbours in a chain. */
class SpatialLossTest {
  @Test
  void lossFitsTheSpatialModelThatSmoothDoes(@TempDir Path folder) throws IOException {
    StudyFolder study = StudyFolder.ofCases(folder);
    List<String> cells =
        Csv.read(study.path("factors.csv")).stream().map(row -> row.get("cell")).toList();
    List<String> pairs = new ArrayList<>(List.of("area,neighbour"));
    for (int c = 1; c < cells.size(); c++) {
      pairs.add(cells.get(c - 1) + "," + cells.get(c));
      pairs.add(cells.get(c) + "," + cells.get(c - 1));
    }
    study.write("pairs.csv", pairs.toArray(String[]::new));
    study
        .run(
            "smoothed",
            "smooth.components=null",
            "smooth.neighbours=\"" + study.path("pairs.csv") + "\"")
        .succeeded();
    Cli.run(
            "smooth",
            "--data",
            study.path("factors.csv"),
            "--covariates",
            study.path("cells.csv"),
            "--id",
            "cell",
            "--formula",
            "factor ~ minority + tenure + response",
            "--replicates",
            study.path("sampling.csv"),
            "--neighbours",
            study.path("pairs.csv"),
            "--out",
            study.path("alone"))
        .succeeded();

    assertThat(variance(study.path("out/run.json"), "model_variances"))
        .isPositive()
        .isCloseTo(variance(study.path("alone/model.json"), "components"), withinPercentage(1e-4));
    assertThat(study.table("loss.csv")).anyMatch(row -> row.get("estimator").equals("smoothed"));
  }

  private static double variance(Path json, String key) throws IOException {
    return ((Number) ((Map<?, ?>) Json.parse(Files.readAllBytes(json)).get(key)).get("all"))
        .doubleValue();
  }
}
