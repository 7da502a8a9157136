package org.undercount.simulate;

import org.apache.commons.rng.UniformRandomProvider;
import org.undercount.core.RandomStreams;

/** What is drawn. Each purpose has its own streams, even where world and survey share a seed. */
enum Purpose {
  GEOGRAPHY,
  STRATUM_EFFECTS,
  AREA_EFFECT,
  CENSUS,
  SELECTION,
  CLUSTER,
  IMPUTATION,
  DUPLICATION;

  UniformRandomProvider stream(long seed) {
    return stream(seed, 0);
  }

  UniformRandomProvider stream(long seed, long item) {
    return RandomStreams.of(seed, ordinal(), item);
  }
}
