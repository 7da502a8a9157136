package org.undercount.stage.dse.census;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.undercount.core.Keys;
import org.undercount.stats.dse.survey.Profiles;

/**
 * Cuts the sorted areas into ranges of about equal number, one for each task. The cuts come from
 * the areas with the least hash codes, which are a sample that does not depend on how the census is
 * split or ordered.
 *
 * @param keys the variables that identify an area
 * @param cuts the first area of each range but the first, as a key of {@link Keys}
 */
record AreaRanges(List<String> keys, String[] cuts) implements Serializable {
  private static final int MOST_RANGES = 512;
  private static final int SAMPLE = 8 * MOST_RANGES;

  /** Returns the sample of the areas of some places. */
  static List<String> sample(List<String> keys, Profiles places) {
    int[] variables = keys.stream().mapToInt(places::find).toArray();
    return least(
        IntStream.range(0, places.size()).mapToObj(p -> key(places, p, variables)).iterator());
  }

  /** Returns at most this many ranges, given the samples of all the splits. */
  static AreaRanges of(List<String> keys, Collection<List<String>> samples, long wanted) {
    List<String> sample =
        least(samples.stream().flatMap(List::stream).iterator()).stream().sorted().toList();
    int ranges = (int) Math.min(wanted, Math.min(MOST_RANGES, sample.size()));
    return new AreaRanges(
        keys,
        IntStream.range(1, ranges)
            .mapToObj(range -> sample.get(range * sample.size() / ranges))
            .toArray(String[]::new));
  }

  int size() {
    return cuts.length + 1;
  }

  /** Returns the range of each place. */
  int[] of(Profiles places) {
    int[] variables = keys.stream().mapToInt(places::find).toArray();
    int[] ranges = new int[places.size()];
    for (int place = 0; cuts.length > 0 && place < ranges.length; place++) {
      ranges[place] = Math.abs(Arrays.binarySearch(cuts, key(places, place, variables)) + 1);
    }
    return ranges;
  }

  private static String key(Profiles places, int place, int[] variables) {
    String[] values = new String[variables.length];
    Arrays.setAll(values, v -> places.text(place, variables[v]));
    return Keys.of(Arrays.asList(values));
  }

  private static List<String> least(Iterator<String> areas) {
    Comparator<String> byHash =
        Comparator.<String>comparingInt(area -> area.hashCode() * 0x9e3779b9)
            .thenComparing(Comparator.naturalOrder());
    TreeSet<String> least = new TreeSet<>(byHash);
    while (areas.hasNext()) {
      String area = areas.next();
      if ((least.size() < SAMPLE || byHash.compare(area, least.last()) < 0)
          && least.add(area)
          && least.size() > SAMPLE) {
        least.pollLast();
      }
    }
    return List.copyOf(least);
  }
}
