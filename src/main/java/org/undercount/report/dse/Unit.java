package org.undercount.report.dse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercount.report.page.Words;

/**
 * What the census counts, as the results name it.
 *
 * @param noun the word for one, such as "household"
 */
public record Unit(String noun) {
  public static final Unit PERSON = new Unit("person");

  private static final Pattern PEOPLE =
      Pattern.compile("\\b([Pp])(?:eople|ersons|(erson))\\b( whom?\\b)?");

  /**
   * Returns our own words about people as they read for this unit. They must hold no user's text.
   */
  public String reword(String words) {
    if (equals(PERSON)) {
      return words;
    }
    return PEOPLE
        .matcher(words)
        .replaceAll(
            found -> {
              String own = found.group(2) == null ? Words.plural(noun) : noun;
              return Matcher.quoteReplacement(
                  (found.group(1).equals("P") ? Words.capital(own) : own)
                      + (found.group(3) == null ? "" : " that"));
            });
  }
}
