package org.undercount.stats.counts;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.undercount.core.Keys;
import org.undercount.core.Names;
import org.undercount.core.Warning;
import org.undercount.core.WarningName;

/**
 * The names that a column such as {@code district_name} gives to the areas of some key columns. One
 * row is enough to name an area. An area with several names takes the first of them in the order of
 * their characters, so that the order of the rows cannot matter.
 */
public final class KeyNames implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * An area that was given more than one name.
   *
   * @param area its key, as users see it
   * @param name the name that it takes
   * @param other the next of its names
   */
  public record Conflict(String area, String name, String other) implements Serializable {}

  private final Map<String, String> names = new HashMap<>();
  private final Map<String, String> others = new TreeMap<>();

  /** Returns the column that names the areas of a key: {@code state_name} for {@code state}. */
  public static String columnOf(String key) {
    return key + "_name";
  }

  /** Returns the column that names the areas of these keys, which is that of the last. */
  public static String columnOf(List<String> keys) {
    return columnOf(keys.get(keys.size() - 1));
  }

  /**
   * Gathers the names of the areas of these keys.
   *
   * @param columns the names of a unit's values, which include the keys and their name column
   * @param unitValues those values, for each unit
   */
  public static KeyNames of(
      List<String> keys, List<String> columns, List<List<String>> unitValues) {
    int[] keyColumns = keys.stream().mapToInt(columns::indexOf).toArray();
    int nameColumn = columns.indexOf(columnOf(keys));
    KeyNames names = new KeyNames();
    for (List<String> values : unitValues) {
      String key = Geography.keyOf(values, keyColumns);
      if (key != null && !values.get(nameColumn).isEmpty()) {
        names.add(key, values.get(nameColumn));
      }
    }
    return names;
  }

  /** Takes in the names that other rows give to the areas of the same keys. */
  public void addAll(KeyNames more) {
    more.names.forEach(this::add);
    more.others.forEach(this::add);
  }

  /** Returns the areas that have more than one name, in the order of their keys. */
  public List<Conflict> conflicts() {
    return others.entrySet().stream()
        .map(area -> new Conflict(Keys.label(area.getKey()), get(area.getKey()), area.getValue()))
        .toList();
  }

  /**
   * Returns the warning about the areas of these keys that have more than one name, if any do.
   *
   * @param subject the words before the column's name, which say what table has it
   */
  public static Optional<Warning> warning(
      String subject, List<String> keys, List<Conflict> conflicts) {
    return conflicts.stream()
        .findFirst()
        .map(
            first ->
                WarningName.TWO_AREA_NAMES.of(
                    "%s '%s' gives more than one name to %s %s. '%s' is both '%s' and '%s', and the results use the first. Give each area one spelling, or add the key that tells the areas apart."
                        .formatted(
                            subject,
                            columnOf(keys),
                            String.join("/", keys),
                            Names.few(conflicts.stream().map(Conflict::area).toList()),
                            first.area,
                            first.name,
                            first.other)));
  }

  /** Returns the name of the area with this key, or an empty string. */
  String get(String key) {
    return names.getOrDefault(key, "");
  }

  private void add(String key, String name) {
    String earlier = names.putIfAbsent(key, name);
    if (earlier != null && !earlier.equals(name)) {
      String first = firstOf(earlier, name);
      names.put(key, first);
      others.merge(key, first.equals(name) ? earlier : name, KeyNames::firstOf);
    }
  }

  private static String firstOf(String a, String b) {
    return a.compareTo(b) <= 0 ? a : b;
  }
}
