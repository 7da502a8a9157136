package org.undercount.stage.loss;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.support.Cli;
import org.undercount.support.Shared;

/** The answers come from an independent implementation. */
class LossCasesTest {
  static final Path CASES = Path.of("src/test/resources/cases/loss");
  private static final Set<String> OTHER_SHARES = Set.of("big-places", "domain-in-state");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "standard",
        "matrices",
        "options",
        "sampling-only",
        "standard-errors",
        "smoothed",
        "close-call",
        "holdout",
        "holdout-options"
      })
  void madeUpStudiesAgree(String name) {
    agree(CASES.resolve(name + ".conf"), CASES.resolve("expected").resolve(name));
  }

  @Test
  void the1990CountiesAgree() {
    String table = agree(Path.of("conf/midwest-1990.conf"), CASES.resolve("expected/midwest-1990"));
    assertThat(table).contains("county-level-small", "Net undercount by state");
  }

  @Test
  void everyCountyAndPlaceOf2000Agrees() {
    String table =
        agree(Shared.path("cases/loss/ace-2000.conf"), Shared.path("cases/loss/expected/ace-2000"));
    assertThat(table).contains("place-state-share leaves out 17 areas with no people.");
  }

  private String agree(Path config, Path expected) {
    Path out = folder.resolve("out");
    Cli.Result result =
        Cli.run("loss", config, "--out", out, "--set", "covariance.draws=20000").foundTablesClean();
    new Agreement(expected, out, group -> group.contains("share") || OTHER_SHARES.contains(group))
        .check();
    return result.out();
  }
}
