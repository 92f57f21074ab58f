package org.nomdd;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Core's packages depend one way, and the checker stands apart from all that makes schedules. */
class ArchitectureTest {
    /** Each package may use only those before it. The empty name is the front door for plain data. */
    private static final List<String> ORDER = List.of(
            "model",
            "check",
            "work",
            "machine",
            "cost",
            "classic",
            "diagram",
            "instance",
            "bound",
            "priced",
            "label",
            "solve",
            "filter",
            "spi",
            "shop",
            "shop.solve",
            "",
            "network",
            "search");

    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.nomdd");

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        String[] names = ORDER.stream()
                .map(name -> name.isEmpty() ? "org.nomdd" : "org.nomdd." + name)
                .toArray(String[]::new);
        classes().should().resideInAnyPackage(names).check(CORE);
        for (int rank = 1; rank < names.length; rank++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(Arrays.copyOf(names, rank))
                    // It is the exported view of the network's fixpoint, which filters each machine at the front door.
                    .and()
                    .doNotBelongToAnyOf(ShopTightening.class)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(names[rank])
                    .check(CORE);
        }
    }

    @Test
    void theCheckerKnowsTheModelAlone() {
        classes()
                .that()
                .resideInAPackage("org.nomdd.check")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.nomdd.check", "org.nomdd.model", "java..", "org.jspecify..")
                .check(CORE);
    }
}
