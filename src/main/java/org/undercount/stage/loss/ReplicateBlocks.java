package org.undercount.stage.loss;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.api.java.function.PairFlatMapFunction;
import org.apache.spark.api.java.function.PairFunction;
import org.jspecify.annotations.Nullable;
import org.undercount.io.spark.Cached;
import org.undercount.io.spark.Gather;
import org.undercount.io.spark.Portable;
import org.undercount.io.spark.Scan;
import org.undercount.io.spark.Shared;
import org.undercount.stage.StageContext;
import org.undercount.stage.replicate.Blocking;
import org.undercount.stage.replicate.ReplicateFile;
import org.undercount.stage.replicate.ReplicateRows;
import org.undercount.stage.replicate.StatedScheme;
import org.undercount.stats.loss.errors.Blocks;
import org.undercount.stats.loss.errors.ErrorSource;
import org.undercount.stats.loss.errors.ReplicateSet;
import org.undercount.stats.loss.errors.SourceBlock;
import org.undercount.stats.replicate.Scheme;
import org.undercount.stats.replicate.VarianceFormula;
import scala.Tuple2;

/** The replicate sets, read by the executors and kept there, one block in each partition. */
final class ReplicateBlocks implements Blocks, AutoCloseable {
  /** A set's blocks are the partitions from {@code first} on. */
  private record Placement(ErrorSource source, Blocking blocking, int first)
      implements Serializable {}

  /** A shuffle costs about as much as this many tasks that each read a whole split. */
  private static final int MOST_READS_OF_A_SPLIT = 5;

  private final Map<ErrorSource, ReplicateSet> sets = new EnumMap<>(ErrorSource.class);
  private final Map<ErrorSource, List<String>> names = new EnumMap<>(ErrorSource.class);
  private final Map<ErrorSource, Scheme> schemes = new EnumMap<>(ErrorSource.class);
  private final @Nullable Scan<OfSet, ReplicateRows.Summary> scan;
  private final JavaSparkContext spark;
  private final Cached<SourceBlock> blocks;

  ReplicateBlocks(
      StageContext context,
      Map<ErrorSource, ReplicateFile> files,
      Map<ErrorSource, ReplicateSetSpec> specs)
      throws IOException {
    spark = context.context();
    if (files.isEmpty()) {
      scan = null;
      blocks = Portable.cache(spark.emptyRDD());
      return;
    }
    List<Scan.Input<OfSet>> inputs = new ArrayList<>();
    for (ReplicateFile file : files.values()) {
      int input = inputs.size();
      Scan.Reader<ReplicateRows> reader = file.reader();
      inputs.add(new Scan.Input<>(file.source(), reader.andThen(rows -> new OfSet(input, rows))));
    }
    scan = context.scan(inputs, new SummaryOf());
    List<Placement> placements = new ArrayList<>();
    int partitions = 0;
    for (Map.Entry<ErrorSource, ReplicateFile> entry : files.entrySet()) {
      ReplicateFile file = entry.getValue();
      List<ReplicateRows.Summary> splits = scan.summaries(placements.size());
      Blocking blocking = file.blocking(splits);
      ReplicateSetSpec spec = Objects.requireNonNull(specs.get(entry.getKey()));
      Optional<StatedScheme> stated = file.statedScheme(splits);
      VarianceFormula formula = spec.formula(blocking.replicates(), stated, context);
      names.put(entry.getKey(), blocking.replicates());
      if (spec instanceof ReplicateSetSpec.Survey survey) {
        schemes.put(entry.getKey(), survey.scheme().scheme(stated, file.source().header()));
      }
      sets.put(entry.getKey(), new ReplicateSet(formula, file.factoring(), file.hasBiases()));
      placements.add(new Placement(entry.getKey(), blocking, partitions));
      partitions += blocking.blocks();
    }
    // They hold every replicate's name, which each later task would otherwise deserialize.
    Shared<List<Placement>> sent = Portable.broadcast(spark, placements);
    blocks =
        Portable.cache(
            partsByBlock(scan, sent, partitions).mapPartitionsWithIndex(new Assemble(sent), false));
  }

  /**
   * Brings each block's parts into a partition of its own. In a table that is sorted by replicate,
   * a split has parts of only a few blocks, whose tasks can read it where it is cached. Any other
   * table is shuffled.
   */
  private static JavaRDD<Blocking.Part> partsByBlock(
      Scan<OfSet, ReplicateRows.Summary> scan, Shared<List<Placement>> sent, int blocks) {
    int[][] sources = scan.isOfFiles() ? splitsToGather(scan, sent.value(), blocks) : null;
    return sources == null
        ? Portable.shuffle(scan.results().flatMapToPair(new ToPartition(sent)), blocks)
        : Gather.of(scan.results(), sources).mapPartitionsWithIndex(new OwnParts(sent), false);
  }

