import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.undercount.api.AreaData;
import org.undercount.api.SmallAreaFit;
import org.undercount.api.SmallAreaModel;

/**
 * Fits each smoothing model to made-up surveys whose truth is known, and prints the table of
 * docs/validation.md. It uses only the public API, and draws its data without the program's help.
 */
public final class ValidateModels {
  /** The areas take these sampling variances in turn. */
  private static final double[] VARIANCES = {0.4, 0.6, 1, 1.6, 2.5};

  /** The areas lie on a grid of this width. Those that share a side are neighbours. */
  private static final int WIDTH = 10;

  private static final int TIMES = 5;

  /** A survey's data, and each row's true value. */
  private record Survey(AreaData data, double[] truth) {}

  /** A way of making surveys. Every model that is fitted in a world sees the same ones. */
  private record World(String name, Function<Random, Survey> draw) {}

  /** A model in a world. Its options are name=value, parted by spaces. */
  private record Study(World world, String label, String options, int surveys) {}

  private ValidateModels() {}

  private static List<Study> studies() {
    World plain = new World("plain", random -> areas(random, normals(random, 100, 1)));
    World weak = new World("weak", random -> areas(random, normals(random, 30, Math.sqrt(0.2))));
    World spatial = new World("spatial", random -> spatial(random, 0.6));
    World negative = new World("negative", random -> spatial(random, -0.6));
    World time = new World("time", random -> panel(random, 0));
    World both = new World("space-time", random -> panel(random, 0.6));
    World noisy = new World("noisy", ValidateModels::noisy);
    World outliers = new World("outliers", random -> areas(random, contaminated(random)));
    World blunders = new World("blunders", ValidateModels::blunders);
    World proportions = new World("proportions", ValidateModels::proportions);
    String bootstrap = " mse=bootstrap draws=100";
    List<Study> studies = new ArrayList<>();
    for (World world : List.of(plain, weak)) {
      for (String method : List.of("reml", "amrl", "ampl", "amrl-yl", "ampl-yl")) {
        studies.add(new Study(world, "`" + method + "`", "method=" + method, 2000));
      }
    }
    studies.addAll(
        List.of(
            new Study(spatial, "spatial", "", 1000),
            new Study(spatial, "spatial, `ml`", "method=ml", 1000),
            new Study(negative, "spatial", "", 1000),
            new Study(time, "Rao and Yu", "time=t", 500),
            new Study(both, "spatial Rao and Yu, `prasad-rao`", "time=t mse=prasad-rao", 500),
            new Study(both, "spatial Rao and Yu, `bootstrap`", "time=t" + bootstrap, 60),
            new Study(noisy, "`reml`, which ignores the error", "", 1000),
            new Study(noisy, "covariate error", "covariate-error=x=c", 1000),
            new Study(
                noisy, "covariate error, `bootstrap`", "covariate-error=x=c" + bootstrap, 500),
            new Study(plain, "`robust`", "method=robust", 2000),
            new Study(plain, "`robust`, `bootstrap`", "method=robust" + bootstrap, 200),
            new Study(outliers, "`reml`", "", 2000),
            new Study(outliers, "`robust`", "method=robust", 2000),
            new Study(outliers, "`robust`, `bootstrap`", "method=robust" + bootstrap, 200),
            new Study(blunders, "`reml`", "", 2000),
            new Study(blunders, "`robust`", "method=robust", 2000),
            new Study(proportions, "logit", "transform=logit sample-size=n", 2000)));
    return studies;
  }

  /** Takes the options that scripts/validate-models describes. */
  public static void main(String[] args) {
    long seed = 1;
    double scale = 1;
    List<String> known = studies().stream().map(study -> study.world.name).distinct().toList();
    List<String> worlds = new ArrayList<>();
    for (int a = 0; a < args.length; a++) {
      String value = a + 1 < args.length ? args[a + 1] : "";
      if (args[a].equals("--seed") && value.matches("\\d{1,9}")) {
        seed = Long.parseLong(args[++a]);
      } else if (args[a].equals("--scale") && value.matches("\\d*\\.?\\d+")) {
        scale = Double.parseDouble(args[++a]);
      } else if (known.contains(args[a])) {
        worlds.add(args[a]);
      } else {
        System.err.println("Usage: scripts/validate-models [--seed N] [--scale X] [WORLD ...]");
        System.err.println("The worlds are " + String.join(", ", known) + ".");
        System.exit(args[a].equals("--help") ? 0 : 2);
      }
    }
    System.out.println(
        "| world | model | surveys | true MSE | estimated over true | by sampling variance |"
            + " coverage, % |\n|---|---|--:|--:|--:|--:|--:|");
    for (Study study : studies()) {
      if (worlds.isEmpty() || worlds.contains(study.world.name)) {
        run(study, seed, Math.max(2, (int) (scale * study.surveys)));
      }
    }
  }

