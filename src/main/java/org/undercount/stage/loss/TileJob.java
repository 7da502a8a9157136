package org.undercount.stage.loss;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction2;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.api.java.function.PairFlatMapFunction;
import org.apache.spark.util.CollectionAccumulator;
import org.undercount.io.spark.Cached;
import org.undercount.io.spark.Portable;
import org.undercount.io.spark.Shared;
import org.undercount.stage.StageContext;
import org.undercount.stats.counts.Products;
import org.undercount.stats.linalg.Netlib;
import org.undercount.stats.loss.areas.AreaPlan;
import org.undercount.stats.loss.errors.Departures;
import org.undercount.stats.loss.errors.ErrorModel;
import org.undercount.stats.loss.errors.SourceBlock;
import org.undercount.stats.loss.result.Section;
import org.undercount.stats.loss.route.VarianceTerm;
import org.undercount.stats.loss.tile.Tile;
import org.undercount.stats.loss.tile.TileLoss;
import org.undercount.stats.loss.tile.TileMoments;
import org.undercount.stats.loss.tile.TileSummary;
import scala.Tuple2;

/**
 * The heart of the job. A task multiplies one block of replicates, or one batch of draws, into one
 * tile of areas, and returns moments. Then a task for each tile merges them and keeps its areas'
 * rows.
 */
final class TileJob {
  /** A finished tile: the sums that the driver wants, and each section's rows. */
  record TileRows(int index, TileSummary summary, Map<Section, AreaTables.Part> rows)
      implements Serializable {}

  /**
   * All the tiles.
   *
   * @param summaries one for each, in order
   * @param sections those that any tile has rows of
   */
  record Finished(JavaRDD<TileRows> rows, List<TileSummary> summaries, Set<Section> sections) {}

  private record Outline(TileSummary summary, List<Section> sections) implements Serializable {}

  /** What run.json says of one task's products. */
  private record Pass(String blas, Products.Effort effort) implements Serializable {}

  private TileJob() {}

  static Finished run(
      StageContext context,
      TalliedCounts counts,
      ErrorModel model,
      JavaRDD<SourceBlock> blocks,
      AreaTables tables,
      StakeJob stakes) {
    JavaSparkContext spark = context.context();
    AreaPlan plan = counts.plan();
    Shared<AreaPlan> sentPlan = Portable.broadcast(spark, plan);
    Shared<ErrorModel> sentModel = Portable.broadcast(spark, model);
    JavaRDD<List<Departures>> draws =
        draws(
            spark,
            new Draw(sentModel, model.drawBatches(plan.design()), model.termsToFold(plan.design())),
            blocks);
    boolean reused = model.drawsAreCostly() && plan.tiles() > 1;
    CollectionAccumulator<Pass> passes = spark.sc().collectionAccumulator();
    try (Cached<Tile> tiles = Portable.cache(counts.tiles(sentPlan, sentModel));
        Cached<List<Departures>> drawn = reused ? Portable.cache(draws) : null) {
      if (drawn != null) {
        draws = drawn.values();
        // One job makes both, so that no core waits for the last batch. Only the count returns.
        draws.map(new Made<List<Departures>>()).union(tiles.values().map(new Made<Tile>())).count();
      }
      // The draws are the longest tasks, so they go first.
      JavaRDD<TileMoments> moments =
          Portable.shuffleInOrder(
              draws
                  .union(blocks.map(new Depart(sentPlan, sentModel)))
                  .cartesian(tiles.values())
                  .flatMapToPair(new Measure(sentModel, passes)),
              new ByTile(plan.tiles()));
      JavaRDD<TileRows> rows =
          context.keep(
              tiles.values().zipPartitions(moments, new Finish(sentPlan, sentModel, tables)));
      List<Outline> outlines = Portable.collect(rows.map(new ToOutline()));
      record(context, passes.value());
      stakes.takeAreas(tiles.values(), sentPlan, sentModel);
      return new Finished(
          rows,
          outlines.stream().map(Outline::summary).toList(),
          outlines.stream().flatMap(tile -> tile.sections.stream()).collect(Collectors.toSet()));
    }
  }

