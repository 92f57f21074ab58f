package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.cli.plan.Plan;
import org.nomdd.cli.read.ReadOptions;
import org.nomdd.cli.read.ScheduleFile;
import org.nomdd.cli.write.ScheduleTable;

class CheckCommandTest {
    /** Saved by release 0.1.0. Never edit these: a change of the format adds a pair beside them. */
    private static final Path STORED_PROBLEM = Path.of("src/test/resources/schedules/0.1.0.json");

    private static final Path STORED_SCHEDULE = STORED_PROBLEM.resolveSibling("0.1.0.csv");

    @TempDir
    Path folder;

    @Test
    void aScheduleOfTheFirstReleaseStillOpens() {
        Run run = Run.of("check", STORED_PROBLEM, STORED_SCHEDULE, "--objective", "setup", "--json");
        assertThat(run.steadyOut())
                .endsWith("\"status\": \"valid\", \"objective\": 0.5, \"violations\": [], \"unread\": []}\n");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void schedulesAreStillWrittenAsInTheFirstRelease() throws IOException {
        ScheduleFile.Claim stored = ScheduleFile.read(
                STORED_SCHEDULE, STORED_PROBLEM.toString(), ReadOptions.of(Optional.empty()), warning -> {});
        StringWriter written = new StringWriter();
        new ScheduleTable(new Plan(stored.problem(), stored.schedule())).writeCsv(written);
        assertThat(written.toString()).isEqualToNormalizingNewlines(Samples.text(STORED_SCHEDULE));
    }

    @Test
    void aScheduleStillOpensAfterASpreadsheetHasSortedAndSavedIt() {
        String sorted = "Name;Start;End;Colour\r\n'-late;0,5;0,5;\r\n"
                + "\"early, \"\"really\"\"\";0,5;0,5;red\r\nwarm-up;-2;0;";
        assertThat(check(STORED_PROBLEM, sorted).out()).contains("valid, makespan 0.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,start/t1,4/t2,0/t3,6/t4,8         | 0 | valid, makespan 14
            name,start/t1,4/t2,0.5/t3,6/t4,8.25    | 0 | valid, makespan 14.25
            name,start/t1,4/t2,0/t3,6/t4,7         | 1 | t4
            name,start/t1,4/t2,0/t3,6/t4,14        | 1 | deadline
            name,start/t1,4/t2,0/t4,8              | 1 | t3
            name,start,end/t1,4,6/t2,0,1/t3,6,8/t4,8,14 | 1 | t2
            name,start/t1,4/t9,0                   | 1 | task t9 is not in the problem
            name,start/t8,4/t9,0                   | 2 | line 2, column 1: there is no task named "t8"
            name,start/t1,4/t1,0                   | 2 | listed twice
            name,start,end/t1,,6                   | 2 | an end but no start
            name,end/t1,6                          | 2 | no start column
            """)
    void aScheduleIsValidInvalidOrUnreadable(String rows, int status, String words) {
        Run run = check(Samples.path("figure1.csv"), rows.replace('/', '\n'));
        assertThat(run.status()).isEqualTo(status);
        assertThat(status == 2 ? run.err() : run.out()).contains(words);
    }

    @Test
    void aShopsScheduleMustRespectJobsAndMachines() {
        Path shop = Samples.write(folder.resolve("shop"), "2 2\n0 3 1 2\n1 4 0 1\n");
        assertThat(check(shop, "name,start\nj1o1,0\nj1o2,4\nj2o1,0\nj2o2,4").out())
                .contains("valid, makespan 6");
        assertThat(check(shop, "name,start\nj1o1,0\nj1o2,3\nj2o1,0\nj2o2,4").out())
                .contains("invalid", "j1o2", "j2o1");
        assertThat(check(shop, "name,start\nj1o1,0\nj1o2,4\nj2o1,0\nj2o2,3").out())
                .contains("invalid", "j2o1 must precede task j2o2");
    }

    private Run check(Path problem, String schedule) {
        return Run.of("check", problem, Samples.write(folder.resolve("schedule.csv"), schedule));
    }
}
