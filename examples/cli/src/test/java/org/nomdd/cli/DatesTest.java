package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatesTest {
    private static final String MORNING = "Job,Release,Duration,Due Date~hub,2026-05-04 07:00,1:20,2026-05-04 08:00"
            + "~rim,2026-05-04 07:00,2:00,2026-05-04 10:00~cap,2026-05-04 09:00,0:30,2026-05-04 12:00";

    @TempDir
    Path folder;

    private Tables tables() {
        return new Tables(folder);
    }

    /** One task, whose window the result shows. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            release,duration,deadline~2026-05-04,1,2026-05-05        | | 2026-05-04T00:00:00 | 2026-05-06T00:00:00
            release,duration,deadline~04/05/2026,1,13/05/2026 9:00   | | 2026-05-04T00:00:00 | 2026-05-13T09:00:00
            release,duration,deadline~04/05/2026,1,5/13/26 2 PM      | | 2026-04-05T00:00:00 | 2026-05-13T14:00:00
            release (dd/mm/yyyy),duration~04/05/2026,1               | | 2026-05-04T00:00:00 | null
            release,duration~04/05/2026,1    | --date-order=month-first | 2026-04-05T00:00:00 | null
            release date,release time,duration~2026-05-04,7:30,1     | | 2026-05-04T07:30:00 | null
            release,duration,deadline~9:00,1,30:00                   | | 09:00:00            | 30:00:00
            release,duration,deadline~9:00,1,2 pm | --start=2026-05-04 | 2026-05-04T09:00:00 | 2026-05-04T14:00:00
            release,duration (min),deadline~30,1,90 | --start=2026-05-04 | 2026-05-04T00:30:00 | 2026-05-04T01:30:00
            release,duration~2026-05-01,1    | --start=2026-05-04 6:00 | 2026-05-04T06:00:00 | null
            release,duration,deadline~0,1,2026-05-05 | --start=4 May 2026 | 2026-05-04T00:00:00 | 2026-05-06T00:00:00
            release,duration~2026-05-04T06:00Z,1 | --time-zone=Asia/Tokyo | 2026-05-04T15:00:00+09:00 | null
            [{"duration":1,"release":"2026-05-04T06:00-05:00"}]      | | 2026-05-04T06:00:00-05:00 | null
            """)
    void aWindowComesBackAsDates(String text, String options, String release, String deadline) {
        Run run = tables().run("tighten", text, options, "--json");
        assertThat(run.ofTasks("release")).containsExactly(release);
        assertThat(run.ofTasks("deadline")).containsExactly(deadline);
        assertThat(run.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            release,duration~07:00,1:10~07:00,0:50~7:30,2                      | | 4   |
            release,duration (min)~2026-05-04,90~2026-05-04,1 h~2026-05-04,0:30 | | 150.5 |
            release,duration,due,late_cost ($/day)~2026-05-04,36,2026-05-04,10 | | 5   |
            release,duration~2026-05-04,0.3333333333~2026-05-04,0.666666667    | | 1   | rounded to whole seconds
            duration,due~30,2026-05-04                                         | | 6   | starts at 2026-05-04 00:00
            duration,deadline~3,20260227                                       | | 3   | as a date, write 2026-02-27
            release,duration,due~2026-03-29 00:00,6,2026-03-29 06:00           | | 0   |
            release,duration,due~2026-03-29 00:00,6,2026-03-29 06:00 | --time-zone=Europe/Paris | 1 |
            release,duration,due~2026-03-29T00:00+01,6,2026-03-29T06:00+02     | | 1   |
            """)
    void costsCountInHoursUnlessAHeadingSaysOtherwise(String text, String options, String cost, String warning) {
        Tables.assertSolved(tables().run("solve", text, options, "--json"), cost, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            duration,due~1,04/05/2026                | | could be swapped; give --date-order day-first or
            duration,due~1,13/05/2026~1,05/13/2026   | | line 3, column 2: "05/13/2026" is no date with the day first
            duration,due~1,13/05/2026 | --date-order=month-first | month first, as --date-order says
            duration,due~1,2026-02-30                | | there is no such day
            duration,due~1,2026-05-04~1,14:00        | | line 3, column 2: "14:00" must be a date
            duration,due~1,14:00~1,2026-05-04        | | "2026-05-04" must be a clock time
            duration,due~1,2026-05-04~1,46146        | | "46146" must be a date
            duration,due~2026-05-04,1                | | a length such as 1:30
            duration (shifts),due~1,2026-05-04       | | cannot be converted
            duration,due~1e9,2026-05-04              | | limit of 300 years
            duration~1                | --start=soon     | --start: the value is "soon"
            duration~1                | --shifts=8-12    | give the date of its time 0 with --start
            release,duration~8:00,1   | --shifts=Mon 8-12 | give its day with --start
            release,duration~2026-05-04,1 | --holidays=2026-05-09..2026-05-08 | --holidays: 2026-05-08 is before
            release,duration,due~2026-05-04,1,9999-12-31 | --shifts=8-12 | beyond the limit of 100000
            duration~1                | --time-zone=Mars | 'Mars' is no time zone
            """)
    void whatWouldBeGuessworkIsRefused(String text, String options, String message) {
        Tables.assertRefused(tables().run("solve", text, options), message);
    }

    @Test
    void resultsSchedulesAndTheAxisAreDates() {
        Path saved = folder.resolve("plan.csv");
        Path chart = folder.resolve("plan.svg");
        Run run = tables().run("solve", MORNING, "--objective=tardiness", "--output", saved, "--gantt", chart);
        assertThat(run.out())
                .contains("optimal, tardiness 0.666667", "2026-05-04 08:20  2026-05-04 10:20", "count in hours");
        assertThat(Samples.text(saved)).contains("hub,2026-05-04 07:00,2026-05-04 08:20");
        assertThat(Samples.text(chart)).contains(">2026-05-04 08:00<");
        Tables.assertSolved(
                tables().run("check", MORNING, "--objective=tardiness", saved, "--json"), "0.6666666667", null);
        assertThat(tables().run("tighten", MORNING, "--objective=tardiness --max-cost=0.666667")
                        .out())
                .contains("feasible with", "1:20");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hub,4.5.2026 7:00~rim,2026-05-04T08:20:36~cap,May 4 2026 11 am | 0 | valid, tardiness 0.676667
            hub,2026-05-04 07:00~rim,2026-05-04 08:19~cap,2026-05-04 11:00 | 1 | overlap
            hub,0~rim,2~cap,4                                              | 2 | "0" must be a date
            """)
    void aScheduleIsCheckedInAnySpelling(String rows, int status, String words) {
        Run run = tables().run(
                        "check", MORNING, "--objective=tardiness", tables().write("plan.csv", "name,start~" + rows));
        assertThat(status == 2 ? run.err() : run.out()).contains(words);
        assertThat(run.status()).isEqualTo(status);
    }

    @Test
    void jsonTakesDatesAndLengthsWhereverItTakesTimes() {
        String file = """
                {"tasks": [{"name": "a", "duration": "PT45M", "release": "2026-05-04T11:00:00Z", "family": "X "},
                           {"name": "b", "duration": "PT2H", "family": "y", "pausable": true}],
                 "families": ["x", "Y"], "setups": [[0, "20 min"], ["0:05", 0]], "precedences": [["a", "b"]],
                 "breaks": [["2026-05-04T12:00Z", "2026-05-04T13:00Z"], ["2026-05-04T15:00Z", "2026-05-05"]]}
                """;
        Run run = tables().run("solve", file, "--json");
        assertThat(run.ofTasks("start")).containsExactly("2026-05-04T11:00:00Z", "2026-05-04T13:05:00Z");
        assertThat(run.ofTasks("end")).containsExactly("2026-05-04T11:45:00Z", "2026-05-06T00:05:00Z");
    }
}
