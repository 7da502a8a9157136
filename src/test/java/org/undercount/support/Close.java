package org.undercount.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;

/** Compares arrays of figures. */
public final class Close {
  private Close() {}

  /** Equal to within this share of the largest expected value, with NaN in the same places. */
  public static void assertClose(String what, double[] found, double[] expected, double share) {
    double largest =
        Arrays.stream(expected).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    assertThat(found).as(what).hasSameSizeAs(expected);
    for (int i = 0; i < found.length; i++) {
      assertThat(found[i]).as("%s[%d]", what, i).isCloseTo(expected[i], within(share * largest));
    }
  }
}
