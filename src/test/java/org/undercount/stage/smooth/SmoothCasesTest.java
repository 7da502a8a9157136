package org.undercount.stage.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.support.Shared;

/**
 * The answers of an independent implementation, which agree with R's sae, hbsae and metafor where
 * those can give them. The inputs beside cases.tsv are made up.
 */
class SmoothCasesTest {
  static final Path CASES = Path.of("src/test/resources/cases/smooth");

  static final Path MODELS = Path.of("src/test/resources/cases/models");

  @TempDir Path scratch;

  static Stream<String> names() throws IOException {
    return namesIn(CASES);
  }

  static Stream<String> models() throws IOException {
    return namesIn(MODELS);
  }

  private static Stream<String> namesIn(Path home) throws IOException {
    return Files.readAllLines(home.resolve("cases.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1)[0]);
  }

  @ParameterizedTest
  @MethodSource("names")
  void agrees(String name) throws IOException {
    check(CASES, name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"reml", "ml", "fay-herriot", "prasad-rao", "bayes", "log", "unsampled"})
  void agreesOnSpendingOnMilk(String variant) throws IOException {
    check(Shared.path("cases/smooth"), "milk-" + variant);
  }

  /**
   * The answers are those of R's sae, sae2, emdi and saeRobust, whose iterations stop at about four
   * digits.
   */
  @ParameterizedTest
  @MethodSource("models")
  void agreesOnTheOtherModels(String name) throws IOException {
    check(MODELS, name);
  }

  private void check(Path home, String name) throws IOException {
    String options =
        Files.readAllLines(home.resolve("cases.tsv")).stream()
            .filter(line -> line.startsWith(name + "\t"))
            .findFirst()
            .orElseThrow()
            .split("\t", -1)[1];
    Smoothed actual = Smoothed.run(home, options, scratch.resolve(name));
    Smoothed expected = new Smoothed(home.resolve("expected").resolve(name));
    double tolerance = home.equals(MODELS) ? 1e-4 : name.endsWith("bayes") ? 1e-5 : 1e-6;

    assertThat(actual.texts("estimates.csv", "id"))
        .isEqualTo(expected.texts("estimates.csv", "id"));
    List<String> header = expected.header("estimates.csv");
    for (String column : header.subList(1, header.size())) {
      double[] found = actual.column(column);
      double[] wanted = expected.column(column);
      for (int row = 0; row < wanted.length; row++) {
        assertClose(column + " in row " + row, found[row], wanted[row], tolerance, 1e-15);
      }
    }
    for (Object part : ((Map<?, ?>) expected.json()).keySet()) {
      Map<?, ?> wanted = (Map<?, ?>) expected.json((String) part);
      assertThat(((Map<?, ?>) actual.json((String) part)).keySet()).isEqualTo(wanted.keySet());
      for (Object key : wanted.keySet()) {
        String[] path = {(String) part, (String) key};
        assertClose(part + " " + key, actual.number(path), expected.number(path), tolerance, 1e-12);
      }
    }
  }

  private static void assertClose(
      String what, double found, double wanted, double relative, double absolute) {
    assertThat(found)
        .as(what)
        .isCloseTo(wanted, within(Math.max(relative * Math.abs(wanted), absolute)));
  }
}
