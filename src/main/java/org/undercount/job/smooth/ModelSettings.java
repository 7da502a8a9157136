package org.undercount.job.smooth;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.undercount.config.Settings;
import org.undercount.core.InputException;
import org.undercount.smooth.LinearSmoother;
import org.undercount.smooth.SmoothSpec;
import org.undercount.smooth.fit.FitMethod;
import org.undercount.smooth.fit.Fitting;
import org.undercount.smooth.formula.Formula;

/** The keys that say which model is fitted, shared by {@code smooth} and by {@code loss}. */
public final class ModelSettings {
  private ModelSettings() {}

  /** The {@code smooth} block of a loss study. */
  public static LinearSmoother.Spec linear(Settings block) {
    double phi = phi(block, block.number("phi", 1));
    return new LinearSmoother.Spec(model(block, null), phi, block.flag("benchmark", false));
  }

  static SmoothSpec.Model model(Settings settings, @Nullable String ratioTo) {
    Formula formula = parse(settings, "formula", settings.text("formula"), Formula::parse);
    Double fixed = settings.optionalNumber("model-variance").orElse(null);
    if (fixed != null && fixed < 0) {
      throw settings.error("model-variance", "is " + fixed + ", but should be 0 or more.");
    }
    return new SmoothSpec.Model(
        formula,
        new Fitting(
            settings.choice("method", FitMethod.REML), settings.flag("unweighted", false), fixed),
        settings.optionalText("size").orElse(null),
        settings.optionalText("components").orElse(null),
        ratioTo);
  }

  static double phi(Settings settings, double phi) {
    if (phi < 0 || phi > 1) {
      throw settings.error("phi", "is " + phi + ", but should be from 0 to 1.");
    }
    return phi;
  }

  /** Parses a key's text, and says where it was written if that fails. */
  static <T> T parse(Settings settings, String key, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (InputException e) {
      throw settings.error(key, "cannot be used. " + e.getMessage());
    }
  }
}
