package org.undercount.loss;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.undercount.counts.Products;
import org.undercount.replicate.Moments;

/** What a task returns for one tile and some replicates or draws: moments that merge. */
public final class TileMoments implements Serializable {
  private static final long serialVersionUID = 1;

  static final Comparator<TileMoments> ORDER =
      Comparator.<TileMoments, Term>comparing(m -> m.influence.term())
          .thenComparingLong(m -> m.influence.position());

  /** Of D, by estimator. */
  final List<Moments> adjusted;

  /** Of B, by estimator. */
  final List<Moments> bias;

  /** Of T. */
  final Moments target;

  final Influence influence;

  /** What the pass that found these moments spent on products. */
  Products.Effort effort = Products.Effort.NONE;

  TileMoments(List<Moments> adjusted, List<Moments> bias, Moments target, Influence influence) {
    this.adjusted = adjusted;
    this.bias = bias;
    this.target = target;
    this.influence = influence;
  }

  public Products.Effort effort() {
    return effort;
  }

  /** Takes in the areas' moments over further replicates of the same term. */
  TileMoments merge(TileMoments other) {
    target.merge(other.target);
    for (int e = 0; e < adjusted.size(); e++) {
      adjusted.get(e).merge(other.adjusted.get(e));
      bias.get(e).merge(other.bias.get(e));
    }
    return this;
  }
}
