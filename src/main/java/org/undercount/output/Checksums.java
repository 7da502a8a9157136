package org.undercount.output;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.undercount.table.Checksum;
import org.undercount.table.ReadOptions;
import org.undercount.table.TableSource;

/** Checksums of whole files, and their form in run.json. */
public final class Checksums {
  private Checksums() {}

  /** Reads a file, or a table's folder, for what a scan of it would give. */
  public static Checksum ofInput(Path path, ReadOptions options, Configuration hadoop)
      throws IOException {
    Storage storage = Storage.of(path, hadoop);
    return storage.isFolder(path)
        ? Checksum.of(TableSource.open(path, options, hadoop), hadoop)
        : read(storage, path, Locations.show(path));
  }

  /** Reads a file through, and lists it under the given name. */
  static Checksum read(Storage storage, Path file, String name) throws IOException {
    CRC32C crc = new CRC32C();
    long size = 0;
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = storage.open(file)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        crc.update(buffer, 0, count);
        size += count;
      }
    }
    return of(name, size, crc);
  }

  public static List<Map<String, Object>> toJson(Collection<Checksum> checksums) {
    List<Map<String, Object>> items = new ArrayList<>();
    for (Checksum checksum : checksums) {
      Map<String, Object> item = new LinkedHashMap<>();
      item.put("path", checksum.path());
      item.put("size", checksum.size());
      item.put("crc32c", checksum.crc32c());
      items.add(item);
    }
    return items;
  }

  static List<Checksum> fromJson(@Nullable Object json) {
    List<Checksum> checksums = new ArrayList<>();
    if (json instanceof List<?> items) {
      for (Object item : items) {
        if (item instanceof Map<?, ?> file
            && file.get("path") instanceof String path
            && file.get("size") instanceof Long size
            && file.get("crc32c") instanceof String crc32c) {
          checksums.add(new Checksum(path, size, crc32c));
        }
      }
    }
    return checksums;
  }

  static Checksum of(String name, long size, CRC32C crc) {
    return new Checksum(name, size, HexFormat.of().toHexDigits((int) crc.getValue()));
  }
}
