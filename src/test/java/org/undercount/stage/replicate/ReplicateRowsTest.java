package org.undercount.stage.replicate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercount.io.table.Rows;
import org.undercount.stats.replicate.Factoring;
import org.undercount.stats.replicate.ReplicateBlock;
import org.undercount.support.Tables;

/** Files that are long enough to be read in batches. Replicate r gives key k the value r + k/64. */
class ReplicateRowsTest {
  private static final int REPLICATES = 40;
  private static final int KEYS = 30;

  /** With this many cells, a block has 16 replicates. */
  private static final int CELLS = 1 << 18;

  private static final String LONG_HEADER = "replicate,cell,factor,bias,scheme,coefficient";
  private static final Layout LONG =
      new LongLayout(
          0,
          new IdColumn(
              new Subjects(names(KEYS), List.of("cell"), List.of(), "cells", List.of("gq"), null),
              1),
          2,
          3);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFactoredFileFillsItsBlocksAndPassesOverUnusedStrata(boolean shuffled) {
    List<String> lines = new ArrayList<>();
    for (int r = 0; r < REPLICATES; r++) {
      for (int key = 0; key < KEYS; key++) {
        lines.add(r + (key < 20 ? ",e," + key : ",p," + (key - 20)) + "," + value(r, key));
      }
      lines.add(lines.size() - KEYS + r % 2, r + ",e,spare,7");
    }
    if (shuffled) {
      Collections.shuffle(lines, new Random(3));
    }
    Factoring none = new Factoring(new int[0], new int[0], new double[0]);
    Layout layout = new FactoredLayout(new CellStrata(names(20), names(10), none), 0, 1, 2, 3);
    ReplicateRows rows = read(layout, false, "replicate,side,stratum,factor", lines);
    assertThat(rows.summary().unused).containsExactly("spare");
    assertIsWhole(rows, false);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLongFileFillsItsBlocksAndStatesEachCoefficient(boolean shuffled) {
    List<String> lines = longLines();
    if (shuffled) {
      Collections.shuffle(lines, new Random(4));
    }
    ReplicateRows rows = read(LONG, true, LONG_HEADER, lines);
    for (int r = 0; r < REPLICATES; r++) {
      assertThat(rows.summary().terms.get("" + r))
          .isEqualTo(new StatedScheme.Terms("sdr", Math.floor(r / 2.0)));
    }
    assertIsWhole(rows, true);
  }

  /** A row of an unadjusted cell or an unused stratum states nothing, so the next row must. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aReplicateThatBeginsWithARowThatIsPassedOverStillStatesItsTerms(boolean factored) {
    Factoring none = new Factoring(new int[0], new int[0], new double[0]);
    Layout layout =
        factored
            ? new FactoredLayout(new CellStrata(names(KEYS), List.of(), none), 0, 3, 1, 2)
            : LONG;
    String header = factored ? "replicate,stratum,factor,side,scheme,coefficient" : LONG_HEADER;
    String valueAndScheme = factored ? ",1,e,sdr," : ",1,0,sdr,";
    List<String> lines = new ArrayList<>();
    for (int r = 0; r < REPLICATES; r++) {
      lines.add(r + ",gq" + valueAndScheme + r);
      for (int key = 0; key < KEYS; key++) {
        lines.add(r + "," + key + valueAndScheme + r);
      }
    }
    Map<String, StatedScheme.Terms> terms = read(layout, true, header, lines).summary().terms;
    for (int r = 0; r < REPLICATES; r++) {
      assertThat(terms).containsEntry("" + r, new StatedScheme.Terms("sdr", r));
    }
    lines.replaceAll(line -> line.startsWith("9,") ? line.replace("sdr", "brr") : line);
    assertThatThrownBy(() -> read(layout, true, header, lines))
        .hasMessageContaining("line 282, column 'scheme', value 'brr'");
  }

  @Test
  void aFaultAmongRoutineRowsIsRefusedOnItsOwnLine() {
    assertRefused("9,20,1,0,sdr,3", "column 'coefficient', value '3': a replicate has one");
    assertRefused("7,20,1,0,sdr,4", "column 'coefficient', value '4': a replicate has one");
    assertRefused("9,20,1,0,brr,4", "column 'scheme', value 'brr': a set has one");
    assertRefused("9,gq,1.5,0,sdr,4", "column 'factor', value '1.5': 'gq' is in unadjusted");
    assertRefused("9,20,1,1e999,sdr,4", "column 'bias', value '1e999': this is not a finite");
  }

  @Test
  void aRepeatedKeyChangesTheFingerprintOfItsReplicateAlone() {
    List<String> lines = longLines();
    lines.set(9 * (KEYS + 1) + 20, "9,19,1,0,sdr,4");
    long[] fingerprints = read(LONG, true, LONG_HEADER, lines).summary().fingerprints;
    assertThat(IntStream.range(0, REPLICATES).filter(r -> fingerprints[r] != wholeFingerprint()))
        .containsExactly(9);
  }

  /** Puts a line in place of one in the middle of replicate 9. */
  private void assertRefused(String line, String message) {
    List<String> lines = longLines();
    lines.set(9 * (KEYS + 1) + 20, line);
    assertThatThrownBy(() -> read(LONG, true, LONG_HEADER, lines))
        .hasMessageContaining("line 301, " + message);
  }

  private static void assertIsWhole(ReplicateRows rows, boolean hasBiases) {
    assertThat(rows.summary().fingerprints).hasSize(REPLICATES).containsOnly(wholeFingerprint());
    Blocking blocking = new Blocking(names(REPLICATES), KEYS, CELLS, hasBiases);
    assertThat(blocking.blocksOf(rows.summary())).containsExactly(0, 1, 2);
    for (int b = 0; b < blocking.blocks(); b++) {
      ReplicateBlock block = blocking.assemble(b, List.of(blocking.partOf(rows, b)));
      double[] expected = new double[block.size() * KEYS];
      for (int i = 0; i < expected.length; i++) {
        expected[i] = value(16 * b + i % block.size(), i / block.size());
      }
      assertThat(block.values().data()).isEqualTo(expected);
      if (hasBiases) {
        assertThat(block.biases().data()).isEqualTo(Arrays.stream(expected).map(x -> -x).toArray());
      }
    }
  }

  private static List<String> longLines() {
    List<String> lines = new ArrayList<>();
    for (int r = 0; r < REPLICATES; r++) {
      for (int key = 0; key < KEYS; key++) {
        lines.add(r + "," + key + "," + value(r, key) + "," + -value(r, key) + ",sdr," + r / 2);
      }
      lines.add(r + ",gq,1,0,sdr," + r / 2);
    }
    return lines;
  }

  private ReplicateRows read(Layout layout, boolean stated, String header, List<String> lines) {
    Path file = Tables.write(folder.resolve("set.csv"), header + "\n" + String.join("\n", lines));
    try (Rows rows = Tables.open(file).rows()) {
      return new ReplicateRows(layout, layout == LONG, stated, rows);
    }
  }

  private static long wholeFingerprint() {
    return IntStream.range(0, KEYS).mapToLong(ReplicateValues::fingerprint).sum();
  }

  private static double value(int replicate, int key) {
    return replicate + key / 64.0;
  }

  private static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(String::valueOf).toList();
  }
}
