package org.undercount.stage.dse.census;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.undercount.core.Keys;
import org.undercount.stats.dse.survey.DomainCounts;
import org.undercount.stats.dse.survey.Profiles;
import org.undercount.stats.linalg.Indices;

/**
 * Some of the census, by place and cell. A place is a combination of area keys, domain keys and the
 * columns that name them.
 *
 * @param entries the counts, whose places are rows of {@code places}
 */
record PlaceCounts(Profiles places, Entries entries) implements Serializable {
  /** Adds up parts that have these variables of a place. The sum is in no fixed order. */
  static PlaceCounts sum(List<String> variables, Iterator<PlaceCounts> parts) {
    Profiles.Builder places = new Profiles.Builder(variables);
    EntrySums sums = new EntrySums();
    while (parts.hasNext()) {
      PlaceCounts part = parts.next();
      int[] placeOf = places.addAll(part.places);
      part.entries.forEach((place, cell, amounts) -> sums.accept(placeOf[place], cell, amounts));
    }
    Entries entries = new Entries();
    sums.drain(entries::add);
    return new PlaceCounts(places.build(), entries.trimmed());
  }

  /**
   * Returns the counts by some variables, each of which is a variable of the places or of the
   * cells. The places are sorted, and the entries are in order of place and then of cell.
   */
  PlaceCounts by(List<String> variables, Profiles cells) {
    List<String> own = variables.stream().filter(name -> places.find(name) >= 0).toList();
    Profiles.Mapping ofPlaces = places.project(own);
    Profiles.Mapping ofCells =
        cells.project(variables.stream().filter(name -> !own.contains(name)).toList());
    EntrySums sums = new EntrySums();
    entries.forEach((place, cell, amounts) -> sums.accept(ofPlaces.rowOf()[place], cell, amounts));
    if (own.size() == variables.size()) {
      return sorted(ofPlaces.profiles(), sums);
    }
    Profiles.Builder joined = new Profiles.Builder(variables);
    Entries unsorted = new Entries();
    int[] inPlaces = variables.stream().mapToInt(ofPlaces.profiles()::find).toArray();
    int[] inCells = variables.stream().mapToInt(ofCells.profiles()::find).toArray();
    int[] codes = new int[variables.size()];
    sums.drain(
        (place, cell, amounts) -> {
          for (int v = 0; v < codes.length; v++) {
            codes[v] =
                joined.level(
                    v,
                    inPlaces[v] >= 0
                        ? ofPlaces.profiles().level(place, inPlaces[v])
                        : ofCells.profiles().level(ofCells.rowOf()[cell], inCells[v]));
          }
          unsorted.add(joined.row(codes), cell, amounts);
        });
    return new PlaceCounts(joined.build(), unsorted).by(variables, cells);
  }

  /** Returns the counts of the domains of some keys, which must be variables of the places. */
  DomainCounts domains(List<String> keys, AreaNames names) {
    PlaceCounts sorted = by(keys, Profiles.NONE);
    int[] starts = new int[sorted.places.size() + 1];
    IntStream.Builder cells = IntStream.builder();
    DoubleStream.Builder census = DoubleStream.builder();
    DoubleStream.Builder imputed = DoubleStream.builder();
    sorted.entries.forEach(
        (domain, cell, amounts) -> {
          starts[domain + 1]++;
          cells.add(cell);
          census.add(Amounts.get(amounts, Amounts.CENSUS));
          imputed.add(Amounts.get(amounts, Amounts.IMPUTED));
        });
    for (int domain = 1; domain < starts.length; domain++) {
      starts[domain] += starts[domain - 1];
    }
    return new DomainCounts(
        sorted.places,
        names.of(keys, places),
        starts,
        cells.build().toArray(),
        census.build().toArray(),
        imputed.build().toArray());
  }

  /**
   * Divides the counts among ranges, and numbers their cells anew.
   *
   * @param rangeOf each place's range, from 0 up to {@code ranges}
   * @param cellOf each cell's new number, or −1 to leave it out
   */
  List<PlaceCounts> divided(int[] rangeOf, int ranges, int[] cellOf) {
    List<Entries> parts = IntStream.range(0, ranges).mapToObj(r -> new Entries()).toList();
    int[] placeOf = new int[rangeOf.length];
    int[] sizes = new int[ranges];
    for (int place = 0; place < placeOf.length; place++) {
      placeOf[place] = sizes[rangeOf[place]]++;
    }
    entries.forEach(
        (place, cell, amounts) -> {
          if (cellOf[cell] >= 0) {
            parts.get(rangeOf[place]).add(placeOf[place], cellOf[cell], amounts);
          }
        });
    List<PlaceCounts> divided = new ArrayList<>();
    for (int r = 0; r < ranges; r++) {
      int range = r;
      Profiles.Builder own = new Profiles.Builder(places.variables());
      if (sizes[r] > 0) {
        own.addAll(places, place -> rangeOf[place] == range);
      }
      divided.add(new PlaceCounts(own.build(), parts.get(r).trimmed()));
    }
    return divided;
  }

  /**
   * Returns the people of the largest areas of some keys, which must be variables of the places.
   */
  Map<String, Double> largest(List<String> keys, int most) {
    Profiles.Mapping areas = places.project(keys);
    double[] people = new double[areas.profiles().size()];
    entries.forEach(
        (place, cell, amounts) ->
            people[areas.rowOf()[place]] += Amounts.get(amounts, Amounts.CENSUS));
    Map<String, Double> largest = new HashMap<>();
    Arrays.stream(Indices.sorted(people.length, Comparator.comparingDouble(area -> -people[area])))
        .limit(most)
        .forEach(area -> largest.put(Keys.of(areas.profiles().values(area)), people[area]));
    return largest;
  }

  /** Returns the different areas of some keys, in no fixed order. */
  Profiles areas(List<String> keys) {
    Profiles.Builder areas = new Profiles.Builder(keys);
    areas.addAll(places);
    return areas.build();
  }

  private static PlaceCounts sorted(Profiles places, EntrySums sums) {
    Entries entries = new Entries();
    sums.inOrder(entries::add);
    return new PlaceCounts(places, entries.trimmed());
  }
}
