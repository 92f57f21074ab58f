package org.nomdd.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles small libraries before and after a change, and asks whether the change breaks their users. */
class ApiTest {
    @TempDir
    Path folder;

    /** A row of changes.txt. */
    private record Change(boolean breaks, String name, String before, String after, String report) {
        static Change parse(String row) {
            String[] cells = row.split("\\s*\\|\\s*", -1);
            assertThat(cells[0]).isIn("breaks", "keeps");
            return new Change(cells[0].equals("breaks"), cells[1], cells[2], cells[3], cells[4]);
        }
    }

    @TestFactory
    Stream<DynamicTest> eachChangeGetsItsVerdict() throws Exception {
        List<Change> changes = Files.readAllLines(Path.of("src/test/resources/changes.txt")).stream()
                .filter(row -> !row.isBlank() && !row.startsWith("#"))
                .map(Change::parse)
                .toList();
        // A package for each change, so that two runs of the compiler serve them all.
        Map<String, String> before = new HashMap<>();
        Map<String, String> after = new HashMap<>();
        for (int k = 0; k < changes.size(); k++) {
            before.put("p" + k + "/Library", library("p" + k, changes.get(k).before()));
            after.put("p" + k + "/Library", library("p" + k, changes.get(k).after()));
        }
        Path released = compile(before);
        Path changed = compile(after);
        return IntStream.range(0, changes.size())
                .mapToObj(k -> dynamicTest(changes.get(k).name(), () -> {
                    Change change = changes.get(k);
                    List<String> breaks = breaks(released, changed, "p" + k);
                    if (change.breaks()) {
                        assertThat(breaks).as(change.name()).anyMatch(line -> line.contains(change.report()));
                    } else {
                        assertThat(breaks).as(change.name()).isEmpty();
                    }
                }));
    }

    @Test
    void aModuleKeepsItsNameItsExportsAndWhatItHandsOn() throws Exception {
        Path released = module("m { requires transitive java.sql; exports p; exports q; }");
        assertThat(breaks(released, module("m { requires java.sql; exports p; exports q to java.sql; }"), "p"))
                .contains(
                        "no longer holds: module m: exports q |",
                        "no longer holds: module m: requires transitive java.sql |",
                        "no longer holds: q.Library: class | extensible public");
        assertThat(breaks(released, module("n { requires transitive java.sql; exports p; exports q; }"), "p"))
                .contains("no longer holds: module m: exports p |");
        assertThat(breaks(module("m { exports p; }"), released, "p")).isEmpty();
    }

    @Test
    void aDamagedListingIsRefused() throws Exception {
        Api api = Api.around(Api.class);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> api.breaksOf(List.of("=======")))
                .withMessageContaining("not a line");
    }

    private static String library(String name, String members) {
        return "package " + name + "; import java.util.List; public class Library { " + members + " }";
    }

    private Path module(String declaration) throws Exception {
        return compile(Map.of(
                "module-info", "module " + declaration, "p/Library", library("p", ""), "q/Library", library("q", "")));
    }

    private Path compile(Map<String, String> sources) throws Exception {
        Path root = Files.createTempDirectory(folder, "library");
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", root.toString(), "-d", root.toString()));
        for (Map.Entry<String, String> source : sources.entrySet()) {
            Path file = root.resolve(source.getKey() + ".java");
            Files.createDirectories(file.getParent());
            arguments.add(Files.writeString(file, source.getValue()).toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        return root;
    }

    private static List<String> breaks(Path released, Path changed, String name) throws Exception {
        try (URLClassLoader before = loader(released);
                URLClassLoader after = loader(changed)) {
            Api old = Api.around(before.loadClass(name + ".Library"));
            assertThat(old.breaksOf(old.listing())).as("without the change").isEmpty();
            return Api.around(after.loadClass(name + ".Library")).breaksOf(old.listing());
        }
    }

    private static URLClassLoader loader(Path classes) throws Exception {
        return new URLClassLoader(new URL[] {classes.toUri().toURL()});
    }
}
