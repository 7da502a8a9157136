package org.undercount.stats.smooth;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.undercount.stage.smooth.SmoothSpecs;
import org.undercount.stats.linalg.Covariance;
import org.undercount.stats.linalg.Indices;
import org.undercount.stats.linalg.Matrices;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.SymmetricRoots;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.smooth.data.CovarianceEntries;
import org.undercount.stats.smooth.data.MemoryFrame;
import org.undercount.stats.smooth.data.Neighbours;
import org.undercount.stats.smooth.mse.Workers;

/**
 * A made-up survey of y ~ x in areas on a map, perhaps at several times. Each area neighbours the
 * next and the fourth next, with unequal weights, and the last is an island.
 *
 * @param area each row's area
 * @param y NaN for an unsampled row
 * @param root S, with V = SS'
 */
record MadeUpPanel(
    int areas, int[] area, double[] time, double[] y, double[] x, double[] size, Matrix root) {
  /** How the sampling errors are correlated. */
  enum Shape {
    DIAGONAL,
    WITHIN_AREAS,
    ACROSS_AREAS,
    REPLICATES
  }

  /** The parameters of the effects, as users see them. One that a model lacks is 0. */
  record Theta(double area, double spatial, double time, double serial) {
    static Theta of(double[] values) {
      return new Theta(values[0], values[1], values[2], values[3]);
    }

    static Theta of(SmoothResult result) {
      Map<String, Double> variances = result.components();
      return of(
          DoubleStream.of(
                  variances.getOrDefault("area", variances.get("all")),
                  result.correlations().getOrDefault("spatial", 0.0),
                  variances.getOrDefault("time", 0.0),
                  result.correlations().getOrDefault("time", 0.0))
              .map(value -> Double.isNaN(value) ? 0 : value)
              .toArray());
    }

    double[] values() {
      return new double[] {area, spatial, time, serial};
    }

    Theta moved(int parameter, double step) {
      double[] values = values();
      values[parameter] += step;
      return of(values);
    }
  }

  /** Draws the areas at these times. With several times, every seventh row is left out. */
  static MadeUpPanel draw(long seed, int areas, int[] times, Theta theta, Shape shape) {
    Random random = new Random(seed);
    int[] kept = Indices.where(areas * times.length, i -> times.length == 1 || i % 7 != 3);
    int n = kept.length;
    int[] area = Arrays.stream(kept).map(i -> i / times.length).toArray();
    Matrix root = new Matrix(n, shape == Shape.REPLICATES ? 12 : n);
    for (int i = 0; i < n; i++) {
      for (int r = 0; r < root.columns(); r++) {
        boolean shared =
            switch (shape) {
              case DIAGONAL -> false;
              case WITHIN_AREAS -> area[i] == area[r];
              case ACROSS_AREAS -> area[i] % 5 == area[r] % 5;
              case REPLICATES -> true;
            };
        double own = i == r && shape != Shape.REPLICATES ? 0.4 + 0.6 * random.nextDouble() : 0;
        root.set(
            i,
            r,
            own + (shared ? random.nextGaussian() / (shape == Shape.ACROSS_AREAS ? 10 : 5) : 0));
      }
    }
    MadeUpPanel design =
        new MadeUpPanel(
            areas,
            area,
            Vectors.of(n, i -> times[kept[i] % times.length]),
            new double[n],
            MadeUp.normals(random, n),
            Vectors.of(n, i -> 0.5 + random.nextDouble()),
            root);
    Matrix gamma = new Matrix(n, n, Literal.entries(design.gamma(theta)));
    double[] u = SymmetricRoots.root(gamma).times(MadeUp.normals(random, n));
    double[] e = root.times(MadeUp.normals(random, root.columns()));
    return design.withY(Vectors.of(n, i -> 20 + design.x[i] + u[i] + e[i]));
  }

  int rows() {
    return y.length;
  }

  int[] sampled() {
    return Indices.where(rows(), i -> !Double.isNaN(y[i]));
  }

  MadeUpPanel withY(double[] other) {
    return new MadeUpPanel(areas, area, time, other, x, size, root);
  }

  MadeUpPanel withRoot(Matrix other) {
    return new MadeUpPanel(areas, area, time, y, x, size, other);
  }

  /** Takes the response from all of area 5, and from every eleventh row. */
  MadeUpPanel withUnsampled() {
    return withY(Vectors.of(rows(), i -> area[i] == 5 || i % 11 == 2 ? Double.NaN : y[i]));
  }

  MadeUpPanel select(int[] rows) {
    return new MadeUpPanel(
        areas,
        Vectors.select(area, rows),
        Vectors.select(time, rows),
        Vectors.select(y, rows),
        Vectors.select(x, rows),
        Vectors.select(size, rows),
        Matrices.selectRows(root, rows));
  }

  double weight(int a, int b) {
    int gap = Math.abs(a - b);
    return Math.max(a, b) < areas - 1 && (gap == 1 || gap == 4) ? 1 + (a + 2 * b) % 3 : 0;
  }

  /** Returns Γ as it is printed. */
  RealMatrix gamma(Theta theta) {
    RealMatrix b = MatrixUtils.createRealIdentityMatrix(areas);
    for (int a = 0; a < areas - 1; a++) {
      int own = a;
      double sum = Vectors.sum(Vectors.of(areas, other -> weight(own, other)));
      for (int other = 0; other < areas; other++) {
        b.addToEntry(a, other, -theta.spatial * weight(a, other) / sum);
      }
    }
    RealMatrix c = MatrixUtils.inverse(b.transpose().multiply(b));
    RealMatrix gamma = MatrixUtils.createRealMatrix(rows(), rows());
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < rows(); j++) {
        double serial =
            Math.pow(theta.serial, Math.abs(time[i] - time[j])) / (1 - theta.serial * theta.serial);
        double sum =
            theta.area * c.getEntry(area[i], area[j])
                + (area[i] == area[j] ? theta.time * serial : 0);
        gamma.setEntry(i, j, sum / Math.sqrt(size[i] * size[j]));
      }
    }
    return gamma;
  }

  Matrix design() {
    return new Matrix(rows(), 2, Vectors.concat(Vectors.filled(rows(), 1), x));
  }

  double[] people() {
    return Vectors.of(rows(), i -> 100 + 37 * area[i] % 91);
  }

  Neighbours neighbours() {
    Neighbours.Builder builder =
        new Neighbours.Builder(IntStream.range(0, areas).mapToObj(a -> "a" + a).toList());
    for (int a = 0; a < areas; a++) {
      for (int b = 0; b < areas; b++) {
        builder.add("a" + a, "a" + b, weight(a, b));
      }
    }
    return builder.build();
  }

  MemoryFrame frame(boolean timed) {
    List<String> names = Arrays.stream(area).mapToObj(a -> "a" + a).toList();
    return (timed
            ? MemoryFrame.numbered(rows()).with("t", time).asPanel(names, "t")
            : MemoryFrame.of(names))
        .with("y", y)
        .with("x", x)
        .with("size", size)
        .with("people", people())
        .with("region", Arrays.stream(area).mapToObj(a -> "r" + a % 3).toList());
  }

  /** Smooths with options that are {@code name=value} or {@code spatial}, parted by spaces. */
  SmoothResult smooth(String options) {
    Map<String, Object> all = new HashMap<>(Map.of("formula", "y ~ x", "size", "size"));
    for (String option : options.strip().split(" +", -1)) {
      String[] parts = option.split("=", 2);
      all.put(parts[0], parts[parts.length - 1]);
    }
    boolean spatial = all.remove("spatial") != null;
    AreaSurvey survey =
        AreaSurvey.of(frame(all.containsKey("time")), "y").withNeighbours(neighbours());
    boolean replicates = root.columns() < rows();
    SmoothSpec spec =
        SmoothSpecs.inMemory(
            all,
            Set.of(replicates ? SmoothSpec.Source.REPLICATES : SmoothSpec.Source.COVARIANCE),
            false,
            spatial);
    return Smoothing.run(
        spec, survey.with(replicates ? Covariance.ofRoot(root) : blocks(survey)), Workers.LOCAL);
  }

  private Covariance blocks(AreaSurvey survey) {
    CovarianceEntries entries = new CovarianceEntries("V", survey.frame().ids());
    Matrix v = root.timesTranspose(root);
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j <= i; j++) {
        entries.add(i, j, v.get(i, j));
      }
    }
    return entries.build(survey.sampled());
  }
}
