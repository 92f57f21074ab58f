package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.Format;

/** How shops and their schedules are read. */
class ShopFilesTest {
    private static final String SHOP = """
            {"tasks": [{"name": "a", "family": "x", "machine": "lathe", "duration": 3, "pausable": true},
                       {"name": "b", "family": "y", "machines": {"lathe": 2, "mill": 4}, "due": 9, "weight": 2},
                       {"name": "c", "family": "y", "machines": ["mill", "lathe"], "duration": 1, "release": 1,
                        "deadline": 20, "value": 5},
                       {"name": "d", "family": "y", "machine": "mill", "duration": 1}],
             "precedences": [{"before": "a", "after": "b", "min_lag": 1, "max_lag": 3}, ["d", "c"]],
             "families": ["x", "y"], "setups": [[0, 2], [0, 0]], "breaks": {"lathe": [[2, 3]]}}
            """;

    @TempDir
    Path folder;

    private Run check(String problem, String rows) {
        return Run.of(
                "check",
                Samples.write(folder.resolve("problem"), problem),
                Samples.write(folder.resolve("rows.csv"), "name,start,machine,end\n" + rows.replace(' ', '\n')));
    }

    private Instance read(String json) {
        return Format.JSON.read(Samples.write(folder.resolve("shop.json"), json));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,0 b,6,lathe d,0 c,2,mill  | 0 | valid, earliness-tardiness + lost-value = 0
            a,0 b,7,mill d,0            | 0 | valid, earliness-tardiness + lost-value = 9
            a,0,mill b,6,lathe d,0      | 1 | task a cannot run on machine mill
            a,0 b,6,saw d,0             | 1 | task b cannot run on machine saw
            a,0 d,0                     | 1 | task b is missing
            a,0 b,6,lathe               | 1 | task d is missing
            a,0 b,6,mill,8 d,0          | 1 | task b
            a,0 b,6,mill d,7            | 1 | tasks b and d overlap
            a,0 b,4,mill d,0            | 1 | task a must precede task b by at least 1
            a,0 b,8,mill d,0            | 1 | task a must precede task b by at most 3
            a,0 b,6,mill d,2 c,1,mill   | 1 | task d must precede task c
            a,0 b,5,lathe d,0           | 1 | the setup from task a to task b does not fit
            a,3 b,7,mill d,0 c,2,lathe  | 1 | break
            a,0 b,6,mill d,0 c,20,mill  | 1 | task c ends after its deadline
            a,-1 b,5,mill d,0           | 1 | task a starts before its release
            a,0 b,6 d,0                 | 2 | line 3, column 1: task b: machine is missing, and it has a choice
            """)
    void checkPricesAScheduleOrNamesTheRuleThatItBreaks(String rows, int status, String message) {
        Run run = check(SHOP, rows);

        assertThat(run.out() + run.err()).contains(message);
        assertThat(run.status()).isEqualTo(status);
    }

    @Test
    void aJobShopsScheduleMayCallTheMachinesWhatItLikes() {
        assertThat(check("1 2\n0 3 1 2\n", "j1o1,0,1 j1o2,3,0").status()).isEqualTo(Exit.NEGATIVE);
        Run renamed = check("1 2\n0 3 1 2\n", "j1o1,0,1 j1o2,3,2");
        assertThat(renamed.status()).isEqualTo(Exit.ANSWER);
        assertThat(renamed.err()).contains("no machine \"2\"; ignoring this column");
    }

    @Test
    void oneNamedMachineIsAShopOnlyWithLags() {
        String file = """
                {"tasks": [{"name": "a", "machine": "m", "duration": 1}, {"name": "b", "machines": {"m": 2}}],
                 "precedences": [{"before": "a", "after": "b", "min_lag": %d}], "breaks": {"m": [[1, 2]]}}
                """;

        assertThat(read(file.formatted(1)).isOneMachine()).isFalse();
        assertThat(read(file.formatted(0)).isOneMachine()).isTrue();
        Run run = Run.of("solve", folder.resolve("shop.json"), "--json");
        assertThat(run.ofTasks("machine")).containsExactly("m", "m");
        assertThat(run.ofTasks("end")).containsExactly("1", "4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "machine": "lathe",       | "machine": ["lathe"],                | machine must be a single value
            "machine": "lathe",       | "machine": " ",                      | a machine's name is " "
            "machine": "lathe",       | ''                                   | task a: machine is missing
            "machine": "lathe",       | "machine": "m", "machines": ["m"],   | either machine or machines
            ["mill", "lathe"]         | {}                                   | machines must be a list
            ["mill", "lathe"]         | "mill"                               | machines must be a list
            ["mill", "lathe"]         | ["mill", "mill"]                     | the machine "mill" is given twice
            {"lathe": 2, "mill": 4}   | ["lathe"]                            | task b: duration on lathe is missing
            "mill": 4}                | "lathe": 4}                          | the key "lathe" is given twice
            "mill": 4}                | "mill": -4}                          | task b: duration on mill is -4
            "mill": 4}                | "mill": 4}, "max_duration": 3        | at least its duration, 4
            "min_lag": 1              | "min_lag": 4                         | at least min_lag, which is 4
            "min_lag": 1              | "min_lag": "soon"                    | min_lag is "soon"
            "min_lag": 1              | "min_lg": 1                          | did you mean "min_lag"?
            "after": "b",             | ''                                   | a precedence needs the key "after"
            "after": "b",             | "after": "e",                        | there is no task named "e"
            {"lathe": [[2, 3]]}       | {"lath": [[2, 3]]}                   | did you mean "lathe"?
            {"lathe": [[2, 3]]}       | {"lathe": [2, 3]}                    | break 1 of lathe must be a list
            {"lathe": [[2, 3]]}       | {"lathe": [[3, 2]]}                  | break 1 of lathe ends at 2
            """)
    void aFaultIsReportedWithItsPlace(String good, String bad, String message) {
        Run run = Run.of("tighten", Samples.write(folder.resolve("bad.json"), SHOP.replace(good, bad)));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).containsPattern("line \\d+, column \\d+").contains(message);
    }
}
