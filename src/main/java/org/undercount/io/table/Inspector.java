package org.undercount.io.table;

import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;

/** Works out a file's format and columns. It may be sent to an executor. */
public interface Inspector extends Serializable {
  TableFile inspect(StoredFile file, Configuration conf);
}
