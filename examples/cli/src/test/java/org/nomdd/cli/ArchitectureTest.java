package org.nomdd.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The command line runs on the class path, where nothing else keeps it to what the modules export. */
class ArchitectureTest {
    private static final String[] EXPORTED = {
        "org.nomdd", "org.nomdd.model", "org.nomdd.spi", "org.nomdd.choco", "org.nomdd.ortools"
    };

    @Test
    void theCommandLineUsesOnlyExportedPackages() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAPackage("org.nomdd..")
                        .and(not(resideInAPackage("org.nomdd.cli..")))
                        .and(not(resideInAnyPackage(EXPORTED))))
                .check(new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .withImportOption(location -> !location.contains("test-classes"))
                        .importPackages("org.nomdd.cli"));
    }
}
