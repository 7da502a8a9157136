package org.undercount.table;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Finds the Hadoop file system of a path. */
public final class FileSystems {
  private FileSystems() {}

  /**
   * Local files skip Hadoop's checksum layer, which is slow, leaves .crc files about, and rejects a
   * file that a user has edited since Spark wrote it.
   */
  public static FileSystem of(Path path, Configuration conf) throws IOException {
    String scheme = path.toUri().getScheme();
    if (!"file".equals(scheme == null ? FileSystem.getDefaultUri(conf).getScheme() : scheme)) {
      return path.getFileSystem(conf);
    }
    FileSystem local = new RawLocalFileSystem();
    local.initialize(URI.create("file:///"), conf);
    return local;
  }

  /** The path as a user would write it: a local one has no scheme. */
  public static String name(Path path) {
    return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
  }
}
