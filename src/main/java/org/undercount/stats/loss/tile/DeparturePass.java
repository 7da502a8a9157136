package org.undercount.stats.loss.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.undercount.stats.counts.CellVectors;
import org.undercount.stats.counts.Products;
import org.undercount.stats.linalg.Columns;
import org.undercount.stats.linalg.StackedColumns;
import org.undercount.stats.loss.areas.Group;
import org.undercount.stats.loss.errors.Departures;
import org.undercount.stats.loss.errors.ErrorModel;
import org.undercount.stats.loss.route.Area;
import org.undercount.stats.loss.route.AreaDepartures;
import org.undercount.stats.loss.route.AreaState;
import org.undercount.stats.loss.route.Pass;
import org.undercount.stats.loss.route.Route;

/**
 * One pass of some departures over a tile, which is the inner loop of the analysis. The cells'
 * departures become those of each area's totals, and then of its level or share. Every route that
 * reads the term is given them.
 */
final class DeparturePass implements AreaDepartures {
  /** A denominator's departures in each replicate, with the reciprocals of its replicated total. */
  private record Denominator(double[] departure, double[] reciprocal) {
    static Denominator of(double total, double[] departure) {
      double[] reciprocal = new double[departure.length];
      for (int r = 0; r < departure.length; r++) {
        reciprocal[r] = 1 / (total + departure[r]);
      }
      return new Denominator(departure.clone(), reciprocal);
    }
  }

  private final Tile tile;
  private final Departures departures;
  private final int estimators;
  private final List<CellVectors> vectors = new ArrayList<>();
  private final Map<String, AreaState<?>> states = new HashMap<>();
  private final Map<Group.Measure, List<AreaState<?>>> readers = new EnumMap<>(Group.Measure.class);
  private final List<AreaState<?>> readersOfUnmeasured = new ArrayList<>();

  // These hold the current row. The first index runs over each estimator's D, and then T.
  private final double[][] totals;
  private final Denominator[][] denominators;
  private final double[] targetTotal;

  // These are filled on demand, and each notes the member for which it was last filled.
  private final double[][] shares;
  private final int[] memberOfShares;
  private final double[][] biases;
  private final int[] memberOfBiases;

  private int member;

  /**
   * Prepares a pass.
   *
   * @param smoothed the smoothed factors' departures that the task has so far, by the direct ones
   */
  DeparturePass(
      Tile tile, Departures departures, ErrorModel model, Map<Columns, Columns> smoothed) {
    this.tile = tile;
    this.departures = departures;
    estimators = model.estimators().size();
    CellVectors f = departures.factors();
    if (f != null) {
      vectors.add(f);
      if (estimators > 1) {
        List<Columns> parts =
            f.basis().parts().stream()
                .map(
                    part ->
                        part.isZero()
                            ? part
                            : smoothed.computeIfAbsent(
                                part, own -> model.smoothedDepartures(own.whole())))
                .toList();
        vectors.add(new CellVectors(f.mixing(), new StackedColumns(parts)));
      }
    }
    if (departures.biases() != null) {
      vectors.add(departures.biases());
    }
    int size = departures.formula().size();
    totals = new double[estimators + 1][size];
    denominators = new Denominator[estimators + 1][tile.rows()];
    targetTotal = new double[size];
    shares = new double[estimators + 1][size];
    biases = new double[estimators][size];
    memberOfShares = new int[estimators + 1];
    memberOfBiases = new int[estimators];
    Arrays.fill(memberOfShares, -1);
    Arrays.fill(memberOfBiases, -1);
    startStates(model);
  }

  /** Returns whether the pass needs the denominators, and the rows that have only shares. */
  boolean readsShares() {
    return readers.containsKey(Group.Measure.SHARE) || readsUnmeasured();
  }

  /** Returns whether the pass needs the rows whose members no route measures. */
  boolean readsUnmeasured() {
    return !readersOfUnmeasured.isEmpty();
  }

  /** Returns the request that keeps the departures of denominators, which must come first. */
  Products.Request keeping() {
    return new Products.Request(vectors, this::keepDenominator);
  }

  /** Returns the request that gives the departures of each row's members to the routes. */
  Products.Request measuring() {
    return new Products.Request(vectors, this::measureRow);
  }

  TileMoments result() {
    return new TileMoments(departures, states);
  }

  @Override
  public double[] adjusted(int estimator) {
    return figures(estimator, tile.adjusted[estimator][member]);
  }

  @Override
  public double[] target() {
    return figures(estimators, tile.target[member]);
  }

  @Override
  public double[] bias(int estimator) {
    if (memberOfBiases[estimator] != member) {
      memberOfBiases[estimator] = member;
      subtract(adjusted(estimator), target(), biases[estimator]);
    }
    return biases[estimator];
  }

  private void startStates(ErrorModel model) {
    Pass pass =
        new Pass(
            departures.term(),
            departures.position(),
            departures.formula(),
            departures.pairing(),
            tile.members(),
            estimators,
            model.inputs());
    for (Route route : model.method().routes()) {
      for (Group.Measure measure : Group.Measure.values()) {
        if (route.terms(measure).contains(pass.term())) {
          AreaState<?> state = states.computeIfAbsent(route.name(), name -> route.start(pass));
          readers.computeIfAbsent(measure, m -> new ArrayList<>()).add(state);
          if (measure == Group.Measure.LEVEL && route.readsClusters()) {
            readersOfUnmeasured.add(state);
          }
        }
      }
    }
  }

  /** Sorts a row's products into δD for each estimator, and δT = δ(f − b)'C. */
  private void take(double[][] products) {
    if (departures.factors() != null) {
      System.arraycopy(products, 0, totals, 0, estimators);
    }
    if (departures.biases() == null) {
      totals[estimators] = totals[0];
    } else {
      totals[estimators] = subtract(totals[0], products[products.length - 1], targetTotal);
    }
  }

  private void keepDenominator(int row, double[][] products) {
    take(products);
    for (int e = 0; e < estimators; e++) {
      denominators[e][row] = Denominator.of(tile.adjustedTotal[e][row], totals[e]);
    }
    denominators[estimators][row] = Denominator.of(tile.targetTotal[row], totals[estimators]);
  }

  private void measureRow(int row, double[][] products) {
    take(products);
    for (member = tile.firstMember[row]; member >= 0; member = tile.nextMember[member]) {
      Area area = tile.area(member);
      List<AreaState<?>> own =
          tile.isMeasured(member)
              ? readers.getOrDefault(area.measure(), List.of())
              : readersOfUnmeasured;
      for (AreaState<?> state : own) {
        state.add(area, this);
      }
    }
  }

  /** Returns the departures of the current member's level or share of one of the totals. */
  private double[] figures(int total, double estimate) {
    int parent = tile.parent[member];
    if (parent < 0) {
      return totals[total];
    }
    if (memberOfShares[total] != member) {
      memberOfShares[total] = member;
      divide(totals[total], estimate, denominators[total][parent], shares[total]);
    }
    return shares[total];
  }

  /** Computes (x + δx)/(G + δG) − x/G as (δx − share δG)/(G + δG), which cancels far less. */
  private static void divide(double[] own, double share, Denominator whole, double[] into) {
    double[] departure = whole.departure;
    double[] reciprocal = whole.reciprocal;
    for (int r = 0; r < into.length; r++) {
      into[r] = (own[r] - share * departure[r]) * reciprocal[r];
    }
  }

  private static double[] subtract(double[] x, double[] y, double[] into) {
    for (int r = 0; r < into.length; r++) {
      into[r] = x[r] - y[r];
    }
    return into;
  }
}
