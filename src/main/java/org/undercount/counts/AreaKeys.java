package org.undercount.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An area's identifiers as one string, which sorts as they do. */
public final class AreaKeys {
  // Sorts before any text, and cannot be mistaken for a slash inside an identifier.
  private static final char SEPARATOR = '\u0001';

  private AreaKeys() {}

  /** The key as users see it, such as {@code 06/037}. */
  public static String label(String key) {
    return key.replace(SEPARATOR, '/');
  }

  /** The key made of the values at these positions; null if one is blank, and so names no area. */
  static @Nullable String of(List<String> values, int[] positions) {
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < positions.length; i++) {
      String value = values.get(positions[i]);
      if (value.isEmpty()) {
        return null;
      }
      if (i > 0) {
        key.append(SEPARATOR);
      }
      key.append(value);
    }
    return key.toString();
  }

  /** The key made of some of a key's values, such as a county's state. */
  public static String part(String key, int[] positions) {
    return Objects.requireNonNull(of(values(key), positions));
  }

  static List<String> values(String key) {
    List<String> values = new ArrayList<>();
    for (int from = 0; from < key.length(); ) {
      int separator = key.indexOf(SEPARATOR, from);
      int to = separator < 0 ? key.length() : separator;
      values.add(key.substring(from, to));
      from = to + 1;
    }
    return values;
  }
}
