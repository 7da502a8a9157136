package org.undercount.process;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Submits target/undercount.jar as bin/spark-submit does: Spark's launcher makes the JVM's command,
 * and nothing of ours is on its class path. For {@code *IT} tests, which run after the jar is
 * built.
 */
public final class Submit {
  /** Two executor JVMs, each with one core and 1 GB. */
  public static final String CLUSTER = "local-cluster[2,1,1024]";

  public static final Path JAR = Path.of("target", "undercount.jar").toAbsolutePath();

  private static final Path SPARK_HOME = JAR.resolveSibling("spark");

  // These runs are short, so the optimising compiler would only compete with them.
  private static final String SHORT_RUN = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private Submit() {}

  /** The driver's process, with further options for spark-submit. */
  public static ProcessBuilder command(String master, List<String> options, Object... args)
      throws Exception {
    List<String> launcher = new ArrayList<>();
    launcher.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    launcher.addAll(List.of("-cp", SPARK_HOME + "/jars/*", "org.apache.spark.launcher.Main"));
    launcher.addAll(List.of("org.apache.spark.deploy.SparkSubmit", "--master", master));
    launcher.addAll(List.of("--driver-java-options", SHORT_RUN));
    launcher.addAll(List.of("--conf", "spark.executor.extraJavaOptions=" + SHORT_RUN));
    launcher.addAll(List.of("--conf", "spark.scheduler.minRegisteredResourcesRatio=1"));
    launcher.addAll(List.of("--conf", "spark.cores.max=2"));
    launcher.addAll(options);
    launcher.add(JAR.toString());
    Arrays.stream(args).map(String::valueOf).forEach(launcher::add);
    String answer = Child.run(inSparkHome(launcher)).succeeded().out();
    // A line with a lone NUL comes first, and then the words, each ending in NUL.
    return inSparkHome(List.of(answer.substring(answer.indexOf("\0\n") + 2).split("\0")));
  }

  private static ProcessBuilder inSparkHome(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    Map<String, String> environment = builder.environment();
    environment.put("SPARK_HOME", SPARK_HOME.toString());
    environment.put("SPARK_SCALA_VERSION", "2.13");
    environment.put("SPARK_LOCAL_IP", "127.0.0.1");
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    return builder;
  }
}
