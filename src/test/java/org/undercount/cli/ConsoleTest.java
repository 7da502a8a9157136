package org.undercount.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  @Test
  void aLogGetsAPlainLineEveryTenSeconds() {
    assertThat(stepOfFourParts(false, true).lines())
        .containsExactly(
            "read ...", "read: 2 of 4", "read: 4 of 4", "Warning: few rows", "read: 24.0 s");
  }

  @Test
  void aTerminalGetsOneLineThatIsRedrawn() {
    String shown = stepOfFourParts(true, true);

    assertThat(shown.split("\r\033\\[K", -1))
        .contains(
            "read [######------------------] 1 of 4", "read [########################] 4 of 4");
    assertThat(shown.chars().filter(c -> c == '\n')).as("the warning and the last line").hasSize(2);
  }

  @Test
  void aStepThatIsNotListedShowsOnlyWhileItLasts() {
    assertThat(stepOfFourParts(false, false).lines())
        .containsExactly("read: 2 of 4", "read: 4 of 4", "Warning: few rows");
    assertThat(stepOfFourParts(true, false))
        .contains("read ...")
        .endsWith("Warning: few rows" + System.lineSeparator() + "\r\033[K");
  }

  @Test
  void aWarningThatIsGivenAgainIsPrintedOnce() {
    StringWriter err = new StringWriter();
    Console console = new Console(new PrintWriter(err), false, true, () -> 0);

    Stream.of("few rows", "odd name", "few rows").forEach(console::warn);

    assertThat(err.toString().lines()).containsExactly("Warning: few rows", "Warning: odd name");
  }

  /** Each part takes six seconds. */
  private static String stepOfFourParts(boolean terminal, boolean listsSteps) {
    StringWriter err = new StringWriter();
    AtomicLong nanos = new AtomicLong();
    Console console = new Console(new PrintWriter(err), terminal, listsSteps, nanos::get);
    console.start("read");
    for (int done = 1; done <= 4; done++) {
      nanos.addAndGet(6_000_000_000L);
      console.advance(done, 4);
    }
    console.warn("few rows");
    console.finish("read", 24);
    return err.toString();
  }
}