  /** A fit that fails ends the study, so that no survey is left out unseen. */
  private static void run(Study study, long seed, int surveys) {
    SmallAreaModel model = SmallAreaModel.of("y ~ x");
    model = study.options.contains("sample-size") ? model : model.variances("v");
    for (String option : study.options.split(" ")) {
      String[] parts = option.split("=", 2);
      model = option.isEmpty() ? model : model.option(parts[0], parts[1]);
    }
    Random seeds = new Random(seed * 1_000_003 + study.world.name.hashCode());
    Tally levels = new Tally(surveys);
    Tally changes = new Tally(surveys);
    boolean timed = study.options.contains("time=");
    for (int s = 0; s < surveys; s++) {
      Random random = new Random(seeds.nextLong());
      Survey survey = study.world.draw.apply(random);
      SmallAreaFit fit = model.option("seed", Integer.toString(s)).fit(survey.data);
      double[] truth = survey.truth;
      levels.add(
          s, truth, fit.estimates(), fit.column("mse"), fit.column("lower"), fit.column("upper"));
      if (timed) {
        int areas = truth.length / TIMES;
        changes.add(
            s,
            of(truth.length, i -> i < areas ? Double.NaN : truth[i] - truth[i - areas]),
            fit.column("change"),
            Arrays.stream(fit.column("change_se")).map(se -> se * se).toArray(),
            fit.column("change_lower"),
            fit.column("change_upper"));
      }
    }
    levels.print(study.world.name, study.label);
    if (timed) {
      changes.print(study.world.name, "the same, for changes");
    }
  }

  /**
   * Each survey's means over its rows. Surveys are independent, so they give the Monte Carlo
   * errors.
   */
  private static final class Tally {
    private final double[] estimated;
    private final double[] squares;
    private final double[] covered;
    private final double[] estimatedByVariance = new double[VARIANCES.length];
    private final double[] squaresByVariance = new double[VARIANCES.length];

    Tally(int surveys) {
      estimated = new double[surveys];
      squares = new double[surveys];
      covered = new double[surveys];
    }

    /** A negative MSE counts as it is, and its missing interval as one that misses. */
    void add(
        int survey,
        double[] truth,
        double[] estimate,
        double[] mse,
        double[] lower,
        double[] upper) {
      int[] rows = IntStream.range(0, truth.length).filter(i -> !Double.isNaN(truth[i])).toArray();
      for (int i : rows) {
        double square = (estimate[i] - truth[i]) * (estimate[i] - truth[i]);
        estimated[survey] += mse[i] / rows.length;
        squares[survey] += square / rows.length;
        covered[survey] += lower[i] <= truth[i] && truth[i] <= upper[i] ? 100.0 / rows.length : 0;
        estimatedByVariance[i % VARIANCES.length] += mse[i];
        squaresByVariance[i % VARIANCES.length] += square;
      }
    }

    /** A figure that misses its aim is in bold. */
    void print(String world, String label) {
      double mse = mean(squares);
      double ratio = mean(estimated) / mse;
      double ratioError = error(of(squares.length, s -> (estimated[s] - ratio * squares[s]) / mse));
      double[] byVariance =
          of(VARIANCES.length, g -> estimatedByVariance[g] / squaresByVariance[g]);
      Arrays.sort(byVariance);
      double coverage = mean(covered);
      String ratioMark = Math.abs(ratio - 1) <= 0.1 ? "" : "**";
      String coverageMark = Math.abs(coverage - 95) <= 2 ? "" : "**";
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %,d | %.3g | %s%.3f%s ± %.3f | %.2f to %.2f | %s%.1f%s ± %.1f |%n",
          world,
          label,
          squares.length,
          mse,
          ratioMark,
          ratio,
          ratioMark,
          ratioError,
          byVariance[0],
          byVariance[byVariance.length - 1],
          coverageMark,
          coverage,
          coverageMark,
          error(covered));
    }

    private static double mean(double[] values) {
      return Arrays.stream(values).average().orElseThrow();
    }

