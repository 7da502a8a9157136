package org.undercount.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undercount.io.table.Column;
import org.undercount.io.table.format.parquet.ParquetTableWriter;

/**
 * For the benchmarks of scale: turns {@code state,county,place,cell,count} into a Parquet row for
 * each person. Each of the ten files is a tenth of every area, with its people in random order.
 */
public final class PersonRows {
  private static final int FILES = 10;
  private static final List<Column> COLUMNS =
      Stream.of("state", "county", "place", "cell").map(Column::text).toList();

  private static final List<Column> WITH_VARIABLES =
      Column.builder()
          .text("state county place zone domain tenure sex")
          .integer("age")
          .text("response")
          .flag("imputed")
          .list();

  private static final int[] FIRST_AGES = {0, 18, 30, 50, 100};
  private static final List<String> CODES =
      IntStream.range(0, 12).mapToObj(String::valueOf).toList();

  private PersonRows() {}

  /**
   * The arguments are the counts, a folder, and "variables" for raw variables in place of cells.
   */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[1]));
    IntStream.range(0, FILES)
        .parallel()
        .forEach(file -> write(Path.of(args[0]), file, folder, args.length > 2));
  }

  private static void write(Path counts, int file, Path folder, boolean raw) {
    Path path = folder.resolve("part-" + file + ".parquet");
    Random random = new Random(file);
    try (var lines = Files.newBufferedReader(counts);
        var out =
            new ParquetTableWriter(
                new BufferedOutputStream(Files.newOutputStream(path)),
                raw ? WITH_VARIABLES : COLUMNS)) {
      lines.readLine();
      List<String[]> area = new ArrayList<>();
      long person = file;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] row = line.split(",", -1);
        if (!area.isEmpty() && !(row[1].equals(area.get(0)[1]) && row[2].equals(area.get(0)[2]))) {
          flush(area, random, out, raw);
        }
        long next = person + Long.parseLong(row[4]);
        area.addAll(Collections.nCopies((int) (next / FILES - person / FILES), row));
        person = next;
      }
      flush(area, random, out, raw);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void flush(
      List<String[]> people, Random random, ParquetTableWriter out, boolean raw) {
    Collections.shuffle(people, random);
    for (String[] person : people) {
      out.text(person[0]).text(person[1]).text(person[2]);
      if (raw) {
        variables(person, random, out);
      } else {
        out.text(person[3]);
      }
      out.endRow();
    }
    people.clear();
  }

  /** Only the people of large rows may be imputed, so that no small cell is wholly imputed. */
  private static void variables(String[] person, Random random, ParquetTableWriter out) {
    int cell = Integer.parseInt(person[3]);
    int ages = cell / 12 % 4;
    out.text(CODES.get(cell / 672)).text(CODES.get(cell / 96 % 7)).text(CODES.get(cell / 48 % 2));
    out.text(cell / 6 % 2 == 0 ? "F" : "M");
    out.integer(random.nextInt(FIRST_AGES[ages], FIRST_AGES[ages + 1]));
    out.text(CODES.get(cell % 6)).flag(person[4].length() > 2 && random.nextInt(100) == 0);
  }
}
