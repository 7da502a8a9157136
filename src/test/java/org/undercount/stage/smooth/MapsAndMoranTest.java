package org.undercount.stage.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.stats.linalg.Indices;

/** Moran's I and the maps, for made-up squares in a row, whose values follow a wave. */
class MapsAndMoranTest {
  private static final int AREAS = 24;
  private static final int UNSAMPLED = 9;
  private static final String PLAIN = "--data areas.csv --id id --formula 'y ~ 1' --variance v";

  @TempDir Path home;

  @BeforeEach
  void writeFiles() throws IOException {
    StringBuilder areas = new StringBuilder("id,y,v\n");
    StringBuilder panel = new StringBuilder("id,t,y,v\n");
    StringBuilder pairs = new StringBuilder("area,neighbour\n");
    List<String> features = new ArrayList<>();
    for (int a = 0; a < AREAS; a++) {
      areas.append("a" + a + "," + (a == UNSAMPLED ? "" : value(a)) + ",0.5\n");
      panel.append("a" + a + ",2020," + value(a) + ",0.5\n");
      panel.append(a == 0 ? "" : "a" + a + ",2021," + (value(a) + Math.cos(7 * a)) + ",0.5\n");
      pairs.append(a == 0 ? "" : "a%d,a%d\na%2$d,a%1$d\n".formatted(a - 1, a));
      features.add(
          "{'type':'Feature','id':'a%d','geometry':{'type':'Polygon','coordinates':[[[%1$d,0],[%2$d,0],[%2$d,1],[%1$d,1],[%1$d,0]]]}}"
              .formatted(a, a + 1));
    }
    Files.writeString(home.resolve("areas.csv"), areas);
    Files.writeString(home.resolve("panel.csv"), panel);
    Files.writeString(home.resolve("pairs.csv"), pairs);
    Files.writeString(
        home.resolve("map.json"),
        ("{'type':'FeatureCollection','features':" + features + "}").replace('\'', '"'));
  }

  private static double value(int area) {
    return 10 + 3 * Math.sin(area / 2.5) + Math.sin(area * area);
  }

  /**
   * With equal variances, the standardised residuals are the values less their mean, but for a
   * factor.
   */
  private static double byHand() {
    int[] sampled = Indices.where(AREAS, a -> a != UNSAMPLED);
    double mean =
        Arrays.stream(sampled).mapToDouble(MapsAndMoranTest::value).average().orElseThrow();
    double products = 0;
    double squares = 0;
    for (int a : sampled) {
      double beside =
          Arrays.stream(sampled)
              .filter(b -> Math.abs(a - b) == 1)
              .mapToDouble(MapsAndMoranTest::value)
              .average()
              .orElseThrow();
      products += (value(a) - mean) * (beside - mean);
      squares += (value(a) - mean) * (value(a) - mean);
    }
    return products / squares;
  }

  @Test
  void boundariesGiveMapsAndMoransIWithoutChangingTheFit() throws IOException {
    double[] estimates = smooth(PLAIN).column("estimate");
    assertThat(report()).doesNotContain("Moran", "smooth-map");

    Smoothed mapped = smooth(PLAIN + " --boundaries " + home.resolve("map.json"));

    assertThat(mapped.column("estimate")).isEqualTo(estimates);
    assertThat(mapped.number("morans_i", "statistic")).isCloseTo(byHand(), within(1e-10));
    assertThat(report())
        .contains("smooth-map-estimate", "smooth-map-se", "no sample", "more alike than chance");
    assertThat(report().split("<title>a\\d+: ", -1)).hasSize(2 * AREAS + 1);
  }

  @Test
  void aTableOfNeighboursGivesMoransIWithOrWithoutSpatialEffects() {
    Smoothed plain = smooth(PLAIN + " --neighbours pairs.csv --spatial-effects independent");
    assertThat(plain.json("correlations")).isNull();
    assertThat(plain.number("morans_i", "statistic")).isCloseTo(byHand(), within(1e-10));

    Smoothed spatial = smooth(PLAIN + " --neighbours pairs.csv");
    assertThat(spatial.number("morans_i_without_spatial_effects", "statistic"))
        .isCloseTo(byHand(), within(1e-10));
    assertThat(spatial.number("morans_i", "statistic")).isLessThan(byHand() / 2);
  }

  @Test
  void aPanelIsMappedAtItsLatestTime() throws IOException {
    Smoothed panel =
        smooth(
            PLAIN.replace("areas.csv", "panel.csv")
                + " --time t --time-effects independent --boundaries "
                + home.resolve("map.json"));

    assertThat(panel.number("morans_i", "expected"))
        .isCloseTo(-1.0 / (2 * AREAS - 2), within(1e-15));
    assertThat(report())
        .contains("the latest time, 2021", "<title>a1/2021: ", "not available")
        .doesNotContain("<title>a1/2020: ");
  }

  private Smoothed smooth(String options) {
    return Smoothed.run(home, options, home.resolve("out"));
  }

  private String report() throws IOException {
    return Files.readString(home.resolve("out/report.html"));
  }
}
