package org.undercount.io.table;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.undercount.core.InputException;
import org.undercount.io.storage.Locations;

/**
 * Recognises the folders in which a log says which files count: those of table formats, and those
 * that a streaming query writes. Their other files are superseded or were never committed.
 *
 * @param asked the path that is being listed, for messages
 */
record ManagedFolders(String asked, FolderTree tree) {
  private static final String DELTA = "_delta_log";
  private static final String HUDI = ".hoodie";
  private static final String ICEBERG = "metadata";
  private static final String STREAM = "_spark_metadata";
  private static final Pattern HIVE_CHANGES = Pattern.compile("(delete_)?delta_\\d{7,}_\\d{7,}.*");

  /** Refuses the folder that holds this entry, if the entry is such a log. */
  void refuseIfLog(FileStatus entry) throws IOException {
    if (!entry.isDirectory()) {
      return;
    }
    Path log = entry.getPath();
    String name = log.getName();
    if (name.equals(DELTA)) {
      throw TableFormatException.ofTable(asked, log.getParent(), "a Delta", "delta");
    } else if (name.equals(HUDI)) {
      throw TableFormatException.ofTable(asked, log.getParent(), "a Hudi", "hudi");
    } else if (name.equals(ICEBERG)
        && tree.children(log).stream()
            .anyMatch(file -> file.getPath().getName().contains(".metadata.json"))) {
      throw TableFormatException.ofTable(asked, log.getParent(), "an Iceberg", "iceberg");
    } else if (name.equals(STREAM)) {
      throw TableFormatException.ofStream(asked, log.getParent());
    } else if (HIVE_CHANGES.matcher(name).matches()) {
      throw new InputException(
          "%s: %s is in a transactional Hive table, whose files may include superseded rows. Export the table from Hive first."
              .formatted(asked, Locations.show(log)));
    }
  }

  /**
   * Refuses a folder that lies inside a managed one, at any depth: Delta may give its folders
   * random names, and Hudi names them by bare values.
   */
  void refuseAbove(Path folder) throws IOException {
    try {
      for (Path at = folder; at.getParent() != null; at = at.getParent()) {
        refuseBeside(at, DELTA);
        refuseBeside(at, HUDI);
        if (at.getName().equals("data") || at.getName().contains("=")) {
          refuseBeside(at, ICEBERG);
        }
        if (at.getName().contains("=")) {
          refuseBeside(at, STREAM);
        }
      }
    } catch (AccessDeniedException | AccessControlException ignored) {
      // A user may be granted a folder without the ones above it.
    }
  }

  private void refuseBeside(Path folder, String log) throws IOException {
    FileStatus status = tree.statusOrNull(new Path(folder.getParent(), log));
    if (status != null) {
      refuseIfLog(status);
    }
  }
}
