package org.undercount.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Data that may not be copied into the project, and is read in place beside it. */
public final class Shared {
  private Shared() {}

  /** A path under {@code ../shared}. The calling test is reported as skipped if it is absent. */
  public static Path path(String relative) {
    Path path = Path.of("..", "shared", relative).toAbsolutePath().normalize();
    assumeTrue(Files.exists(path), "../shared/" + relative + " is not here");
    return path;
  }
}
