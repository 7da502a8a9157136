package org.undercount.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.support.Cli;
import org.undercount.support.Folders;

/** The ways in which the program reaches a user. */
class PackagingIT {
  /** Where the jar keeps what it bundles, and the name under which NOTICE credits it. */
  private static final Map<String, String> BUNDLED =
      Map.ofEntries(
          Map.entry("org/undercount/shaded/picocli/", "picocli"),
          Map.entry("org/undercount/shaded/config/", "Typesafe Config"),
          Map.entry("org/undercount/shaded/rng/", "Commons RNG"),
          Map.entry("org/undercount/shaded/fastexcel/", "fastexcel"),
          Map.entry("org/undercount/shaded/opczip/", "opczip"),
          Map.entry("org/undercount/shaded/jts/", "JTS Topology Suite"),
          Map.entry("com/sun/jna/", "Java Native Access"),
          Map.entry("org/bytedeco/openblas/", "OpenBLAS"),
          Map.entry("org/undercount/shaded/aalto/", "Aalto"),
          Map.entry("org/undercount/shaded/parso/", "Parso"),
          Map.entry("org/undercount/shaded/stax2/", "Stax2"));

  @TempDir Path folder;

  @Test
  void theArchiveRunsWhereverItIsUnpacked() throws Exception {
    Path place = Files.createDirectory(folder.resolve("my programs"));
    try (DirectoryStream<Path> archives =
        Files.newDirectoryStream(Submit.JAR.getParent(), "undercount-*.tar.gz")) {
      run("tar", "-xzf", archives.iterator().next().toString(), "-C", place.toString());
    }
    Path unpacked = place.resolve(Folders.names(place).get(0));

    assertThat(runMainJob(unpacked).err()).doesNotContain("Building");
    assertThat(Folders.names(unpacked)).contains("LICENSE", "NOTICE", "docs");
  }

  @Test
  void aCloneInAPathWithSpacesBuildsOnceAndRuns() throws Exception {
    assumeTrue(Files.exists(Script.PROJECT.resolve(".git")), "This is not a git checkout.");
    Path clone = folder.resolve("census work/under count");
    run("git", "clone", "--quiet", Script.PROJECT.toUri().toString(), clone.toString());

    assertThat(runMainJob(clone).err()).contains("Building");
    assertThat(Child.run(Script.commandIn(clone, "--version")).succeeded().err()).isEmpty();
  }

  @Test
  void theJarCreditsAllThatItBundles() throws IOException {
    try (JarFile jar = new JarFile(Submit.JAR.toFile())) {
      assertThat(read(jar, "META-INF/LICENSE")).contains("Apache License", "Version 2.0");
      assertThat(read(jar, "META-INF/NOTICE")).contains(BUNDLED.values());
      List<String> foreign =
          jar.stream()
              .filter(entry -> !entry.isDirectory())
              .map(JarEntry::getName)
              .filter(name -> !name.matches("(META-INF|undercount|org/undercount(?!/shaded/))/.*"))
              .toList();
      assertThat(foreign)
          .isNotEmpty()
          .allMatch(name -> BUNDLED.keySet().stream().anyMatch(name::startsWith));
    }
  }

  @Test
  void theJarHoldsThePythonSourceAndNoBytecode() throws IOException {
    Path source = Script.PROJECT.resolve("src/main/python");
    try (JarFile jar = new JarFile(Submit.JAR.toFile());
        Stream<Path> files = Files.walk(source)) {
      List<String> expected =
          files
              .filter(Files::isRegularFile)
              .map(file -> source.relativize(file).toString())
              .filter(name -> !name.contains("__pycache__"))
              .toList();
      assertThat(jar.stream().map(JarEntry::getName))
          .filteredOn(name -> name.matches(".*(\\.pyc?|/py\\.typed|/__pycache__/)"))
          .contains("undercount/__init__.py", "undercount/py.typed")
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  /** Runs it from another folder and without --out, and compares it with this build's result. */
  private Cli.Result runMainJob(Path project) throws Exception {
    Path working = Files.createDirectory(folder.resolve("some study"));
    ProcessBuilder builder =
        Script.commandIn(project, "loss", project.resolve("conf/midwest-1990.conf"));
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("a cache").toString());
    builder.environment().put("UNDERCOUNT_CLASS_ARCHIVE", "off");
    Cli.Result result = Child.run(builder.directory(working.toFile())).succeeded();

    Path expected = folder.resolve("expected");
    Cli.run("loss", Script.MIDWEST, "--out", expected).succeeded();
    assertThat(working.resolve("results/midwest-1990-loss/loss.csv"))
        .hasSameBinaryContentAs(expected.resolve("loss.csv"));
    return result;
  }

  private static void run(String... command) throws Exception {
    Child.run(new ProcessBuilder(command)).succeeded();
  }

  private static String read(JarFile jar, String name) throws IOException {
    return new String(jar.getInputStream(jar.getEntry(name)).readAllBytes(), UTF_8);
  }
}
