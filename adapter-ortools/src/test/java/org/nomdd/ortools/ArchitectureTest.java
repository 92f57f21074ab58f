package org.nomdd.ortools;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ADAPTER = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.nomdd.ortools");

    @Test
    void thePackagesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("rows")
                .definedBy("org.nomdd.ortools.rows")
                .layer("idiom")
                .definedBy("org.nomdd.ortools.idiom")
                .layer("read")
                .definedBy("org.nomdd.ortools.read")
                .layer("encode")
                .definedBy("org.nomdd.ortools.encode")
                .layer("strengthen")
                .definedBy("org.nomdd.ortools.strengthen")
                .layer("api")
                .definedBy("org.nomdd.ortools")
                .whereLayer("rows")
                .mayNotAccessAnyLayer()
                .whereLayer("idiom")
                .mayOnlyAccessLayers("rows")
                .whereLayer("read")
                .mayOnlyAccessLayers("rows", "idiom")
                .whereLayer("encode")
                .mayOnlyAccessLayers("rows", "read")
                .whereLayer("strengthen")
                .mayOnlyAccessLayers("read", "encode")
                .check(ADAPTER);
    }

    @Test
    void theExportedPackageHoldsTheApiAlone() {
        classes()
                .that()
                .resideInAPackage("org.nomdd.ortools")
                .and()
                .areTopLevelClasses()
                .should()
                .haveNameMatching(".*\\.(CpSatShop|Oracle|Report|Sequence|package-info)")
                .check(ADAPTER);
    }
}
