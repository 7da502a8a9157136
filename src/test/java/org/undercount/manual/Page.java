package org.undercount.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README or a page under docs, as Markdown. */
public record Page(Path file, String text) {
  private static final Pattern FENCED =
      Pattern.compile("(?ms)^ *(`{3,}|~{3,}) *([^\\n]*)\\n(.*?)^ *\\1 *$");
  private static final Pattern SPAN = Pattern.compile("`([^`\\n]+)`");
  private static final Pattern LINK =
      Pattern.compile("(?m)(?:]\\(|^\\[[^]]+]: +|(?:href|src)=\")([^)\\s\"]+)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.*)$");

  /** Returns the README, and then the manual's pages by name. */
  public static List<Page> all() {
    try (Stream<Path> files = Files.walk(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md")),
              files.filter(file -> file.toString().endsWith(".md")).sorted())
          .map(Page::read)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Page read(Path file) {
    try {
      return new Page(file, Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the fenced blocks, in order. */
  public List<Block> blocks() {
    return FENCED
        .matcher(text)
        .results()
        .map(
            fence ->
                new Block(
                    file + ":" + lineAt(fence.start()),
                    lineAt(fence.start()),
                    fence.group(2).strip(),
                    fence.group(3).stripTrailing().stripIndent()))
        .toList();
  }

  List<Block> blocks(Block.Kind kind) {
    return blocks().stream().filter(block -> block.kind() == kind).toList();
  }

  /** Returns the commands of the blocks and of the sentences, in order. */
  List<Command> commands() {
    List<Command> commands = new ArrayList<>();
    for (Block block : blocks()) {
      block.commands().forEach(words -> commands.add(new Command(block.line(), words)));
    }
    for (Matcher span = SPAN.matcher(prose()); span.find(); ) {
      if (Command.isWrittenOut(span.group(1))) {
        int line = lineAt(span.start());
        Shell.commands(span.group(1)).forEach(words -> commands.add(new Command(line, words)));
      }
    }
    commands.sort(Comparator.comparingInt(Command::line));
    return commands;
  }

  /** Returns whether the next block after a command quotes some output. */
  boolean quotesAfter(Command command) {
    return blocks().stream()
        .filter(block -> block.line() > command.line())
        .limit(1)
        .anyMatch(block -> block.kind() == Block.Kind.OUTPUT || block.kind() == Block.Kind.TABLE);
  }

  /** Returns the targets of the links and images that stay within the checkout. */
  List<String> links() {
    return LINK.matcher(SPAN.matcher(prose()).replaceAll("code"))
        .results()
        .map(link -> link.group(1))
        .filter(target -> !target.matches("[a-z]+:.*"))
        .toList();
  }

  /** Returns the anchors that GitHub gives the headings. A repeated one gets a number. */
  Set<String> anchors() {
    Set<String> anchors = new HashSet<>();
    for (Matcher heading = HEADING.matcher(prose()); heading.find(); ) {
      String slug =
          heading
              .group(1)
              .strip()
              .replaceAll("]\\([^)]*\\)", "")
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^\\p{L}\\p{N} _-]", "")
              .replace(' ', '-');
      String anchor = slug;
      for (int repeat = 1; !anchors.add(anchor); repeat++) {
        anchor = slug + "-" + repeat;
      }
    }
    return anchors;
  }

  /** Returns the text with each fenced block made blank, so that lines keep their numbers. */
  String prose() {
    return FENCED.matcher(text).replaceAll(fence -> fence.group().replaceAll("[^\\n]", " "));
  }

  @Override
  public String toString() {
    return file.toString();
  }

  private int lineAt(int offset) {
    return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
  }
}
