package bikecount;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("bikecount");

  /** Each package, and those that it may use. */
  private static final List<String> PACKAGES =
      List.of(
          "cli, model io engine extract.files notes sync access table analysis analysis.estimates"
              + " analysis.faults analysis.growth load fill check report query browse upkeep"
              + " morning",
          "morning, model io extract.export access table analysis analysis.estimates load fill"
              + " check report upkeep",
          "load, model io extract.export sync access table",
          "fill, model io notes sync access table analysis analysis.estimates",
          "check, model io notes access table analysis analysis.grid analysis.faults",
          "report, model io notes places access table analysis analysis.grid analysis.faults"
              + " analysis.estimates analysis.growth",
          "query, model io notes places access table analysis analysis.estimates query.views",
          "query.views, model io extract.csv",
          "browse, model sync access table query",
          "upkeep, model io sync access table",
          "analysis, model io notes places access table analysis.grid analysis.faults"
              + " analysis.estimates analysis.growth",
          "analysis.growth, analysis.grid analysis.estimates",
          "analysis.estimates, analysis.grid analysis.faults",
          "analysis.faults, analysis.grid",
          "analysis.grid, model notes",
          "notes, model io extract.files extract.csv table",
          "places, model io extract.files extract.csv table",
          "extract.export, model io extract.files extract.csv",
          "extract.files, model io",
          "extract.csv, model io",
          "screen, model io",
          "sync, model io table",
          "access, model io table table.delta table.parquet table.lock",
          "table, model io",
          "table.delta, model io table",
          "table.parquet, model io table",
          "table.lock, model io table",
          "engine, engine",
          "model, model",
          "io, io",
          "assertions, assertions");

  static List<String> packages() {
    return PACKAGES;
  }

  @Test
  void listsEveryPackage() {
    assertThat(SOURCE.stream().map(type -> type.getPackageName()).distinct())
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    Stream.of("bikecount"),
                    PACKAGES.stream()
                        .map(line -> "bikecount." + StringUtils.substringBefore(line, ",")))
                .toList());
  }

  @ParameterizedTest
  @MethodSource("packages")
  void usesOnlyThePackagesBelowIt(String line) {
    String user = StringUtils.substringBefore(line, ",");
    String[] allowed =
        Stream.of(line.split(",? ")).map(name -> "bikecount." + name).toArray(String[]::new);

    noClasses()
        .that()
        .resideInAPackage("bikecount." + user)
        .should()
        .dependOnClassesThat(resideInAPackage("bikecount..").and(resideOutsideOfPackages(allowed)))
        .check(SOURCE);
  }

  @Test
  void keepsSparkAndJsonOutOfTheStepsOfTheAnalysis() {
    noClasses()
        .that()
        .resideInAnyPackage("bikecount.analysis.*")
        .should()
        .dependOnClassesThat(resideInAnyPackage("org.apache.spark..", "com.fasterxml.."))
        .check(SOURCE);
  }

  @Test
  void hasNoCircle() {
    SlicesRuleDefinition.slices()
        .matching("bikecount.(**)")
        .should()
        .beFreeOfCycles()
        .check(SOURCE);
  }

  @Test
  void namesNoBikeCountColumnOnTheTableSide() throws IOException {
    for (String side : List.of("sync", "access", "table")) {
      Path folder = Path.of("src/main/java/bikecount", side);
      for (String file : Fixtures.files(folder).keySet()) {
        assertThat(folder.resolve(file))
            .content(UTF_8)
            .doesNotContainPattern(
                "\\b(Counts|Export|Grain)\\.|loop_number|holiday_name|\"(label|total|date|hour)\"");
      }
    }
  }
}
