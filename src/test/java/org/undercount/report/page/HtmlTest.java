package org.undercount.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HtmlTest {
  @Test
  void textAndAttributesAreEscaped() {
    assertThat(new Html().element("p", "<b>&amp;", "title", "\" onclick=\"x"))
        .hasToString("<p title=\"&quot; onclick=&quot;x\">&lt;b&gt;&amp;amp;</p>");
  }

  @Test
  void charactersThatWouldDisturbThePageAreReplaced() {
    String reversal = Character.toString(0x202E);
    assertThat(new Html().text("Doña\0" + reversal + "😀")).hasToString("Doña\uFFFD\uFFFD😀");
  }

  @Test
  void aLongNameIsCutBetweenCharacters() {
    assertThat(Words.name("x" + "😀".repeat(100))).isEqualTo("x" + "😀".repeat(59) + "…");
  }
}
