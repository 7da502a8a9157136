package org.undercount.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.cli.Arguments;

/** The tests of the manual would pass on nothing if they misread a page, so this reads one. */
class PageTest {
  private static final Page PAGE =
      new Page(
          Path.of("page.md"),
          """
          # `dse`: a [plain](a.md#b) survey
          Run `scripts/undercount dse conf/plain-survey.conf`, or `scripts/undercount dse FILE`.
          ```sh
          # Not a heading
          for n in 1 2; do
            A=b scripts/undercount smooth --conf k=v --data x$n.csv \\
              --formula "y ~ a" >log 2>&1  # a remark
          done
          ```
          ## Again
          ## Again
          ```text
          cell   factor
          ...
          c ... 3
          ```
          ```
          cell factor
          ```
          """);

  @Test
  void findsTheCommandsAndKnowsWhichCanRun() {
    List<Command> commands = PAGE.commands();

    assertThat(commands)
        .map(command -> command.arguments().orElseThrow())
        .containsExactly(
            List.of("dse", "conf/plain-survey.conf"),
            List.of("smooth", "--data", "x1.csv", "--formula", "y ~ a"),
            List.of("smooth", "--data", "x2.csv", "--formula", "y ~ a"));
    assertThat(commands.get(0).canRunIn(Path.of(""))).isTrue();
    assertThat(commands.get(1).canRunIn(Path.of(""))).isFalse();
    assertThat(
            new Command(1, List.of("undercount", "run", "conf/cluster.conf")).canRunIn(Path.of("")))
        .isFalse();
  }

  @Test
  void findsTheLinksTheAnchorsAndTheKindsOfBlock() {
    assertThat(PAGE.links()).containsExactly("a.md#b");
    assertThat(PAGE.anchors()).containsOnly("dse-a-plain-survey", "again", "again-1");
    assertThat(PAGE.blocks())
        .map(Block::kind)
        .containsExactly(Block.Kind.COMMANDS, Block.Kind.OUTPUT, Block.Kind.UNKNOWN);
  }

  @Test
  void aQuotationNeedsItsLinesInOrder() {
    Block quoted = PAGE.blocks().get(1);

    assertThat(quoted.firstLineNotIn("cell factor\na 1\nc 2 3\n")).isEmpty();
    assertThat(quoted.firstLineNotIn("cell factor\nc 2 4\n")).contains("c ... 3");
    assertThat(quoted.firstLineNotIn("c 2 3\ncell factor\n")).contains("c ... 3");
  }

  @Test
  void aMisspeltKeyOrFlagFails(@TempDir Path folder) {
    assertThatThrownBy(() -> ConfigBlock.save("dse { min-stratun = 5 }", folder))
        .hasMessageContaining("min-stratun");
    assertThatThrownBy(() -> Arguments.parse(List.of("run", "a.conf", "--ful")))
        .hasMessageContaining("--ful");
    assertThatThrownBy(
            () -> Arguments.readSettings(List.of("run", "conf/office.conf", "--set", "los.x=1")))
        .hasMessageContaining("los");
  }
}