  /** Returns the splits that have parts of each block, or null if a shuffle would cost less. */
  private static int @Nullable [][] splitsToGather(
      Scan<OfSet, ReplicateRows.Summary> scan, List<Placement> placements, int blocks) {
    List<IntStream.Builder> splitsOf = Stream.generate(IntStream::builder).limit(blocks).toList();
    int splits = 0;
    long reads = 0;
    for (int input = 0; input < placements.size(); input++) {
      Placement set = placements.get(input);
      for (ReplicateRows.Summary split : scan.summaries(input)) {
        for (int block : set.blocking.blocksOf(split)) {
          splitsOf.get(set.first + block).add(splits);
          reads++;
        }
        splits++;
      }
    }
    return reads > (long) MOST_READS_OF_A_SPLIT * splits
        ? null
        : splitsOf.stream().map(own -> own.build().toArray()).toArray(int[][]::new);
  }

  Map<ErrorSource, ReplicateSet> sets() {
    return sets;
  }

  /** Returns the names of a set's replicates, in the order of their positions. */
  List<String> names(ErrorSource set) {
    return Objects.requireNonNull(names.get(set));
  }

  /** Returns how the replicates of the sampling set or of the bias set were made. */
  Scheme scheme(ErrorSource set) {
    return Objects.requireNonNull(schemes.get(set));
  }

  /**
   * Returns the sets' blocks, followed by those of a covariance that the driver holds. The
   * partitions are in {@link SourceBlock#ORDER}.
   */
  JavaRDD<SourceBlock> with(List<SourceBlock> given) {
    if (given.isEmpty()) {
      return blocks.values();
    }
    // The shuffle sends them once. Otherwise every task would carry each block that it uses.
    List<Numbered> numbered = new ArrayList<>();
    given.forEach(block -> numbered.add(new Numbered(numbered.size(), block)));
    return blocks
        .values()
        .union(
            Portable.shuffle(
                Portable.parallelize(spark, numbered).mapToPair(new ByNumber()), given.size()));
  }

  @Override
  public <T> List<T> map(Set<ErrorSource> wanted, Task<T> task) {
    return sets.isEmpty()
        ? List.of()
        : Portable.collect(blocks.values().flatMap(new Apply<>(wanted, task)));
  }

  @Override
  public void close() {
    blocks.close();
    if (scan != null) {
      scan.close();
    }
  }

  private record Numbered(int number, SourceBlock block) implements Serializable {}

  private record ByNumber() implements PairFunction<Numbered, Integer, SourceBlock> {
    @Override
    public Tuple2<Integer, SourceBlock> call(Numbered given) {
      return new Tuple2<>(given.number, given.block);
    }
  }

  private record OfSet(int input, ReplicateRows rows) implements Serializable {}

  private record SummaryOf() implements Function<OfSet, ReplicateRows.Summary> {
    @Override
    public ReplicateRows.Summary call(OfSet split) {
      return split.rows.summary();
    }
  }

  private record ToPartition(Shared<List<Placement>> placements)
      implements PairFlatMapFunction<OfSet, Integer, Blocking.Part> {
    @Override
    public Iterator<Tuple2<Integer, Blocking.Part>> call(OfSet split) {
      Placement set = placements.value().get(split.input);
      return set.blocking.partsOf(split.rows).entrySet().stream()
          .map(part -> new Tuple2<>(set.first + part.getKey(), part.getValue()))
          .iterator();
    }
  }

  private record OwnParts(Shared<List<Placement>> placements)
      implements Function2<Integer, Iterator<OfSet>, Iterator<Blocking.Part>> {
    @Override
    public Iterator<Blocking.Part> call(Integer partition, Iterator<OfSet> splits) {
      List<Blocking.Part> parts = new ArrayList<>();
      splits.forEachRemaining(
          split -> {
            Placement set = placements.value().get(split.input);
            parts.add(set.blocking.partOf(split.rows, partition - set.first));
          });
      return parts.iterator();
    }
  }

  private record Assemble(Shared<List<Placement>> placements)
      implements Function2<Integer, Iterator<Blocking.Part>, Iterator<SourceBlock>> {
    @Override
    public Iterator<SourceBlock> call(Integer partition, Iterator<Blocking.Part> received) {
      Placement set =
          placements.value().stream()
              .filter(p -> p.first <= partition)
              .reduce((a, b) -> b)
              .orElseThrow();
      List<Blocking.Part> parts = new ArrayList<>();
      received.forEachRemaining(parts::add);
      return List.of(
              new SourceBlock(set.source, set.blocking.assemble(partition - set.first, parts)))
          .iterator();
    }
  }

  private record Apply<T>(Set<ErrorSource> wanted, Task<T> task)
      implements FlatMapFunction<SourceBlock, T> {
    @Override
    public Iterator<T> call(SourceBlock block) {
      return (wanted.contains(block.source()) ? List.of(task.apply(block)) : List.<T>of())
          .iterator();
    }
  }
}
