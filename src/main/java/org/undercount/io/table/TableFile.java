package org.undercount.io.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** One file of a table, whose format and columns are known. */
public interface TableFile extends Serializable {
  StoredFile stored();

  Header header();

  /** The number of rows, if the format records it; else 0. */
  default long recordedRows() {
    return 0;
  }

  /** Whether the first row may lack numbers. It is false if that is known without reading it. */
  default boolean mayHaveSecondHeader() {
    return false;
  }

  /** The rising offsets, strictly inside the file, that cut it into pieces of about that size. */
  List<Long> cuts(long bytes);

  FileRows rows(Split split, Configuration conf) throws IOException;
}
