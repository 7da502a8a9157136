package org.undercount.loss;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** A tile's part of the groups' figures: all that the driver gets from it. */
public final class TileSummary implements Serializable {
  private static final long serialVersionUID = 1;

  final Map<Section, LossSums> sums;
  final List<Influence> influences;

  TileSummary(Map<Section, LossSums> sums, List<Influence> influences) {
    this.sums = sums;
    this.influences = influences;
  }
}
