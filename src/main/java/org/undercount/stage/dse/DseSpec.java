package org.undercount.stage.dse;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.undercount.io.source.TableSource;
import org.undercount.stage.Destinations;
import org.undercount.stage.option.InputOptions;
import org.undercount.stage.option.Option;
import org.undercount.stage.option.Options;
import org.undercount.stage.option.Schema;
import org.undercount.stage.option.TableOptions;
import org.undercount.stage.option.Types;
import org.undercount.stage.option.WarningOptions;
import org.undercount.stats.dse.design.ReplicateDesign;
import org.undercount.stats.dse.survey.CorrelationBias;
import org.undercount.stats.dse.survey.Sample;

/** What {@code dse} is to do, and the options that say it. */
public record DseSpec(
    TableSource eSample,
    TableSource pSample,
    TableSource cells,
    Optional<TableSource> eStrata,
    Optional<TableSource> pStrata,
    List<String> rakeOn,
    List<String> areas,
    Grouping sampling,
    Grouping bias,
    CorrelationBias correlationBias,
    Optional<TableSource> inconsistency,
    Map<ModelSet, TableSource> models) {
  public static final Option<TableSource> E_SAMPLE =
      table("e-sample", "The sample of census records, a row for each. Required.");
  public static final Option<TableSource> P_SAMPLE =
      table(
          "p-sample", "The independent sample of the population, a row for each person. Required.");
  public static final Option<TableSource> CELLS =
      table("cells", "A row for each cell, with its two strata and its census count. Required.");
  public static final Option<TableSource> E_STRATA =
      table("e-strata", "Each E-stratum's revision stratum.");
  public static final Option<TableSource> P_STRATA =
      table(
          "p-strata",
          "Each P-stratum's revision stratum, share of in-movers and raking variables.");
  public static final Option<List<String>> RAKE_ON =
      Option.of(
              "rake-on",
              Types.NAMES,
              "The columns of the P-strata that the in-movers are raked on.")
          .orElse(List.of());
  public static final Option<List<String>> AREAS =
      Option.of(
              "areas",
              Types.NAMES,
              "The samples' columns that locate a cluster. They add the table of clusters.")
          .orElse(List.of());
  public static final Option<Optional<Integer>> SAMPLING_GROUPS =
      Option.of(
              "sampling-groups",
              Types.integer(2, Integer.MAX_VALUE).or("a number of groups", Grouping.CLUSTERS),
              "The groups of the sampling jackknife, or one for each cluster.")
          .orElse(Optional.of(ReplicateDesign.USUAL_FOR_SAMPLING));
  public static final Option<Integer> BIAS_GROUPS =
      Option.of(
              "bias-groups",
              Types.integer(2, Integer.MAX_VALUE),
              "The groups of the biases' jackknife.")
          .orElse(ReplicateDesign.USUAL_FOR_BIAS);
  public static final Option<CorrelationBias> CORRELATION_BIAS =
      Option.of(
              "correlation-bias",
              Types.choice(CorrelationBias.class),
              "Whether the factor or only its target is corrected for it.")
          .orElse(CorrelationBias.FACTOR);
  public static final Option<TableSource> INCONSISTENCY =
      table(
          "inconsistency",
          "A matrix over the P-strata, for people whom survey and census class differently.");
  public static final Option<TableSource> IMPUTATION_MODELS =
      table("imputation-models", "What each rival model of the unresolved cases changes.");
  public static final Option<TableSource> DUPLICATION_MODELS =
      table("duplication-models", "What each rival model of the duplicates changes.");

  public static final Schema SCHEMA =
      Schema.of(
              E_SAMPLE,
              P_SAMPLE,
              CELLS,
              E_STRATA,
              P_STRATA,
              RAKE_ON,
              AREAS,
              SAMPLING_GROUPS,
              BIAS_GROUPS)
          .and(
              CORRELATION_BIAS,
              INCONSISTENCY,
              IMPUTATION_MODELS,
              DUPLICATION_MODELS,
              InputOptions.INPUT)
          .and(WarningOptions.SCHEMA)
          .and(Destinations.schema(DseStage.FACTORS, DseStage.SAMPLING, DseStage.BIAS));

  static DseSpec of(Options options) {
    Map<ModelSet, TableSource> models = new EnumMap<>(ModelSet.class);
    options.find(IMPUTATION_MODELS).ifPresent(table -> models.put(ModelSet.IMPUTATION, table));
    options.find(DUPLICATION_MODELS).ifPresent(table -> models.put(ModelSet.DUPLICATION, table));
    DseSpec spec =
        new DseSpec(
            options.get(E_SAMPLE),
            options.get(P_SAMPLE),
            options.get(CELLS),
            options.find(E_STRATA),
            options.find(P_STRATA),
            options.get(RAKE_ON),
            options.get(AREAS),
            new Grouping(
                options,
                SAMPLING_GROUPS,
                ClusterLabel.SAMPLING_GROUP,
                options.get(SAMPLING_GROUPS)),
            new Grouping(options, BIAS_GROUPS, ClusterLabel.BIAS_GROUP, options.find(BIAS_GROUPS)),
            options.get(CORRELATION_BIAS),
            options.find(INCONSISTENCY),
            Collections.unmodifiableMap(models));
    if (!spec.rakeOn.isEmpty() && spec.pStrata.isEmpty()) {
      throw options.error(RAKE_ON, "names columns of the p-strata table, but p-strata is not set.");
    }
    for (String key : spec.areas) {
      if (ClusterTable.OWN_COLUMNS.contains(key.toLowerCase(Locale.ROOT))) {
        throw options.error(
            AREAS,
            ("names '"
                    + key
                    + "', but the table of clusters has a column of its own with that name.")
                + " Name the key otherwise, and map it to your column with input.columns.");
      }
    }
    return spec;
  }

  /**
   * Returns whether a sample may have an area key of this name, without its being taken for another
   * column of the samples or of the table of clusters.
   */
  public static boolean isFreeForAreaKey(String name) {
    String words = name.toLowerCase(Locale.ROOT).replaceAll("[ .-]", "_");
    return Stream.concat(SampleReader.meaningfulNames(), ClusterTable.OWN_COLUMNS.stream())
        .noneMatch(words::equals);
  }

  TableSource sample(Sample sample) {
    return sample == Sample.E ? eSample : pSample;
  }

  Optional<TableSource> strata(Sample sample) {
    return sample == Sample.E ? eStrata : pStrata;
  }

  private static Option<TableSource> table(String name, String help) {
    return Option.of(name, TableOptions.TABLE, help);
  }
}
