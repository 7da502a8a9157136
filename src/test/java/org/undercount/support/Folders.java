package org.undercount.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.commons.codec.digest.DigestUtils;
import org.undercount.io.output.Json;
import org.undercount.io.output.RunFile;
import org.undercount.io.storage.Checksum;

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

  /** The checksums of the files that a reader sees, which leaves out every hidden work folder. */
  public static Map<String, String> published(Path folder) throws IOException {
    Map<String, String> checksums = checksums(folder, "");
    checksums.keySet().removeIf(name -> name.contains(".undercount/"));
    return checksums;
  }

  /** The files of every run.json at any depth are those beside it, and have its checksums. */
  public static void assertEachRunJsonIsTrue(Path folder) throws IOException {
    Map<String, String> files = contents(folder, "");
    files.keySet().removeIf(name -> name.matches("(.*/)?(\\.[^/]*|_kept)/.*"));
    for (Map.Entry<String, String> record : files.entrySet()) {
      if (!record.getKey().matches("(.*/)?run\\.json")) {
        continue;
      }
      String prefix = record.getKey().replaceFirst("run\\.json$", "");
      RunFile run = new RunFile(Json.parse(record.getValue().getBytes(ISO_8859_1)));
      List<Checksum> beside = new ArrayList<>();
      Map<?, ?> stages = run.fields().get("stages") instanceof Map<?, ?> all ? all : Map.of();
      files.forEach(
          (name, text) -> {
            String own = name.startsWith(prefix) ? name.substring(prefix.length()) : "run.json";
            if (!own.equals("run.json") && !stages.containsKey(own.replaceFirst("/.*", ""))) {
              CRC32C crc = new CRC32C();
              crc.update(text.getBytes(ISO_8859_1));
              beside.add(Checksum.of(own, text.length(), (int) crc.getValue()));
            }
          });
      assertThat(beside).as(record.getKey()).containsExactlyInAnyOrderElementsOf(run.files());
      stages.keySet().forEach(stage -> assertThat(files).containsKey(prefix + stage + "/run.json"));
    }
  }

  /** As {@link #contents}, for files too large to show when they differ. */
  public static Map<String, String> checksums(Path folder, String ending) throws IOException {
    Map<String, String> checksums = contents(folder, ending);
    checksums.replaceAll((name, bytes) -> DigestUtils.sha256Hex(bytes));
    return checksums;
  }
}
