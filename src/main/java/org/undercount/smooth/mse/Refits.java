package org.undercount.smooth.mse;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.undercount.core.InputException;
import org.undercount.smooth.data.CovarianceEntries;

/**
 * What many fits of one procedure add up to.
 *
 * @param gammas each refit's γ, in order
 * @param shifts for each area, the sum of whatever else the refits measure
 */
public record Refits(ErrorSums errors, List<double[]> gammas, double[] shifts)
    implements Serializable {
  private static final int MOST_SHARES = 64;

  /** Does one refit, and adds it to the sums. */
  @FunctionalInterface
  interface Refit extends Serializable {
    void add(int index, Refits sums);
  }

  /** The sums over some refits, or the message of the first that failed. */
  private record Share(Refits sums, String failure) implements Serializable {}

  private Refits(ErrorSums.Wanted wanted) {
    this(new ErrorSums(wanted), new ArrayList<>(), new double[wanted.areas()]);
  }

  /** A refit that fails is never dropped: it fails them all, with the same message anywhere. */
  static Refits run(int count, ErrorSums.Wanted wanted, Workers workers, Refit refit) {
    long entries = (long) wanted.areas() * (wanted.wholeMatrix() ? wanted.areas() : 2);
    long room = CovarianceEntries.LARGEST_BLOCK * (long) CovarianceEntries.LARGEST_BLOCK / 4;
    int shares = (int) Math.max(1, Math.min(Math.min(count, MOST_SHARES), room / entries));
    Refits all = new Refits(wanted);
    for (Share share : workers.map(shares, s -> share(s, shares, count, wanted, refit))) {
      if (!share.failure.isEmpty()) {
        throw new InputException(share.failure);
      }
      all.errors.add(share.sums.errors);
      all.gammas.addAll(share.sums.gammas);
      share.sums.addShifts(all);
    }
    return all;
  }

  private static Share share(
      long share, int shares, int count, ErrorSums.Wanted wanted, Refit refit) {
    Refits sums = new Refits(wanted);
    try {
      for (long i = share * count / shares; i < (share + 1) * count / shares; i++) {
        refit.add((int) i, sums);
      }
      return new Share(sums, "");
    } catch (InputException e) {
      return new Share(sums, String.valueOf(e.getMessage()));
    }
  }

  private void addShifts(Refits all) {
    for (int i = 0; i < shifts.length; i++) {
      all.shifts[i] += shifts[i];
    }
  }
}
