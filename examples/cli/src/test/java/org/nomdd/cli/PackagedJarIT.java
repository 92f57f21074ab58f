package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The jar and the launcher as processes, in a folder outside the checkout. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PackagedJarIT {
    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    private static final Path JAR = Path.of("target", "nomdd.jar").toAbsolutePath();
    private static final Path FIGURE_1 = Samples.path("figure1.csv").toAbsolutePath();

    @TempDir
    Path folder;

    private Process start(Object... command) throws IOException {
        return new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
                .directory(folder.toFile())
                .start();
    }

    @Test
    void aCopyOfTheJarRunsAloneAndLoadsCpSatOnlyWhenAsked() throws Exception {
        Path copy = Files.copy(JAR, folder.resolve("copy.jar"));
        for (String solver : new String[] {"mdd", "choco", "cpsat"}) {
            Run run = Run.finish(start(
                    JAVA,
                    "-Xlog:class+load:file=" + solver + ".log",
                    "-jar",
                    copy,
                    "solve",
                    FIGURE_1,
                    "--solver",
                    solver));
            assertThat(run.steadyOut()).as(run.err()).startsWith(FIGURE_1 + ": optimal, makespan 14");
            assertThat(Samples.text(folder.resolve(solver + ".log")).contains("com.google.ortools"))
                    .isEqualTo(solver.equals("cpsat"));
        }
    }

    @Test
    void anUnusableTemporaryFolderIsNamedWhereverCpSatIsLoaded() throws Exception {
        String missing = "-Djava.io.tmpdir=missing";
        Files.writeString(folder.resolve("in.txt"), "variables { domain: [0, 1] }");
        for (Process process : new Process[] {
            start(JAVA, missing, "-jar", JAR, "solve", FIGURE_1, "--solver", "cpsat"),
            start(JAVA, missing, "-jar", JAR, "strengthen", "in.txt", "--output", "out.txt")
        }) {
            Run run = Run.finish(process);
            assertThat(run.err()).contains("temporary folder missing: there is no such folder");
            assertThat(run.status()).isEqualTo(Exit.REFUSED);
        }
    }

    @Test
    void theJarWritesAndReadsAWorkbookInASmallHeap() throws Exception {
        Run.finish(start(JAVA, "-jar", JAR, "solve", FIGURE_1, "--output", "plan.xlsx"));
        Run run = Run.finish(start(JAVA, "-Xmx32m", "-jar", JAR, "check", FIGURE_1, "plan.xlsx"));
        assertThat(run.out()).as(run.err()).contains("valid, makespan 14");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theLauncherRunsThroughALinkAndPassesOnTheStatus() throws Exception {
        Path link = Files.createSymbolicLink(
                folder.resolve("a link"), Path.of("../../nomdd").toRealPath());
        Files.copy(Samples.path("clash.csv"), folder.resolve("my jobs.csv"));
        Run run = Run.finish(start(link, "tighten", "my jobs.csv", "--json"));
        assertThat(run.json().get("file").asText()).isEqualTo("my jobs.csv");
        assertThat(run.status()).isEqualTo(1);
    }

    /** SIGTERM stands for Ctrl-C, which a build in the background would ignore. The JVM treats both alike. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anInterruptedSearchPrintsItsBestScheduleAndStartsNoOtherFile() throws Exception {
        Path wide = Samples.write(
                folder.resolve("wide.txt"),
                Run.of("generate", "--tasks", 200, "--overlap", 200).out());
        Process search = start(JAVA, "-jar", JAR, "solve", wide, FIGURE_1, "--json", "--progress");
        try {
            awaitText(search.getErrorStream(), "best ");
            search.toHandle().destroy();
            Run run = Run.finish(search);
            assertThat(run.out().lines()).hasSize(1);
            assertThat(run.json().get("status").asText()).isEqualTo("feasible");
            assertThat(run.ofTasks("start")).hasSize(200);
        } finally {
            search.destroyForcibly();
        }
    }

    private static void awaitText(InputStream stream, String text) throws IOException {
        StringBuilder seen = new StringBuilder();
        while (seen.indexOf(text) < 0) {
            int next = stream.read();
            assertThat(next).as("after %s", seen).isNotNegative();
            seen.append((char) next);
        }
    }
}
