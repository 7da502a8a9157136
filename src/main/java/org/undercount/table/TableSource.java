package org.undercount.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.undercount.core.InputException;

/** A table that has been found and whose header has been read: a file, or a folder of files. */
public final class TableSource implements Serializable {
  private static final long serialVersionUID = 1;

  private final String name;
  private final Header header;

  /** Each file as one split. */
  private final List<Split> files;

  private TableSource(String name, Header header, List<Split> files) {
    this.name = name;
    this.header = header;
    this.files = files;
  }

  /** Reads the start of each file. A file's content, and not its name, tells its format. */
  public static TableSource open(Path path, ReadOptions options, Configuration conf) {
    String name = FileSystems.name(path);
    List<TableFile> found = new ArrayList<>();
    for (StoredFile stored : StoredFile.list(path, conf)) {
      // Spark writes a file of no bytes for a partition that has no rows.
      if (stored.size() > 0 || stored.relative().isEmpty()) {
        found.add(inspect(stored, options, conf));
      }
    }
    if (found.isEmpty() || found.size() > Split.MOST_FILES) {
      throw new InputException(
          (name + ": the folder has " + found.size() + " files with data.")
              + (" A table needs from 1 to " + Split.MOST_FILES + "."));
    }
    Header header = found.get(0).header();
    List<Split> files = new ArrayList<>();
    for (TableFile file : found) {
      int[] unused = header.within(file.header());
      files.add(new Split(header, file, files.size(), 0, file.stored().size()));
    }
    return new TableSource(name, header, files);
  }

  private static TableFile inspect(StoredFile stored, ReadOptions options, Configuration conf) {
    try {
      Format format = Format.of(stored, conf);
      TableFile file =
          format == Format.PARQUET
              ? ParquetFile.inspect(stored, options, conf)
              : CsvFile.inspect(stored, Packing.of(stored, format, options, conf), options, conf);
      return PartitionFile.of(file, options);
    } catch (IOException e) {
      throw stored.failure(e);
    }
  }

  /** The path, for messages. */
  public String name() {
    return name;
  }

  /** The size in bytes, as stored. */
  public long size() {
    long size = 0;
    for (Split file : files) {
      size += file.size();
    }
    return size;
  }

  public Header header() {
    return header;
  }

  /** All the rows, in order. */
  public Rows rows(Configuration conf) {
    return files.size() == 1 ? files.get(0).rows(conf) : new FolderRows(header, files, conf);
  }

  /** The table in pieces of at most about that many bytes, where its format allows; in order. */
  public List<Split> splits(long bytes) {
    List<Split> splits = new ArrayList<>();
    for (Split file : files) {
      splits.addAll(file.cutAt(file.file().cuts(bytes)));
    }
    return splits;
  }

  /** {@link Rows#error(int, String)} for the row at a position. It reads the file up to there. */
  public InputException error(long position, int column, String problem, Configuration conf) {
    return at(position, rows -> rows.error(column, problem), conf);
  }

  /** "FILE, line 7" for the row at a position. It reads the file up to there. */
  public String place(long position, Configuration conf) {
    return at(position, Rows::place, conf);
  }

  <T> T at(long position, Function<Rows, T> question, Configuration conf) {
    try (Rows rows = files.get(Split.fileOf(position)).rows(conf)) {
      while (rows.next()) {
        if (rows.position() == position) {
          return question.apply(rows);
        }
      }
    }
    throw new InputException(name + ": the table changed while it was being read.");
  }
}
