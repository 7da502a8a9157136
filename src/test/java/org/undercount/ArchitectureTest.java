package org.undercount;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.undercount.io.output.OutputFolder;

/** Holds the layout that docs/architecture.md describes. */
class ArchitectureTest {
  /** From the top down. A package may use those of its own layer and below, without cycles. */
  private static final List<String> LAYERS =
      List.of("cli", "api ml", "stage", "report", "io", "stats", "core");

  private static final JavaClasses PROGRAM = new ClassFileImporter().importPath("target/classes");

  @Test
  void everyPackageIsInALayer() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(PROGRAM);
  }

  @Test
  void dependenciesPointDown() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.get(layer)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
          .allowEmptyShould(true)
          .check(PROGRAM);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.undercount.(**)").should().beFreeOfCycles().check(PROGRAM);
  }

  @Test
  void statisticsKnowNoFilesOrSettings() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("stats core"))
        // It unpacks the native library.
        .and()
        .resideOutsideOfPackages(packages("stats.linalg"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.hadoop..", "java.nio.file..", "com.typesafe..")
        .check(PROGRAM);
  }

  @Test
  void statisticsNameNoFlag() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java/org/undercount/stats"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file))
            .as(file.toString())
            .doesNotContainPattern("[\" ]--[a-z]{2,}[ \".,-]");
      }
    }
  }

  @Test
  void aStageWritesNoFile() {
    noClasses()
        .that()
        .resideInAPackage("org.undercount.stage.*..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(OutputFolder.class)
        .check(PROGRAM);
  }

  @Test
  void eachLibraryStaysInItsPlace() {
    // The Parquet package calls Spark's vectorised reader, which needs no session.
    onlyIn(
        "io.spark io.source io.result io.table.format.parquet stage api ml", "org.apache.spark..");
    onlyIn("io.table.format.parquet", "org.apache.parquet..");
    // Spark SQL takes five seconds to start.
    onlyIn("io.spark io.source io.result io.table.format.parquet api ml", "org.apache.spark.sql..");
    noClasses()
        .that()
        .resideInAPackage("org.undercount.io.table..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org.apache.spark.*(SparkSession|SparkContext|Dataset)")
        .check(PROGRAM);
    // All but these two differ between the Scala versions of Spark 3.5 and Spark 4.
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("ml"))
        .should()
        .dependOnClassesThat()
        .haveNameMatching("scala\\.collection\\.(?!Iterable$|Iterator$).*")
        .check(PROGRAM);
    onlyIn("cli.config", "com.typesafe..");
    onlyIn("io.shape report.map", "org.locationtech.jts..");
    onlyIn("report.workbook", "org.dhatim.fastexcel");
    onlyIn("cli", "picocli..");
  }

  @Test
  void onlyCommandsPrintOrExit() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("cli"))
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(PROGRAM);
  }

  private static void onlyIn(String users, String library) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(users))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PROGRAM);
  }

  private static String[] packages(List<String> layers) {
    return layers.stream()
        .map(ArchitectureTest::packages)
        .flatMap(Stream::of)
        .toArray(String[]::new);
  }

  private static String[] packages(String names) {
    return Arrays.stream(names.split(" "))
        .map(name -> "org.undercount." + name + "..")
        .toArray(String[]::new);
  }
}
