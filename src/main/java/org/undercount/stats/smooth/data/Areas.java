package org.undercount.stats.smooth.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undercount.stats.linalg.Vectors;

/**
 * The areas of one fit, in the order that all its vectors use: the sampled ones first.
 *
 * @param rows their rows in the frame
 * @param sampled how many have a direct estimate
 */
public record Areas(Frame frame, int[] rows, int sampled) {
  /** Orders these rows by whether the response, which has a value for each row, is there. */
  public static Areas of(Frame frame, int[] rows, double[] response) {
    int[] with = Arrays.stream(rows).filter(row -> !Double.isNaN(response[row])).toArray();
    IntStream without = Arrays.stream(rows).filter(row -> Double.isNaN(response[row]));
    return new Areas(frame, IntStream.concat(Arrays.stream(with), without).toArray(), with.length);
  }

  public int size() {
    return rows.length;
  }

  public int[] sampledRows() {
    return Arrays.copyOf(rows, sampled);
  }

  /** The places of the unsampled areas. */
  public int[] unsampled() {
    return IntStream.range(sampled, size()).toArray();
  }

  public String id(int area) {
    return frame.ids().get(rows[area]);
  }

  /** The first few identifiers of these areas, for a message. */
  public String list(int[] areas) {
    return frame.list(Vectors.select(rows, areas));
  }

  /** Returns what divides each area's model variance: the values of a column, or else 1. */
  public double[] sizes(@Nullable String name) {
    return name == null ? Vectors.filled(size(), 1) : frame.positive(name, rows, "a size");
  }

  /** The levels of a column, each of which some sampled area must have. */
  public Groups levels(@Nullable String name) {
    Groups groups = Groups.by(frame, name, rows);
    boolean[] seen = groups.seen(sampled);
    if (name != null) {
      frame.require(
          name,
          rows,
          area -> seen[groups.of()[area]],
          "is unsampled, and no sampled area has this level, so nothing can be estimated for it."
              + " Merge the level with another, or leave the area out.");
    }
    return groups;
  }
}
