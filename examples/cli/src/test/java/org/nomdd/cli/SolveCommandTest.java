package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.cli.instance.Generator;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.Format;

class SolveCommandTest {
    @TempDir
    Path folder;

    /** Plain CP-SAT runs no diagram, so it vouches for the values. */
    @ParameterizedTest
    @CsvSource({
        "figure1.csv, makespan, 14",
        "jobs.csv, earliness-tardiness, 41",
        "paint.json, makespan, 23.5",
        "paint.json, setup, 5.5",
        "tour.txt, setup, 21",
        "runway.txt, earliness-tardiness, 8.5",
        "shop.txt, makespan, 17"
    })
    void everySolverProvesTheOptimumAndCheckAgrees(String sample, String objective, String optimum) {
        Path file = Samples.path(sample);
        Path saved = folder.resolve("schedule.csv");
        for (String solver : List.of(
                "--json",
                "--json --solver choco",
                "--json --solver choco --no-mdd",
                "--json --solver cpsat",
                "--json --solver cpsat --no-mdd")) {
            Object[] args = Stream.concat(
                            Stream.of("solve", file, "--objective", objective, "--output", saved),
                            Stream.of(solver.split(" ")))
                    .toArray();
            assertThat(Run.of(args).out())
                    .as(solver)
                    .contains("\"status\": \"optimal\", \"objective\": " + optimum + ", \"bound\": " + optimum + ",");
            Run check = Run.of("check", file, saved, "--objective", objective);
            assertThat(check.status()).isZero();
            assertThat(check.steadyOut()).endsWith("valid, " + objective + " " + optimum + "\n");
        }
    }

    @Test
    void jsonListsTasksInInputOrderAndTheTableByTime() {
        Path file = Samples.write(folder.resolve("two.csv"), "name,duration,due,late_cost\nb,2,4,0.5\na,2.5,2.5,\n");
        assertThat(Run.of("solve", file, "--json").steadyOut()).endsWith("""
                "status": "optimal", "objective": 0.25, "bound": 0.25, "tasks": \
                [{"name": "b", "start": 2.5, "end": 4.5}, {"name": "a", "start": 0, "end": 2.5}], "unread": []}
                """);
        assertThat(Run.of("solve", file).steadyOut()).endsWith("""
                optimal, earliness-tardiness 0.25
                  task  start  end  due  cost
                  a         0  2.5  2.5     0
                  b       2.5  4.5    4  0.25
                """);
    }

    @Test
    void theTimeLimitIsAnAnswer() {
        Path wide = Samples.write(
                folder.resolve("wide.txt"),
                Run.of("generate", "--tasks", 300, "--overlap", 100).out());
        Run run = Run.of("solve", wide, "--time-limit", 0.3, "--json", "--progress");
        assertThat(run.status()).isZero();
        assertThat(run.json().get("status").asText()).isIn("feasible", "unknown");
        assertThat(run.err()).startsWith("\r").contains(" s: ").endsWith(" \r");
    }

    @Test
    void anInfeasibleFileLeavesAnOlderScheduleAlone() {
        Path saved = Samples.write(folder.resolve("schedule.csv"), "older");
        Run run = Run.of("solve", Samples.path("clash.csv"), "--json", "--output", saved);
        assertThat(run.status()).isEqualTo(1);
        JsonNode result = run.json();
        assertThat(List.of(result.get("status"), result.get("objective"), result.get("tasks")))
                .hasToString("[\"infeasible\", null, []]");
        assertThat(saved).hasContent("older");
        assertThat(Run.of("solve", Samples.path("clash.csv")).out())
                .contains("cannot fit together", "exam")
                .doesNotContain("lab");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve FILE --no-mdd                          | --no-mdd needs a host solver
            solve FILE --objective setup                 | needs setups
            solve FILE --objective earliness-tardiness   | needs due dates
            solve FILE --solver gurobi                   | is not one of mdd,
            solve FILE --time-limit 5s                   | '5s' is not a number
            solve FILE --width 0                         | not a whole number from 1
            solve FILE --time-limit -1                   | 0 or more seconds
            solve FILE --output FILE                     | would overwrite
            solve FILE FILE --output FILE.out            | takes one input
            solve FILE --output FILE.d/out.csv           | its folder does not exist
            solve FILE --gantt FILE.png                  | writes .svg, not .png
            draw ../samples/shop.txt --output FILE.svg   | takes one machine
            draw FILE --filter classic --output FILE.svg | have no diagram
            generate --tasks -1                          | must be from 0
            slove FILE                                   | nomdd solve
            """)
    void misuseIsRefusedWithItsCauseAndWritesNothing(String command, String cause) {
        Path file = Samples.write(folder.resolve("one.csv"), "duration\n1\n");
        Run run = Run.of(Stream.of(command.split(" "))
                .map(word -> word.replace("FILE", file.toString()))
                .toArray());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause);
        assertThat(folder.toFile().list()).containsExactly("one.csv");
        assertThat(file).hasContent("duration\n1\n");
    }

    @ParameterizedTest
    @CsvSource({"csv", "json", "jit"})
    void whatGenerateWritesIsReadBackInEveryFormat(String format) {
        Path file = Samples.write(
                folder.resolve("generated"),
                Run.of("generate", "--tasks", 9, "--seed", 4, "--format", format)
                        .out());
        Instance expected = Generator.of(9, 2, 4).instance();
        Instance read = Format.readAny(file, warning -> {});
        assertThat(read.problem() + " " + read.objective()).isEqualTo(expected.problem() + " " + expected.objective());
    }

    @ParameterizedTest
    @CsvSource({"tighten", "solve", "check", "draw", "generate"})
    void everyCommandsHelpHasItsOwnExamples(String command) {
        Run run = Run.of(command, "--help");
        assertThat(run.status()).isZero();
        assertThat(run.out()).containsSubsequence("Examples:", "  nomdd " + command + " ");
    }
}
