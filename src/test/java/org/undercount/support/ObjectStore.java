package org.undercount.support;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The scheme {@code store:}, kept on the local disk. Like an object store, it cannot move a folder
 * in one step. It can also be cut off, which is how a run's death looks from the store.
 */
public class ObjectStore extends RawLocalFileSystem {
  private static final ThreadLocal<AtomicLong> CHANGES_LEFT =
      ThreadLocal.withInitial(() -> new AtomicLong(Long.MAX_VALUE));

  /** The same store under HDFS's scheme, which can move a folder in one step. */
  public static final class Hdfs extends ObjectStore {
    /** Makes the scheme {@code hdfs:} mean this class, for these settings only. */
    public static void install(Configuration hadoop) {
      hadoop.set("fs.hdfs.impl", Hdfs.class.getName());
      hadoop.setBoolean("fs.hdfs.impl.disable.cache", true);
    }

    @Override
    public String getScheme() {
      return "hdfs";
    }
  }

  /** The URI of a local path in this store. */
  public static String uri(java.nio.file.Path path) {
    return "store://" + path.toAbsolutePath();
  }

  /** Lets this thread make so many more changes, and fails all that follow. */
  public static void cutOffAfter(long changes) {
    CHANGES_LEFT.get().set(changes);
  }

  /** Ends {@link #cutOffAfter}, and says whether it stopped any change. */
  public static boolean reconnect() {
    return CHANGES_LEFT.get().getAndSet(Long.MAX_VALUE) < 0;
  }

  @Override
  public String getScheme() {
    return "store";
  }

  @Override
  public URI getUri() {
    return URI.create(getScheme() + ":///");
  }

  @Override
  protected OutputStream createOutputStreamWithMode(Path file, boolean append, FsPermission mode)
      throws IOException {
    change();
    return super.createOutputStreamWithMode(file, append, mode);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    change();
    if (pathToFile(from).isDirectory() && !(this instanceof Hdfs)) {
      throw new AssertionError("A folder was renamed on a store that would copy it: " + from);
    }
    return super.rename(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    change();
    return super.delete(path, recursive);
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  public boolean hasPathCapability(Path path, String capability) {
    return false;
  }

  private static void change() throws IOException {
    if (CHANGES_LEFT.get().decrementAndGet() < 0) {
      throw new IOException("the store is cut off");
    }
  }
}
