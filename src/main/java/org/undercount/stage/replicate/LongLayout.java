package org.undercount.stage.replicate;

import java.util.Collection;
import java.util.List;
import org.undercount.io.table.Dictionary;
import org.undercount.io.table.RowBatch;
import org.undercount.io.table.Rows;

/**
 * The layout with a row for each replicate and cell.
 *
 * @param biasColumn the column of the biases, or −1 if they are not replicated
 */
record LongLayout(int replicateColumn, IdColumn ids, int valueColumn, int biasColumn)
    implements CellLayout {
  @Override
  public int[] columnsRead() {
    return new int[] {replicateColumn, ids.column(), valueColumn, biasColumn};
  }

  @Override
  public Collection<String> read(Rows rows, Dictionary replicates, Sink sink) {
    Dictionary codes = ids.codes();
    RowBatch batch = sink.newBatch(replicateColumn);
    int[] replicate = batch.codes(replicates, replicateColumn);
    int[] key = batch.codesBelow(keys(), codes, ids.column());
    double[] value = batch.numbers(valueColumn);
    double[] bias = biasColumn < 0 ? null : batch.numbers(biasColumn);
    while (rows.next()) {
      if (readRow(rows, replicates, codes, sink)) {
        sink.addAll(rows.readBatch(batch), replicate, key, value, bias);
      }
    }
    return List.of();
  }

  /** Reads the current row, and returns whether the sink took a value from it. */
  private boolean readRow(Rows rows, Dictionary replicates, Dictionary codes, Sink sink) {
    int replicate = Layout.replicate(rows, replicateColumn, replicates);
    int key = ids.key(rows, codes);
    if (key < 0) {
      ids.requireOne(rows, valueColumn);
    } else {
      double value = rows.number(valueColumn);
      sink.add(replicate, key, value, biasColumn < 0 ? 0 : rows.number(biasColumn));
    }
    return key >= 0;
  }
}
