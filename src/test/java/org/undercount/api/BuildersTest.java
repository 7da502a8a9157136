package org.undercount.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.undercount.core.Names;
import org.undercount.stage.adjust.AdjustStage;
import org.undercount.stage.dse.DseStage;
import org.undercount.stage.loss.CovarianceSpec;
import org.undercount.stage.loss.GroupsSpec;
import org.undercount.stage.loss.LossStage;
import org.undercount.stage.loss.ReplicateSetSpec;
import org.undercount.stage.loss.SmoothedEstimator;
import org.undercount.stage.option.Option;
import org.undercount.stage.option.Schema;
import org.undercount.stage.replicate.CoefficientsSpec;
import org.undercount.stage.replicate.SchemeSpec;
import org.undercount.stage.smooth.SmoothOptions;
import org.undercount.stage.smooth.SmoothStage;

/** The builders must keep up with the options, which are declared elsewhere. */
class BuildersTest {
  /** The options whose methods have other names, or that only {@code option} sets. */
  private static final Map<String, String> METHODS =
      Map.ofEntries(
          Map.entry("input", "columnNames"),
          Map.entry("format", "option"),
          Map.entry("output", "option"),
          Map.entry("replicates", "sampling"),
          Map.entry("covariance", "draws"),
          Map.entry("f", "factorCovariance"),
          Map.entry("b", "biasCovariance"),
          Map.entry("fb", "crossCovariance"),
          Map.entry("groups", "group"),
          Map.entry("bands", "band"),
          Map.entry("stakes", "stake"),
          Map.entry("maps", "map"),
          Map.entry("name", "levels"),
          Map.entry("area", "levels"),
          Map.entry("measure", "shares"),
          Map.entry("path", "of"),
          Map.entry("formula", "of"),
          Map.entry("select", "selectByCp"));

  @Test
  void everyOptionHasItsMethod() {
    assertCovers(new LossStage().schema(), LossSpec.Builder.class);
    assertCovers(inner(CovarianceSpec.COVARIANCE), LossSpec.Builder.class);
    assertCovers(inner(org.undercount.stage.loss.LossSpec.REPLICATES), LossSpec.Builder.class);
    assertCovers(inner(GroupsSpec.GROUPS), Group.class);
    ReplicateSetSpec.SETS.forEach(set -> assertCovers(inner(set), Replicates.class));
    assertCovers(SmoothedEstimator.SCHEMA, FactorModel.class);
    assertCovers(new DseStage().schema(), DseSpec.Builder.class);
    assertCovers(new AdjustStage().schema(), AdjustSpec.Builder.class);
    assertCovers(new SmoothStage().schema(), SmoothSpec.Builder.class, Replicates.class);
  }

  @Test
  void everyChoiceHasItsConstant() {
    Map<Option<?>, Class<? extends Enum<?>>> choices =
        Map.ofEntries(
            Map.entry(SmoothOptions.METHOD, SmoothSpec.Method.class),
            Map.entry(SmoothOptions.TIME_EFFECTS, SmoothSpec.TimeEffects.class),
            Map.entry(SmoothOptions.SPATIAL_EFFECTS, SmoothSpec.SpatialEffects.class),
            Map.entry(SmoothOptions.MSE, SmoothSpec.Mse.class),
            Map.entry(SmoothOptions.TRANSFORM, SmoothSpec.Transform.class),
            Map.entry(SmoothOptions.BACK_TRANSFORM, SmoothSpec.BackTransform.class),
            Map.entry(SmoothOptions.BENCHMARK_METHOD, SmoothSpec.BenchmarkMethod.class),
            Map.entry(SchemeSpec.SCHEME, Replicates.Scheme.class),
            Map.entry(CoefficientsSpec.CENTER, Replicates.Center.class),
            Map.entry(ReplicateSetSpec.TREAT_AS, Replicates.Treatment.class),
            Map.entry(GroupsSpec.SHARE_OF, Group.ShareOf.class),
            Map.entry(GroupsSpec.WEIGHT, Group.Weight.class),
            Map.entry(CovarianceSpec.CROSS, LossSpec.Cross.class),
            Map.entry(org.undercount.stage.dse.DseSpec.MOVERS, DseSpec.Movers.class),
            Map.entry(
                org.undercount.stage.dse.DseSpec.CORRELATION_BIAS, DseSpec.CorrelationBias.class));
    choices.forEach(
        (option, type) ->
            assertThat(Stream.of(type.getEnumConstants()).map(Names::of))
                .containsExactlyInAnyOrderElementsOf(option.type().choices()));
  }

  private static Schema inner(Option<?> block) {
    return block.type().schema().orElseThrow();
  }

  private static void assertCovers(Schema schema, Class<?>... builders) {
    List<String> methods =
        Stream.of(builders)
            .flatMap(builder -> Stream.of(builder.getMethods()))
            .map(method -> method.getName().toLowerCase(Locale.ROOT))
            .toList();
    for (String name : schema.names()) {
      assertThat(methods)
          .as(name)
          .containsAnyOf(
              name.replace("-", ""), METHODS.getOrDefault(name, name).toLowerCase(Locale.ROOT));
    }
  }
}
