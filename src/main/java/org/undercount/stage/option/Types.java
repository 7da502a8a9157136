package org.undercount.stage.option;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;
import org.undercount.core.Names;
import org.undercount.io.shape.ShapeSource;
import org.undercount.io.source.CatalogSource;
import org.undercount.io.source.Source;
import org.undercount.io.storage.Locations;

/** The types that options have. */
public final class Types {
  /** An identifier or other text, which keeps its spelling: 01 stays 01. */
  public static final ValueType<String> TEXT = text("TEXT");

  /** The name of a column. */
  public static final ValueType<String> COLUMN = text("COLUMN");

  /** Names, such as those of columns, of which none may come twice in any case. */
  public static final ValueType<List<String>> NAMES = new ValueType<>("[NAME]", Types::names);

  /** A finite number. */
  public static final ValueType<Double> NUMBER = new ValueType<>("X", Setting::number);

  public static final ValueType<Double> POSITIVE = number(x -> x > 0, "above 0");
  public static final ValueType<Double> NOT_NEGATIVE = number(x -> x >= 0, "0 or more");

  /** Any whole number, such as a seed or a population. */
  public static final ValueType<Long> WHOLE =
      new ValueType<>("N", setting -> setting.whole(Long.MIN_VALUE, Long.MAX_VALUE));

  public static final ValueType<Boolean> SWITCH = new ValueType<>("BOOLEAN", Types::isOn);

  /** A URI, or a path from the file that holds the setting. */
  public static final ValueType<Path> PATH =
      new ValueType<>("PATH", Setting::path, Locations::show, List.of(), null);

  /** The path of a GeoJSON file, which is one of the stage's inputs. */
  public static final ValueType<ShapeSource> SHAPES =
      new ValueType<>(
          "PATH", setting -> new ShapeSource(setting.path()), Source::describe, List.of(), null);

  /** The path of a catalog of SAS formats, which is one of the stage's inputs. */
  public static final ValueType<CatalogSource> CATALOG =
      new ValueType<>(
          "PATH", setting -> new CatalogSource(setting.path()), Source::describe, List.of(), null);

  /** A block whose keys are neither checked nor recorded. */
  public static final ValueType<Map<String, Object>> UNREAD_BLOCK =
      new ValueType<>("{...}", setting -> Map.of());

  private Types() {}

  /** A text that the help shows under this label. */
  public static ValueType<String> text(String label) {
    return new ValueType<>(label, Setting::text);
  }

  /** A number from {@code least} to {@code most}. */
  public static ValueType<Double> number(double least, double most) {
    return number(x -> x >= least && x <= most, "from " + plain(least) + " to " + plain(most));
  }

  /** A number that passes a test, which the range puts in words. */
  public static ValueType<Double> number(Predicate<Double> test, String range) {
    return NUMBER.where(test, x -> "is " + plain(x) + ", but should be " + range + ".");
  }

  /** A whole number from {@code least} to {@code most}. */
  public static ValueType<Integer> integer(int least, int most) {
    return new ValueType<>("N", setting -> (int) setting.whole(least, most));
  }

  /** A constant, written as {@link Names#of} gives it. */
  public static <E extends Enum<E>> ValueType<E> choice(Class<E> type) {
    return choice(List.of(type.getEnumConstants()), Names::of);
  }

  /** One of some values, by its name in any case. */
  public static <E> ValueType<E> choice(List<E> values, Function<E, String> nameOf) {
    List<String> names = values.stream().map(nameOf).toList();
    Function<Setting, E> reader =
        setting -> {
          String text = setting.text();
          int index = names.indexOf(text.toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw setting.error(
                "is '%s', but should be one of %s.%s"
                    .formatted(text, String.join(", ", names), Names.suggestion(text, names)));
          }
          return values.get(index);
        };
    return new ValueType<>("NAME", reader, nameOf::apply, names, null);
  }

  /** A block of more options. */
  public static ValueType<Options> block(Schema schema) {
    return new ValueType<>("{...}", schema::read, Options::resolved, List.of(), schema);
  }

  /**
   * A block of more options, which explains some keys that it lacks but that users will try.
   *
   * @param lacked by an option's name, what continues a sentence that begins with that name
   */
  public static ValueType<Options> block(Schema schema, Map<String, String> lacked) {
    Function<Setting, Options> reader =
        block -> {
          block
              .fields()
              .forEach(
                  (key, setting) -> {
                    String problem = lacked.get(key.replace('_', '-'));
                    if (problem != null) {
                      throw setting.error(problem);
                    }
                  });
          return schema.read(block);
        };
    return new ValueType<>("{...}", reader, Options::resolved, List.of(), schema);
  }

  /** A block of options that together make one value. */
  public static <T> ValueType<T> block(
      Schema schema, Function<Options, T> make, Function<T, Object> recorder) {
    return new ValueType<>(
        "{...}",
        setting -> make.apply(schema.read(setting).checked()),
        recorder,
        List.of(),
        schema);
  }

  private static boolean isOn(Setting setting) {
    return switch (setting.text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw setting.expected("true or false");
    };
  }

  private static List<String> names(Setting setting) {
    List<String> names = setting.items().stream().map(item -> item.text().strip()).toList();
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : names) {
      if (!seen.add(name)) {
        throw setting.error("names '" + name + "' twice. Name each once.");
      }
    }
    return names;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
