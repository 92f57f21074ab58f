package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TightenCommandTest {
    private static final Path FIGURE_1 = Samples.path("figure1.csv");

    @TempDir
    Path folder;

    @Test
    void theTableShowsWhatWasTightened() {
        assertThat(Run.of("tighten", FIGURE_1, "--precedences").steadyOut()).isEqualTo(FIGURE_1 + """
                : feasible; 1 of 4 windows tightened; exact, width 2
                  task  duration  release  deadline
                  t1           2        4         6
                  t2           3        0        10
                  t3           2        0         9
                  t4           6   7 -> 8        19
                Precedences:
                  t1 before t4
                  t2 before t4
                  t3 before t4
                """);
    }

    @Test
    void jsonIsOneObjectInInputOrder() {
        Run run = Run.of("tighten", FIGURE_1, "--json", "--precedences");
        assertThat(run.status()).isZero();
        assertThat(run.json().fieldNames())
                .toIterable()
                .containsExactly("file", "status", "exact", "width", "seconds", "tasks", "precedences", "unread");
        assertThat(run.out())
                .contains("\"status\": \"ok\", \"exact\": true, \"width\": 2")
                .contains("{\"name\": \"t4\", \"release\": 8, \"deadline\": 19, \"absent\": false}]")
                .contains("[[\"t1\", \"t4\"], [\"t2\", \"t4\"], [\"t3\", \"t4\"]]");
    }

    @ParameterizedTest
    @CsvSource({"auto,8", "exact,8", "relaxed,8", "precedence,7", "classic,7"})
    void onlyTheDiagramsEdgesMoveTheFourthTask(String filter, String release) {
        assertThat(Run.of("tighten", FIGURE_1, "--json", "--filter", filter).ofTasks("release"))
                .endsWith(release);
    }

    @Test
    void aDeadlineIsNullUnlessOneIsImpliedAndDecimalsComeBack() {
        Path file = Samples.write(folder.resolve("open.json"), """
                {"tasks": [{"name": "a", "duration": 0.25}, {"name": "b", "duration": 2, "deadline": 3.5},
                           {"name": "c", "duration": 1}, {"name": "d", "duration": 2, "deadline": 3, "optional": true}],
                 "precedences": [["a", "b"]]}""");
        Run run = Run.of("tighten", file, "--json");
        assertThat(run.ofTasks("release")).containsExactly("0", "0.25", "0", "null");
        assertThat(run.ofTasks("deadline")).containsExactly("1.5", "3.5", "null", "null");
        assertThat(run.ofTasks("absent")).containsExactly("false", "false", "false", "true");
    }

    @Test
    void holesAreListedOnRequest() {
        assertThat(Run.of("tighten", FIGURE_1, "--holes").out()).containsPattern("t2 .* 0\\.\\.1, 6\\.\\.7");
    }

    @Test
    void anInfeasibleFileNamesTheTasksToBlame() {
        Run run = Run.of("tighten", Samples.path("clash.csv"), "--json");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.json().get("status").asText()).isEqualTo("infeasible");
        assertThat(run.json().get("conflict")).hasToString("[\"seminar\",\"exam\",\"tutorial\"]");
    }

    @Test
    void oneBadFileDoesNotStopTheOthersAndTheWorstStatusWins() {
        Run run = Run.of("tighten", folder.resolve("missing.csv"), Samples.path("clash.csv"), FIGURE_1, "--json");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out().lines()).hasSize(2);
        assertThat(run.err().lines()).singleElement().asString().endsWith("missing.csv: there is no such file");
    }

    @Test
    void aRefusedExactDiagramNamesItsLimitAndTheFlag() {
        Path wide = Samples.write(
                folder.resolve("wide.txt"),
                Run.of("generate", "--tasks", 30, "--overlap", 4).out());
        Run refused = Run.of("tighten", wide, "--filter", "exact", "--size-limit", 50);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("limit of 50", "--size-limit", "relaxed");
        assertThat(Run.of("tighten", wide, "--filter", "exact").status()).isZero();
    }

    @Test
    void atTheTimeLimitTheWindowsSoFarAreReturnedAndMarked() {
        for (Path file : List.of(FIGURE_1, Samples.path("shop.txt"))) {
            Run stopped = Run.of("tighten", file, "--time-limit", 0, "--json", "--precedences", "--holes");
            assertThat(stopped.status()).isZero();
            assertThat(stopped.out()).contains("\"status\": \"ok\", \"exact\": false", "\"stopped_early\": true");
            assertThat(Run.of("tighten", file, "--time-limit", 0).out()).contains("stopped early");
            assertThat(Run.of("tighten", file, "--time-limit", 1000).steadyOut())
                    .isEqualTo(Run.of("tighten", file).steadyOut());
        }
        assertThat(Run.of("tighten", FIGURE_1, "--time-limit", 0, "--json").ofTasks("release"))
                .containsExactly("4", "0", "0", "7");
        assertThat(Run.of("tighten", FIGURE_1, "--time-limit", -1).status()).isEqualTo(2);
    }

    @Test
    void aCostLimitIsInTheFilesUnits() {
        assertThat(Run.of("tighten", Samples.path("tour.txt"), "--max-cost", "21")
                        .status())
                .isZero();
        assertThat(Run.of("tighten", Samples.path("tour.txt"), "--max-cost", "20.99")
                        .status())
                .isEqualTo(1);
    }
}
