package org.undercount.stats.dse.survey;

import java.io.Serializable;

/**
 * The raw variables of a frame's cells and strata. Each table has a row for each cell or stratum,
 * in the frame's order. It is {@link Profiles#NONE} instead if they were given by name, and so is
 * that of strata that were merged.
 */
public record FrameVariables(Profiles cells, Profiles eStrata, Profiles pStrata)
    implements Serializable {
  /** The variables of a frame whose cells and strata were given by name. */
  public static final FrameVariables NONE =
      new FrameVariables(Profiles.NONE, Profiles.NONE, Profiles.NONE);

  /** Returns the variables of one sample's strata. */
  public Profiles strata(Sample sample) {
    return sample == Sample.E ? eStrata : pStrata;
  }
}
