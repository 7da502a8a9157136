package org.undercount.table;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.Type;
import org.undercount.core.InputException;

/**
 * A Parquet file. Its columns are those that hold single values; lists and structs are left out.
 *
 * @param fields for each column of the header, its place in the file's schema
 * @param groupStarts for each row group, an offset that places it in a split; they never fall
 */
record ParquetFile(
    StoredFile stored, ReadOptions options, Header header, int[] fields, long[] groupStarts)
    implements TableFile {

  /** Where pandas keeps an index that has no name. */
  private static final String ROW_NAMES = "__index_level_0__";

  static ParquetFile inspect(StoredFile stored, ReadOptions options, Configuration conf) {
    try (ParquetFileReader reader = open(stored, conf)) {
      List<Type> types = reader.getFileMetaData().getSchema().getFields();
      List<String> names = new ArrayList<>();
      int[] fields = new int[types.size()];
      int rowNames = -1;
      for (int field = 0; field < types.size(); field++) {
        Type type = types.get(field);
        if (!type.isPrimitive() || type.isRepetition(Type.Repetition.REPEATED)) {
          continue;
        }
        if (type.getName().equals(ROW_NAMES)) {
          rowNames = field;
        } else {
          fields[names.size()] = field;
          names.add(Text.composed(Text.trim(type.getName())));
        }
      }
      if (names.isEmpty()) {
        throw stored.error("the file has no column of numbers or text.");
      }
      if (rowNames >= 0) {
        fields[names.size()] = rowNames;
      }
      Header header = new Header(stored.name(), names, rowNames >= 0, options);
      return new ParquetFile(stored, options, header, fields, starts(reader, stored));
    } catch (IOException | RuntimeException e) {
      throw failure(stored, e);
    }
  }

  private static long[] starts(ParquetFileReader reader, StoredFile stored) {
    List<BlockMetaData> groups = reader.getRowGroups();
    long[] starts = new long[groups.size()];
    for (int g = 1; g < starts.length; g++) {
      long start = groups.get(g).getRowCount() == 0 ? 0 : groups.get(g).getStartingPos();
      starts[g] = Math.max(starts[g - 1], Math.min(start, stored.size() - 1));
    }
    return starts;
  }

  static ParquetFileReader open(StoredFile stored, Configuration conf) throws IOException {
    InputFile file =
        new InputFile() {
          @Override
          public long getLength() {
            return stored.size();
          }

          @Override
          public SeekableInputStream newStream() throws IOException {
            return HadoopStreams.wrap(stored.open(conf));
          }

          @Override
          public String toString() {
            return "it";
          }
        };
    return ParquetFileReader.open(
        file, HadoopReadOptions.builder(conf).usePageChecksumVerification(true).build());
  }

  /** Tells a damaged file, which is bad input, from a store that failed to deliver it. */
  static RuntimeException failure(StoredFile stored, Exception cause) {
    if (cause instanceof InputException known) {
      return known;
    }
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof IOException io
        && !(io instanceof EOFException)
        && !message.startsWith("can not read class")) {
      return stored.failure(io);
    }
    return new InputException(
        (stored.name() + ": this Parquet file is cut short or damaged, or uses an encryption or")
            + (" codec that is not available (" + Text.show(message) + "). Write it again, with")
            + " Snappy, gzip or Zstandard.",
        cause);
  }

  @Override
  public List<Long> cuts(long bytes) {
    List<Long> cuts = new ArrayList<>();
    long last = 0;
    for (long start : groupStarts) {
      if (start - last >= bytes) {
        cuts.add(start);
        last = start;
      }
    }
    return cuts;
  }

  @Override
  public FileRows rows(Split split, Configuration conf) {
    try {
      return new ParquetRows(this, split, conf);
    } catch (IOException | RuntimeException e) {
      throw failure(stored, e);
    }
  }
}
