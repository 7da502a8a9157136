package org.undercount.stats.replicate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MomentsTest {
  /** Departures from the estimate. Their squares sum to 30, and to 14 about their mean of 2. */
  private static final double[] DEPARTURES = {-1, 2, 3, 4};

  @ParameterizedTest
  @CsvSource({
    "JACKKNIFE, 0, 22.5", // 30 × 3/4
    "BRR, 0, 7.5", // 30/4
    "FAY, 0.5, 30", // 30/(4 × 0.25)
    "SDR, 0, 30", // 30 × 4/4
    "BOOTSTRAP, 0, 4.666666666666667" // 14/3
  })
  void eachSchemeGivesItsVarianceByHand(Scheme scheme, double rho, double expected) {
    VarianceFormula formula = scheme.formula(4, rho);
    assertThat(variance(DEPARTURES, formula, 3)).isCloseTo(expected, within(1e-12));
  }

  @Test
  void modelsVaryAboutTheirWeightedMean() {
    // Shares 1/2, 1/4, 0, 1/4: the mean is 1, Σw(x − 1)² = 4.5, and 1 − Σw² = 5/8.
    VarianceFormula formula = VarianceFormula.amongModels(new double[] {2, 1, 0, 1});
    assertThat(variance(DEPARTURES, formula, 1)).isCloseTo(7.2, within(1e-12));
  }

  @Test
  void blocksOfAnySizeMergeToTheTwoPassVarianceFarFromZero() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] noise = random.doubles(2 + random.nextInt(60)).toArray();
      double[] c = random.doubles(noise.length).toArray();
      double mean = Arrays.stream(noise).average().orElseThrow();
      double expected = 0;
      for (int r = 0; r < c.length; r++) {
        expected += c[r] * (noise[r] - mean) * (noise[r] - mean);
      }
      double[] far = Arrays.stream(noise).map(x -> x + 1e6).toArray();
      assertThat(variance(far, VarianceFormula.of(c, Center.MEAN), 1 + random.nextInt(c.length)))
          .isCloseTo(expected, withinPercentage(1e-4));
    }
  }

  /** Long blocks go through BLAS, and the short last one does not. */
  @ParameterizedTest
  @EnumSource(Center.class)
  void longBlocksMergeToTheTwoPassVariance(Center center) {
    double[] x = new Random(2).doubles(1030, -1, 1.5).toArray();
    double about = center == Center.MEAN ? Arrays.stream(x).average().orElseThrow() : 0;
    double expected = Arrays.stream(x).map(own -> 0.3 * (own - about) * (own - about)).sum();
    assertThat(variance(x, VarianceFormula.uniform(x.length, 0.3, center), 500))
        .isCloseTo(expected, withinPercentage(1e-11));
  }

  @Test
  void aSerializedCopyKeepsTheFiguresThatWereSet() {
    VarianceFormula formula = Scheme.BOOTSTRAP.formula(4);
    Moments moments = new Moments(70, formula);
    moments.set(65, DEPARTURES, formula);
    Moments copy = SerializationUtils.clone(moments);
    assertThat(copy.variance(65)).isCloseTo(14.0 / 3, within(1e-12));
    assertThat(copy.variance(69)).isZero();
  }

  @Test
  void aSerializedCopyKeepsSquaresAboutTheEstimate() {
    // So many like replicates keep only their squares: 400 × 3² × 399/400.
    VarianceFormula formula = Scheme.JACKKNIFE.formula(400);
    double[] threes = new double[400];
    Arrays.fill(threes, 3);
    Moments moments = new Moments(5, formula);
    moments.set(1, new double[400], formula);
    moments.set(3, threes, formula);
    Moments copy = SerializationUtils.clone(moments);
    assertThat(copy.variance(1)).isZero();
    assertThat(copy.variance(3)).isCloseTo(3591, within(1e-9));
  }

  private static double variance(double[] x, VarianceFormula formula, int blockSize) {
    Moments all = new Moments(1, formula.slice(0, 0));
    for (int first = 0; first < x.length; first += blockSize) {
      VarianceFormula own = formula.slice(first, Math.min(blockSize, x.length - first));
      Moments block = new Moments(1, own);
      block.set(0, Arrays.copyOfRange(x, first, first + own.size()), own);
      all.merge(block);
    }
    return all.variance(0);
  }
}
