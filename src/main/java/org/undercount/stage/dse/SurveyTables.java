package org.undercount.stage.dse;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.Function;
import org.undercount.core.InputException;
import org.undercount.core.WarningName;
import org.undercount.io.spark.Portable;
import org.undercount.io.spark.Scan;
import org.undercount.io.table.Table;
import org.undercount.stage.StageContext;
import org.undercount.stage.dse.SampleReader.Part;
import org.undercount.stats.dse.survey.Cluster;
import org.undercount.stats.dse.survey.EstimationFrame;
import org.undercount.stats.dse.survey.Person;
import org.undercount.stats.dse.survey.Persons;
import org.undercount.stats.dse.survey.Sample;
import org.undercount.stats.dse.survey.Survey;

/**
 * Both samples' tables. Executors parse and pack them; the driver takes one packed split at a time,
 * and checks what no single row shows: clusters' labels, repeated persons and links.
 *
 * @param areas the values of the area keys for each cluster, in the order of the clusters
 * @param personIndexes each sample's index of identifiers, in the order of {@link Sample}
 */
record SurveyTables(
    Survey survey,
    List<Cluster> clusters,
    List<List<String>> areas,
    List<PersonIndex> personIndexes) {

  static SurveyTables read(DseSpec spec, EstimationFrame frame, StageContext context) {
    List<Scan.Input<Part>> inputs = new ArrayList<>();
    for (Sample sample : Sample.values()) {
      Table source = context.open(spec.sample(sample));
      inputs.add(new Scan.Input<>(source, new SampleReader(frame, sample, spec.areas())));
    }
    ClusterAreas areas = new ClusterAreas(spec.areas());
    ClusterIndexer indexer = new ClusterIndexer(areas);
    List<MergedSample> samples = new ArrayList<>();
    try (Scan<Part, Integer> scan = context.scan(inputs, new Size())) {

      Iterator<Part> parts = Portable.toLocalIterator(scan.results());
      for (Sample sample : Sample.values()) {
        List<Integer> sizes = scan.summaries(sample.ordinal());
        int size = sizes.stream().reduce(0, Math::addExact);
        MergedSample merged =
            new MergedSample(sample, inputs.get(sample.ordinal()).source(), size, context);
        samples.add(merged);
        sizes.forEach(unused -> merged.append(parts.next(), indexer, samples.get(0)));
      }
    }
    samples.forEach(MergedSample::validate);
    List<Cluster> clusters = indexer.clusters();
    if (!indexer.samplesOverlap()) {
      context.warn(
          WarningName.INDEPENDENT_SAMPLES.of(
              "No cluster is in both samples, so the standard errors take them to be independent."
                  + " If they share their clusters, give each cluster the same name in both."));
    }
    return new SurveyTables(
        new Survey(samples.get(0).persons, samples.get(1).persons, clusters.size()),
        clusters,
        areas.areas(),
        samples.stream().map(merged -> merged.personIndex).toList());
  }

  private static final class Size implements Function<Part, Integer> {
    private static final long serialVersionUID = 1;

    @Override
    public Integer call(Part part) {
      return part.persons().size();
    }
  }

  /** One sample, as its splits are put together. */
  private static final class MergedSample {
    private final Table source;
    private final StageContext context;
    private final Persons persons;
    private final PersonIndex personIndex;
    private final long[] positions;

    MergedSample(Sample sample, Table source, int size, StageContext context) {
      if (size == 0) {
        throw new InputException(
            source.name() + ": there are no rows. The " + sample + "-sample needs its persons.");
      }
      this.source = source;
      this.context = context;
      persons = new Persons(sample);
      personIndex = new PersonIndex(sample, size);
      positions = new long[size];
    }

    void append(Part part, ClusterIndexer indexer, MergedSample eSample) {
      int[] clusters =
          part.clusterRows().stream()
              .mapToInt(m -> indexer.add(persons.sample(), m, locationAt(m.position())))
              .toArray();
      int first = persons.size();
      persons.addAll(part.persons(), clusters);
      System.arraycopy(part.positions(), 0, positions, first, part.positions().length);
      for (int i = 0; i < part.positions().length; i++) {
        int earlier = personIndex.add(part.identifiers().get(i));
        if (earlier >= 0) {
          throw locationOf(first + i)
              .error(
                  SampleReader.PERSON,
                  ("this person is repeated, from " + locationOf(earlier).describe())
                      + ". Give each person of a sample one row, and an identifier of their own.");
        }
        link(first + i, part.links().get(i), eSample);
      }
    }

    private void link(int index, String identifier, MergedSample eSample) {
      if (identifier.isEmpty()) {
        return;
      }
      int partner = eSample.personIndex.find(identifier);
      if (partner < 0) {
        throw locationOf(index).error(SampleReader.LINK, eSample.personIndex.notFound(identifier));
      }
      persons.link(index, eSample.persons, partner);
    }

    /** Refuses or warns of faulty records. It must run after both samples are linked. */
    void validate() {
      int[] lacking = indicesWhere(Person::lacksCheckedRetained);
      if (lacking.length > 0) {
        throw locationOf(lacking[0])
            .error(
                PersonColumn.RETAINED_ADMIN.header(),
                "administrative records confirm a duplicate of this person, or of the partner that"
                    + " 'e_person' links, so 'retained_admin' or 'retained' is needed.");
      }
      warnOf(Person::hasUnusedMatch, "in-movers with a match status, which is not used");
      warnOf(
          Person::hasUnusedRevision,
          "persons with a revised value but no revision_weight, without which it is not used");
    }

    private void warnOf(Predicate<Person> test, String what) {
      int[] found = indicesWhere(test);
      if (found.length > 0) {
        context.warn(
            WarningName.UNUSED_VALUES.of(
                ("The "
                        + persons.sample()
                        + "-sample has "
                        + what
                        + ": "
                        + found.length
                        + " in all,")
                    + (" the first at " + locationOf(found[0]).describe() + ".")));
      }
    }

    private int[] indicesWhere(Predicate<Person> test) {
      Person person = persons.blankPerson();
      return IntStream.range(0, persons.size())
          .filter(i -> test.test(persons.read(i, person)))
          .toArray();
    }

    private RowLocation locationOf(int person) {
      return locationAt(positions[person]);
    }

    private RowLocation locationAt(long position) {
      return new RowLocation(source, position);
    }
  }
}
