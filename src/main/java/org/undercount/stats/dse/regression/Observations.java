package org.undercount.stats.dse.regression;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.undercount.stats.dse.sums.ExactSums;
import org.undercount.stats.linalg.Indices;

/**
 * The persons of one regression, by cluster. All sums over them are exact, so no digit of a fit
 * depends on the order of the records.
 */
public final class Observations implements Serializable {
  private static final long serialVersionUID = 1;

  /** The observations of each cluster. */
  private final int[][] ofCluster;

  /** The row, the scaling and the imputation class of each kind of observation, in order. */
  private final long[] keys;

  /** Each observation's index among the keys. */
  private final int[] kinds;

  private final double[] successes;
  private final double[] failures;
  private final double greatestWeight;

  private Observations(Builder builder, int clusters) {
    ofCluster = Indices.members(builder.clusters.build().toArray(), clusters);
    long[] own = builder.keys.build().toArray();
    keys = sortedDistinct(own);
    kinds = Arrays.stream(own).mapToInt(key -> Arrays.binarySearch(keys, key)).toArray();
    successes = builder.successes.build().toArray();
    failures = builder.failures.build().toArray();
    greatestWeight = builder.greatestWeight;
  }

  /** Gathers observations in any order. */
  public static final class Builder {
    private final IntStream.Builder clusters = IntStream.builder();
    private final LongStream.Builder keys = LongStream.builder();
    private final DoubleStream.Builder successes = DoubleStream.builder();
    private final DoubleStream.Builder failures = DoubleStream.builder();
    private double greatestWeight;

    /**
     * Adds a person, unless the weight is 0.
     *
     * @param row the person's row of the design
     * @param scaled whether {@link Reweighting#scale} multiplies the weight
     * @param imputationClass the class whose status multiplies the response, or −1 if there is none
     * @param response a number from 0 to 1
     */
    public void add(
        int cluster, int row, boolean scaled, int imputationClass, double weight, double response) {
      if (weight > 0) {
        clusters.add(cluster);
        keys.add((2L * row + (scaled ? 1 : 0)) << Integer.SIZE | (imputationClass + 1));
        successes.add(weight * response);
        failures.add(weight * (1 - response));
        greatestWeight = Math.max(greatestWeight, weight);
      }
    }

    /** Returns the observations, in a survey of this many clusters. */
    public Observations build(int clusterCount) {
      return new Observations(this, clusterCount);
    }
  }

  /** Returns the index of every cluster. */
  IntStream clusters() {
    return IntStream.range(0, ofCluster.length);
  }

  /** Returns the row of the design of each observation in these clusters. */
  IntStream rows(IntStream clusters) {
    return in(clusters).map(i -> row(keys[kinds[i]]));
  }

  /** Sums the observations of these clusters that have one of the chosen rows. */
  Tally tally(IntStream clusters, IntPredicate chosenRow) {
    int[] chosen = in(clusters).filter(i -> chosenRow.test(row(keys[kinds[i]]))).toArray();
    long[] order =
        Arrays.stream(chosen).mapToLong(i -> (long) kinds[i] << Integer.SIZE | i).toArray();
    Arrays.sort(order);
    ExactSums sums = new ExactSums(2 * order.length, greatestWeight);
    long[] found = new long[order.length];
    int size = 0;
    for (long packed : order) {
      int i = (int) packed;
      if (size == 0 || found[size - 1] != keys[kinds[i]]) {
        found[size++] = keys[kinds[i]];
      }
      sums.add(2 * size - 2, successes[i], 1);
      sums.add(2 * size - 1, failures[i], 1);
    }
    double[] values = sums.values();
    Tally tally =
        new Tally(
            new int[size], new boolean[size], new int[size], new double[size], new double[size]);
    for (int e = 0; e < size; e++) {
      tally.rows()[e] = row(found[e]);
      tally.scaled()[e] = isScaled(found[e]);
      tally.classes()[e] = imputationClass(found[e]);
      tally.successes()[e] = values[2 * e];
      tally.failures()[e] = values[2 * e + 1];
    }
    return tally;
  }

  /** Sums all the observations by row of the design, with a replicate's weights and statuses. */
  Totals totals(Reweighting replicate, int rows) {
    ExactSums sums = new ExactSums(2 * rows, greatestWeight * Math.max(1, replicate.scale()));
    for (int cluster = 0; cluster < ofCluster.length; cluster++) {
      double multiplier = replicate.weights().of(cluster);
      for (int i : ofCluster[cluster]) {
        long key = keys[kinds[i]];
        double times = isScaled(key) ? multiplier * replicate.scale() : multiplier;
        double status = imputationClass(key) < 0 ? 1 : replicate.imputed()[imputationClass(key)];
        sums.add(row(key), times * successes[i] * status, 1);
        sums.add(rows + row(key), times * (failures[i] + successes[i] * (1 - status)), 1);
      }
    }
    double[] values = sums.values();
    return new Totals(Arrays.copyOf(values, rows), Arrays.copyOfRange(values, rows, 2 * rows));
  }

  private IntStream in(IntStream clusters) {
    return clusters.flatMap(cluster -> Arrays.stream(ofCluster[cluster]));
  }

  private static long[] sortedDistinct(long[] values) {
    long[] sorted = values.clone();
    Arrays.sort(sorted);
    int size = 0;
    for (long value : sorted) {
      if (size == 0 || sorted[size - 1] != value) {
        sorted[size++] = value;
      }
    }
    return Arrays.copyOf(sorted, size);
  }

  private static int row(long key) {
    return (int) (key >> (Integer.SIZE + 1));
  }

  private static boolean isScaled(long key) {
    return (key >> Integer.SIZE & 1) == 1;
  }

  private static int imputationClass(long key) {
    return (int) key - 1;
  }
}
