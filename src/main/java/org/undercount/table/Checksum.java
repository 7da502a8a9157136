package org.undercount.table;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.hadoop.conf.Configuration;

/**
 * What was read: a table's size in bytes, and its CRC-32C in hexadecimal. A folder's covers each
 * file's relative path and then its bytes.
 */
public record Checksum(String path, long size, String crc32c) implements Serializable {
  /** Castagnoli's polynomial, with x^0 in the top bit. */
  private static final int POLYNOMIAL = 0x82F63B78;

  /** Reads the table's bytes without parsing them. */
  public static Checksum of(TableSource source, Configuration conf) {
    List<Split> files = source.splits(Long.MAX_VALUE);
    int[] crcs = new int[files.size()];
    for (int i = 0; i < crcs.length; i++) {
      StoredFile file = files.get(i).file().stored();
      crcs[i] = CheckedRange.crc(file, 0, file.size(), conf);
    }
    return of(source, files, crcs);
  }

  /** Puts together the CRCs of all the table's splits, which are in order. */
  public static Checksum of(TableSource source, List<Split> splits, int[] crcs) {
    int crc = 0;
    for (int i = 0; i < splits.size(); i++) {
      Split split = splits.get(i);
      if (split.start() == 0) {
        byte[] name = split.file().stored().relative().getBytes(StandardCharsets.UTF_8);
        CRC32C ofName = new CRC32C();
        ofName.update(name);
        crc = append(crc, (int) ofName.getValue(), name.length);
      }
      crc = append(crc, crcs[i], split.size());
    }
    return new Checksum(source.name(), source.size(), HexFormat.of().toHexDigits(crc));
  }

  /** crc(AB) = crc(A) x^(8 |B|) + crc(B), in polynomials over GF(2). */
  private static int append(int first, int second, long secondLength) {
    int shifted = first;
    int power = 1 << (31 - Byte.SIZE);
    for (long rest = secondLength; rest != 0; rest >>>= 1) {
      if ((rest & 1) != 0) {
        shifted = multiply(shifted, power);
      }
      power = multiply(power, power);
    }
    return shifted ^ second;
  }

  private static int multiply(int a, int b) {
    int product = 0;
    int term = b;
    for (int bits = a; bits != 0; bits <<= 1) {
      if (bits < 0) {
        product ^= term;
      }
      term = (term >>> 1) ^ ((term & 1) * POLYNOMIAL);
    }
    return product;
  }
}
