package org.undercount.io.table.format.labelled;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercount.io.table.Times;

/**
 * Reads the header, variables and value labels of a .dta file, as Stata's {@code help dta} gives
 * them. Releases 113 to 115 are those of Stata 8 to 12, and 117 to 121 those of later versions.
 */
final class StataDictionary {
  private static final int FIRST_RELEASE = 113;
  private static final int FIRST_TAGGED = 117;
  private static final int FIRST_UNICODE = 118;
  private static final int LAST_RELEASE = 121;

  /** The type of a byte in the old releases. The types of int, long, float and double follow. */
  private static final int OLD_BYTE = 251;

  private static final Pattern PADDED = Pattern.compile("%0(\\d{1,2})\\.0[fg]");

  // The places of the sections in a tagged file's map.
  private static final int TYPES = 2;
  private static final int NAMES = 3;
  private static final int FORMATS = 5;
  private static final int LABEL_NAMES = 6;
  private static final int DATA = 9;
  private static final int LONG_TEXTS = 10;
  private static final int LABELS = 11;
  private static final int SECTIONS = 14;

  private final BinaryInput in;
  private final Map<String, Map<String, String>> labels = new HashMap<>();
  private int release;
  private boolean isBigEndian;
  private long rows;
  private int[] types = new int[0];
  private List<String> names = List.of();
  private List<String> formats = List.of();
  private List<String> labelNames = List.of();

  private StataDictionary(BinaryInput in) {
    this.in = in;
  }

  static StataDataSet read(BinaryInput in) throws IOException {
    int first = in.readByte();
    StataDictionary dictionary = new StataDictionary(in);
    return first == '<' ? dictionary.readTagged() : dictionary.readOld(first);
  }

  private StataDataSet readOld(int version) throws IOException {
    begin(version, in.readByte() == 1);
    in.skip(2);
    types = new int[in.readShort()];
    rows = in.readInt();
    in.skip(81 + 18); // The data set's label and its time.
    for (int v = 0; v < types.length; v++) {
      int type = in.readByte();
      types[v] = type < OLD_BYTE ? type : StataDataSet.BYTE - (type - OLD_BYTE);
    }
    names = texts(nameBytes());
    in.skip(2L * (types.length + 1)); // The sort order.
    formats = texts(release == FIRST_RELEASE ? 12 : 49);
    labelNames = texts(nameBytes());
    in.skip(81L * types.length); // The variables' labels.
    for (boolean more = true; more; ) {
      more = in.readByte() != 0;
      in.skip(in.readInt());
    }
    long data = in.position();
    in.skip(dataBytes());
    while (in.position() < in.file().size()) {
      readLabels();
    }
    return dataSet(data, 0);
  }

  private StataDataSet readTagged() throws IOException {
    in.expect("stata_dta><header><release>");
    int version = Integer.parseInt(in.readText(3));
    in.expect("</release><byteorder>");
    begin(version, in.readText(3).equals("MSF"));
    in.expect("</byteorder><K>");
    int width = StataDataSet.isWide(release) ? in.readInt() : in.readShort();
    BinaryInput.require(width >= 0 && width < in.file().size());
    in.expect("</K><N>");
    rows = release < FIRST_UNICODE ? Integer.toUnsignedLong(in.readInt()) : in.readLong();
    in.expect("</N><label>");
    in.skip(release < FIRST_UNICODE ? in.readByte() : in.readShort());
    in.expect("</label><timestamp>");
    in.skip(in.readByte());
    in.expect("</timestamp></header><map>");
    long[] map = new long[SECTIONS];
    in.read(Long.BYTES * SECTIONS).asLongBuffer().get(map);
    enter(map[TYPES], "<variable_types>");
    types = new int[width];
    for (int v = 0; v < width; v++) {
      types[v] = in.readShort();
    }
    enter(map[NAMES], "<varnames>");
    names = texts(nameBytes());
    enter(map[FORMATS], "<formats>");
    formats = texts(release < FIRST_UNICODE ? 49 : 57);
    enter(map[LABEL_NAMES], "<value_label_names>");
    labelNames = texts(nameBytes());
    enter(map[DATA], "<data>");
    long data = in.position();
    in.skip(dataBytes());
    in.expect("</data>");
    enter(map[LABELS], "<value_labels>");
    while (in.readText(5).equals("<lbl>")) {
      readLabels();
      in.expect("</lbl>");
    }
    in.expect("ue_labels></stata_dta>");
    return dataSet(data, map[LONG_TEXTS]);
  }

  private void begin(int version, boolean isBig) {
    if (version < FIRST_RELEASE || version > LAST_RELEASE) {
      throw in.file()
          .error(
              ("this is a Stata data set of release " + version + ", and those from 113 to 121")
                  + " are read. In Stata, save it again with 'saveold', or export it as CSV.");
    }
    release = version;
    isBigEndian = isBig;
    in.bigEndian(isBig);
  }

  private void enter(long offset, String tag) throws IOException {
    in.seek(offset);
    in.expect(tag);
  }

  private int nameBytes() {
    return release < FIRST_UNICODE ? 33 : 129;
  }

  private long dataBytes() {
    return Math.multiplyExact(
        rows, Arrays.stream(types).map(StataDataSet::width).asLongStream().sum());
  }

  private List<String> texts(int bytes) throws IOException {
    List<String> texts = new ArrayList<>();
    while (texts.size() < types.length) {
      texts.add(in.readText(bytes));
    }
    return texts;
  }

  /** A table has its count, its texts' length, each text's offset, each value, and the texts. */
  private void readLabels() throws IOException {
    int length = in.readInt();
    String name = in.readText(nameBytes());
    in.skip(3);
    ByteBuffer table = in.read(length);
    int count = table.getInt(0);
    Map<String, String> own = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      int text = Integer.BYTES * (2 + 2 * count) + table.getInt(Integer.BYTES * (2 + i));
      int value = table.getInt(Integer.BYTES * (2 + count + i));
      if (value <= StataDataSet.LARGEST_LONG) {
        own.put(Variable.key(value), BinaryInput.text(table, text, length - text));
      }
    }
    labels.put(name, own);
  }

  private StataDataSet dataSet(long data, long longTexts) {
    List<Variable> variables = new ArrayList<>();
    for (int v = 0; v < types.length; v++) {
      Variable.Storage storage =
          types[v] <= StataDataSet.ALIAS
              ? Variable.Storage.TEXT
              : types[v] == StataDataSet.FLOAT ? Variable.Storage.FLOAT : Variable.Storage.DOUBLE;
      Map<String, String> own =
          labelNames.get(v).isEmpty() ? Map.of() : labels.getOrDefault(labelNames.get(v), Map.of());
      variables.add(new Variable(names.get(v), storage, display(formats.get(v)), own));
    }
    return new StataDataSet(
        release, isBigEndian, variables, types, rows, data, release < FIRST_TAGGED ? 0 : longTexts);
  }

  /** Weeks, months, quarters and years stay the numbers that Stata counts them by. */
  private static Display display(String written) {
    String format = written.replace("%-", "%");
    if (format.startsWith("%td") || format.startsWith("%d")) {
      return new Display(0, Times.DAY_MILLIS, Display.DAY_ZERO);
    } else if (format.startsWith("%tc") || format.startsWith("%tC")) {
      return new Display(0, 1, Display.DAY_ZERO);
    }
    Matcher padded = PADDED.matcher(format);
    return Display.padded(padded.matches() ? Integer.parseInt(padded.group(1)) : 0);
  }
}
