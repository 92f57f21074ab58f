package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.cli.draw.Picture;

class CalendarTest {
    @TempDir
    Path folder;

    private Path json(String text) {
        return Samples.write(folder.resolve("problem.json"), text.replace('\'', '"'));
    }

    private Path acrossABreak(boolean pausable) {
        return json("{'tasks': [{'name': 'A', 'duration': 5, 'deadline': 8, 'pausable': " + pausable
                + "}], 'breaks': [[4, 5]]}");
    }

    @Test
    void aChangeoverPausesForABreak() {
        Path file = json("{'tasks': [{'name': 'red', 'duration': 4, 'deadline': 4}, {'name': 'white', 'duration': 2}],"
                + " 'setups': [[0, 3], [3, 0]], 'breaks': [[4, 5]]}");
        Run run = Run.of("solve", file, "--json");
        assertThat(run.ofTasks("start")).containsExactly("0", "8");
        assertThat(run.ofTasks("end")).containsExactly("4", "10");
        assertThat(Run.of("solve", file, "--objective=setup").out()).contains("optimal, setup 3 ");
        Path hasty = Samples.write(folder.resolve("hasty.csv"), "name,start\nred,0\nwhite,7\n");
        assertThat(Run.of("check", file, hasty).out()).contains("the setup from task red to task white does not fit");
    }

    @Test
    void onlyAPausableTaskRunsAcrossABreak() {
        assertThat(Run.of("tighten", acrossABreak(true), "--holes").out())
                .containsPattern("A +5 pausable +0 +8 +0\\.\\.2");
        assertThat(Run.of("solve", acrossABreak(true), "--json").ofTasks("end")).containsExactly("6");
        Run refuted = Run.of("solve", acrossABreak(false));
        assertThat(refuted.status()).isEqualTo(Exit.NEGATIVE);
        assertThat(refuted.out()).contains("infeasible", "This task cannot fit", "Breaks count too.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | A,0,6     | valid, makespan 6
            true  | A,2,8     | valid, makespan 8
            true  | A,1.5,    | valid, makespan 7.5
            true  | A,0,5     | invalid
            true  | A,3,      | ends after its deadline
            false | A,0,6     | invalid
            false | A,0,      | invalid
            """)
    void checkCountsOnlyTheWork(boolean pausable, String row, String verdict) {
        Path schedule = Samples.write(folder.resolve("schedule.csv"), "name,start,end\n" + row);
        assertThat(Run.of("check", acrossABreak(pausable), schedule).out()).contains(verdict);
    }

    @Test
    void breaksAreJoinedAndLeaveHoles() {
        Path file = json("{'breaks': [[4.5, 6], [3, 5], [9, 9]], 'tasks': [{'duration': 2, 'deadline': 10}]}");
        assertThat(Run.of("tighten", file, "--holes").out()).contains("0..1, 6..8");
    }

    @Test
    void theDiagramShowsClockTimes() {
        Path picture = folder.resolve("diagram.svg");
        Path file = json("{'tasks': [{'duration': 3, 'deadline': 20}, {'duration': 1, 'deadline': 30}],"
                + " 'precedences': [['t1', 't2']], 'breaks': [[2, 10]]}");
        assertThat(Run.of("draw", file, "--output", picture).status()).isEqualTo(Exit.ANSWER);
        assertThat(Picture.read(picture).texts()).contains("13 .. 29");
    }

    @Test
    void replayRefusesBreaksAndValues() {
        Run breaks = Run.of("replay", acrossABreak(true), "--output", folder.resolve("out"));
        assertThat(breaks.status()).isEqualTo(Exit.REFUSED);
        assertThat(breaks.err()).contains("replay takes no breaks");
        Run values = Run.of("replay", json("[{'duration': 1, 'value': 2}]"), "--output", folder.resolve("other"));
        assertThat(values.status()).isEqualTo(Exit.REFUSED);
        assertThat(values.err()).contains("replay takes no optional tasks");
    }
}
