package org.undercount.stats.loss.route;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Identifies one group under one estimator. */
record GroupKey(int scope, int estimator) implements Serializable {

  // A record's own methods go through method handles, which are slow in the inner loop until the
  // optimising compiler has seen it.
  @Override
  public int hashCode() {
    return 31 * scope + estimator;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GroupKey key && key.scope == scope && key.estimator == estimator;
  }

  /** Returns a new map with the entries of both, which are added where both have the group. */
  static <V> Map<GroupKey, V> merged(
      Map<GroupKey, V> earlier, Map<GroupKey, V> later, BinaryOperator<V> plus) {
    Map<GroupKey, V> both = new HashMap<>(earlier);
    later.forEach((key, value) -> both.merge(key, value, plus));
    return both;
  }
}
