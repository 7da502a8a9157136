package org.undercount.stage.replicate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.undercount.io.table.Dictionary;
import org.undercount.io.table.RowBatch;
import org.undercount.io.table.Rows;

/** The layout with a row for each replicate and stratum. There are far fewer strata than cells. */
record FactoredLayout(
    CellStrata strata, int replicateColumn, int sideColumn, int keyColumn, int valueColumn)
    implements Layout {
  @Override
  public int keys() {
    return strata.e().size() + strata.p().size();
  }

  @Override
  public String describe(int key) {
    return (key < strata.e().size() ? "E" : "P") + "-stratum '" + id(key) + "'";
  }

  @Override
  public String id(int key) {
    int e = strata.e().size();
    return key < e ? strata.e().get(key) : strata.p().get(key - e);
  }

  @Override
  public int[] columnsRead() {
    return new int[] {replicateColumn, sideColumn, keyColumn, valueColumn};
  }

  @Override
  public Collection<String> read(Rows rows, Dictionary replicates, Sink sink) {
    Reader reader = new Reader(rows, replicates, sink);
    RowBatch batch = sink.newBatch(replicateColumn);
    int[] replicate = batch.codes(replicates, replicateColumn);
    int[] key = batch.codes(reader.pairs, reader.pairColumns);
    double[] value = batch.numbers(valueColumn);
    while (rows.next()) {
      if (reader.readRow()) {
        int size = rows.readBatch(batch);
        reader.replaceByKeys(key, size);
        sink.addAll(size, replicate, key, value, null);
      }
    }
    return reader.unused;
  }

  /** Looks up a row's side and stratum together, and works out each pair's key only once. */
  private final class Reader {
    private final Rows rows;
    private final Dictionary replicates;
    private final Sink sink;
    private final int[] pairColumns = {sideColumn, keyColumn};
    private final Dictionary pairs = new Dictionary();
    private final Dictionary e = Dictionary.of(strata.e());
    private final Dictionary p = Dictionary.of(strata.p());
    private final List<String> unused = new ArrayList<>();
    private int[] keyOfPair = new int[keys()];
    private int known;

    Reader(Rows rows, Dictionary replicates, Sink sink) {
      this.rows = rows;
      this.replicates = replicates;
      this.sink = sink;
    }

    /** Reads the current row, and returns whether the sink took a value from it. */
    boolean readRow() {
      int replicate = Layout.replicate(rows, replicateColumn, replicates);
      int pair = rows.code(pairColumns, pairs);
      if (pair == known) {
        learn();
      }
      double value = rows.number(valueColumn);
      if (keyOfPair[pair] >= 0) {
        sink.add(replicate, keyOfPair[pair], value, 0);
      }
      return keyOfPair[pair] >= 0;
    }

    /** Replaces the codes of some pairs by their keys. */
    void replaceByKeys(int[] codes, int size) {
      for (int i = 0; i < size; i++) {
        codes[i] = keyOfPair[codes[i]];
      }
    }

    private void learn() {
      String side = rows.text(sideColumn).toLowerCase(Locale.ROOT);
      if (!side.equals("e") && !side.equals("p")) {
        throw rows.error(sideColumn, "the side must be 'e' or 'p'.");
      }
      String stratum = rows.text(keyColumn);
      if (stratum.isEmpty()) {
        throw rows.error(keyColumn, "every row must name its stratum.");
      }
      int key = (side.equals("e") ? e : p).find(stratum);
      if (key < 0) {
        unused.add(stratum);
      } else if (side.equals("p")) {
        key += e.size();
      }
      if (known == keyOfPair.length) {
        keyOfPair = Arrays.copyOf(keyOfPair, 2 * known);
      }
      keyOfPair[known++] = key;
    }
  }
}
