package org.undercount.job.adjust;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undercount.config.Settings;

/**
 * The columns that identify a block and its control area. A key is the values of its columns in one
 * string, which sorts as they do.
 *
 * @param block begins with any control column that the setting left out, so blocks nest in areas
 * @param controlPlaces where {@code block} has each control column
 */
record BlockKeys(List<String> block, List<String> control, int[] controlPlaces)
    implements Serializable {
  /** No field can hold it, and it sorts before all that one can. */
  private static final String JOINT = "\0";

  private static final Set<String> RESERVED = Set.of("cell", "count", "adjusted");

  static BlockKeys read(Settings settings) {
    List<String> given = columns(settings, "block");
    if (given.isEmpty()) {
      throw settings.error(
          "block", "should list the columns that identify a block, as in [state, county, block].");
    }
    List<String> control = columns(settings, "control");
    List<String> block = new ArrayList<>(control);
    block.removeIf(name -> indexOf(name, given) >= 0);
    block.addAll(given);
    return new BlockKeys(
        List.copyOf(block), control, control.stream().mapToInt(c -> indexOf(c, block)).toArray());
  }

  /** A block's key, given its values in the {@link #block} columns. */
  static String blockKey(List<String> values) {
    return String.join(JOINT, values);
  }

  /** The key of that block's control area. */
  String controlKey(List<String> values) {
    return IntStream.of(controlPlaces).mapToObj(values::get).collect(Collectors.joining(JOINT));
  }

  static String[] values(String key) {
    return key.split(JOINT, -1);
  }

  private static List<String> columns(Settings settings, String key) {
    List<String> names = settings.texts(key).stream().map(String::strip).toList();
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : names) {
      if (RESERVED.contains(name.toLowerCase(Locale.ROOT))) {
        throw settings.error(key, "names '" + name + "', but should list only geography columns.");
      }
      if (!seen.add(name)) {
        throw settings.error(key, "names '" + name + "' twice. Name each column once.");
      }
    }
    return names;
  }

  private static int indexOf(String name, List<String> names) {
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }
}
