package org.undercount.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.undercount.support.Close.assertClose;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.core.InputException;
import org.undercount.support.Manual;

class SmallAreaModelTest {
  private static final AreaData AREAS = AreaData.of(List.of("a", "b", "c")).with("y", 1, 2, 6);
  private static final SmallAreaModel MEAN = SmallAreaModel.of("y ~ 1");

  @Test
  void theManualsExampleCompilesAndRuns(@TempDir Path scratch) throws Exception {
    SmallAreaFit fit = (SmallAreaFit) Manual.run("SmoothStates", scratch);
    // The reference case states-reml.
    assertThat(fit.components().get("all")).isCloseTo(58.0988953, within(1e-6));
    assertThat(fit.estimates()[0]).isCloseTo(1.002662027, within(1e-9));
  }

  @Test
  void equalVariancesGiveTheTextbookShrinkage() {
    // The sample variance is 7, so γ = 6, the weight is 6/7, and the BLUP's MSE is 6/7 + 1/21.
    SmallAreaFit fit =
        MEAN.variances("v")
            .mse("blup")
            .option("totals-weight", "v")
            .option("mse-matrix", true)
            .fit(AREAS.with("v", 1, 1, 1));
    assertThat(fit.components().get("all")).isCloseTo(6, within(1e-9));
    assertThat(fit.coefficients().get("(intercept)")).isCloseTo(3, within(1e-12));
    assertClose("estimates", fit.estimates(), new double[] {9 / 7.0, 15 / 7.0, 39 / 7.0}, 1e-10);
    assertThat(fit.column("mse")).containsOnly(new double[] {19 / 21.0}, within(1e-10));
    assertThat(fit.mseMatrix().orElseThrow()[0][1]).isCloseTo(1 / 21.0, within(1e-10));
    assertThat(fit.totals().get(0).standardError()).isCloseTo(Math.sqrt(3), within(1e-10));
    assertThat(fit.details()).containsEntry("components", fit.components());
  }

  @Test
  void replicatesAreTheSameAsTheirCovariance() {
    AreaData replicated =
        AREAS.withReplicates(new double[][] {{2, 1, 1}, {3, 3, 2}, {6, 6, 8}}, 0.5);
    AreaData matrix = AREAS.withCovariance(new double[][] {{0.5, 0, 0}, {0.5, 1, 0}, {0, 0, 2}});
    SmallAreaModel model = MEAN.option("phi", 0.5).option("df", 30);
    assertClose(
        "se", model.fit(replicated).standardErrors(), model.fit(matrix).standardErrors(), 1e-10);
  }

  @Test
  void columnsCanBeAddedToAFile() {
    AreaData states = AreaData.read(Path.of("data-samples/areas/nhis-states.csv"), "state");
    SmallAreaFit fit = SmallAreaModel.of("rate ~ regression").standardErrors("se").fit(states);
    SmallAreaFit again =
        SmallAreaModel.of("copy ~ regression")
            .standardErrors("se")
            .fit(states.with("copy", fit.column("direct")));
    assertThat(again.estimates()).containsExactly(fit.estimates());
  }

  @Test
  void mistakesAreInputErrors() {
    assertThatThrownBy(() -> MEAN.variances("v").fit(AREAS.with("v", 1, -1, 1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Row 2, column 'v', value '-1': area 'b'");
    assertThatThrownBy(() -> MEAN.variances("y").option("benchmrk", "y").fit(AREAS))
        .hasMessageContaining("Did you mean 'benchmark'?");
    assertThatThrownBy(() -> MEAN.option("covariance", "v.csv").fit(AREAS))
        .hasMessageContaining("only the command reads");
    assertThatThrownBy(() -> AREAS.with("x", 1, 2))
        .hasMessageContaining("has 2 values, but there are 3 areas");
    assertThatThrownBy(() -> AREAS.withCovariance(new double[2][3])).hasMessageContaining("3 rows");
    assertThatThrownBy(() -> AreaData.of(List.of("a", "a"))).hasMessageContaining("repeated");
  }
}
