package org.undercount.stage.dse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.stats.smooth.formula.Terms;
import org.undercount.support.Cli;
import org.undercount.support.Sheet;

/** The options {@code model} and {@code unresolved}, from the command line. */
class DseModelTest {
  private static final String BY_SEX = "model { correct = \"~ 1\", match = \"~ sex\" }";

  private Path folder;
  private SmallSurvey survey;

  /** Everyone is correct. Two of three resolved women are matched, and two of four men. */
  @BeforeEach
  void begin(@TempDir Path temporary) {
    folder = temporary;
    survey =
        new SmallSurvey(folder)
            .without("e-sample", "p-sample", "cells")
            .table(
                "persons",
                "person,cluster,weight,sex,in_e,in_p,correct,match",
                "a,1,1,F,1,1,1,1",
                "b,2,1,F,1,1,1,1",
                "c,3,1,F,1,1,1,0",
                "d,4,1,F,1,1,1,",
                "e,1,1,M,1,1,1,1",
                "f,2,1,M,1,1,1,0",
                "g,3,1,M,1,1,1,1",
                "h,4,1,M,1,1,1,0")
            .table("census", "sex,count", "F,100", "M,100");
  }

  /** The blank is 2/3 by sex and 4/7 overall, so the women's match rate is 2/3 or 9/14. */
  @ParameterizedTest
  @ValueSource(strings = {BY_SEX, "strata = [sex]"})
  void aListOfBlocksGivesTheImputationSetAndTheFirstIsTheEstimate(String rates) throws IOException {
    survey.set(rates).set("unresolved = [{ match = \"~ sex\" }, { match = \"~ 1\" }]");
    assertThat(survey.run().succeeded().out()).contains("2 imputation");
    assertThat(survey.output("factors.csv").numbers("factor", "cell").get("F"))
        .isCloseTo(1.5, within(1e-14));
    Map<String, Double> sides =
        survey.output("imputation.csv").numbers("factor", "replicate", "side", "stratum");
    assertThat(Stream.of("1/p/F", "2/p/F", "1/p/M", "2/p/M").mapToDouble(sides::get).toArray())
        .containsExactly(new double[] {1.5, 14.0 / 9, 2, 2}, within(1e-14));
  }

