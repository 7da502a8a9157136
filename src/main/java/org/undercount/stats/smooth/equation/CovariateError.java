package org.undercount.stats.smooth.equation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.undercount.core.InputException;

/**
 * A column that holds, for each area, the covariance of the errors in two covariates. If the two
 * are the same, it holds that covariate's error variance.
 */
public record CovariateError(String first, String second, String column) implements Serializable {
  private static final Pattern NAME =
      Pattern.compile("\\s*(?:`([^`]+)`|([^`:=,\\s][^`:=,]*?))\\s*");

  /** An entry, up to the next comma that is not between backticks. */
  private static final Pattern ENTRY =
      Pattern.compile("(?:" + NAME + ")(?::" + NAME + ")?=" + NAME + "(?:,|$)");

  /**
   * Parses entries such as {@code x1=v1, x2=v2, x1:x2=c12}.
   *
   * @throws InputException if an entry has another form or is repeated, or a covariance lacks one
   *     of its variances
   */
  public static List<CovariateError> parse(String text) {
    List<CovariateError> errors = new ArrayList<>();
    Matcher entry = ENTRY.matcher(text);
    for (int at = 0; at < text.length() || errors.isEmpty(); at = entry.end()) {
      if (!entry.region(at, text.length()).lookingAt()) {
        throw new InputException(
            "'"
                + text.substring(at)
                + "' should be COVARIATE=COLUMN for a variance, or COVARIATE:COVARIATE=COLUMN for a covariance.");
      }
      String first = Objects.requireNonNull(name(entry, 0));
      CovariateError error =
          new CovariateError(
              first,
              Objects.requireNonNullElse(name(entry, 1), first),
              Objects.requireNonNull(name(entry, 2)));
      if (errors.stream().anyMatch(other -> other.isOf(error.first, error.second))) {
        throw new InputException("'" + error.label() + "' is given twice. Give it one column.");
      }
      errors.add(error);
    }
    for (CovariateError error : errors) {
      for (String covariate : List.of(error.first, error.second)) {
        if (errors.stream().noneMatch(other -> other.isOf(covariate, covariate))) {
          throw new InputException(
              "The covariance '"
                  + error.label()
                  + "' needs the variance of '"
                  + covariate
                  + "' too.");
        }
      }
    }
    return List.copyOf(errors);
  }

  private static @Nullable String name(Matcher entry, int place) {
    String quoted = entry.group(2 * place + 1);
    return quoted == null ? entry.group(2 * place + 2) : quoted;
  }

  /** Returns whether the column holds a variance, and no covariance. */
  public boolean isVariance() {
    return first.equalsIgnoreCase(second);
  }

  private boolean isOf(String one, String other) {
    return (first.equalsIgnoreCase(one) && second.equalsIgnoreCase(other))
        || (first.equalsIgnoreCase(other) && second.equalsIgnoreCase(one));
  }

  private String label() {
    return isVariance() ? first : first + ":" + second;
  }
}
