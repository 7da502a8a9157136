package org.undercount.job.simulate;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.undercount.config.Settings;
import org.undercount.job.Stage;
import org.undercount.job.StageContext;
import org.undercount.simulate.Survey;
import org.undercount.simulate.SurveyDesign;
import org.undercount.simulate.Totals;
import org.undercount.simulate.World;
import org.undercount.simulate.WorldDesign;

/**
 * Makes a world and a survey of it, and writes them as the other stages' input. It streams them
 * from the driver: a nation takes about as long as Spark does to start.
 */
public final class SimulateStage implements Stage {
  private static final String DSE_CONFIG =
      """
      # Simulated: these files describe no real census or survey.
      e-sample = "e-sample.csv"
      p-sample = "p-sample.csv"
      cells = "cells.csv"
      e-strata = "e-strata.csv"
      p-strata = "p-strata.csv"
      imputation-models = "imputation-models.csv"
      duplication-models = "duplication-models.csv"
      rake-on = [tenure, age_sex]
      """;

  private final GeographySource geography;
  private final SurveyDesign surveyDesign;
  private final WorldDesign worldDesign;
  private final boolean truthByCell;

  public SimulateStage(Settings settings) {
    geography = GeographySource.of(settings);
    surveyDesign = SimulateSettings.survey(settings);
    worldDesign = SimulateSettings.world(settings, geography.domains(), surveyDesign);
    truthByCell = settings.flag("truth-by-cell", false);
  }

  @Override
  public List<Path> inputs() {
    return geography.inputs();
  }

  @Override
  public void check(StageContext context) throws IOException {
    geography.check(context);
  }

  @Override
  public Map<String, List<String>> headers(StageContext context) throws IOException {
    return layout(context).headers();
  }

  @Override
  public boolean usesSpark() {
    return false;
  }

  @Override
  public String run(StageContext context) throws IOException {
    context.seed(worldDesign.seed());
    context.record("simulated", true);
    Survey survey;
    try (var unused = context.step("make the world")) {
      World world = new World(geography.get(context, worldDesign.seed()), worldDesign);
      survey = new Survey(world, surveyDesign);
    }
    Layout layout = layout(context);
    Totals totals;
    try (var step = context.step("write the census")) {
      totals = new CensusFiles(survey, context.output(), layout).write(step);
    }
    SurveyFiles.Sizes sizes;
    try (var step = context.step("write the survey")) {
      sizes = SurveyFiles.write(survey, context.output(), layout, step);
    }
    context.output().write("dse.conf", DSE_CONFIG);
    Summary summary = new Summary(survey, worldDesign.coverage(), totals, sizes);
    summary.warnings().forEach(context::warn);
    return summary.text();
  }

  private Layout layout(StageContext context) throws IOException {
    return new Layout(geography.keys(), geography.unitKeys(context), truthByCell);
  }
}
