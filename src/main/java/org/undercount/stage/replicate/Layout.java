package org.undercount.stage.replicate;

import java.io.Serializable;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.undercount.io.table.Dictionary;
import org.undercount.io.table.RowBatch;
import org.undercount.io.table.Rows;

/**
 * The way in which a file's rows hold replicates. A <em>key</em> numbers what each replicate needs
 * one value for: a cell or, in the factored layout, a stratum.
 */
sealed interface Layout extends Serializable permits CellLayout, FactoredLayout {
  /** Takes the values as they are read. */
  interface Sink {
    /** Takes one replicate's value for one key. The bias is 0 in a set that has none. */
    void add(int replicate, int key, double value, double bias);

    /**
     * Returns a new batch, which leaves out any row that this sink must look at itself. Unless a
     * sink says otherwise, that is every row. The batch may be filled only after a row that went to
     * {@link #add}, since the sink takes that row to speak for those like it.
     */
    default RowBatch newBatch(int replicateColumn) {
      return new RowBatch(0);
    }

    /** Takes the values of a batch's first rows, and passes over those whose key is −1. */
    default void addAll(
        int size, int[] replicates, int[] keys, double[] values, double @Nullable [] biases) {
      for (int i = 0; i < size; i++) {
        if (keys[i] >= 0) {
          add(replicates[i], keys[i], values[i], biases == null ? 0 : biases[i]);
        }
      }
    }
  }

  /** Returns the number of keys, for each of which every replicate needs a value. */
  int keys();

  /** Returns the column that holds a row's key. */
  int keyColumn();

  /** Returns the columns that {@link #read} reads. An absent column is −1. */
  int[] columnsRead();

  /** Returns a key in words, such as "cell 'a'". */
  String describe(int key);

  /** Returns the identifier of a key. */
  String id(int key);

  /**
   * Reads the rows, and numbers their replicates in the dictionary.
   *
   * @return the identifiers that were passed over because no cell needs them
   */
  Collection<String> read(Rows rows, Dictionary replicates, Sink sink);

  /** Returns the code of a row's replicate, and refuses a row that names none. */
  static int replicate(Rows rows, int column, Dictionary replicates) {
    int known = replicates.size();
    int code = rows.code(column, replicates);
    if (code == known && rows.isBlank(column)) {
      throw rows.error(column, "every row must name its replicate.");
    }
    return code;
  }
}