  private static void record(StageContext context, List<Pass> passes) {
    Products.Effort effort = Products.Effort.NONE;
    for (Pass pass : passes) {
      context.executorBlas(pass.blas);
      effort = effort.plus(pass.effort);
    }
    context.record(
        "products",
        new TreeMap<>(
            Map.of("operations", effort.operations(), "core_seconds", effort.nanoseconds() / 1e9)));
  }

  /** A partition for each batch and each folded term, which streams every block past itself. */
  private static JavaRDD<List<Departures>> draws(
      JavaSparkContext spark, Draw draw, JavaRDD<SourceBlock> blocks) {
    int batches = draw.batches + draw.folded.size();
    if (batches == 0) {
      return spark.emptyRDD();
    }
    return Portable.parallelize(spark, IntStream.range(0, batches).boxed().toList())
        .cartesian(blocks.coalesce(1))
        .values()
        .mapPartitionsWithIndex(draw, false);
  }

  private record Draw(Shared<ErrorModel> model, int batches, List<VarianceTerm> folded)
      implements Function2<Integer, Iterator<SourceBlock>, Iterator<List<Departures>>> {
    @Override
    public Iterator<List<Departures>> call(Integer batch, Iterator<SourceBlock> blocks) {
      Departures made =
          batch < batches
              ? model.value().draws(batch, blocks)
              : model.value().fold(folded.get(batch - batches), blocks);
      return List.of(List.of(made)).iterator();
    }
  }

  private record Made<T>() implements Function<T, Boolean> {
    @Override
    public Boolean call(T value) {
      return true;
    }
  }

  private record Depart(Shared<AreaPlan> plan, Shared<ErrorModel> model)
      implements Function<SourceBlock, List<Departures>> {
    @Override
    public List<Departures> call(SourceBlock block) {
      return model.value().departures(block, plan.value().design());
    }
  }

  private record Measure(Shared<ErrorModel> model, CollectionAccumulator<Pass> passes)
      implements PairFlatMapFunction<Tuple2<List<Departures>, Tile>, Long, TileMoments> {
    @Override
    public Iterator<Tuple2<Long, TileMoments>> call(Tuple2<List<Departures>, Tile> pair) {
      Tile.Measured measured = pair._2().moments(pair._1(), model.value());
      passes.add(new Pass(Netlib.description(), measured.effort()));
      long tile = (long) pair._2().index() << TileMoments.RANK_BITS;
      return measured.moments().stream()
          .map(own -> new Tuple2<>(tile | own.rank(), own))
          .iterator();
    }
  }

  /** A key is a tile's index, then a rank. Spark sorts them, on disk if they outgrow memory. */
  private static final class ByTile extends Partitioner {
    private static final long serialVersionUID = 1;
    private final int tiles;

    ByTile(int tiles) {
      this.tiles = tiles;
    }

    @Override
    public int numPartitions() {
      return tiles;
    }

    @Override
    public int getPartition(Object key) {
      return (int) ((Long) key >> TileMoments.RANK_BITS);
    }
  }

  private record Finish(Shared<AreaPlan> plan, Shared<ErrorModel> model, AreaTables tables)
      implements FlatMapFunction2<Iterator<Tile>, Iterator<TileMoments>, TileRows> {
    @Override
    public Iterator<TileRows> call(Iterator<Tile> partition, Iterator<TileMoments> moments) {
      Tile tile = partition.next();
      TileLoss loss = new TileLoss(tile, moments, plan.value(), model.value());
      Map<Section, AreaTables.Part> rows =
          tables.parts(loss.areas(), plan.value().design(), model.value().method());
      return List.of(new TileRows(tile.index(), loss.summary(), rows)).iterator();
    }
  }

  private record ToOutline() implements Function<TileRows, Outline> {
    @Override
    public Outline call(TileRows tile) {
      return new Outline(tile.summary, List.copyOf(tile.rows.keySet()));
    }
  }
}
