package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables a slash stands for a line end. */
class ObjectivesTest {
    private static final String DAY = "release,deadline,duration,value/9,17,3,3/9,17,1,1/9,17,2,2/9,17,4,4";

    @TempDir
    Path folder;

    private Path csv(String text) {
        return Samples.write(folder.resolve("problem.csv"), text.replace('/', '\n'));
    }

    /** a is 1.5 late, b is 2 early, c has no due date, and d is absent. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            earliness-tardiness                    | earliness-tardiness + lost-value = 4.875
            tardiness                              | tardiness + lost-value = 3.875
            LATE_JOBS                              | late-jobs + lost-value = 2.625
            max-lateness                           | max-lateness + lost-value = 1.625
            completion                             | completion + lost-value = 1011.375
            lost-value                             | lost-value 0.125
            makespan + 0*lost-value                | makespan + 0*lost-value = 1000
            .5 tardiness+late-jobs * 2.0           | 0.5*tardiness + 2*late-jobs + lost-value = 7
            1e-3*makespan + 8*lost-value           | 0.001*makespan + 8*lost-value = 2
            max-lateness + 9*max-lateness          | 10*max-lateness + lost-value = 15.125
            """)
    void termsAreAddedInTheFilesUnits(String objective, String cost) {
        Path file = csv("name,duration,due,early_cost,weight,value/a,2.5,1,,2.5,/b,2.5,7,0.5,1,/c,1,,,,/d,1,,,,0.125");
        Path schedule = Samples.write(folder.resolve("schedule.csv"), "name,start\na,0\nb,2.5\nc,999\n");
        assertThat(Run.of("check", file, schedule, "--objective", objective).steadyOut())
                .endsWith("valid, " + cost + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                    | 1  | expected a name, but found the end
            tardiness +           | 12 | expected a name, but found the end
            tardiness + 2*setpu   | 15 | did you mean 'setup'?
            tardiness - setup     | 11 | a weight must not be negative
            -2*setup              | 1  | a weight must not be negative
            0,5*setup             | 2  | expected a name, but found ','
            tardiness setup       | 11 | expected + or the end
            setup*tardiness       | 7  | expected a weight
            2*(setup + makespan)  | 3  | expected a name, but found '('
            profit                | 1  | is not one of earliness-tardiness, tardiness
            """)
    void anObjectiveThatCannotBeReadIsAnErrorThatSaysWhere(String objective, int character, String cause) {
        Run run = Run.of("solve", csv(DAY), "--objective=" + objective);
        assertThat(run.status()).isEqualTo(Exit.REFUSED);
        assertThat(run.err()).contains("--objective", "character " + character + ": ", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            duration/1                       | tardiness + setup          | tardiness needs due dates
            duration/1                       | lost-value                 | lost-value needs values
            duration,due/1,1                 | 1e19*tardiness             | beyond the limit
            duration,due/1,1                 | tardiness + 1e-19*makespan | beyond the limit
            """)
    void anObjectiveThatTheFileCannotGiveIsRefused(String text, String objective, String cause) {
        Run run = Run.of("solve", csv(text), "--objective=" + objective);
        assertThat(run.status()).isEqualTo(Exit.REFUSED);
        assertThat(run.err()).contains(cause);
    }

    @Test
    void aTermWithoutDataIsReportedAndTheRestIsMinimised() {
        Run run = Run.of("solve", csv("duration,due/3,1"), "--objective=tardiness + 2*setup");
        assertThat(run.out()).contains("optimal, tardiness + 2*setup = 2 ");
        assertThat(run.err()).contains("setup needs setups, and there are none; that term counts as 0");
    }

    @Test
    void aTaskWithoutADueDateIsNeverTheLatest() {
        Path file = csv("name,duration,due/long,500,/short,1,21");
        assertThat(Run.of("solve", file, "--objective=1000*max-lateness").out()).contains("max-lateness -20000 ");
        assertThat(Run.of("tighten", file, "--objective=max-lateness", "--max-cost=0", "--json")
                        .ofTasks("deadline"))
                .containsExactly("null", "21");
        assertThat(Run.of("solve", csv("duration,due,value/1,1,1/1,,"), "--objective=max-lateness")
                        .out())
                .contains("optimal, max-lateness + lost-value = 0 ");
    }

    @Test
    void aDayIsFilledWithTheMostValue() {
        Run run = Run.of("solve", csv(DAY), "--json");
        assertThat(run.json().get("objective").asText()).isEqualTo("2");
        assertThat(run.ofTasks("absent")).containsExactly("false", "false", "true", "false");
        assertThat(Run.of("solve", csv(DAY)).out()).contains("optimal, lost-value 2 ", "Absent: t3 (value 2)");
    }

    @Test
    void aCostLimitMakesTasksPresent() {
        Run run = Run.of("tighten", csv(DAY), "--max-cost=2", "--json");
        assertThat(run.ofTasks("present").get(0)).isEqualTo("true");
        assertThat(run.ofTasks("present").get(2)).isEqualTo("false");
        assertThat(Run.of("tighten", csv(DAY), "--max-cost=2").out()).containsPattern("t4 .* present");
        assertThat(Run.of("tighten", csv(DAY), "--json").ofTasks("present")).containsOnly("false");
    }

    /** The one task ends at 2, and is due at 5 or at 1. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            duration,deadline,due,weight/2,2,5,4                  | 0 |
            duration,deadline,due,weight/2,2,1,4                  | 4 |
            duration,deadline,due,weight,early_cost/2,2,5,4,2     | 6 |
            duration,deadline,due,weight/2,2,5,/0,0,0,1           | 0 |
            duration,deadline,due,weight,tardiness/2,2,1,4,       | 4 |
            duration,deadline,due,value/2,2,1,0.5                 | 0.5 |
            duration,deadline,due,value,optional/2,2,1,0.5,no     | 1 |
            duration,deadline,due,Weight (kg)/2,2,5,4             | 3 | ignoring the column "Weight (kg)"
            duration,deadline,due,Height,Valve/2,2,5,4,4          | 3 | ignoring the columns "Height", "Valve"
            duration,deadline,due,weight,Weight/2,2,1,4,7         | 4 | ignoring the column "Weight"
            duration,deadline,due,weight,late_cost/2,2,5,4,2      | 3 | late_cost is given, and weight is another name
            duration,deadline,due,weight/2,2,5,heavy              | 3 | column 4: task t1: weight is "heavy"
            duration,deadline,due,value/2,2,5,0/0,0,0,-1          | 3 | ignoring the whole column "value"
            duration,deadline,due,pausable/2,2,5,maybe            | 3 | must be true or false; ignoring
            Value,Weight/duration,deadline,due/2,2,5              | 3 |
            """)
    void aTableThatTheFirstReleaseOpenedStillOpens(String text, String cost, String warning) {
        Run run = Run.of("solve", csv(text), "--json");
        assertThat(run.json().get("objective").asText()).isEqualTo(cost);
        if (warning == null) {
            assertThat(run.err()).isEmpty();
        } else {
            assertThat(run.err()).contains(warning);
        }
    }
}
