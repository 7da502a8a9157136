package org.undercount.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How scripts/undercount treats its own options, and an installation of Spark. */
class ScriptIT {
  @TempDir Path folder;

  /** What an installation's spark-submit is given. */
  private List<String> submitted(Object... args) throws Exception {
    Path home = folder.resolve("spark home");
    Files.createDirectories(home.resolve("jars"));
    Path submit = Files.createDirectories(home.resolve("bin")).resolve("spark-submit");
    Files.writeString(submit, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n").toFile().setExecutable(true);
    ProcessBuilder builder = Script.command(args);
    builder.environment().put("SPARK_HOME", home.toString());
    return Child.run(builder).succeeded().out().lines().toList();
  }

  @Test
  void passesOnTheOptionsOfAScheduledSubmission() throws Exception {
    String spark = "--deploy-mode cluster --jars a.jar,b.jar --packages g:a:1 --files s.conf";
    List<String> words = submitted((Object[]) ("loss s.conf --master yarn " + spark).split(" "));
    assertThat(words)
        .containsSequence(spark.split(" "))
        .endsWith(Submit.JAR.toRealPath().toString(), "loss", "s.conf", "--master", "yarn");
  }

  @Test
  void submitsThroughSparkHomeWithSparksOptionsBeforeTheJar() throws Exception {
    List<String> words =
        submitted(
            "loss", "my study.conf", "--conf", "a=b c", "--driver-memory=8g", "--master", "yarn");
    assertThat(words)
        .startsWith("--driver-memory", "8g", "--conf", "a=b c", "--master", "yarn")
        .endsWith(Submit.JAR.toRealPath().toString(), "loss", "my study.conf", "--master", "yarn");
  }

  @Test
  void takesJavasOptionsFromTheDriversSettingAlone() throws Exception {
    Files.writeString(
        Files.createDirectories(folder.resolve("conf")).resolve("spark.properties"),
        """
      # -XX:+InAComment
      spark.executor.defaultJavaOptions -XX:+Before
      spark.driver.defaultJavaOptions -XX:+First \\
        -XX:Second=2
      spark.executor.extraJavaOptions -XX:+After
      """);
    String print =
        "root=$1; source scripts/lib/launch.sh; jvm_options; printf '%s\\n' \"${jvm[@]}\"";
    ProcessBuilder shell = new ProcessBuilder("bash", "-c", print, "bash", folder.toString());
    assertThat(Child.run(shell).succeeded().out().lines())
        .containsSequence("-XX:+First", "-XX:Second=2")
        .doesNotContain("-XX:+InAComment", "-XX:+Before", "-XX:+After");
  }

  @Test
  void buildsOnlyOnceAfterASourceIsTouchedButNotChanged() throws Exception {
    Files.createDirectories(folder.resolve("target/spark/jars"));
    Files.createDirectories(folder.resolve("src/main"));
    for (String name : List.of("pom.xml", "target/spark/RELEASE", "target/undercount.jar")) {
      Files.setLastModifiedTime(Files.createFile(folder.resolve(name)), FileTime.fromMillis(0));
    }
    // Maven leaves the jar alone when it would have the same bytes, and so does this stand-in.
    String twice =
        "root=$1; unset SPARK_HOME; source scripts/lib/build.sh; mvn() { :; }; find_java;"
            + " find_or_build_jar 2>&1; find_or_build_jar 2>&1";
    ProcessBuilder shell = new ProcessBuilder("bash", "-c", twice, "bash", folder.toString());
    assertThat(Child.run(shell).succeeded().out()).containsOnlyOnce("Building Undercount");
  }

  @Test
  void refusesSparkOptionsThatMakeNoSense() throws Exception {
    assertThat(refusal("--driver-memory", "lots")).contains("'lots'", "8g");
    assertThat(refusal("--conf", "spark.ui.enabled")).contains("KEY=VALUE");
    assertThat(refusal("--conf")).contains("needs a value");
    assertThat(refusal("--deploy-mode", "remote")).contains("'remote'", "client or cluster");
    assertThat(refusal("--deploy-mode", "cluster")).contains("needs a cluster", "--master yarn");
    assertThat(refusal("--master", "yarn")).contains("SPARK_HOME", "HADOOP_CONF_DIR");
  }

  @Test
  void badInputEndsTheProcessWithStatus2AndOneMessage() throws Exception {
    assertThat(refusal("--set", "factors=absent.csv")).contains("absent.csv").hasLineCount(1);
  }

  private String refusal(String... options) throws Exception {
    ProcessBuilder builder = Script.command("loss", Script.MIDWEST, "--out", folder);
    builder.command().addAll(List.of(options));
    return Child.run(builder).refusal();
  }
}
