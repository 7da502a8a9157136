package org.undercount.stats.dse.design;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The number that multiplies the survey weights of each cluster's persons in one replicate:
 *
 * <pre>
 * 0           if the replicate leaves the cluster out
 * m/(m − 1)   if the stratified jackknife leaves out another of its design stratum's m clusters
 * 1           otherwise
 * </pre>
 *
 * <p>Unlike {@code JK1} in R's survey, a jackknife that is not stratified does not weight up the
 * clusters that remain, because a common multiple does not change a rate.
 *
 * <p>An estimator can ask for each cluster's multiplier with {@link #of}. It can also work from
 * {@link #omitted} and {@link #inflated}, and so visit only the clusters whose weights change.
 */
public final class ReplicateWeights {
  /** The weights of the full sample, in which every multiplier is 1. */
  public static final ReplicateWeights FULL_SAMPLE = omitting("the whole sample");

  private final String description;
  private final int[] omitted;
  private final @Nullable DesignStratum inflated;

  ReplicateWeights(String description, int[] omitted, @Nullable DesignStratum inflated) {
    this.description = description;
    this.omitted = IntStream.of(omitted).sorted().distinct().toArray();
    this.inflated = inflated;
  }

  /** Returns the weights that leave out the clusters with these indices, and change no others. */
  public static ReplicateWeights omitting(String description, int... clusters) {
    return new ReplicateWeights(description, clusters, null);
  }

  /** Returns the multiplier of the cluster that has this index in the survey. */
  public double of(int cluster) {
    if (Arrays.binarySearch(omitted, cluster) >= 0) {
      return 0;
    }
    return inflated != null && inflated.contains(cluster) ? inflated.inflation() : 1;
  }

  /** Returns whether every multiplier is 1. */
  public boolean isFullSample() {
    return omitted.length == 0;
  }

  /** Returns the indices of the clusters whose multiplier is 0, in increasing order. */
  public IntStream omitted() {
    return IntStream.of(omitted);
  }

  /**
   * Returns the design stratum that holds the omitted clusters, and whose other clusters are
   * weighted up. It is null if no cluster is weighted up.
   */
  public @Nullable DesignStratum inflated() {
    return inflated;
  }

  /**
   * Returns the words that follow "the rate is 0 in" in a message, such as "sampling replicate 3,
   * which leaves out cluster '017'".
   */
  public String description() {
    return description;
  }
}
