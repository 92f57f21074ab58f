package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.Solution;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.write.ProgressLine;

class ShopReportTest {
    /** The pins leave one schedule. Job B waits for the saw over Monday's lunch, and is late on Tuesday. */
    private static final String SHOP = """
            {"tasks": [
              {"job": "A", "step": 1, "machine": "saw", "duration": "5 h", "pausable": true, "family": "oak",
               "due": "2026-03-02 16:00", "pinned": "2026-03-02 08:00"},
              {"job": "B", "step": 1, "machine": "saw", "duration": "2 h", "family": "ash", "due": "2026-03-02",
               "pinned": "2026-03-02 15:00"},
              {"job": "B", "step": 2, "machines": [], "duration": "12 h", "family": "ash", "pausable": true,
               "pinned": "2026-03-02 17:00"},
              {"job": "B", "step": 3, "machine": "mill/10", "duration": "1 h", "family": "ash",
               "pinned": "2026-03-03 09:00"}],
             "families": ["oak", "ash"], "setups": {"saw": [[0, "30 min"], ["30 min", 0]]}}
            """;

    private static final String HOURS = "--start=2026-03-02 08:00 --shifts=Mon-Fri 08:00-12:00,13:00-17:00";

    @TempDir
    Path folder;

    private Run run(String command, String shop, Object... more) {
        return new Tables(folder).run(command, shop, HOURS, more);
    }

    @Test
    void theSummaryComesFirstAndAJobsCostStandsAtItsEnd() {
        assertThat(run("solve", SHOP).steadyOut()).contains("""
                optimal, tardiness 10
                Late jobs: 1 of 2
                  job         due               end  late by  waits longest at   for
                  B    2026-03-02  2026-03-03 10:00    10:00               saw  6:00
                Machines:
                  machine  tasks  work  setups  load          last end
                  mill/10      1  1:00           10%  2026-03-03 10:00
                  saw          2  7:00    0:30   75%  2026-03-02 17:00
                Schedule:
                  task             start               end  machine               due  cost
                  A.1   2026-03-02 08:00  2026-03-02 14:00      saw  2026-03-02 16:00     0
                  B.1   2026-03-02 15:00  2026-03-02 17:00      saw        2026-03-02     0
                  B.2   2026-03-02 17:00  2026-03-03 05:00                 2026-03-02     0
                  B.3   2026-03-03 09:00  2026-03-03 10:00  mill/10        2026-03-02    10
                """);
    }

    @Test
    void jsonHasTheJobsAndNoMachineForAStepWithoutOne() {
        JsonNode solved = run("solve", SHOP, "--json").json();
        assertThat(solved.at("/tasks/2/machine").isNull()).isTrue();
        assertThat(solved.at("/jobs/1"))
                .hasToString("{\"name\":\"B\",\"start\":\"2026-03-02T15:00:00\",\"end\":\"2026-03-03T10:00:00\","
                        + "\"due\":\"2026-03-03T00:00:00\",\"tardiness\":10}");
        assertThat(run("tighten", SHOP, "--json").json().at("/tasks/2/machines"))
                .hasToString("[]");
    }

    @ParameterizedTest
    @CsvSource({"plan.csv", "plan.xlsx"})
    void aSavedPlanChecksWithoutAWarning(String name) {
        run("solve", SHOP, "--output", folder.resolve(name));
        Tables.assertSolved(run("check", SHOP, folder.resolve(name), "--json"), "10", null);
    }

    @Test
    void theWorkbookHasTheJobsAndADispatchListForEachMachine() throws IOException {
        run("solve", SHOP.replace("\"saw\"", "\"Jobs\""), "--output", folder.resolve("plan.xlsx"));
        assertThat(texts("workbook.xml", "<sheet name=\"([^\"]*)"))
                .containsExactly("schedule", "jobs", "Jobs 2", "mill-10", "no machine");
        assertThat(sheet(1)).startsWith("name", "start", "end", "machine", "A.1");
        assertThat(sheet(2))
                .containsExactly("job", "start", "end", "due", "late by", "waits longest at", "for", "A", "B", "Jobs");
        assertThat(sheet(3)).endsWith("setup before", "work", "due", "A.1", "A", "oak", "B.1", "B", "ash");
    }

    @Test
    void theUsersOwnColumnsComeAlongAsText() throws IOException {
        new Tables(folder)
                .run(
                        "solve",
                        "name,duration,due,Customer~a,1,9,=Acme~b,2,2,007",
                        null,
                        "--output",
                        folder.resolve("plan.xlsx"));
        assertThat(sheet(1)).containsExactly("name", "start", "end", "b", "a");
        assertThat(sheet(3)).contains("Customer").endsWith("b", "007", "a", "=Acme");
    }

    /** The cells of a sheet that are text, row by row. */
    private List<String> sheet(int number) throws IOException {
        List<String> shared = texts("sharedStrings.xml", "<t[^>]*>([^<]*)</t>");
        return texts("worksheets/sheet" + number + ".xml", "t=\"s\"[^>]*><v>(\\d+)").stream()
                .map(index -> shared.get(Integer.parseInt(index)))
                .toList();
    }

    private List<String> texts(String part, String pattern) throws IOException {
        try (ZipFile zip = new ZipFile(folder.resolve("plan.xlsx").toFile())) {
            String xml =
                    new String(zip.getInputStream(zip.getEntry("xl/" + part)).readAllBytes(), StandardCharsets.UTF_8);
            return Pattern.compile(pattern)
                    .matcher(xml)
                    .results()
                    .map(found -> found.group(1))
                    .toList();
        }
    }

    @ParameterizedTest
    @CsvSource({"solve", "tighten"})
    void pinsThatClashAreNamed(String command) {
        String clash = SHOP.replace("2026-03-02 15:00", "2026-03-02 09:00");
        Run run = run(command, clash);
        assertThat(run.status()).isEqualTo(Exit.NEGATIVE);
        assertThat(run.out()).contains("infeasible", "pinned", "2026-03-02 09:00", "Not every pinned start can hold.");
        assertThat(run(command, clash, "--json").json().get("conflict")).hasToString("[\"A.1\",\"B.1\"]");
    }

    @Test
    void pinsThatOverloadAResourceAreNamed() {
        String task = "{\"machine\": \"%s\", \"duration\": 2, \"uses\": {\"crew\": 1}, \"pinned\": %d}";
        String shop = "{\"resources\": {\"crew\": 2}, \"tasks\": ["
                + String.join(
                        ", ",
                        task.formatted("x", 0),
                        task.formatted("y", 1),
                        task.formatted("z", 1),
                        task.formatted("x", 5))
                + "]}";
        assertThat(new Tables(folder).run("solve", shop, "--json").json().get("conflict"))
                .hasToString("[\"t1\",\"t2\",\"t3\"]");
    }

    @Test
    void theNoticeOfALongRunComesOnceAndNotTooSoon() {
        List<String> notices = new ArrayList<>();
        try (ProgressLine line = new ProgressLine(new PrintWriter(new StringWriter()), Scale.WHOLE, false)) {
            line.noticeAfter(Duration.ofDays(1), () -> notices.add("early"));
            line.show(Solution.unknown());
            line.noticeAfter(Duration.ZERO, () -> notices.add("due"));
            line.show(Solution.unknown());
            line.show(Solution.unknown());
        }
        assertThat(notices).containsExactly("due");
    }
}
