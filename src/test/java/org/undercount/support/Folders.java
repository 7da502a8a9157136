package org.undercount.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** What is in a folder, in a form that assertions can compare. */
public final class Folders {
  private Folders() {}

  /** The names of the entries, hidden ones too, sorted. */
  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  /** The bytes, one character each, of every file at any depth whose name ends as given. */
  public static Map<String, String> contents(Path folder, String ending) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        if (file.toString().endsWith(ending)) {
          contents.put(folder.relativize(file).toString(), Files.readString(file, ISO_8859_1));
        }
      }
    }
    return contents;
  }

  /** As {@link #contents}, for files too large to show when they differ. */
  public static Map<String, String> checksums(Path folder, String ending) throws IOException {
    Map<String, String> checksums = contents(folder, ending);
    checksums.replaceAll((name, bytes) -> DigestUtils.sha256Hex(bytes));
    return checksums;
  }
}
