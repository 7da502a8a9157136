package org.undercount.stats.smooth.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.undercount.core.InputException;
import org.undercount.core.Warning;
import org.undercount.core.WarningName;
import org.undercount.stats.linalg.Indices;
import org.undercount.stats.linalg.Matrix;
import org.undercount.stats.linalg.Vectors;
import org.undercount.stats.smooth.data.Areas;
import org.undercount.stats.smooth.data.Column;
import org.undercount.stats.smooth.data.Groups;
import org.undercount.stats.smooth.formula.Regressor.Part;
import org.undercount.stats.smooth.formula.Term.Variable;

/** Turns terms into columns, with treatment contrasts as R does. */
final class DesignBuilder {
  /** The heap that a fit needs for each entry of X. */
  private static final int BYTES_PER_ENTRY = 64;

  private static final int MOST_COLUMNS = 5_000;

  private final Areas areas;
  private final Consumer<Warning> warnings;
  private final Map<String, double[]> numbers = new HashMap<>();
  private final Map<String, Groups> factors = new TreeMap<>();
  private final List<Regressor> regressors = new ArrayList<>();
  private final List<Term> owners = new ArrayList<>();

  DesignBuilder(Areas areas, Consumer<Warning> warnings) {
    this.areas = areas;
    this.warnings = warnings;
  }

  DesignMatrix build(Terms terms) {
    Set<Set<Variable>> spanned = new HashSet<>();
    if (terms.intercept()) {
      add(Term.INTERCEPT, spanned);
    }
    terms.list().forEach(term -> add(term, spanned));
    int n = areas.size();
    Matrix x = new Matrix(n, regressors.size());
    for (int j = 0; j < x.columns(); j++) {
      System.arraycopy(values(regressors.get(j)), 0, x.data(), j * n, n);
    }
    Map<String, List<String>> levels = new TreeMap<>();
    factors.forEach((name, groups) -> levels.put(name, groups.labels()));
    return DesignMatrix.of(regressors, owners, levels, x, areas.sampled());
  }

  /** A factor loses its first level where the term without that factor is already in the model. */
  private void add(Term term, Set<Set<Variable>> spanned) {
    List<List<Part>> columns = List.of(List.of());
    for (Variable variable : term.variables()) {
      List<Part> parts = parts(variable, spanned.contains(term.without(variable).key()));
      requireRoom(regressors.size() + (long) columns.size() * parts.size(), term);
      List<List<Part>> wider = new ArrayList<>();
      for (Part part : parts) {
        for (List<Part> column : columns) {
          List<Part> product = new ArrayList<>(column);
          product.add(part);
          wider.add(List.copyOf(product));
        }
      }
      columns = wider;
    }
    if (columns.isEmpty()) {
      warnings.accept(
          WarningName.EMPTY_TERM.of(
              "'" + term.label() + "' adds nothing, since a factor in it has one level."));
    }
    for (List<Part> column : columns) {
      regressors.add(new Regressor(column));
      owners.add(term);
    }
    spanned.add(term.key());
    if (term.variables().size() == 1 && isFactor(term.variables().get(0))) {
      // All the levels of a factor add up to the intercept.
      spanned.add(Term.INTERCEPT.key());
    }
  }

  private List<Part> parts(Variable variable, boolean contrasts) {
    String name = variable.name();
    if (!isFactor(variable)) {
      return List.of(new Part(name, null));
    }
    List<String> levels = factors.computeIfAbsent(name, areas::levels).labels();
    return levels.stream().skip(contrasts ? 1 : 0).map(level -> new Part(name, level)).toList();
  }

  /** A column that is mostly numbers is numeric, and a word in it is a mistake. */
  private boolean isFactor(Variable variable) {
    String name = variable.name();
    if (variable.asFactor() || numbers.containsKey(name)) {
      return variable.asFactor();
    }
    Column column = areas.frame().column(name);
    int[] rows = areas.rows();
    int[] words =
        Indices.where(rows.length, i -> !column.isNumber(rows[i]) && !column.isMissing(rows[i]));
    if (words.length > Arrays.stream(rows).filter(column::isNumber).count()) {
      return true;
    }
    if (words.length > 0) {
      throw areas
          .frame()
          .error(
              name,
              rows[words[0]],
              "has a word in a column of numbers. Correct it, or write factor("
                  + (name + ") if the values are categories."));
    }
    numbers.put(name, areas.frame().numbers(name, rows));
    return false;
  }

  private double[] values(Regressor regressor) {
    double[] product = Vectors.filled(areas.size(), 1);
    for (Part part : regressor.parts()) {
      Groups groups = factors.get(part.column());
      if (part.level() == null || groups == null) {
        product = Vectors.times(product, numbers.getOrDefault(part.column(), product));
      } else {
        int level = groups.labels().indexOf(part.level());
        for (int area = 0; area < product.length; area++) {
          product[area] *= groups.of()[area] == level ? 1 : 0;
        }
      }
    }
    return product;
  }

  private void requireRoom(long columns, Term term) {
    if (columns >= areas.sampled()) {
      throw new InputException(
          ("There are too few areas: " + areas.sampled() + " are sampled, and with '")
              + (term.label() + "' the formula has " + columns + " columns.")
              + " A fit needs more areas than columns.");
    }
    long allowed = Runtime.getRuntime().maxMemory() / BYTES_PER_ENTRY / areas.size();
    if (columns > Math.min(MOST_COLUMNS, allowed)) {
      throw new InputException(
          ("With '" + term.label() + "' the formula has " + columns + " columns. The limit is ")
              + (MOST_COLUMNS + ", and there is memory for " + allowed + " with " + areas.size())
              + " areas. Use fewer terms, fit regions with `by`, or give the driver more memory"
              + " (spark.driver.memory).");
    }
  }
}
