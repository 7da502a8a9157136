package org.undercount.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** What lies between a file's bytes and text in which ASCII is itself. */
record Packing(boolean gzip, @Nullable String wideEncoding) implements Serializable {
  static Packing of(StoredFile file, ReadOptions options, Configuration conf) throws IOException {
    try (InputStream in = file.open(conf)) {
      String start = new String(in.readNBytes(2), StandardCharsets.ISO_8859_1);
      return new Packing(start.equals("\u001f\u008b"), null);
    }
  }

  boolean isPlain() {
    return !gzip && wideEncoding == null;
  }

  InputStream unpack(InputStream stored, StoredFile file) throws IOException {
    return gzip ? new java.util.zip.GZIPInputStream(stored) : stored;
  }
}
