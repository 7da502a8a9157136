package org.undercount.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected figures are rounded by hand. */
class DecimalsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 | 0",
        "NaN | ''",
        "12345.6 | 12,346",
        "9.9996 | 10.00",
        "-0.0012345 | -0.001235",
        "1.2345e-7 | 1.235e-07",
        "-2.5e12 | -2.500e+12"
      })
  void fourSignificantDigits(double value, String figure) {
    assertThat(Decimals.significant(value)).isEqualTo(figure);
  }

  @Test
  void aFigureThatRoundsToZeroHasNoSign() {
    assertThat(Decimals.fixed(-0.004, 2)).isEqualTo("0.00");
  }
}
