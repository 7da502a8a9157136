package org.undercount.stage.dse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Settings and columns that the cases do not use. The expected values are worked by hand. */
class DseOptionsTest {
  private SmallSurvey survey;

  @BeforeEach
  void begin(@TempDir Path folder) {
    survey = new SmallSurvey(folder);
  }

  @Test
  void thePlainestSurveyNeedsFourColumns() throws IOException {
    survey
        .table("cells", "stratum,census", "s,100")
        .table("e-sample", "cluster,weight,stratum,status", "a,1,s,1", "b,3,s,0.5")
        .table("p-sample", "cluster,weight,stratum,status", "a,1,s,0.5", "b,3,s,0.5");
    String warnings = survey.run().succeeded().err();
    // The replicates' factors are 0.5/0.5 and 1/0.5, around 0.625/0.5.
    assertThat(figure("factor", "s")).isCloseTo(1.25, within(1e-15));
    assertThat(figure("se", "s"))
        .isCloseTo(Math.sqrt((0.25 * 0.25 + 0.75 * 0.75) / 2), within(1e-15));
    assertThat(figure("ratio_bias", "s")).isCloseTo(1.5 - 1.25, within(1e-15));
    assertThat(survey.output("cells.csv").header())
        .containsExactly("cell", "e_stratum", "p_stratum", "census", "stratum", "multiplier");
    assertThat(warnings).contains("E-strata with under 100 persons: 's'", "P-strata with under");
  }

  @Test
  void correlationBiasCanBelongToTheTargetAlone() throws IOException {
    survey.field("cells", 2, "imputed", "10").field("cells", 2, "correlation_bias", "1.5");
    survey.set("correlation-bias = target").run().succeeded();
    assertThat(figure("factor", "c")).isCloseTo(0.9 / 0.75, within(1e-15));
    assertThat(figure("bias", "c") - figure("ratio_bias", "c")).isCloseTo(1.2 - 1.8, within(1e-14));
    assertThat(survey.output("cells.csv").numbers("multiplier", "cell")).containsEntry("c", 0.9);
    // Without cluster 04 the match rate is 1.
    assertThat(survey.output("bias.csv").numbers("bias", "replicate").get("4"))
        .isCloseTo(0.9 - 0.9 * 1.5 + figure("ratio_bias", "c"), within(1e-14));
  }

  @Test
  void theRecordsMayNameTheirGroups() throws IOException {
    survey.column("p-sample", "sampling_group", "10", "2", "2", "10").set("sampling-groups = 3");
    assertThat(survey.run().succeeded().err()).contains("sampling_group names 2 groups");
    assertThat(survey.output("sampling.csv").numbers("factor", "replicate", "side"))
        .isEqualTo(Map.of("1/e", 1.0, "1/p", 2.0, "2/e", 1.0, "2/p", 1.0));
  }

  @Test
  void aModelledInconsistencyMatrixMovesTheTotals() throws IOException {
    survey.row("cells", "d,s,t,50").row("p-sample", "p5,01,2,t,1").row("p-sample", "p6,02,2,t,1");
    survey.table("inconsistency", "row,column,value", "s,s,1", "s,t,0.5", "t,t,0.5");
    survey.run().succeeded();
    // Stratum s gains half of t's 4 persons, all matched: 3/4 becomes 5/6.
    assertThat(survey.output("bias-parts.csv").numbers("inconsistency", "cell").get("c"))
        .isCloseTo(4 / 3.0 - 6 / 5.0, within(1e-15));
  }

  @Test
  void cellsAreWrittenUnderOurNamesWithTheirAttributes() throws IOException {
    survey.table(
        "cells",
        "Gruppe;e_stratum;p_stratum;census;code;share;multiplier",
        "c;s;s;100,5;007;0,25;9");
    survey.set("input.columns.cell = Gruppe").run().succeeded();
    assertThat(survey.out().resolve("cells.csv"))
        .hasContent(
            "cell,e_stratum,p_stratum,census,code,share,multiplier\nc,s,s,100.5,007,0.25,1");
  }

  @Test
  void valuesThatAreNotUsedAreReported() throws IOException {
    survey.row("p-sample", "p5,01,1,s,1").field("p-sample", 6, "mover", "IN");
    survey.field("e-sample", 3, "correct_revised", "0");
    assertThat(survey.run().succeeded().err())
        .containsPattern("in-movers with a match status.*p-sample.csv, line 6")
        .containsPattern("no revision_weight.*e-sample.csv, line 3");
  }

  @Test
  void standingInForOutMoversInSomeReplicatesIsReported() throws IOException {
    survey.row("p-sample", "p5,01,1,s,").field("p-sample", 6, "mover", "in");
    assertThat(survey.field("p-sample", 3, "mover", "out").run().succeeded().err())
        .contains("no out-movers in some sampling replicates: 's'", "some bias replicates: 's'");
  }

  @Test
  void nearMissesOfOptionalColumnsAndOfLabelsAreReported() throws IOException {
    survey.field("cells", 2, "Corelation.Bias", "1.5").field("p-sample", 2, "movers", "out");
    survey.table("e-strata", "e_stratum,revision_stratum", "s,mail", "t,Mail");
    assertThat(survey.run().succeeded().err())
        .containsOnlyOnce("column 'Corelation.Bias' is ignored. If it is 'correlation_bias'")
        .contains("column 'movers' is ignored", "column 'revision_stratum' has 'Mail' and 'mail'");
  }

  private double figure(String column, String cell) {
    return survey.output("factors.csv").numbers(column, "cell").get(cell);
  }
}
