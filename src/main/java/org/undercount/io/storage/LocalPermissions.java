package org.undercount.io.storage;

import static org.undercount.io.storage.Locations.toLocal;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.fs.Path;

/** Owners, groups, modes and POSIX access control lists on a local disk. Names are numbers. */
final class LocalPermissions extends Permissions {
  @Override
  public Map<Path, Access> read(Collection<Path> paths) throws IOException {
    List<Path> present = paths.stream().filter(path -> Files.exists(toLocal(path))).toList();
    boolean hasAcls = PosixAcls.mayBeOn(present.stream().map(Locations::toLocal).toList());
    Map<Path, Access> access = new HashMap<>();
    for (Path path : present) {
      java.nio.file.Path file = toLocal(path);
      Map<String, Object> about = Files.readAttributes(file, "unix:uid,gid,mode");
      access.put(
          path,
          new Access(
              String.valueOf(about.get("uid")),
              String.valueOf(about.get("gid")),
              (Integer) Objects.requireNonNull(about.get("mode")) & 07777,
              hasAcls ? PosixAcls.read(file, PosixAcls.ACCESS) : "",
              hasAcls ? PosixAcls.read(file, PosixAcls.DEFAULT) : ""));
    }
    return access;
  }

  @Override
  public void createClosedFolder(Path folder) throws IOException {
    Files.createDirectory(
        toLocal(folder),
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
  }

  @Override
  public void requireWritable(Path folder) throws IOException {
    if (!Files.isWritable(toLocal(folder))) {
      throw new AccessDeniedException(Locations.show(folder));
    }
  }

  @Override
  boolean trySetGroup(Path path, String group) throws IOException {
    return trySet(path, "unix:gid", group);
  }

  @Override
  void trySetOwner(Path path, String owner) throws IOException {
    trySet(path, "unix:uid", owner);
  }

  @Override
  void setRights(Path path, Access now, Access wanted) throws IOException {
    if ((now.mode() & Access.SETGID) != 0 && !isMember(now.group())) {
      // Any change would clear the setgid bit, and new files would then get another group.
      return;
    }
    java.nio.file.Path file = toLocal(path);
    if (!now.acl().equals(wanted.acl())) {
      PosixAcls.write(file, PosixAcls.ACCESS, wanted.acl());
    }
    if (!now.defaultAcl().equals(wanted.defaultAcl())) {
      PosixAcls.write(file, PosixAcls.DEFAULT, wanted.defaultAcl());
    }
    Files.setAttribute(file, "unix:mode", wanted.mode());
  }

  private static boolean trySet(Path path, String attribute, String id) throws IOException {
    try {
      Files.setAttribute(toLocal(path), attribute, Integer.valueOf(id));
      return true;
    } catch (FileSystemException notPermitted) {
      return false;
    }
  }

  private static boolean isMember(String group) {
    UnixSystem user = new UnixSystem();
    long id = Integer.toUnsignedLong(Integer.parseInt(group));
    long[] others = Objects.requireNonNullElse(user.getGroups(), new long[0]);
    return "root".equals(user.getUsername())
        || (user.getUsername() != null && user.getGid() == id)
        || Arrays.stream(others).anyMatch(other -> other == id);
  }
}
