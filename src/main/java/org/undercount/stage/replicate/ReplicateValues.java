package org.undercount.stage.replicate;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.undercount.core.DoubleBytes;
import org.undercount.stats.linalg.Matrix;

/** The values that some rows give to one replicate. */
final class ReplicateValues implements Serializable {
  private static final long serialVersionUID = 1;

  private int size;
  private int firstKey;
  // Null while the keys run on from the first, as they do in most files.
  private int @Nullable [] keys;
  private transient double[] values;
  private transient double @Nullable [] biases;

  ReplicateValues(int capacity, boolean hasBiases) {
    values = new double[capacity];
    biases = hasBiases ? new double[capacity] : null;
  }

  /**
   * Returns a hash of a key. Its sums tell sets of keys apart, in any order, but for one chance in
   * 2⁶⁴. The hash is the last step of the SplitMix64 generator.
   */
  static long fingerprint(int key) {
    long z = (key + 1) * 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  int size() {
    return size;
  }

  /** Returns the sum of the fingerprints of the keys that have been added. */
  long fingerprint() {
    long sum = 0;
    for (int i = 0; i < size; i++) {
      sum += fingerprint(keyAt(i));
    }
    return sum;
  }

  /** Returns whether the other has the same keys in the same order. Both must be trimmed. */
  boolean hasKeysOf(ReplicateValues other) {
    return size == other.size && firstKey == other.firstKey && Arrays.equals(keys, other.keys);
  }

  void add(int key, double value, double bias) {
    int at = extend(key, 1);
    values[at] = value;
    if (biases != null) {
      biases[at] = bias;
    }
  }

  /** Adds a range of the arrays, whose keys run on from the given one. */
  void addRun(int key, double[] moreValues, double @Nullable [] moreBiases, int first, int length) {
    int at = extend(key, length);
    System.arraycopy(moreValues, first, values, at, length);
    if (biases != null && moreBiases != null) {
      System.arraycopy(moreBiases, first, biases, at, length);
    }
  }

  /** Adds a run of keys, and returns where their values go. */
  private int extend(int key, int length) {
    if (size + length > values.length) {
      resize(2 * size + length);
    }
    if (size == 0) {
      firstKey = key;
    } else if (keys == null && key != firstKey + size) {
      keys = new int[values.length];
      Arrays.setAll(keys, i -> firstKey + i);
    }
    if (keys != null) {
      for (int i = 0; i < length; i++) {
        keys[size + i] = key + i;
      }
    }
    size += length;
    return size - length;
  }

  private int keyAt(int i) {
    return keys == null ? firstKey + i : keys[i];
  }

  void trim() {
    if (size < values.length) {
      resize(size);
    }
  }

  /**
   * Copies a run of the values into a row of matrices that are stored by columns.
   *
   * @param end where the run ends, which may be past the last value
   */
  void copyTo(int first, int end, int row, Matrix allValues, @Nullable Matrix allBiases) {
    copy(values, first, Math.min(end, size), row, allValues);
    if (biases != null && allBiases != null) {
      copy(biases, first, Math.min(end, size), row, allBiases);
    }
  }

  private void copy(double[] from, int first, int end, int row, Matrix into) {
    double[] to = into.data();
    int rows = into.rows();
    for (int i = first; i < end; i++) {
      to[row + rows * keyAt(i)] = from[i];
    }
  }

  private void resize(int capacity) {
    values = Arrays.copyOf(values, capacity);
    keys = keys == null ? null : Arrays.copyOf(keys, capacity);
    biases = biases == null ? null : Arrays.copyOf(biases, capacity);
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    DoubleBytes.write(out, values);
    out.writeBoolean(biases != null);
    if (biases != null) {
      DoubleBytes.write(out, biases);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    values = DoubleBytes.read(in);
    biases = in.readBoolean() ? DoubleBytes.read(in) : null;
  }
}
