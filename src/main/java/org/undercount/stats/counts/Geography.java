package org.undercount.stats.counts;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.undercount.core.Keys;

/**
 * One way to divide the people of a counts file into areas. With no keys, the area is the nation.
 *
 * @param file the position of the counts file that is read
 * @param keys the columns and attributes that together identify an area
 * @param attributes those keys that belong to cells rather than to columns, with each cell's value
 */
public record Geography(int file, List<String> keys, Map<String, List<String>> attributes)
    implements Serializable {

  /** Returns those of the keys that are columns of the counts. */
  public List<String> columns() {
    return keys.stream().filter(key -> !attributes.containsKey(key)).toList();
  }

  /**
   * Returns an area's name, or an empty string. It is the name of the area's last column, followed
   * by the values of any attributes after that column, as in "Ohio, renter".
   *
   * @param names the names of the areas of the {@link #columns}, of which there must be some
   */
  String nameOf(String key, KeyNames names) {
    if (attributes.isEmpty()) {
      return names.get(key);
    }
    List<String> values = Keys.values(key);
    int[] positions = positionsIn(keys);
    String name = names.get(Keys.of(values, positions));
    List<String> after = values.subList(positions[positions.length - 1] + 1, values.size());
    return name.isEmpty() || after.isEmpty() ? name : name + ", " + String.join(", ", after);
  }

  /** Returns the position of each of the {@link #columns} among the given ones. */
  int[] positionsIn(List<String> unitColumns) {
    return columns().stream().mapToInt(unitColumns::indexOf).toArray();
  }

  /**
   * Returns the key that the values at these positions make, or null if one of them is blank, so
   * that they name no area.
   */
  static @Nullable String keyOf(List<String> values, int[] positions) {
    for (int position : positions) {
      if (values.get(position).isEmpty()) {
        return null;
      }
    }
    return Keys.of(values, positions);
  }

  /** Divides areas that are keyed by the columns alone among the values of the attributes. */
  AreaCounts byAttributes(String[] byColumns, PackedRows packed, int cells) {
    List<String> order = new ArrayList<>(columns());
    List<String> attributeKeys = keys.stream().filter(attributes::containsKey).toList();
    order.addAll(attributeKeys);
    int[] positions = keys.stream().mapToInt(order::indexOf).toArray();
    List<List<String>> classes = new ArrayList<>();
    int[] classOfCell = classify(attributeKeys, cells, classes);

    SparseRows divided = new SparseRows(packed.size() / 2);
    SparseRows counts = new SparseRows(0);
    List<String> areas = new ArrayList<>();
    for (int row = 0; row < packed.rows(); row++) {
      counts.clear();
      packed.copyTo(row, counts);

      // Sorting class-and-entry pairs keeps each class's columns in order.
      long[] entries = new long[counts.entries()];
      Arrays.setAll(
          entries, i -> (long) classOfCell[counts.column[i] % classOfCell.length] << 32 | i);
      Arrays.sort(entries);
      for (int from = 0, to = 0; from < entries.length; from = to) {
        int cellClass = (int) (entries[from] >> 32);
        List<String> values =
            new ArrayList<>(Keys.values(byColumns[row], keys.size() - attributeKeys.size()));
        values.addAll(classes.get(cellClass));
        String key = keyOf(values, positions);
        for (; to < entries.length && entries[to] >> 32 == cellClass; to++) {
          if (key != null) {
            int entry = (int) entries[to];
            divided.add(counts.column[entry], counts.value[entry]);
          }
        }
        if (key != null) {
          divided.endRow();
          areas.add(key);
        }
      }
    }
    Populations populations =
        new Populations(
            areas.toArray(String[]::new), new AreaNames(), Pieces.totals(divided, cells));
    return new AreaCounts(populations, PackedRows.of(divided), cells);
  }

  /** Numbers the distinct combinations of attribute values, and lists them in {@code classes}. */
  private int[] classify(List<String> attributeKeys, int cells, List<List<String>> classes) {
    Map<List<String>, Integer> index = new HashMap<>();
    int[] classOfCell = new int[cells];
    for (int cell = 0; cell < cells; cell++) {
      List<String> values = new ArrayList<>();
      for (String key : attributeKeys) {
        values.add(Objects.requireNonNull(attributes.get(key)).get(cell));
      }
      classOfCell[cell] = index.computeIfAbsent(values, v -> classes.size());
      if (classOfCell[cell] == classes.size()) {
        classes.add(values);
      }
    }
    return classOfCell;
  }
}
