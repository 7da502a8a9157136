package org.undercount.io.table.field;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * A regular expression says what is a plain number, and the JDK's parser says what its value is.
 */
class PlainNumbersTest {
  private static final Pattern PLAIN = Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  /** These include the neighbours of the digits, and the digits with their top bit set. */
  private static final String OTHERS = ".,-+e/: \u00b0\u00b9\u00ff";

  private final Random random = new Random(23);

  @Test
  void numbersOfEveryShapeAreReadAsTheJdkReadsThem() {
    for (int trial = 0; trial < 100_000; trial++) {
      StringBuilder text = digits(random.nextInt(20));
      if (random.nextInt(4) > 0) {
        text.insert(random.nextInt(text.length() + 1), '.');
      }
      if (random.nextInt(4) == 0) {
        text.insert(random.nextInt(text.length() + 1), other());
      }
      check((random.nextInt(4) == 0 ? "-" : "") + text);
    }
  }

  private void check(String text) {
    double expected = PLAIN.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    // What follows the field in the buffer must have no effect.
    String after = digits(ByteWords.PADDING).insert(random.nextInt(4), other()).toString();
    boolean hasComma = random.nextBoolean();
    String written = hasComma ? text.replace(',', ';').replace('.', ',') : text;
    byte[] bytes = ("1" + written + after).getBytes(ISO_8859_1);
    double value = Numbers.parsePlain(bytes, 1, 1 + text.length(), (byte) (hasComma ? ',' : '.'));
    if (Double.compare(value, expected) != 0) {
      assertThat((Double) value).as(written).isEqualTo((Double) expected);
    }
  }

  /** Returns random digits, which are sometimes nearly all nines. */
  private StringBuilder digits(int count) {
    int least = random.nextInt(8) == 0 ? 8 : 0;
    StringBuilder digits = new StringBuilder();
    random.ints(count, least, 10).forEach(digits::append);
    return digits;
  }

  private char other() {
    return OTHERS.charAt(random.nextInt(OTHERS.length()));
  }
}
