package org.undercount.stats.smooth;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.undercount.core.InputException;
import org.undercount.stats.linalg.Matrices;
import org.undercount.stats.linalg.Vectors;

/** Options drawn at random, on data that are small, tied, partly exact or of low rank. */
class CombinationsTest {
  /** Each line offers its alternatives; an empty one leaves the default. */
  private static final List<String> CHOICES =
      List.of(
          "|||formula=y~1|formula=y~x*kind|formula=y~x-1|formula=y~0",
          "||method=ml|method=fay-herriot|method=prasad-rao|method=anova|method=bayes|model-variance=0",
          "||||mse=cressie|mse=datta|mse=isaki|mse=jackknife|mse=bootstrap draws=4|mse=naive",
          "|||components=kind|components=region",
          "||size=size",
          "||||phi=1|phi=0.5|phi=0.5 df=100|phi=auto df=100",
          "|||benchmark=people|benchmark=people benchmark-by=kind|benchmark=people benchmark-method=ratio",
          "|||||transform=log",
          "|||||||select=cp|outliers=1.5|by=kind|smooth-variance=size|test-variance-scale=true|census=people",
          "||totals-by=kind mse-matrix=true");

  private static final List<String> OTHER_CHOICES =
      List.of(
          "|||formula=y~x|formula=y~x-1|formula=y~x+region",
          "method=amrl|method=ampl|method=amrl-yl|method=ampl-yl|method=robust|method=robust huber=0.3|method=robust model-variance=0|covariate-error=x=xv|covariate-error=x=xv model-variance=0",
          "|||mse=bootstrap draws=4",
          "||size=size",
          "||phi=1",
          CHOICES.get(6),
          "|||||transform=log",
          "|||||smooth-variance=size|census=people",
          "||totals-by=kind mse-matrix=true");

  @Test
  void eachEndsInFiniteEstimatesOrAnInputError() {
    check(CHOICES);
  }

  @Test
  void soDoTheAdjustedRobustAndNoisyFits() {
    check(OTHER_CHOICES);
  }

  private static void check(List<String> choices) {
    int results = 0;
    for (int trial = 0; trial < 600; trial++) {
      Random random = new Random(1_000_003L * trial);
      String options =
          choices.stream()
              .map(line -> line.split("\\|", -1))
              .map(all -> all[random.nextInt(all.length)])
              .collect(Collectors.joining(" "));
      MadeUp survey = awkward(random);
      try {
        SmoothResult result =
            random.nextBoolean() ? survey.byMatrix(options) : survey.byRoot(options);
        assertThat(Arrays.stream(result.column(Quantity.ESTIMATE)))
            .as("trial %d: %s", trial, options)
            .allMatch(Double::isFinite);
        double[] mse = Arrays.copyOf(result.column(Quantity.MSE), survey.count() - 1);
        assertThat(Arrays.stream(mse))
            .as("trial %d: %s", trial, options)
            .allMatch(Double::isFinite);
        results++;
      } catch (InputException e) {
        assertThat(e.getMessage())
            .as("trial %d: %s", trial, options)
            .endsWith(".")
            .doesNotContain("could not", "too extreme", "did not");
      }
    }
    assertThat(results).isGreaterThan(300);
  }

  private static MadeUp awkward(Random random) {
    int n = 3 + random.nextInt(18);
    long seed = random.nextLong();
    MadeUp drawn =
        random.nextBoolean()
            ? MadeUp.independent(seed, n)
            : MadeUp.correlated(seed, n, 2 + random.nextInt(2 * n));
    int exact = random.nextInt(3) == 0 ? 1 + random.nextInt(3) : 0;
    double spread = new double[] {1, 1, 0.05, 0}[random.nextInt(4)];
    return new MadeUp(
            drawn.numbers(),
            Vectors.of(n, i -> 20 + spread * (drawn.y()[i] - 20)),
            drawn.x(),
            drawn.size(),
            Matrices.scaleRows(drawn.root(), Vectors.of(n, i -> i < exact ? 0 : 1)))
        .withUnsampled(random.nextInt(2));
  }
}
