package org.undercount.stage.dse.column;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class BandTest {
  @Test
  void wholeCutsGiveTheLastWholeValueOfEachBand() {
    assertThat(labels(15.0, 30.0, 45.0)).containsExactly("0-14", "15-29", "30-44", "45+");
    assertThat(labels(0.0, 15.0)).containsExactly("0-14", "15+");
  }

  @Test
  void otherCutsAreShownAsTheyAre() {
    assertThat(labels(0.05, 1.0)).containsExactly("0-0.05", "0.05-1", "1+");
    assertThat(labels(-0.5, 0.0, 0.5)).containsExactly("<-0.5", "-0.5 to 0", "0-0.5", "0.5+");
  }

  private static List<String> labels(Double... cuts) {
    return new Band("group", "x", List.of(cuts)).labels();
  }
}
