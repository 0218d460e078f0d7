package bikecount;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  @Test
  void packagesUseOnlyThoseBelowThem() {
    Architectures.layeredArchitecture()
        .consideringOnlyDependenciesInAnyPackage("bikecount..")
        .layer("job")
        .definedBy("bikecount")
        .layer("cli")
        .definedBy("bikecount.cli")
        .layer("extract")
        .definedBy("bikecount.extract")
        .layer("screen")
        .definedBy("bikecount.screen")
        .layer("load")
        .definedBy("bikecount.load")
        .layer("report")
        .definedBy("bikecount.report")
        .layer("engine")
        .definedBy("bikecount.engine")
        .layer("model")
        .definedBy("bikecount.model")
        .layer("assertions")
        .definedBy("bikecount.assertions")
        .whereLayer("job")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("assertions")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("extract")
        .mayOnlyAccessLayers("model")
        .whereLayer("screen")
        .mayOnlyAccessLayers("model")
        .whereLayer("load")
        .mayOnlyAccessLayers("model")
        .whereLayer("report")
        .mayOnlyAccessLayers("model")
        .whereLayer("engine")
        .mayNotAccessAnyLayer()
        .whereLayer("model")
        .mayNotAccessAnyLayer()
        .whereLayer("assertions")
        .mayNotAccessAnyLayer()
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("bikecount"));
  }
}
