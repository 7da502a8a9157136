package org.undercount.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercount.io.output.Json;
import org.undercount.stats.linalg.Netlib;
import org.undercount.support.Cli;
import org.undercount.support.Folders;
import org.undercount.support.ObjectStore;

/** The jar through Spark's own spark-submit, on two executor JVMs, against a local run. */
@Tag("slow")
class ClusterIT {
  private static final List<String> ON_EXECUTORS = List.of("dse", "loss", "adjust");

  @TempDir static Path local;
  private static String localText;

  @TempDir Path out;
  @TempDir Path notes;

  @BeforeAll
  static void runLocally() {
    localText = Cli.run("run", Script.SINGLE_STATE, "--out", local).succeeded().out();
  }

  @Test
  void twoExecutorsGiveTheSameBytesThroughAnotherFileSystem() throws Exception {
    Cli.Result result = submit(ObjectStore.uri(out), 0);

    assertThat(result.out()).isEqualTo(localText);
    assertSameTables();
    for (String stage : ON_EXECUTORS) {
      assertThat(Folders.names(notes)).filteredOn(name -> name.startsWith(stage + " ")).hasSize(2);
    }
    Map<String, Object> record = Json.parse(Files.readAllBytes(out.resolve("loss/run.json")));
    String blas = Netlib.description();
    assertThat(record.get("blas")).isEqualTo(Map.of("driver", blas, "executors", List.of(blas)));
    if (System.getProperty("os.name").equals("Linux")
        && System.getProperty("os.arch").equals("amd64")) {
      assertThat(blas).startsWith("native OpenBLAS");
    }
    assertThat(record.get("inputs").toString()).contains("store:/").doesNotContain("path=/");
  }

  @Test
  void anExecutorThatDiesInEachStageChangesNoByte() throws Exception {
    submit(out.toString(), 2);

    assertThat(Folders.names(notes)).contains("died in dse", "died in loss", "died in adjust");
    assertSameTables();
  }

  private Cli.Result submit(String folder, int fatalTask) throws Exception {
    List<String> options = new ArrayList<>(ExecutorProbe.options(notes, fatalTask));
    // The local run reads each of these small files as one split.
    options.addAll(List.of("--conf", "spark.undercount.splitBytes=500000"));
    return Child.run(
            Submit.command(Submit.CLUSTER, options, "run", Script.SINGLE_STATE, "--out", folder))
        .succeeded();
  }

  private void assertSameTables() throws IOException {
    assertThat(Folders.checksums(out, ".csv"))
        .containsKeys("dse/sampling.csv", "loss/areas.csv", "adjust/adjusted.csv")
        .isEqualTo(Folders.checksums(local, ".csv"));
  }
}
