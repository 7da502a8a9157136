package org.undercount.report;

import java.util.List;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/** The page for a whole run. */
public final class RunReport {
  /** What a stage printed and warned of, and its own report if it has one. */
  public record Stage(String name, String summary, List<String> warnings, @Nullable String html) {}

  private RunReport() {}

  public static String html(List<Stage> stages) {
    StringBuilder page = new StringBuilder("<!DOCTYPE html>\n<meta charset=\"utf-8\">\n");
    page.append("<title>Coverage evaluation</title>\n");
    for (Stage stage : stages) {
      page.append(element("h2", stage.name())).append(element("pre", stage.summary()));
      stage.warnings().forEach(warning -> page.append(element("p", warning)));
    }
    return page.toString();
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + StringEscapeUtils.escapeHtml4(text) + "</" + tag + ">\n";
  }
}
