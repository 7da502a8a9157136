package org.undercount.manual;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.cli.Arguments;
import org.undercount.io.output.Json;

/**
 * Reads every block, command and link of the README and the manual, and runs nothing. {@link
 * ManualRunTest} runs the examples, and {@link Block.Kind} says how a block is labelled.
 */
class ManualTest {
  /** The programs that are not ours, and whose arguments nothing here checks. */
  private static final Set<String> TOOLS = Set.of("cd", "export", "git", "tail", "tar");

  private static final List<Page> PAGES = Page.all();

  @TempDir static Path folder;
  private static String tests;
  private static String scripts;

  @BeforeAll
  static void readSources() throws IOException {
    tests = allText(Path.of("src/test/java"));
    scripts = allText(Path.of("scripts"));
  }

  @TestFactory
  Stream<DynamicTest> everyBlockIsOfAKnownKindAndReads() {
    return PAGES.stream()
        .flatMap(
            page -> page.blocks().stream().map(block -> test(block, () -> check(page, block))));
  }

  @TestFactory
  Stream<DynamicTest> everyCommandIsOneThatItsProgramTakes() {
    return PAGES.stream()
        .flatMap(
            page ->
                page.commands().stream()
                    .map(command -> test(page + ", " + command, () -> check(command))));
  }

  @TestFactory
  Stream<DynamicTest> everyLinkLeadsToAFileAndItsHeading() {
    return PAGES.stream()
        .flatMap(
            page ->
                page.links().stream()
                    .distinct()
                    .map(link -> test(page + ", " + link, () -> check(page, link))));
  }

  @TestFactory
  Stream<DynamicTest> everyShippedConfigReads() throws IOException {
    return files(Path.of("conf")).stream()
        .filter(file -> file.toString().endsWith(".conf"))
        .map(file -> test(file, () -> ConfigBlock.read(file)));
  }

  @Test
  void noCodeIsOutsideAFencedBlock() {
    for (Page page : PAGES) {
      assertThat(page.prose().lines())
          .as("%s", page)
          .noneMatch(line -> line.matches(".*```.*|( {4,}|\t)(scripts/|mvn |spark-submit ).*"));
    }
  }

  @Test
  void theReadmeListsEveryPage() {
    assertThat(PAGES.get(0).links())
        .containsAll(PAGES.stream().skip(1).map(Page::toString).toList());
  }

  private static void check(Page page, Block block) throws IOException {
    switch (block.kind()) {
      case COMMANDS -> assertThat(block.commands()).isNotEmpty();
      case CONFIG -> {
        for (String config : ConfigBlock.alternatives(block)) {
          ConfigBlock.save(config, folder);
        }
      }
      case OUTPUT ->
          assertThat(page.commands())
              .as("a command that prints this; without one, label the block 'text example'")
              .anyMatch(command -> command.canRunIn(Path.of("")));
      case JAVA -> {
        String name = block.text().replaceFirst("(?s).*?public class (\\w+).*", "$1");
        assertThat(tests.contains("Manual.run(\"" + name + "\""))
            .as("whether a test compiles and runs this class, through support.Manual")
            .isTrue();
      }
      case JSON -> assertThat(Json.parse(block.text().getBytes(UTF_8))).isNotEmpty();
      case PROPERTIES -> {
        Properties settings = new Properties();
        settings.load(new StringReader(block.text()));
        assertThat(settings.stringPropertyNames()).allMatch(key -> key.startsWith("spark."));
      }
      // ManualRunTest compares the tables, and scripts/check-python runs the Python.
      case TABLE, PYTHON, ILLUSTRATION -> assertThat(block.text()).isNotBlank();
      case UNKNOWN ->
          throw new AssertionError(
              "Block.Kind has no label '" + block.label() + "'. Give it one that it has.");
    }
  }

  private static void check(Command command) throws IOException {
    for (String word : command.words()) {
      if (word.matches("(conf|data-samples|scripts)/.*")) {
        assertThat(Path.of(word)).exists();
      }
    }
    if (command.isSparks()) {
      assertThat(command.unknownSparkOptions()).isEmpty();
    }
    if (command.arguments().isPresent()) {
      List<String> args = command.arguments().orElseThrow();
      Arguments.parse(args);
      if (args.get(0).equals("smooth")
          || command.inputs().stream().allMatch(input -> input.startsWith("conf/"))) {
        Arguments.readSettings(args);
      }
    } else if (command.words().get(0).startsWith("scripts/")) {
      checkScript(command.words());
    } else if (command.program().equals("mvn")) {
      checkMaven(command.words());
    } else if (!command.isSparks()) {
      assertThat(command.program()).isIn(TOOLS);
    }
  }

  /** Benchmarks and studies take minutes or hours, so only their options are looked up. */
  private static void checkScript(List<String> words) {
    assertThat(Path.of(words.get(0))).isExecutable();
    assertThat(words.subList(1, words.size()))
        .filteredOn(word -> word.matches("(--)?[a-z][a-z-]*"))
        .allMatch(word -> scripts.contains(word) || tests.contains('"' + word + '"'), "known");
  }

  private static void checkMaven(List<String> words) throws IOException {
    for (String word : words) {
      if (word.startsWith("-P")) {
        assertThat(Path.of("pom.xml")).content().contains("<id>" + word.substring(2) + "</id>");
      } else if (word.startsWith("-Dtest=")) {
        for (String glob : word.substring("-Dtest=".length()).split(",", -1)) {
          String pattern = ".*/" + glob.replace('.', '/').replaceAll("\\*+", ".*") + "\\.java";
          assertThat(
                  files(Path.of("src/test/java")).stream()
                      .anyMatch(file -> file.toString().matches(pattern)))
              .as("whether %s is a test", glob)
              .isTrue();
        }
      }
    }
  }

  private static void check(Page page, String link) {
    String[] parts = link.split("#", 2);
    Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
    assertThat(target).exists();
    if (parts.length > 1) {
      assertThat(Page.read(target).anchors()).contains(parts[1]);
    }
  }

  /** Maven's summary leaves out a dynamic test's name, so a failure repeats it. */
  private static DynamicTest test(Object place, Executable check) {
    return DynamicTest.dynamicTest(
        place.toString(),
        () -> {
          try {
            check.execute();
          } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError(place + ": " + failure.getMessage(), failure);
          }
        });
  }

  private static String allText(Path top) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path file : files(top)) {
      text.append(Files.readString(file, ISO_8859_1));
    }
    return text.toString();
  }

  private static List<Path> files(Path top) throws IOException {
    try (Stream<Path> files = Files.walk(top)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
