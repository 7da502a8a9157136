package org.undercount.report.page;

/** The key to a chart. */
public final class Legend {
  private final Html entries = new Html();

  public Legend mark(Mark mark, String meaning) {
    return entry(mark.icon(), meaning);
  }

  public Legend fill(Fill fill, String meaning) {
    return entry(fill.icon(), meaning);
  }

  public Legend range(String meaning) {
    Html icon = new Html().open("svg", "class", "icon long", "aria-hidden", "true");
    Strip.drawRange(icon, "0", "100%");
    return entry(icon.close(), meaning);
  }

  public Html html() {
    return new Html().open("p", "class", "legend").add(entries).close();
  }

  private Legend entry(Html icon, String meaning) {
    entries.open("span").add(icon).text(meaning).close().text(" ");
    return this;
  }
}
