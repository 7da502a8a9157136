package org.undercount.report.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SequentialScaleTest {
  @Test
  void eachClassHoldsAFifthAndItsLabelIsTrue() {
    double[] values =
        IntStream.range(0, 100).mapToDouble(i -> i == 99 ? 1e6 : 1 + i / 1000.0).toArray();
    SequentialScale scale = new SequentialScale(values);
    assertThat(IntStream.rangeClosed(0, 5).mapToObj(scale::label))
        .containsExactly(
            "not available",
            "below 1.020",
            "1.020 to 1.040",
            "1.040 to 1.060",
            "1.060 to 1.080",
            "1.080 or more");
    assertThat(DoubleStream.of(Double.NaN, 1, 1.021, 1.059, 1.061, 1e6).mapToInt(scale::classOf))
        .containsExactly(0, 1, 2, 3, 4, 5);
  }

  @Test
  void equalFiguresMakeOneClassUnlessSomeStandOut() {
    assertThat(new SequentialScale(new double[] {0.25, 0.25, Math.nextUp(0.25)}).label(1))
        .isEqualTo("about 0.250");
    assertThat(new SequentialScale(new double[] {Double.NaN}).classOf(Double.NaN)).isZero();
    SequentialScale scale =
        new SequentialScale(IntStream.range(0, 20).mapToDouble(i -> i == 0 ? 2 : 0.25).toArray());
    assertThat(scale.classOf(2)).isGreaterThan(scale.classOf(0.25));
  }
}
