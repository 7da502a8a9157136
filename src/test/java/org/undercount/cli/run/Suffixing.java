package org.undercount.cli.run;

import java.util.List;
import java.util.Map;
import org.undercount.core.WarningName;
import org.undercount.io.result.DriverTable;
import org.undercount.io.source.TableSource;
import org.undercount.io.table.Column;
import org.undercount.io.table.LoadedTable;
import org.undercount.stage.Output;
import org.undercount.stage.Stage;
import org.undercount.stage.StageContext;
import org.undercount.stage.option.Option;
import org.undercount.stage.option.Options;
import org.undercount.stage.option.Schema;
import org.undercount.stage.option.TableOptions;
import org.undercount.stage.option.Types;

/** A stage small enough to follow by eye: it adds a suffix to the one word in its input. */
record Suffixing(String name, Runnable onRun) implements Stage<Options, String> {
  static final Option<TableSource> WORDS = Option.of("words", TableOptions.TABLE, "");
  private static final Option<String> COLUMN = Option.of("column", Types.COLUMN, "").orElse("word");
  private static final Option<String> SUFFIX = Option.of("suffix", Types.TEXT, "");
  private static final List<Column> COLUMNS = Column.builder().text("word").list();

  @Override
  public Schema schema() {
    return Schema.of(WORDS, COLUMN, SUFFIX, Option.of("remark", Types.TEXT, ""));
  }

  @Override
  public Options spec(Options options) {
    return options;
  }

  @Override
  public Map<String, List<Column>> check(Options spec, StageContext context) {
    context.open(spec.get(WORDS)).header().require(spec.get(COLUMN));
    return Map.of("word", COLUMNS);
  }

  @Override
  public boolean alwaysUsesSpark() {
    return false;
  }

  @Override
  public Output<String> run(Options spec, StageContext context) {
    LoadedTable table = context.read(spec.get(WORDS));
    String word = table.text(0, table.header().require(spec.get(COLUMN))) + spec.get(SUFFIX);
    context.warn(WarningName.ONE_MODEL.of("made " + word));
    onRun.run();
    return new Output<>(
        word,
        List.of(DriverTable.held("word", COLUMNS, out -> out.text(word).endRow())),
        word,
        Map.of());
  }
}
