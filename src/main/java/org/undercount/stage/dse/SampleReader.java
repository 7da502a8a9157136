package org.undercount.stage.dse;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.undercount.core.Warning;
import org.undercount.io.spark.Scan;
import org.undercount.io.table.Dictionary;
import org.undercount.io.table.Header;
import org.undercount.io.table.Rows;
import org.undercount.stats.dse.survey.EstimationFrame;
import org.undercount.stats.dse.survey.Person;
import org.undercount.stats.dse.survey.Persons;
import org.undercount.stats.dse.survey.Sample;

/** Packs a split of a sample's table, and refuses each fault that shows in one row alone. */
record SampleReader(EstimationFrame frame, Sample sample, List<String> areaKeys)
    implements Scan.Reader<SampleReader.Part> {
  static final String CLUSTER = "cluster";
  static final String PERSON = "person";
  static final String LINK = "e_person";

  /**
   * The persons of one split.
   *
   * @param persons the records, whose clusters are indices into {@code clusterRows}
   * @param links each person's {@code e_person}
   */
  record Part(
      Persons persons,
      PackedStrings identifiers,
      PackedStrings links,
      long[] positions,
      List<ClusterRow> clusterRows)
      implements Serializable {}

  /**
   * The first row of a split to give a cluster these labels and this area.
   *
   * @param labels by {@link ClusterLabel}; empty where none is given
   * @param areas the value of each area key that the sample has, by the key
   */
  record ClusterRow(String cluster, List<String> labels, Map<String, String> areas, long position)
      implements Serializable {}

  static void check(Header header, Sample sample, Consumer<Warning> warn) {
    header.require(CLUSTER);
    List<String> optional = new ArrayList<>(sample == Sample.P ? List.of(PERSON, LINK) : List.of());
    Arrays.stream(ClusterLabel.values()).map(ClusterLabel::column).forEach(optional::add);
    for (PersonColumn column : PersonColumn.of(sample)) {
      if (column.isRequired()) {
        column.require(header);
      } else {
        optional.add(column.header());
      }
    }
    Misspellings.ofColumns(header, optional, warn);
  }

  /** Returns every name under which a column of either sample has a meaning of its own. */
  static Stream<String> meaningfulNames() {
    return Stream.of(
            Stream.of(CLUSTER, PERSON, LINK, "stratum", "status"),
            Arrays.stream(ClusterLabel.values()).map(ClusterLabel::column),
            Arrays.stream(PersonColumn.values()).map(PersonColumn::header))
        .flatMap(names -> names);
  }

  @Override
  public Optional<int[]> columns(Header header) {
    IntStream.Builder read = IntStream.builder().add(header.find(CLUSTER)).add(header.find(PERSON));
    read.add(sample == Sample.P ? header.find(LINK) : -1);
    Arrays.stream(ClusterLabel.values()).forEach(label -> read.add(header.find(label.column())));
    areaKeys.forEach(key -> read.add(header.find(key)));
    PersonColumn.of(sample).forEach(column -> read.add(find(header, column)));
    return Optional.of(read.build().toArray());
  }

  @Override
  public Part read(Rows rows) {
    Header header = rows.header();
    PersonParser parser = new PersonParser(rows, frame, sample, column -> find(header, column));
    int identifier = header.find(PERSON);
    int link = sample == Sample.P ? header.find(LINK) : -1;
    ClusterRows clusterRows = new ClusterRows(rows, areaKeys);
    Persons persons = new Persons(sample);
    PackedStrings identifiers = new PackedStrings();
    PackedStrings links = new PackedStrings();
    LongStream.Builder positions = LongStream.builder();
    Person person = persons.blankPerson();
    while (rows.next()) {
      person.reset(clusterRows.ofRow());
      parser.fill(person);
      parser.requireComplete(person);
      persons.add(person);
      identifiers.add(textOrBlank(rows, identifier));
      links.add(textOrBlank(rows, link));
      positions.add(rows.position());
    }
    persons.trim();
    identifiers.trim();
    links.trim();
    return new Part(persons, identifiers, links, positions.build().toArray(), clusterRows.found);
  }

  private static int find(Header header, PersonColumn column) {
    return column.isRequired() ? column.require(header) : header.find(column.header());
  }

  private static String textOrBlank(Rows rows, int column) {
    return column < 0 ? "" : rows.text(column);
  }

  /** Numbers each distinct combination of a cluster, its labels and its area. */
  private static final class ClusterRows {
    private final List<ClusterRow> found = new ArrayList<>();
    private final Dictionary codes = new Dictionary();
    private final Rows rows;
    private final int cluster;
    private final int[] labels;
    private final Map<String, Integer> areas = new LinkedHashMap<>();
    private final int[] key;

    ClusterRows(Rows rows, List<String> areaKeys) {
      this.rows = rows;
      cluster = rows.header().require(CLUSTER);
      labels =
          Arrays.stream(ClusterLabel.values())
              .mapToInt(label -> rows.header().find(label.column()))
              .toArray();
      areaKeys.forEach(name -> areas.put(name, rows.header().find(name)));
      areas.values().removeIf(column -> column < 0);
      IntStream described =
          IntStream.concat(Arrays.stream(labels), areas.values().stream().mapToInt(c -> c));
      key = IntStream.concat(IntStream.of(cluster), described.filter(c -> c >= 0)).toArray();
    }

    int ofRow() {
      int code = rows.code(key, codes);
      if (code == found.size()) {
        if (rows.isBlank(cluster)) {
          throw rows.error(cluster, "every person needs a cluster.");
        }
        List<String> given = Arrays.stream(labels).mapToObj(c -> textOrBlank(rows, c)).toList();
        Map<String, String> area = new HashMap<>();
        areas.forEach((name, column) -> area.put(name, rows.text(column)));
        found.add(new ClusterRow(rows.text(cluster), given, Map.copyOf(area), rows.position()));
      }
      return code;
    }
  }
}
