package org.undercount.io.table.field;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.fail;

import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * A regular expression says what is a plain number, and the JDK's parser says what its value is.
 */
class PlainNumbersTest {
  private static final Pattern PLAIN = Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern SHORT = Pattern.compile("-?(?=.{1,16}$)\\d{0,7}(\\.\\d*)?");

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
    String after = ";" + digits(ByteWords.PADDING).insert(random.nextInt(4), other());
    boolean hasComma = random.nextBoolean();
    String written = hasComma ? text.replace(',', ';').replace('.', ',') : text;
    byte[] bytes = ("1" + written + after).getBytes(ISO_8859_1);
    byte mark = (byte) (hasComma ? ',' : '.');
    assertSame(Numbers.parsePlain(bytes, 1, 1 + text.length(), mark), expected, written);

    FieldColumn column = new FieldColumn(bytes, new int[] {0, 1 + text.length()}, 0, 1, 1);
    double[] values = new double[1];
    boolean isShort = !Double.isNaN(expected) && SHORT.matcher(text).matches();
    assertSame(ShortNumbers.parse(column, 1, mark, values, 0), isShort ? 1 : 0, written);
    assertSame(values[0], isShort ? expected : 0, written);
  }

  /** Tells 0 from −0, and costs little where the two agree. */
  private static void assertSame(double value, double expected, String text) {
    if (Double.compare(value, expected) != 0) {
      fail("'%s' gave %s, and not %s.", text, value, expected);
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
