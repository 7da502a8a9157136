package org.undercount.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** What kind of file holds a table, as its first bytes tell. */
enum Format {
  TEXT,
  GZIP,
  WORKBOOK,
  PARQUET;

  private static final int SIGNATURE_BYTES = 32;

  /** Refuses, by name, the formats that users have and that are not read. */
  static Format of(StoredFile file, Configuration conf) throws IOException {
    String start;
    try (InputStream in = file.open(conf)) {
      start = new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
    }
    String foreign = foreign(start);
    if (foreign != null) {
      throw file.error("this is " + foreign + ". Save it as CSV, gzipped CSV, Parquet or .xlsx.");
    }
    if (start.startsWith("\u001f\u008b")) {
      return GZIP;
    }
    if (start.startsWith("PK\3\4")) {
      return WORKBOOK;
    }
    // A header may begin with PAR1 too, but goes on in printable characters.
    boolean binary = start.length() > 4 && (start.charAt(4) == 0x15 || start.charAt(4) == 0x26);
    return start.startsWith("PAR1") && binary ? PARQUET : TEXT;
  }

  private static @Nullable String foreign(String start) {
    if (start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      return "an .xls workbook, or one with a password";
    } else if (start.startsWith("BZh") && start.startsWith("1AY&SY", 4)) {
      return "compressed with bzip2";
    } else if (start.startsWith("(\u00b5/\u00fd")) {
      return "compressed with Zstandard";
    } else if (start.startsWith("\u00fd7zXZ")) {
      return "compressed with xz";
    } else if (start.startsWith("\u00c2\u00ea\u0081`", 12) || start.startsWith("HEADER RECORD*")) {
      return "a SAS data set";
    } else if (start.startsWith("<stata_dta>")) {
      return "a Stata data set";
    } else if (start.startsWith("$FL2") || start.startsWith("$FL3")) {
      return "an SPSS data set";
    } else if (start.startsWith("version https://git-lfs")) {
      return "a Git LFS pointer, and not the table itself";
    } else if (start.regionMatches(true, 0, "<!doctype html", 0, 14) || start.startsWith("<html")) {
      return "a web page";
    }
    return null;
  }
}
