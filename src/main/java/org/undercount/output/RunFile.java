package org.undercount.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.undercount.table.Checksum;

/** A run.json: how a folder was made, and the list of files by which a rerun knows it as ours. */
public record RunFile(Map<String, @Nullable Object> fields) {
  public static final String NAME = "run.json";

  /** The version of the program, from the jar's manifest. */
  public static final String VERSION =
      Objects.requireNonNullElse(RunFile.class.getPackage().getImplementationVersion(), "dev");

  private static final int FORMAT = 1;
  private static final String PROGRAM = "undercount";

  static RunFile of(Map<String, ?> record, List<Checksum> files) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("format", FORMAT);
    fields.put("program", PROGRAM);
    fields.put("version", VERSION);
    fields.putAll(record);
    fields.put("files", Checksums.toJson(files));
    return new RunFile(fields);
  }

  /** The run.json of a folder; empty if there is none, or if another program wrote it. */
  public static Optional<RunFile> in(Storage storage, Path folder) throws IOException {
    return read(storage, new Path(folder, NAME));
  }

  static Optional<RunFile> read(Storage storage, Path file) throws IOException {
    if (!storage.exists(file) || storage.isFolder(file)) {
      return Optional.empty();
    }
    try {
      Map<String, @Nullable Object> fields = Json.parse(storage.read(file));
      return PROGRAM.equals(fields.get("program"))
          ? Optional.of(new RunFile(fields))
          : Optional.empty();
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }

  /** The files that the run wrote, named from its folder. */
  public List<Checksum> files() {
    return Checksums.fromJson(fields.get("files"));
  }

  public List<Checksum> inputs() {
    return Checksums.fromJson(fields.get("inputs"));
  }

  List<String> fileNames() {
    return files().stream().map(Checksum::path).toList();
  }
}
