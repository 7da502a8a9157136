package org.undercount.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Splits the little shell that the manual uses into commands. It runs nothing. */
final class Shell {
  private static final Pattern LOOP =
      Pattern.compile("(?s)\\bfor (\\w+) in ([^;\\n]+); do\\s(.*?)\\bdone\\b");
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<skipped>#.*|\\d?>>?(?:&\\d| *[^\\s;|&]+))|(?<end>[\\n;|&]+)"
              + "|(?:\"[^\"]*\"|'[^']*'|[^\\s\"';|&])+");

  private Shell() {}

  /** Returns each command's words, less comments, redirections and settings of variables. */
  static List<List<String>> commands(String script) {
    String unrolled = LOOP.matcher(script.replace("\\\n", " ")).replaceAll(Shell::unroll);
    List<List<String>> commands = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(unrolled + "\n"); token.find(); ) {
      if (token.group("end") != null) {
        if (!words.isEmpty()) {
          commands.add(List.copyOf(words));
        }
        words.clear();
      } else if (token.group("skipped") == null
          && !(words.isEmpty() && token.group().matches("\\w+=.*"))) {
        words.add(token.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"));
      }
    }
    return commands;
  }

  private static String unroll(MatchResult loop) {
    return Matcher.quoteReplacement(
        Pattern.compile(" +")
            .splitAsStream(loop.group(2))
            .map(value -> loop.group(3).replace("$" + loop.group(1), value))
            .collect(Collectors.joining("\n")));
  }
}
