package org.undercount.stage.replicate;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.undercount.core.InputException;
import org.undercount.core.Names;
import org.undercount.io.output.RunFile;
import org.undercount.io.source.FileSource;
import org.undercount.io.source.TableSource;
import org.undercount.io.storage.Checksum;
import org.undercount.io.storage.Storage;
import org.undercount.io.table.Column;
import org.undercount.io.table.Dictionary;
import org.undercount.io.table.Header;
import org.undercount.io.table.RowBatch;
import org.undercount.io.table.Rows;
import org.undercount.stage.StageContext;
import org.undercount.stats.replicate.Scheme;

/**
 * The scheme that a set of replicates states in its columns "scheme" and "coefficient". The set
 * keeps these through any copy or change of format, so it cannot be read with the wrong ones.
 *
 * @param scheme how a survey's replicates were made; empty for the estimates of rival models
 * @param coefficients c_r in Σ c_r (x_r − centre)², by replicate. A replicate that states none has
 *     its scheme's usual one.
 */
public record StatedScheme(Optional<Scheme> scheme, Map<String, Double> coefficients) {
  /** The scheme of a set of imputation or duplication models, whose weights the user chooses. */
  public static final String MODELS = "models";

  static final String SCHEME = "scheme";
  static final String COEFFICIENT = "coefficient";

  /** The two columns, which come last in a set that we write. */
  public static final List<Column> COLUMNS =
      Column.builder().text(SCHEME).number(COEFFICIENT).list();

  /** What the rows of one replicate say. The coefficient is NaN if they leave it blank. */
  record Terms(String scheme, double coefficient) implements Serializable {}

  /** Collects the terms of each replicate as a split's rows pass. */
  static final class Reader {
    private final int schemeColumn;
    private final int coefficientColumn;
    private final Dictionary schemes = new Dictionary();
    private final List<Terms> terms = new ArrayList<>();

    Reader(Header header) {
      schemeColumn = header.require(SCHEME);
      coefficientColumn = header.require(COEFFICIENT);
    }

    /** Notes the current row, which belongs to the replicate of this number in the split. */
    void note(Rows rows, int replicate) {
      int known = schemes.size();
      if (rows.code(schemeColumn, schemes) == known && !isScheme(rows.text(schemeColumn), known)) {
        throw rows.error(
            schemeColumn,
            "a set has one scheme in all its rows: %s or %s. Set override-scheme = true if this column means something else."
                .formatted(String.join(", ", names()), MODELS));
      }
      double c = rows.isMissing(coefficientColumn) ? Double.NaN : rows.number(coefficientColumn);
      if (c < 0) {
        throw rows.error(coefficientColumn, "a coefficient cannot be negative.");
      }
      while (terms.size() <= replicate) {
        terms.add(UNSEEN);
      }
      Terms earlier = terms.get(replicate);
      if (earlier.scheme.isEmpty()) {
        terms.set(replicate, new Terms(schemes.text(0).toLowerCase(Locale.ROOT), c));
      } else if (Double.compare(earlier.coefficient, c) != 0) {
        throw rows.error(coefficientColumn, "a replicate has one coefficient in all its rows.");
      }
    }

    /** Limits a batch to the rows that say the same as the current one, which must be noted. */
    void limit(RowBatch batch, int replicateColumn) {
      batch.holdConstant(replicateColumn);
      batch.holdConstant(schemeColumn);
      batch.holdConstant(coefficientColumn);
    }

    /** Returns the terms by the replicates' names. */
    Map<String, Terms> byName(List<String> replicates) {
      Map<String, Terms> named = new HashMap<>();
      for (int r = 0; r < terms.size(); r++) {
        if (!terms.get(r).scheme.isEmpty()) {
          named.put(replicates.get(r), terms.get(r));
        }
      }
      return named;
    }

    private boolean isScheme(String text, int earlierSchemes) {
      String name = text.toLowerCase(Locale.ROOT);
      return earlierSchemes == 0
          ? name.equals(MODELS) || names().contains(name)
          : name.equalsIgnoreCase(schemes.text(0));
    }
  }

  private static final Terms UNSEEN = new Terms("", Double.NaN);

  /**
   * Returns whether a set with this header states its scheme. The wide layout has no place for it.
   */
  static boolean isIn(Header header) {
    return Stream.of("replicate", SCHEME, COEFFICIENT).allMatch(name -> header.find(name) >= 0);
  }

  /** Puts the splits of a table together, and refuses them if they disagree. */
  static StatedScheme of(String table, List<Map<String, Terms>> splits) {
    Map<String, Double> coefficients = new HashMap<>();
    Set<String> schemes = new TreeSet<>();
    for (Map<String, Terms> split : splits) {
      new TreeMap<>(split)
          .forEach(
              (replicate, terms) -> {
                schemes.add(terms.scheme);
                Double earlier = coefficients.put(replicate, terms.coefficient);
                if (earlier != null && !earlier.equals(terms.coefficient)) {
                  throw new InputException(
                      "%s: replicate '%s' has two coefficients. It needs one in all its rows."
                          .formatted(table, replicate));
                }
              });
    }
    if (schemes.size() > 1) {
      throw new InputException(
          "%s has the schemes %s. A set has one in all its rows."
              .formatted(table, Names.list(schemes)));
    }
    int all = coefficients.size();
    coefficients.values().removeIf(c -> c.isNaN());
    if (!coefficients.isEmpty() && coefficients.size() < all) {
      throw new InputException(
          table + " gives coefficients to only some replicates. Give all, or none.");
    }
    return new StatedScheme(
        Arrays.stream(Scheme.values()).filter(s -> schemes.contains(Names.of(s))).findFirst(),
        coefficients);
  }

  /**
   * Returns the scheme of a set without the two columns that lies in a folder which {@code dse}
   * wrote. That is a jackknife, with the folder's coefficients.csv if it is stratified.
   */
  static Optional<StatedScheme> ofFolder(
      TableSource set, List<String> replicates, StageContext context) throws IOException {
    if (!(set instanceof FileSource source)
        || !List.of("sampling.csv", "bias.csv").contains(source.path().getName())) {
      return Optional.empty();
    }
    Path folder = source.path().getParent();
    String name = source.path().getName();
    List<Checksum> files =
        RunFile.in(Storage.of(folder, context.hadoop()), folder)
            .filter(run -> "dse".equals(run.fields().get("command")))
            .map(RunFile::files)
            .orElse(List.of());
    Optional<Checksum> written = files.stream().filter(f -> f.path().equals(name)).findFirst();
    if (written.isEmpty() || !context.hasChecksum(set, written.get())) {
      return Optional.empty();
    }
    Map<String, Double> coefficients = new HashMap<>();
    if (name.equals("sampling.csv")
        && files.stream().anyMatch(f -> f.path().equals("coefficients.csv"))) {
      double[] c =
          CoefficientsSpec.read(
              context.read(new FileSource(new Path(folder, "coefficients.csv"))), replicates);
      IntStream.range(0, c.length).forEach(r -> coefficients.put(replicates.get(r), c[r]));
    }
    return Optional.of(new StatedScheme(Optional.of(Scheme.JACKKNIFE), coefficients));
  }

  private static List<String> names() {
    return Arrays.stream(Scheme.values()).map(Names::of).toList();
  }
}
