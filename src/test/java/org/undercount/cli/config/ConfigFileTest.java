package org.undercount.cli.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercount.core.InputException;
import org.undercount.io.source.SparkSource;
import org.undercount.io.source.TableSource;
import org.undercount.io.storage.Locations;
import org.undercount.stage.option.Option;
import org.undercount.stage.option.Options;
import org.undercount.stage.option.Schema;
import org.undercount.stage.option.Spelling;
import org.undercount.stage.option.TableOptions;
import org.undercount.stage.option.Types;

/** Expected values are the settings as each test writes them. */
class ConfigFileTest {
  private enum Method {
    REML,
    FAY_HERRIOT
  }

  private static final Option<Integer> DRAWS = Option.of("draws", Types.integer(1, 9), "");
  private static final Option<Double> RHO = Option.of("rho", Types.NUMBER, "");
  private static final Option<Method> METHOD = Option.of("method", Types.choice(Method.class), "");
  private static final Option<String> NAME = Option.of("name", Types.TEXT, "");
  private static final Option<Options> FIT =
      Option.section("fit", Schema.of(DRAWS, RHO, METHOD, NAME), "");
  private static final Option<List<Options>> GROUPS =
      Option.of("groups", Types.block(Schema.of(NAME)).list(), "");
  private static final Option<List<TableSource>> COUNTS =
      Option.of("counts", TableOptions.TABLES, "");
  private static final Option<Map<String, TableSource>> FILES =
      Option.of("files", TableOptions.TABLE.byName(), "");
  private static final Option<Integer> SIZE = Option.of("size", Types.integer(1, 5000), "");
  private static final Option<Long> SEED = Option.of("seed", Types.WHOLE, "").orElse(7L);
  private static final Option<List<String>> CELLS = Option.of("cells", Types.TEXT.list(), "");
  private static final Option<List<String>> AREA = Option.of("area", Types.NAMES, "");
  private static final Option<List<List<String>>> BY = Option.of("by", Types.NAMES.list(), "");
  private static final Schema SCHEMA =
      Schema.of(COUNTS, FILES, FIT, GROUPS, SIZE, SEED, CELLS, AREA, BY);

  @TempDir private Path folder;

  @Test
  void recordsDefaultsAndValuesAsTheyWereResolved() throws IOException {
    assertThat(load("size = 2e3\ngroups = [{ name = a }]\nfit.method = Fay-Herriot").resolved())
        .isEqualTo(
            Map.of(
                "size",
                2000,
                "seed",
                7L,
                "groups",
                List.of(Map.of("name", "a")),
                "fit",
                Map.of("method", "fay-herriot")));
  }

  @Test
  void identifiersKeepTheirSpelling() throws IOException {
    assertThat(load("cells = [01, 1.50, true]").get(CELLS)).containsExactly("01", "1.50", "true");
    assertThat(load("cells = 007").get(CELLS)).containsExactly("007");
  }

  @Test
  void pathsStartFromTheFileThatHoldsThem() throws IOException {
    Files.createDirectory(folder.resolve("base"));
    Files.writeString(folder.resolve("base/common.conf"), "files.a = \"a: 100%.csv\"");
    Options options =
        load(
            "include \"base/common.conf\"\nfiles { b = b.csv, c = \"s3a://bucket/c d\", e.path = e }",
            "files.d=d.csv");
    assertThat(options.get(FILES).values().stream().map(TableSource::name))
        .containsExactly(
            folder + "/base/a: 100%.csv",
            folder + "/b.csv",
            "s3a://bucket/c d",
            folder + "/d.csv",
            folder + "/e");
  }

  @Test
  void aTableMayBeAnySourceOfSpark() throws IOException {
    Options options =
        load(
            """
            counts = [
              { table = "census.persons", where = "year = 2030" }
              { path = "s3a://census/persons", format = delta, options { versionAsOf = 3, a.b = c } }
            ]
            """);
    assertThat(options.get(COUNTS))
        .containsExactly(
            new SparkSource(null, "census.persons", null, Map.of(), "year = 2030"),
            new SparkSource(
                Locations.of("s3a://census/persons"),
                null,
                "delta",
                Map.of("versionAsOf", "3", "a.b", "c"),
                null));
  }

  @Test
  void overridesNeedNoQuotesAndReachSubstitutions() throws IOException {
    Options options =
        load(
            "variables.n = 1\nsize = ${variables.n}\nfit { name = 1, rho = 2 }\narea = gone",
            "variables.n=5",
            "fit.name=y ~ a + a:b // #",
            "cells=[x, y]",
            "area=null");
    assertThat(options.get(SIZE)).isEqualTo(5);
    assertThat(options.get(FIT).get(NAME)).isEqualTo("y ~ a + a:b // #");
    assertThat(options.get(FIT).get(RHO)).isEqualTo(2);
    assertThat(options.get(CELLS)).containsExactly("x", "y");
    assertThat(options.has(AREA)).isFalse();
  }

