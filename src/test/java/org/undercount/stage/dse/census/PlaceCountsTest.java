package org.undercount.stage.dse.census;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.stats.dse.survey.DomainCounts;
import org.undercount.stats.dse.survey.Profiles;

/** The packed tallies against plain sums in a map. */
class PlaceCountsTest {
  private static final List<String> PLACE = List.of("region", "town");
  private static final List<String> KEYS = List.of("sex", "region");
  private static final Profiles CELLS =
      Profiles.of(
          List.of("sex", "age"),
          IntStream.range(0, 300).mapToObj(c -> List.of(c < 150 ? "F" : "M", "a" + c)).toList());

  private record Row(String region, String town, int cell, double count) {}

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void domainsAreTheSumsOfTheRowsHoweverTheyAreSplit(long seed) {
    Random random = new Random(seed);
    List<Row> rows = new ArrayList<>();
    Map<String, Double> expected = new TreeMap<>();
    for (int i = 0; i < 5000; i++) {
      double count = random.nextBoolean() ? random.nextInt(9) : 1e6 * random.nextDouble();
      Row row =
          new Row("r" + random.nextInt(4), "t" + random.nextInt(90), random.nextInt(300), count);
      rows.add(row);
      expected.merge(
          CELLS.text(row.cell, 0) + "/" + row.region + " " + row.cell, count, Double::sum);
    }
    DomainCounts whole = domains(rows, 1, 1);
    Map<String, Double> actual = new TreeMap<>();
    for (int d = 0; d < whole.domains().size(); d++) {
      for (int i = whole.starts()[d]; i < whole.starts()[d + 1]; i++) {
        actual.put(whole.domains().name(d) + " " + whole.cells()[i], whole.census()[i]);
        assertThat(whole.imputed()[i]).isCloseTo(whole.census()[i] / 4, within(1e-9));
      }
    }
    assertThat(actual).containsOnlyKeys(expected.keySet());
    expected.forEach((key, sum) -> assertThat(actual.get(key)).isCloseTo(sum, within(1e-8)));

    Collections.shuffle(rows, random);
    DomainCounts shuffled = domains(rows, 7, 5);
    assertThat(shuffled.census()).containsExactly(whole.census());
    assertThat(shuffled.cells()).containsExactly(whole.cells());
  }

  /** Takes the job's steps: splits, ranges of areas, each range's domains, and their sum. */
  private static DomainCounts domains(List<Row> rows, int splits, int wanted) {
    List<PlaceCounts> parts =
        IntStream.range(0, splits)
            .mapToObj(
                s -> tally(rows.subList(s * rows.size() / splits, (s + 1) * rows.size() / splits)))
            .toList();
    AreaRanges ranges =
        AreaRanges.of(
            PLACE,
            parts.stream().map(part -> AreaRanges.sample(PLACE, part.places())).toList(),
            wanted);
    assertThat(ranges.size()).isEqualTo(wanted);
    int[] sameCells = IntStream.range(0, CELLS.size()).toArray();
    List<List<PlaceCounts>> divided =
        parts.stream()
            .map(part -> part.divided(ranges.of(part.places()), wanted, sameCells))
            .toList();
    List<PlaceCounts> ofRanges =
        IntStream.range(0, wanted)
            .mapToObj(
                r -> PlaceCounts.sum(PLACE, divided.stream().map(own -> own.get(r)).iterator()))
            .map(range -> range.by(KEYS, CELLS))
            .toList();
    return PlaceCounts.sum(KEYS, ofRanges.iterator())
        .domains(KEYS, new AreaNames(List.of(), PLACE));
  }

  private static PlaceCounts tally(List<Row> rows) {
    Profiles.Builder places = new Profiles.Builder(PLACE);
    Entries entries = new Entries();
    EntrySums sums = new EntrySums();
    long[] amounts = new long[Amounts.SIZE];
    for (Row row : rows) {
      Amounts.set(amounts, Amounts.CENSUS, row.count);
      Amounts.set(amounts, Amounts.IMPUTED, row.count / 4);
      int[] codes = {
        places.level(0, new Profiles.Level(row.region, Double.NaN)),
        places.level(1, new Profiles.Level(row.town, Double.NaN))
      };
      sums.accept(places.row(codes), row.cell, amounts);
      if (sums.size() == 300) {
        sums.drain(entries::add);
      }
    }
    sums.drain(entries::add);
    return new PlaceCounts(places.build(), entries);
  }
}
