package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplanningTest {
    /** Two jobs that go from the saw to the mill. */
    private static final String SHOP = """
            {"tasks": [{"job": "A", "step": 1, "machine": "saw", "duration": 4, "due": 7},
                       {"job": "A", "step": 2, "machine": "mill", "duration": 3},
                       {"job": "B", "step": 1, "machine": "saw", "duration": 2, "due": 9},
                       {"job": "B", "step": 2, "machine": "mill", "duration": 2}]}
            """;

    private static final String PLAN = "name,start,end,machine~A.1,0,4,saw~A.2,4,7,mill~B.1,4,6,saw~B.2,7,9,mill";

    @TempDir
    Path folder;

    private Run replan(String shop, String plan, String options) {
        Tables tables = new Tables(folder);
        return tables.run(
                "solve", shop, options, "--from", tables.write("old.csv", plan), "--output", folder.resolve("new.csv"));
    }

    /** The starts of the new plan, which must also hold for the file itself. */
    private List<String> starts(String shop, String options) {
        Run run = replan(shop, PLAN, options + " --json");
        assertThat(new Tables(folder)
                        .run("check", shop, null, folder.resolve("new.csv"))
                        .out())
                .contains("is valid");
        return run.ofTasks("start");
    }

    private static String with(String shop, String more) {
        return shop.replaceFirst("}\\s*$", ", " + more + "}");
    }

    @ParameterizedTest
    @CsvSource({"mdd", "choco", "cpsat"})
    void aPlanThatIsStillBestStays(String solver) {
        Run run = replan(
                SHOP.replace("\"due\": ", "\"due\": 1"), PLAN.replace("B.2,7,9", "B.2,11,13"), "--solver=" + solver);
        assertThat(run.out()).contains("optimal, tardiness 0", "No task moved.", "No job is late.");
    }

    @Test
    void aPausableTaskGoesOnAfterABreakdownAndWhatFollowsItWaits() {
        String shop = with(
                SHOP.replace("\"duration\": 4", "\"duration\": 4, \"pausable\": true"),
                "\"breaks\": {\"saw\": [[3, 8]]}");
        assertThat(starts(shop, "--now=5 --objective=completion + moved")).containsExactly("0", "9", "9", "12");
        Run run = replan(shop, PLAN, "--now=5");
        assertThat(run.err()).contains("B.1 (its machine stood still), A.2 (it has to wait for A.1)");
        assertThat(run.out()).contains("Now late: A, B", "Moved tasks: 3 of 4");
    }

    @Test
    void aTaskThatCannotPauseStartsAgain() {
        String shop = with(SHOP, "\"breaks\": {\"saw\": [[3, 8]]}");
        assertThat(starts(shop, "--now=3")).containsExactly("10", "14", "8", "10");
        assertThat(replan(shop, PLAN, "--now=3").err()).contains("A.1 (a break interrupts it, and it is not pausable)");
    }

    @Test
    void aTaskWhoseToolBreaksStartsAgain() {
        String shop = "Job,Step,Machine,Duration,Uses~A,1,saw,4,jig~A,2,mill,3,~B,1,saw,2,~B,2,mill,2,";
        Path breaks = new Tables(folder).write("breaks.csv", "Machine,From,To~jig,3,8");
        Run run = replan(shop, PLAN, "--json --solver=mdd --now=3 --breaks=" + breaks);
        assertThat(run.err()).contains("A.1 (jig was not available)");
        assertThat(run.ofTasks("start")).startsWith("8", "12");
    }

    @Test
    void aRushOrderWaitsOnlyForWhatHasStarted() {
        String shop = SHOP.replace(
                "]}", ", {\"job\": \"R\", \"machine\": \"saw\", \"duration\": 3, \"due\": 3, \"weight\": 9}]}");
        assertThat(starts(shop, "--now=1")).containsExactly("0", "4", "7", "9", "4");
        assertThat(replan(shop, PLAN, "--now=1 --json").json().get("changes"))
                .hasToString("{\"moved\":[\"B.1\",\"B.2\"],\"new\":[\"R.1\"],\"now_absent\":[],"
                        + "\"now_late\":[\"B\"],\"back_on_time\":[]}");
    }

    /** The plan has a setup from 7 to 10, before b. The rush order needs one of 3 as well. */
    @ParameterizedTest
    @CsvSource({"5, 8", "9, 10"})
    void aNewSetupDoesNotReachIntoThePast(int now, String start) {
        String shop = """
                {"tasks": [{"name": "a", "duration": 1}, {"name": "b", "duration": 1},
                           {"name": "rush", "duration": 1, "due": 0}],
                 "setups": [[0, 3, 3], [3, 0, 3], [3, 3, 0]]}
                """;
        Run run = replan(shop, "name,start~a,0~b,10", "--json --objective=tardiness --now=" + now);
        assertThat(run.ofTasks("start")).element(2).isEqualTo(start);
    }

    @Test
    void aJobComesBackOnTimeOnceAnotherIsGone() {
        String shop = SHOP.replaceAll("\\{\"job\": \"A\".*\n", "").replace("\"due\": 9", "\"due\": 6");
        Run run = replan(shop, PLAN, "--now=1");
        assertThat(run.err()).contains("are gone: A.1, A.2");
        assertThat(run.out()).contains("Back on time: B");
    }

    @Test
    void aRowThatIsDoneBreaksNoOldPlanAndFreesItsMachine() {
        String shop = "Job,Step,Machine,Duration,Status~A,1,saw,4,done~A,2,mill,3,~B,1,saw,2,~B,2,mill,2,";
        Tables tables = new Tables(folder);
        assertThat(tables.run("check", shop, null, tables.write("old.csv", PLAN))
                        .out())
                .contains("valid, makespan 9");
        assertThat(starts(shop, "--now=2")).startsWith("2").endsWith("5");
    }

    @Test
    void movedCostsTheDistanceOfEachStart() {
        String shop = with(SHOP, "\"breaks\": {\"mill\": [[4, 5]]}");
        assertThat(replan(shop, PLAN, "--objective=moved").out()).contains("optimal, moved 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "duration": 4 | "duration": 4, "release": 2 | A.1 (it was not released yet)
            "duration": 4 | "duration": 4, "pinned": 20 | A.1 (it is pinned to another time)
            "duration": 4 | "duration": 5               | B.1 (its machine was not free after A.1)
            "step": 2     | "step": 0                   | A.1 (it has to wait for A.0)
            "saw"         | "laser"                     | task A.1 cannot run on machine saw any more
            "duration"    | "uses": {"jig": 1}, "duration" | A.2 (too little of jig was free)
            """)
    void aPastThatTheFileRulesOutIsPlannedAgain(String old, String changed, String reason) {
        String shop = with(SHOP.replace(old, changed), "\"resources\": {\"jig\": 1}");
        assertThat(starts(shop, "--now=5")).hasSize(4);
        assertThat(replan(shop, PLAN, "--now=5").err()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource({"--json", "--json --start=2026-03-03 09:00"})
    void theOldPlanMayBeginBeforeTheNewOne(String options) {
        String tasks = "name,duration (h),due~a,26,2026-03-05~b,1,2026-03-06~c,1,2026-03-05";
        String plan = "name,start~a,2026-03-02 08:00~b,2026-03-03 10:00";
        Run run = replan(
                tasks,
                plan,
                options + " --now=2026-03-03 09:00 --objective=tardiness + completion + 2*moved" + " --gantt="
                        + folder.resolve("new.svg"));
        assertThat(Samples.text(folder.resolve("new.svg"))).contains("now, 2026-03-03 09:00");
        assertThat(run.ofTasks("start"))
                .containsExactly("2026-03-02T08:00:00", "2026-03-03T10:00:00", "2026-03-03T11:00:00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --now=soon       | --now
            --now=2026-03-02 | must be a date
            --gantt-range=1..2 | needs --gantt
            """)
    void misuseIsRefused(String options, String message) {
        Tables.assertRefused(replan(SHOP, PLAN, options), message);
    }

    @Test
    void nowNeedsAPlanWhichIsNeverOverwritten() {
        Tables tables = new Tables(folder);
        Path plan = tables.write("old.csv", PLAN);
        Tables.assertRefused(tables.run("solve", SHOP, "--now=3"), "--now needs --from");
        Tables.assertRefused(tables.run("solve", SHOP, null, "--from", plan, "--output", plan), "would overwrite");
    }

    @Test
    void checkListsAllThatNoLongerHolds() {
        String shop = with(
                SHOP.replace("\"B\", \"step\": 2", "\"C\", \"step\": 2")
                        .replace("\"saw\", \"duration\": 2", "\"laser\", \"duration\": 2"),
                "\"breaks\": {\"mill\": [[5, 6]]}");
        Tables tables = new Tables(folder);
        assertThat(tables.run("check", shop, "--json", tables.write("old.csv", PLAN))
                        .json()
                        .get("violations"))
                .extracting(JsonNode::asText)
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("task B.1 cannot run on machine saw"),
                        line -> assertThat(line).isEqualTo("task B.2 is not in the problem"),
                        line -> assertThat(line).contains("A.2", "break"),
                        line -> assertThat(line).isEqualTo("task C.2 is missing"));
    }

    @Test
    void checkListsEverySetupThatNoLongerFits() {
        Tables tables = new Tables(folder);
        String shop = "{\"tasks\": [{\"duration\": 1}, {\"duration\": 1}, {\"duration\": 1}],"
                + " \"setups\": [[0,2,2],[2,0,2],[2,2,0]]}";
        assertThat(tables.run("check", shop, "--json", tables.write("old.csv", "name,start~t1,0~t2,2~t3,4"))
                        .json()
                        .get("violations"))
                .extracting(JsonNode::asText)
                .containsExactly(
                        "the setup from task t1 to task t2 does not fit",
                        "the setup from task t2 to task t3 does not fit");
    }

    /** Whatever breaks down and whenever, there is a plan, it checks, and it changes no past that it need not. */
    @Test
    void everyBreakdownEndsInAValidPlan() {
        Random random = new Random(1);
        for (int round = 0; round < 25; round++) {
            int from = random.nextInt(9);
            int now = random.nextInt(11);
            String shop = with(
                    SHOP.replace("\"duration\"", "\"pausable\": " + random.nextBoolean() + ", \"duration\""),
                    "\"breaks\": {\"%s\": [[%d, %d]]}"
                            .formatted(random.nextBoolean() ? "saw" : "mill", from, from + 1 + random.nextInt(4)));
            List<String> starts = starts(shop, "--solver=mdd --now=" + now);
            int[][] old = {{0, 4}, {4, 7}, {4, 6}, {7, 9}};
            for (int task = 0; task < old.length; task++) {
                int start = Integer.parseInt(starts.get(task));
                boolean untouched = old[task][0] < now && old[task][1] <= from;
                assertThat(start == old[task][0] || (!untouched && start >= now))
                        .as("%s at %d: %s", shop, now, starts)
                        .isTrue();
            }
        }
    }
}