  @Test
  void aDefaultGoesUnderTheUsersValueAndNotUnderANull() throws IOException {
    Options run = load("size = 1, area = x, cells = y, fit { rho = 3, draws = 4 }");
    Options own = load("size = 2, area = null, fit.rho = 5");
    for (Option<?> option : SCHEMA.options()) {
      own = own.inheriting(option, run);
    }
    assertThat(own.resolved())
        .isEqualTo(
            Map.of(
                "size",
                2,
                "cells",
                List.of("y"),
                "seed",
                7L,
                "fit",
                Map.of("rho", 5.0, "draws", 4)));
  }

  @Test
  void readsWhatNotepadSaves() throws IOException {
    Files.writeString(folder.resolve("wide.conf"), "cells = Doña\r\nsize = 2\r\n", UTF_16);
    assertThat(load("\ufeffinclude \"wide\"").get(CELLS)).containsExactly("Doña");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          counts = a, fit.drws = 1      | line 1: 'fit.drws' is an unknown key. Did you mean 'draws'?
          count = a                     | line 1: 'count' is an unknown key. Did you mean 'counts'?
          fit.draws = 1                 | study.conf: 'counts' is required.
          counts = a, fit.draws = 1.5   | 'fit.draws' is '1.5', but should be a whole number from 1 to 9.
          counts = a, fit.draws = 1e99  | 'fit.draws' is '1e99', but should be a whole number from 1 to 9.
          counts = a, fit.rho = NaN     | 'fit.rho' is 'NaN', but should be a number.
          counts = a, fit.method = rem  | should be one of reml, fay-herriot. Did you mean 'reml'?
          counts = a, fit = 3           | 'fit' should be a block in braces
          counts = [a, [b]]             | 'counts[2]' should be a single value.
          counts = []                   | 'counts' is an empty list
          counts = { tabel = a }        | 'counts.tabel' is an unknown key. Did you mean 'table'?
          counts = { where = a }        | 'counts.path' is missing
          counts { path = a, table = b} | 'counts.path' and 'counts.table' both say where
          area = [tract, Tract]         | line 1: 'area' names 'Tract' twice
          by = [[a], [b, b]]            | 'by[2]' names 'b' twice
          counts = {                    | study.conf, line 1:
          include "absent.conf"         | absent.conf: there is no such config file.
          include file("absent.conf")   | absent.conf: there is no such config file.
          include url("file:absent")    | absent.conf: there is no such config file.
          include classpath("absent")   | absent
          include file("hdfs://h/a")    | For a URI, write include "URI".
          include "study.conf"          | study.conf includes itself.
          """)
  void refuses(String config, String message) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> load(config).get(COUNTS))
        .withMessageContaining(message);
  }

  @Test
  void namesLoseTheSpacesAroundThem() throws IOException {
    assertThat(load("area = [\" state\", county]").get(AREA)).containsExactly("state", "county");
  }

  @Test
  void anOptionIsNamedAsItsUserWritesIt() {
    Schema schema = Schema.of(Option.of("model-variance", Types.NUMBER, ""));
    assertThatThrownBy(() -> schema.read(Map.of("model-variance", "x"), Spelling.FLAGS))
        .hasMessage("--model-variance is 'x', but should be a number.");
    assertThatThrownBy(() -> schema.read(Map.of("model_varianse", 1), Spelling.PYTHON))
        .hasMessage("'model_varianse' is an unknown key. Did you mean 'model_variance'?");
  }

  @Test
  void anIncludedFileIsFoundFromTheConfigAndSoAreItsPaths() throws IOException {
    Path base = Files.createDirectories(folder.resolve("base"));
    Files.writeString(base.resolve("outer.conf"), "include required(file(\"inner.json\"))");
    Files.writeString(base.resolve("inner.json"), "{ \"counts\": \"a.csv\" }");
    assertThat(load("include file(\"base/outer\")").get(COUNTS))
        .isEqualTo(load("counts = base/a.csv").get(COUNTS));
  }

  @Test
  void aFileThatIsOnlyInTheWorkingFolderIsStillIncluded() throws IOException {
    assertThatThrownBy(() -> load("include file(\"conf/adjust-blocks.conf\")"))
        .hasMessageContainingAll("adjust-blocks.conf, line", "is an unknown key");
  }

  private Options load(String config, String... overrides) throws IOException {
    Path file = Files.writeString(folder.resolve("study.conf"), config);
    return ConfigFile.read(
        Locations.of(file.toString()), List.of(overrides), SCHEMA, new Configuration());
  }
}
