package org.undercount.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A made-up table of three columns, and a text of it with every kind of line end and quoting. */
public record RandomCsv(List<List<String>> rows, String text) {
  private static final String[] LINE_ENDS = {"\n", "\r\n", "\r", "\n\n", "\r\n,,\r\n"};
  private static final String[] PIECES = {
    "a", "ñ", "0", "identifier", " ", ",", "\"", "\n", "\nb,c,d\n"
  };

  public static RandomCsv of(Random random, int size, boolean withLineBreaks) {
    List<List<String>> rows = new ArrayList<>();
    StringBuilder text = new StringBuilder("x,y,z\n");
    int pieces = PIECES.length - (withLineBreaks ? 0 : 2);
    for (int row = 0; row < size; row++) {
      List<String> fields = new ArrayList<>();
      for (int c = 0; c < 3; c++) {
        StringBuilder built = new StringBuilder(c == 1 ? "k" : "");
        random.ints(random.nextInt(4), 0, pieces).forEach(i -> built.append(PIECES[i]));
        String field = built.toString();
        boolean quoted = field.matches("(?s).*[,\"\n].*") || random.nextInt(4) == 0;
        text.append(quoted ? '"' + field.replace("\"", "\"\"") + '"' : field);
        text.append(c < 2 ? "," : LINE_ENDS[random.nextInt(LINE_ENDS.length)]);
        fields.add(field.strip());
      }
      rows.add(fields);
    }
    return new RandomCsv(rows, random.nextBoolean() ? text.toString() : text.toString().strip());
  }
}
