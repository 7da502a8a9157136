package org.undercount.loss;

import java.io.Serializable;
import java.util.Comparator;

/** One group, or one entry of the intervals, under one estimator and route. */
public record Section(Estimator estimator, Route route, int scope) implements Serializable {

  /** The order of the result tables. */
  public static Comparator<Section> order(LossMethod method) {
    return Comparator.comparing(Section::estimator)
        .thenComparingInt(section -> method.routes().indexOf(section.route()))
        .thenComparingInt(Section::scope);
  }
}
