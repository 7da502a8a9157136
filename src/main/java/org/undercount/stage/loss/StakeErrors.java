package org.undercount.stage.loss;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.api.java.function.PairFlatMapFunction;
import org.undercount.io.spark.Gather;
import org.undercount.io.spark.Portable;
import org.undercount.io.spark.Shared;
import org.undercount.stats.loss.errors.ErrorModel;
import org.undercount.stats.loss.errors.SourceBlock;
import org.undercount.stats.loss.errors.TargetErrors;
import org.undercount.stats.loss.tile.TargetTile;
import org.undercount.stats.stakes.DrawSums;
import org.undercount.stats.stakes.StakeSet;
import org.undercount.stats.stakes.TargetDraws;
import org.undercount.stats.stakes.Targets;
import scala.Tuple2;

/**
 * Has the executors carry the target's errors to the areas of some stakes. Seats need every area of
 * a draw at once, so a task makes one batch of draws and streams all the tiles past it. The batches
 * follow from the data alone, and are added up in order.
 */
record StakeErrors(
    JavaSparkContext spark,
    JavaRDD<TargetTile> tiles,
    JavaRDD<SourceBlock> blocks,
    Shared<ErrorModel> model)
    implements StakeSet.Errors {
  /** A task holds about this many drawn populations at most, which take 32 MB. */
  private static final int MOST_VALUES = 1 << 22;

  /** Even the default number of draws makes more than one task. */
  private static final int MOST_DRAWS = 500;

  /** Returns the tiles' figures, one tile after another. */
  static <T> double[] joined(List<T> tiles, Function<T, double[]> figures) {
    return tiles.stream().map(figures).flatMapToDouble(Arrays::stream).toArray();
  }

  @Override
  public double[] variances(Targets targets) {
    List<TargetTile.Variances> parts =
        Portable.collect(
            tiles.cartesian(Gather.allOf(blocks, 1)).mapPartitions(new Measure(model)));
    return targets.variances(
        joined(parts, TargetTile.Variances::sampling), joined(parts, TargetTile.Variances::models));
  }

  @Override
  public List<DrawSums> sums(TargetDraws targets) {
    int draws = model.value().method().draws();
    int size =
        model.value().targetErrors().batchSize(Math.min(MOST_DRAWS, MOST_VALUES / targets.areas()));

    JavaRDD<List<DrawSums>> batches =
        Portable.shuffleInOrder(
            Gather.allOf(blocks, (draws + size - 1) / size)
                .mapPartitionsWithIndex(new Draw(model, size), false)
                .cartesian(Gather.allOf(tiles, 1))
                .mapPartitionsToPair(new Score(Portable.broadcast(spark, targets))),
            new HashPartitioner(1));
    return Portable.collect(batches.mapPartitions(new Merge()));
  }

  /** Returns the second halves of a partition's pairs, whose first halves are all one value. */
  private static <A, B> Iterator<B> seconds(Tuple2<A, B> first, Iterator<Tuple2<A, B>> rest) {
    return new Iterator<>() {
      private boolean hasStarted;

      @Override
      public boolean hasNext() {
        return !hasStarted || rest.hasNext();
      }

      @Override
      public B next() {
        Tuple2<A, B> pair = hasStarted ? rest.next() : first;
        hasStarted = true;
        return pair._2();
      }
    };
  }

  private record Measure(Shared<ErrorModel> model)
      implements FlatMapFunction<Iterator<Tuple2<TargetTile, SourceBlock>>, TargetTile.Variances> {
    @Override
    public Iterator<TargetTile.Variances> call(Iterator<Tuple2<TargetTile, SourceBlock>> pairs) {
      Tuple2<TargetTile, SourceBlock> head = pairs.next();
      return List.of(head._1().variances(model.value().targetErrors(), seconds(head, pairs)))
          .iterator();
    }
  }

  private record Draw(Shared<ErrorModel> model, int size)
      implements Function2<Integer, Iterator<SourceBlock>, Iterator<TargetErrors.Draws>> {
    @Override
    public Iterator<TargetErrors.Draws> call(Integer batch, Iterator<SourceBlock> blocks) {
      int count = Math.min(size, model.value().method().draws() - batch * size);
      return List.of(model.value().targetErrors().draws(batch * size, count, blocks)).iterator();
    }
  }

  private record Score(Shared<TargetDraws> targets)
      implements PairFlatMapFunction<
          Iterator<Tuple2<TargetErrors.Draws, TargetTile>>, Long, List<DrawSums>> {
    @Override
    public Iterator<Tuple2<Long, List<DrawSums>>> call(
        Iterator<Tuple2<TargetErrors.Draws, TargetTile>> pairs) {
      Tuple2<TargetErrors.Draws, TargetTile> head = pairs.next();
      TargetErrors.Draws draws = head._1();
      TargetDraws.Batch batch = targets.value().batch(draws.first(), draws.sampling().size());
      seconds(head, pairs).forEachRemaining(tile -> tile.carry(draws, batch::set));
      return List.of(new Tuple2<>((long) draws.first(), batch.score())).iterator();
    }
  }

  private record Merge() implements FlatMapFunction<Iterator<List<DrawSums>>, DrawSums> {
    @Override
    public Iterator<DrawSums> call(Iterator<List<DrawSums>> batches) {
      List<DrawSums> total = batches.next();
      while (batches.hasNext()) {
        List<DrawSums> later = batches.next();
        for (int stake = 0; stake < total.size(); stake++) {
          total.get(stake).merge(later.get(stake));
        }
      }
      return total.iterator();
    }
  }
}
