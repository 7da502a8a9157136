package org.undercount.io.spark;

import java.lang.reflect.Method;
import java.util.Arrays;
import org.apache.spark.HashPartitioner;
import org.apache.spark.Partition;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;
import org.undercount.stats.linalg.Indices;
import scala.Option;

/**
 * Makes each new partition out of some partitions of a cached RDD, without a shuffle. Spark runs a
 * task where the first of its partitions is cached, so little is serialized.
 *
 * <p>The superclass only makes this a {@code scala.Serializable}, which Spark asks for on Scala
 * 2.12, and which Java cannot name on 2.13.
 */
public final class Gather extends HashPartitioner implements PartitionCoalescer {
  private static final long serialVersionUID = 1;

  private final int[][] sources;

  private Gather(int[][] sources) {
    super(sources.length);
    this.sources = sources;
  }

  /**
   * Returns an RDD whose partition i has all the values of the partitions {@code sources[i]}, in
   * that order. A partition may be a source of several.
   */
  public static <T> JavaRDD<T> of(JavaRDD<T> cached, int[][] sources) {
    if (sources.length == 0) {
      return JavaSparkContext.fromSparkContext(cached.context()).emptyRDD();
    }
    Option<PartitionCoalescer> gather = Option.apply(new Gather(sources));
    return cached.wrapRDD(
        cached.rdd().coalesce(sources.length, /* shuffle= */ false, gather, null));
  }

  /** Returns this many partitions, each of which has all the values, in order. */
  public static <T> JavaRDD<T> allOf(JavaRDD<T> cached, int partitions) {
    int[][] sources = new int[partitions][];
    Arrays.fill(sources, Indices.range(cached.getNumPartitions()));
    return of(cached, sources);
  }

  @Override
  public PartitionGroup[] coalesce(int partitions, RDD<?> parent) {
    PartitionGroup[] groups = new PartitionGroup[sources.length];
    for (int i = 0; i < groups.length; i++) {
      groups[i] = new PartitionGroup(Option.empty());
      for (int source : sources[i]) {
        append(groups[i].partitions(), parent.partitions()[source]);
      }
    }
    return groups;
  }

  /**
   * Appends by reflection, since Scala 2.12 and 2.13 give the buffer's method different return
   * types, and the jar runs on both.
   */
  private static void append(Object buffer, Partition partition) {
    try {
      Method append = buffer.getClass().getMethod("$plus$eq", Object.class);
      append.invoke(buffer, partition);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of Scala cannot append to a buffer.", e);
    }
  }
}