    private static double error(double[] values) {
      double mean = mean(values);
      return Math.sqrt(
          mean(of(values.length, s -> (values[s] - mean) * (values[s] - mean)))
              / (values.length - 1));
    }
  }

  /** Returns a survey of areas with these effects, whose true values are 1 + x + effect. */
  private static Survey areas(Random random, double[] effects) {
    return measured(random, AreaData.of(names(effects.length)), effects);
  }

  private static Survey measured(Random random, AreaData rows, double[] effects) {
    double[] x = covariate(effects.length);
    double[] v = of(x.length, i -> VARIANCES[i % VARIANCES.length]);
    double[] truth = of(x.length, i -> 1 + x[i] + effects[i]);
    double[] y = of(x.length, i -> truth[i] + Math.sqrt(v[i]) * random.nextGaussian());
    return new Survey(rows.with("x", x).with("v", v).with("y", y), truth);
  }

  private static Survey spatial(Random random, double rho) {
    Survey survey = areas(random, autoregression(normals(random, 100, 1), rho));
    return new Survey(survey.data.withNeighbours(neighbours(100)), survey.truth);
  }

  /** The rows go through the 50 areas for each time in turn. */
  private static Survey panel(Random random, double spatial) {
    int areas = 50;
    double serial = 0.5;
    double[] lasting = autoregression(normals(random, areas, 1), spatial);
    double[] passing = normals(random, areas * TIMES, Math.sqrt(0.5));
    for (int i = 0; i < passing.length; i++) {
      passing[i] =
          i < areas
              ? passing[i] / Math.sqrt(1 - serial * serial)
              : serial * passing[i - areas] + passing[i];
    }
    AreaData rows =
        AreaData.ofPanel(
            IntStream.range(0, passing.length).mapToObj(i -> "a" + i % areas).toList(),
            "t",
            IntStream.range(0, passing.length).map(i -> i / areas).toArray());
    return measured(
        random,
        spatial == 0 ? rows : rows.withNeighbours(neighbours(areas)),
        of(passing.length, i -> lasting[i % areas] + passing[i]));
  }

  /** The covariate is seen with an error whose variance is 0, 0.5 or 1. */
  private static Survey noisy(Random random) {
    Survey survey = areas(random, normals(random, 100, 1));
    double[] x = covariate(100);
    double[] c = of(x.length, i -> 0.5 * (i % 3));
    double[] seen = of(x.length, i -> x[i] + Math.sqrt(c[i]) * random.nextGaussian());
    return new Survey(survey.data.with("x", seen).with("c", c), survey.truth);
  }

  /** Returns 100 standard normals, of which one in twenty, at random, is multiplied by 5. */
  private static double[] contaminated(Random random) {
    return of(100, i -> (random.nextInt(20) == 0 ? 5 : 1) * random.nextGaussian());
  }

  /** The effects are normal, and some sampling errors are far larger than their variances say. */
  private static Survey blunders(Random random) {
    Survey survey = areas(random, normals(random, 100, 1));
    double[] errors = contaminated(random);
    double[] y =
        of(100, i -> survey.truth[i] + Math.sqrt(VARIANCES[i % VARIANCES.length]) * errors[i]);
    return new Survey(survey.data.with("y", y), survey.truth);
  }

  /** The counts are binomial, so here the model's normal errors are only an approximation. */
  private static Survey proportions(Random random) {
    double[] x = covariate(100);
    double[] truth =
        of(x.length, i -> 1 / (1 + Math.exp(1 - 0.1 * x[i] - 0.2 * random.nextGaussian())));
    double[] n = of(x.length, i -> Math.rint(200 / VARIANCES[i % VARIANCES.length]));
    double[] y =
        of(x.length, i -> random.doubles((long) n[i]).filter(u -> u < truth[i]).count() / n[i]);
    return new Survey(AreaData.of(names(x.length)).with("x", x).with("n", n).with("y", y), truth);
  }

  /** Solves u = ρNu + shocks by repeating it. Each round leaves |ρ| of the error. */
  private static double[] autoregression(double[] shocks, double rho) {
    int[][] beside =
        IntStream.range(0, shocks.length)
            .mapToObj(a -> beside(a, shocks.length))
            .toArray(int[][]::new);
    double[] u = shocks.clone();
    for (int round = 0; round < 60; round++) {
      for (int a = 0; a < u.length; a++) {
        double sum = 0;
        for (int b : beside[a]) {
          sum += u[b];
        }
        u[a] = shocks[a] + rho * sum / beside[a].length;
      }
    }
    return u;
  }

  private static int[] beside(int area, int areas) {
    return IntStream.of(area - WIDTH, area - 1, area + 1, area + WIDTH)
        .filter(
            b -> b >= 0 && b < areas && (b / WIDTH == area / WIDTH || b % WIDTH == area % WIDTH))
        .toArray();
  }

  private static Map<String, Map<String, Double>> neighbours(int areas) {
    Map<String, Map<String, Double>> all = new HashMap<>();
    for (int a = 0; a < areas; a++) {
      for (int b : beside(a, areas)) {
        all.computeIfAbsent("a" + a, name -> new HashMap<>()).put("a" + b, 1.0);
      }
    }
    return all;
  }

  /** The covariate is the same in every survey. */
  private static double[] covariate(int rows) {
    return normals(new Random(0), rows, 2);
  }

  private static List<String> names(int areas) {
    return IntStream.range(0, areas).mapToObj(a -> "a" + a).toList();
  }

  private static double[] normals(Random random, int count, double sd) {
    return of(count, i -> sd * random.nextGaussian());
  }

  private static double[] of(int length, IntToDoubleFunction entry) {
    return IntStream.range(0, length).mapToDouble(entry).toArray();
  }
}
