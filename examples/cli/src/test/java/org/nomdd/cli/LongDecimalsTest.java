package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LongDecimalsTest {
    private static final String THIRDS =
            "duration,due~0.3333333333333333,6~1.1666666666666667,6.5~0.123456789012345,50~2.6666666666666665,6";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            duration,due~0.3333333333333333,6~1.1666666666666667,90             | 0            | rounded to 6 decimals
            duration,deadline~0.666666666666667,2~0.666666666666667,2~0.666666666666667,2 | 2  | rounded
            duration~0.30000000000000004~9                                      | 9.3          | rounded
            duration~0.1234567890123456~100                                     | 100.123457   | rounded
            duration~3.333333333333333148e-01~5.551115123125783e-17             | 0.3333333333 | rounded
            release,duration,deadline~46146.2916666667,0.125,46146.4166666667   | 46146.4166666667 | rounded
            [{"duration": 0.6666666666666666}, {"duration": 40.333333333333336}] | 41          | rounded
            duration,due,weight~2,1,0.30000000000000004                         | 0.3          | rounded to 6 decimals
            duration,due,late_cost~20000,0,0.1234567890123456                   | 2469.14      | rounded to 6 decimals
            duration~0.333333333~1.000000000001                                 | 1.333333333001 |
            duration~0.1234567890123456~1                                       | 1.1234567890123456 |
            duration,due,late_cost~2,1,0.1234567890123456                       | 0.1234567890123456 |
            """)
    void longDecimalsAreRoundedWithANoteOrElseExact(String text, String cost, String note) {
        Run run = new Tables(folder).run("solve", text, "--json");
        assertThat(run.out()).contains("\"objective\": " + cost + ",");
        assertThat(run.err()).matches(note == null ? "" : "(?s).*" + note + ".*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan.csv", "plan.xlsx"})
    void aScheduleInThirdsIsReadBackExactly(String name) {
        Tables tables = new Tables(folder);
        Run solved = tables.run("solve", THIRDS, "--json", "--output", folder.resolve(name));
        Run checked = tables.run("check", THIRDS, "--json", folder.resolve(name));
        assertThat(checked.json().get("objective")).isEqualTo(solved.json().get("objective"));
    }

    @Test
    void soIsOneThatIsTypedFromTheScreen() {
        Tables tables = new Tables(folder);
        Path plan = tables.write("plan.csv", "name,start,end~t1,0,0.333333~t2,0.333333,1");
        Tables.assertSolved(tables.run("check", "duration~20 min~0:40", "--json", plan), "1", null);
        Path minutes = tables.write("plan.csv", "name,start~t1,30 min");
        Tables.assertSolved(tables.run("check", "duration (h)~1", "--json", minutes), "1.5", null);
        Tables.assertRefused(tables.run("check", "duration~1", null, minutes), "names no unit of time");
    }
}
