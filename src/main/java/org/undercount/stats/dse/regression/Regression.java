package org.undercount.stats.dse.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.undercount.core.InputException;
import org.undercount.stats.dse.design.ReplicateRange;
import org.undercount.stats.dse.sums.Precision;
import org.undercount.stats.linalg.Indices;

/**
 * One logistic regression of a survey: its fit to the full sample, and its fit to any replicate.
 * Several threads may use one object at once.
 *
 * <p>Most replicates are close to the full sample, and {@link NearbyFits} fits them together. One
 * that is not, such as one that loses the only failure of a level, gets Newton's method to itself.
 */
public final class Regression implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most entries in the factors of the information matrices that are held at once. */
  private static final int MOST_ENTRIES = 1 << 23;

  private final Design design;
  private final Observations observations;
  private final LogisticFit fullSample;
  private final Expansion expansion;

  /**
   * Fits the regression to the full sample.
   *
   * @param full the full sample's weights, scale and statuses
   * @param persons who is in the regression, such as "the E-sample's resolved persons"
   * @throws InputException if the design's columns are dependent over the persons
   */
  public Regression(Design design, Observations observations, Reweighting full, String persons) {
    this.design = design;
    this.observations = observations;
    Totals totals = observations.totals(full, design.size());
    double[] start = new double[design.columns().size()];
    fullSample = LogisticFit.of(design, totals, start, full.weights().description());
    if (!fullSample.separation().hasAllCoefficients()) {
      requireIndependent(totals.weights(), persons);
    }
    expansion = new Expansion(design.rows(), observations, fullSample, full);
  }

  public Design design() {
    return design;
  }

  /** Returns the fit to the full sample. */
  public LogisticFit fullSample() {
    return fullSample;
  }

  /** Returns the fit to each of some replicates. No fit depends on the others in the list. */
  public List<LogisticFit> fit(List<Reweighting> replicates, Precision precision) {
    int longest = Math.max(1, MOST_ENTRIES / SparseRows.packed(design.columns().size()));
    List<LogisticFit> fits = new ArrayList<>();
    for (ReplicateRange range : new ReplicateRange(0, replicates.size()).batches(longest)) {
      List<Reweighting> batch = replicates.subList(range.first(), range.end());
      List<Optional<double[]>> changes = new NearbyFits(expansion, precision).changes(batch);
      for (int r = 0; r < batch.size(); r++) {
        Reweighting replicate = batch.get(r);
        fits.add(changes.get(r).map(fullSample::movedBy).orElseGet(() -> fitAlone(replicate)));
      }
    }
    return fits;
  }

  /** Returns the fit to one replicate, by Newton's method on its own totals. */
  LogisticFit fitAlone(Reweighting replicate) {
    return fullSample.refit(
        observations.totals(replicate, design.size()), replicate.weights().description());
  }

  private void requireIndependent(double[] weights, String persons) {
    SparseRows x = design.rows();
    int[] rows = Indices.where(x.size(), row -> weights[row] > 0);
    List<ReducedCholesky.Dependence> dependent =
        ReducedCholesky.ofGram(x.gram(rows), x.width()).dependences();
    if (!dependent.isEmpty()) {
      throw new InputException(
          ("The columns of `" + design.option() + "` are linearly dependent over " + persons + ": ")
              + (design.describe(dependent) + ".")
              + fullSample
                  .separation()
                  .emptyLevels()
                  .map(levels -> " None of them with any weight is in " + levels + ".")
                  .orElse("")
              + " Drop a term, or merge levels.");
    }
  }
}
