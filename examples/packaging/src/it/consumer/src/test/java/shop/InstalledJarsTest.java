package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.module.ModuleDescriptor;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class InstalledJarsTest {
    private static final boolean CHOCO = System.getProperty("solver").equals("choco");
    private static final String ADAPTER = CHOCO ? "org.nomdd.choco" : "org.nomdd.ortools";

    @Test
    void theAdapterWorks() throws Exception {
        assertEquals(8, Figure1.earliestStartOfLastTask());
    }

    @Test
    void itBringsOnlyItsOwnSolver() {
        String choco = "org/chocosolver/solver/Model.class";
        String cpSat = "com/google/ortools/sat/CpModel.class";
        List<String> found = Stream.of(choco, cpSat, "org/maxicp/cp/CPFactory.class", "picocli/CommandLine.class")
                .filter(name -> ClassLoader.getSystemResource(name) != null)
                .toList();
        assertEquals(List.of(CHOCO ? choco : cpSat), found);
    }

    @Test
    void theModulesExportOnlyTheApi() {
        assertEquals(List.of("org.nomdd", "org.nomdd.model", "org.nomdd.spi"), exports("org.nomdd"));
        assertEquals(List.of(ADAPTER), exports(ADAPTER));
    }

    @Test
    void sourcesAndJavadocStandBesideEachJar() throws Exception {
        for (String module : List.of("org.nomdd", ADAPTER)) {
            var reference = ModuleLayer.boot().configuration().findModule(module).orElseThrow().reference();
            String stem = Path.of(reference.location().orElseThrow()).toString().replaceAll("\\.jar$", "");
            try (ZipFile sources = new ZipFile(stem + "-sources.jar");
                    ZipFile javadoc = new ZipFile(stem + "-javadoc.jar")) {
                assertTrue(sources.stream().anyMatch(entry -> entry.getName().equals("module-info.java")));
                assertTrue(javadoc.stream().anyMatch(entry -> entry.getName().endsWith("/package-summary.html")));
            }
        }
    }

    private static List<String> exports(String module) {
        return ModuleLayer.boot().findModule(module).orElseThrow().getDescriptor().exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .sorted()
                .toList();
    }
}
