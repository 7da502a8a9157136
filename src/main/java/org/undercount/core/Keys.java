package org.undercount.core;

import java.util.List;

/** Several identifiers, such as a state's and its county's, as one string that sorts as they do. */
public final class Keys {
  /** It sorts before any text, and the readers of tables refuse a field that holds it. */
  public static final char JOINT = '\0';

  private static final String BETWEEN = String.valueOf(JOINT);

  private Keys() {}

  public static String of(List<String> values) {
    return String.join(BETWEEN, values);
  }

  /** The key made of the values at these positions, such as a county's state. */
  public static String of(List<String> values, int[] positions) {
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < positions.length; i++) {
      key.append(i == 0 ? "" : BETWEEN).append(values.get(positions[i]));
    }
    return key.toString();
  }

  /** The values of a key that was made of this many. */
  public static List<String> values(String key, int count) {
    return count == 0 ? List.of() : values(key);
  }

  /** The values of a key that was made of one or more. */
  public static List<String> values(String key) {
    return List.of(key.split(BETWEEN, -1));
  }

  /** The key as users see it, such as {@code 06/037}. */
  public static String label(String key) {
    return key.replace(JOINT, '/');
  }
}
