package org.undercount.io.output;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.undercount.core.InputException;
import org.undercount.core.Names;
import org.undercount.io.storage.Locations;
import org.undercount.io.storage.Lock;
import org.undercount.io.storage.Storage;

/**
 * One run's hold on an output folder. The lock, and all that is unfinished, live in a hidden work
 * folder beside it, which goes when the claim is closed.
 */
final class Claim implements Closeable {
  private static final String WORK_SUFFIX = ".undercount";

  // File browsers drop these into any folder that is opened, and a scheduled run its status.
  private static final Set<String> LITTER =
      Set.of(".DS_Store", "Thumbs.db", ".directory", RunFile.STATUS);

  private final Storage storage;
  private final Path folder;
  private final Path work;
  private final List<Path> createdParents;
  private final Lock lock;

  private Claim(Storage storage, Path folder) throws IOException {
    this.storage = storage;
    this.folder = folder;
    this.work =
        storage.isIsolated(folder)
            ? new Path(folder, WORK_SUFFIX)
            : Locations.resolve(folder.getParent(), workName(folder.getName()));
    this.createdParents = absentParents();
    this.lock = storage.lock(work);
  }

  static Claim take(Path path, Configuration hadoop) throws IOException {
    Storage storage = Storage.of(path, hadoop);
    Path folder = storage.canonical(path);
    requirePossible(storage, folder);
    try {
      return new Claim(storage, folder);
    } catch (IOException e) {
      throw OutputException.of(folder, e);
    }
  }

  static String workName(String folderName) {
    return "." + folderName + WORK_SUFFIX;
  }

  /** Refuses a path that can never be an output folder. */
  static void requirePossible(Storage storage, Path folder) throws IOException {
    if (folder.isRoot()) {
      throw new InputException(
          "The output folder cannot be the root " + folder + ". Choose a folder inside it.");
    }
    Path existing = folder;
    while (!existing.isRoot() && !storage.exists(existing)) {
      existing = existing.getParent();
    }
    if (!existing.isRoot() && !storage.isFolder(existing)) {
      throw new InputException(
          Locations.show(existing) + " is a file. Choose a new or empty folder.");
    }
  }

  /** Refuses a folder that holds anything but an earlier run's files and the names allowed. */
  static void requireOurs(Storage storage, Path folder, Set<String> allowed) throws IOException {
    Optional<RunFile> earlier = RunFile.in(storage, folder);
    List<String> ours = new ArrayList<>(earlier.map(RunFile::fileNames).orElse(List.of()));
    earlier.ifPresent(run -> ours.add(RunFile.NAME));
    List<String> foreign = new ArrayList<>();
    collectForeign(storage, folder, "", ours, foreign);
    foreign.removeAll(allowed);
    foreign.remove(WORK_SUFFIX);
    if (!foreign.isEmpty()) {
      throw new InputException(
          "The output folder "
              + Locations.show(folder)
              + " holds "
              + Names.list(foreign)
              + ", which no earlier run of this kind wrote. Choose a new or empty folder, or"
              + " move that away.");
    }
  }

  private static void collectForeign(
      Storage storage, Path folder, String prefix, List<String> ours, List<String> foreign)
      throws IOException {
    for (Storage.Entry entry : storage.list(folder)) {
      String name = prefix + entry.name();
      if (entry.isFolder() && ours.stream().anyMatch(file -> file.startsWith(name + "/"))) {
        collectForeign(storage, Locations.resolve(folder, entry.name()), name + "/", ours, foreign);
      } else if (entry.isFolder() || !(ours.contains(name) || LITTER.contains(entry.name()))) {
        foreign.add(name);
      }
    }
  }

  Storage storage() {
    return storage;
  }

  Path folder() {
    return folder;
  }

  /** A path in the work folder that no other run, nor a dead run's executor, will write. */
  Path fresh(String purpose) {
    return inWorkFolder(purpose + "-" + UUID.randomUUID());
  }

  Path inWorkFolder(String name) {
    return new Path(work, name);
  }

  /** What this run, or a dead one, has in the work folder. */
  List<Path> unfinished() throws IOException {
    List<Path> paths = new ArrayList<>();
    for (Storage.Entry entry : storage.list(work)) {
      if (!entry.name().startsWith(Lock.FILE)) {
        paths.add(Locations.resolve(work, entry.name()));
      }
    }
    return paths;
  }

  void confirm() throws IOException {
    lock.confirm();
  }

  private List<Path> absentParents() throws IOException {
    List<Path> absent = new ArrayList<>();
    for (Path at = folder.getParent(); !at.isRoot() && !storage.exists(at); at = at.getParent()) {
      absent.add(at);
    }
    return absent;
  }

  @Override
  public void close() throws IOException {
    lock.close();
    storage.deleteIfEmpty(work);
    createdParents.forEach(storage::deleteIfEmpty);
  }
}
