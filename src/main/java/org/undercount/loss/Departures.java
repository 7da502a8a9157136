package org.undercount.loss;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.undercount.counts.CellVectors;
import org.undercount.replicate.VarianceFormula;

/**
 * Some replicates, root columns or draws, as departures of the cells' values from their estimates.
 * Everything that the areas' variances come from takes this one form.
 */
public final class Departures implements Serializable {
  private static final long serialVersionUID = 1;

  final VarianceTerm term;

  /** Fixes the order in which the term's parts are merged. */
  final long position;

  final VarianceFormula formula;

  /** δf; null if 0. */
  final @Nullable CellVectors factors;

  /** δb; null if 0. */
  final @Nullable CellVectors biases;

  Departures(
      VarianceTerm term,
      long position,
      VarianceFormula formula,
      @Nullable CellVectors factors,
      @Nullable CellVectors biases) {
    this.term = term;
    this.position = position;
    this.formula = formula;
    this.factors = factors;
    this.biases = biases;
  }
}