  /** Without cluster 3 no woman is unmatched. The model makes one more man matched. */
  @Test
  void whatIsNotFiniteIsEmptyInTheTableAndWarnedOf() throws IOException {
    survey
        .set(BY_SEX)
        .set("unresolved.match = \"~ sex\"")
        .table("duplication-models", "model,sample,person,match", "1,p,f,1", "2,p,f,0");
    assertThat(survey.run().succeeded().err())
        .contains(
            "no erroneous enumeration in the sample as a whole",
            "no non-match in the level 'sex=F' in some sampling replicates",
            "[no-failures]",
            "[certain-imputation]");
    assertThat(Files.readAllLines(survey.out().resolve("model.csv")))
        .startsWith("rate,term,coefficient,se", "correct,(intercept),,")
        .satisfies(
            lines -> assertThat(lines.get(2)).matches("match,\\(intercept\\),0.69314718\\d+,"))
        .satisfies(lines -> assertThat(lines.get(3)).matches("match,sex=M,-0.69314718\\d+,"));
    assertThat(Files.readString(survey.out().resolve("report.html")))
        .contains("dse-model-p-table", "sex=M", "0.6931", "no finite coefficient")
        .doesNotContain("NaN");
    Map<String, Double> sides =
        survey.output("duplication.csv").numbers("factor", "replicate", "side", "stratum");
    assertThat(Stream.of("1/p/F", "1/p/M", "2/p/M").mapToDouble(sides::get).toArray())
        .containsExactly(new double[] {1.5, 4.0 / 3, 2}, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model.correct = null                                    | 'model.correct' is required
          model.match = "match ~ sex"                             | Write "~ sex"
          model.match = "~ sex +"                                 | 'model.match' cannot be read
          model.match = "~ sex + match"                           | has its own response
          model.match = "~ sex + tenure"                          | 'tenure'
          strata = [sex]                                          | 'strata' is for strata
          rake-on = [sex]                                         | 'rake-on' is for strata
          unresolved {}                                           | 'unresolved.match' is required
          unresolved = [{ match = "~ 1" }, { correct = "~ 1" }]   | 'unresolved[1].correct' is required
          unresolved = [{ match = "~ 1" }, { match = "~ sex" }], imputation-models = x.csv | Give only one
          """)
  void settingsThatCannotBeMeantAreRefused(String setting, String message) throws IOException {
    assertThat(survey.set(BY_SEX).set(setting).run().refusal()).contains(message);
  }

  @Test
  void columnsThatOnlyStrataCanUseAreRefusedTogether() throws IOException {
    survey
        .set(BY_SEX)
        .column("persons", "revision_weight", "2")
        .column("persons", "census_p_stratum", "F");
    assertThat(survey.run().refusal())
        .contains("'revision_weight'", "'census_p_stratum'", "only strata can use");
  }

  @Test
  void cellsAreNamedInTheOrderThatTheFormulaNamesItsVariables() {
    assertThat(Terms.columnsAsWritten("~ a:factor(b) + c + d - d")).containsExactly("a", "b", "c");
  }

  /**
   * Under procedure A a saturated model is the strata, so every later stage must agree too. The
   * hold-out route may take one Newton step for each cluster, which is right to a few percent.
   */
  @Test
  void aSaturatedModelGivesTheStratasResultsThroughEveryStage() throws IOException {
    Path strata = runAll("strata", "strata = [settlement, sex]");
    Path model =
        runAll(
            "model", "model { correct = \"~ settlement * sex\", match = \"~ sex * settlement\" }");
    for (String column : List.of("factor", "se", "bias")) {
      assertAgree(strata, model, "dse/factors.csv", column, 1e-10, "cell");
    }
    assertAgree(strata, model, "dse/coverage.csv", "omissions_se", 1e-10, "by", "area");
    assertAgree(strata, model, "dse/clusters.csv", "residual", 0.03, "cluster");
    assertAgree(strata, model, "smooth/estimates.csv", "estimate", 1e-6, "id");
    assertAgree(
        strata, model, "loss/areas.csv", "var_adjusted", 1e-6, "estimator", "route", "area");
    assertAgree(strata, model, "loss/loss.csv", "difference", 0.03, "estimator", "route");
    assertAgree(strata, model, "adjust/adjusted.csv", "adjusted", 1e-4, "district", "cell");
    assertThat(Sheet.read(model.resolve("loss/loss.csv")).keys("route")).contains("holdout");
  }

  private Path runAll(String name, String rates) throws IOException {
    Path cases = Path.of("src/test/resources/cases/office").toAbsolutePath();
    String config =
        """
        dse {
          persons = "%s", census = "%s", movers = a, areas = [province, district]
          unresolved = [{ correct = "~ sex", match = "~ sex + nonresponse" }, { correct = "~ 1", match = "~ 1" }]
          sampling-groups = clusters, bias-groups = 8
          %s
        }
        smooth { formula = "factor ~ 1" }
        loss { groups = [{ name = provinces, area = [province] }], routes = [replicates] }
        adjust { block = [province, district], control = [province] }
        """
            .formatted(
                cases.resolve("matched.csv").toUri(), cases.resolve("census.csv").toUri(), rates);
    Path out = folder.resolve(name);
    Cli.run("run", Files.writeString(folder.resolve(name + ".conf"), config), "--out", out)
        .succeeded();
    return out;
  }

  /** The tolerance is a share of the column's largest value. */
  private static void assertAgree(
      Path strata, Path model, String file, String column, double share, String... keys) {
    Map<String, Double> expected = Sheet.read(strata.resolve(file)).numbers(column, keys);
    Map<String, Double> found = Sheet.read(model.resolve(file)).numbers(column, keys);
    double largest = expected.values().stream().mapToDouble(Math::abs).max().orElseThrow();
    assertThat(found.keySet()).isEqualTo(expected.keySet());
    expected.forEach(
        (key, value) ->
            assertThat(found.get(key))
                .as(file + ": " + key)
                .isCloseTo(value, within(share * largest)));
  }
}
