package org.undercount.stage.dse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undercount.support.Cli;
import org.undercount.support.Sheet;

/**
 * A survey small enough to work by hand, as files that a test can alter. Everyone has a weight of 1
 * in stratum s. Of four persons in each sample, all are correct and three are matched.
 */
final class SmallSurvey {
  private final Path folder;
  private final Map<String, List<String>> tables = new LinkedHashMap<>();
  private final List<String> settings = new ArrayList<>();

  SmallSurvey(Path folder) {
    this.folder = folder;
    table("cells", "cell,e_stratum,p_stratum,census", "c,s,s,100");
    table(
        "e-sample",
        "person,cluster,weight,e_stratum,correct",
        "e1,01,1,s,1",
        "e2,02,1,s,1",
        "e3,03,1,s,1",
        "e4,04,1,s,1");
    table(
        "p-sample",
        "person,cluster,weight,p_stratum,match",
        "p1,01,1,s,1",
        "p2,02,1,s,1",
        "p3,03,1,s,1",
        "p4,04,1,s,0");
  }

  /** Writes KEY.csv, and names it in the config under that key. */
  SmallSurvey table(String key, String... lines) {
    tables.put(key, new ArrayList<>(List.of(lines)));
    return this;
  }

  SmallSurvey without(String... keys) {
    List.of(keys).forEach(tables::remove);
    return this;
  }

  SmallSurvey row(String key, String line) {
    tables.get(key).add(line);
    return this;
  }

  /** Sets a field. A column that is new is blank on the other lines; the header is line 1. */
  SmallSurvey field(String key, int line, String column, String value) {
    List<String> lines = tables.get(key);
    if (!List.of(lines.get(0).split(",", -1)).contains(column)) {
      lines.replaceAll(text -> text + ",");
      lines.set(0, lines.get(0) + column);
    }
    String[] fields = lines.get(line - 1).split(",", -1);
    fields[List.of(lines.get(0).split(",", -1)).indexOf(column)] = value;
    lines.set(line - 1, String.join(",", fields));
    return this;
  }

  SmallSurvey column(String key, String column, String... values) {
    for (int i = 0; i < values.length; i++) {
      field(key, i + 2, column, values[i]);
    }
    return this;
  }

  SmallSurvey set(String setting) {
    settings.add(setting);
    return this;
  }

  Cli.Result run(Object... options) throws IOException {
    List<String> config = new ArrayList<>(settings);
    for (Map.Entry<String, List<String>> table : tables.entrySet()) {
      Files.write(folder.resolve(table.getKey() + ".csv"), table.getValue());
      config.add(table.getKey() + " = \"" + table.getKey() + ".csv\"");
    }
    List<Object> args = new ArrayList<>(List.of(options));
    args.addAll(
        0, List.of("dse", Files.write(folder.resolve("survey.conf"), config), "--out", out()));
    return Cli.run(args.toArray());
  }

  Path out() {
    return folder.resolve("out");
  }

  Sheet output(String file) {
    return Sheet.read(out().resolve(file));
  }

  /** Writes a table as a folder of files, each of which is a split of its own. */
  static void writeInParts(Path table, List<String> lines, int parts) throws IOException {
    Files.createDirectory(table);
    int rows = lines.size() - 1;
    for (int part = 0; part < parts; part++) {
      List<String> own = new ArrayList<>(lines.subList(0, 1));
      own.addAll(lines.subList(1 + part * rows / parts, 1 + (part + 1) * rows / parts));
      Files.write(table.resolve("part-" + part + ".csv"), own);
    }
  }
}
