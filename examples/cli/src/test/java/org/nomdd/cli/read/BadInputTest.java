package org.nomdd.cli.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.cli.Samples;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Limits;

/** In the tables a slash stands for a line end. */
class BadInputTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name,duration/a,3//b,x         | 4 | 2 | task b: duration is "x", but must be a plain number
            name,duration/"a/z",3/b,-2     | 4 | 2 | task b: duration is -2, but must not be negative
            name,duration/a,               | 2 | 2 | task a: duration is missing
            name,duration/a,1/a,2          | 3 | 1 | task a: name is used twice, first at line 2
            name,duration/a,2,5            | 2 | 3 | beyond the header's 2 columns
            name,duration/a,1/"b,2/c,3     | 3 | 1 | a quote in this row is not closed
            name,duration,dedline/a,1,2    | 1 | 3 | did you mean "deadline"?
            title/name,duration,deu/a,1,2  | 2 | 3 | did you mean "due"?
            nmae,durration/a,1             | 1 | 1 | did you mean "name"?
            name,release/a,1               | 1 | 1 | the header has no duration column
            duration,Duration/1,2          | 1 | 2 | both mean duration
            duration (h),due (lot)/1,2     | 1 | 2 | different units
            name;duration/a;1.250          | 2 | 2 | could be 1.250 or 1250
            name,duration/a,"1,250"        | 2 | 2 | could be 1250 or 1.250
            duration,max_duration/3,2      | 2 | 2 | at least its duration, 3
            duration,optional/3,maybe      | 2 | 2 | true or false
            duration,due,late_cost/3,4,-1  | 2 | 3 | late_cost is -1
            duration/1e30                  | 2 | 1 | beyond the limit of +/-2^58
            duration/0.5/2e17              | 3 | 1 | as 0.5 (line 2, column 1) needs
            """)
    void aFaultInATableIsNamedWhereItStands(String text, int line, int column, String cause) {
        assertRefused(Format.CSV, text, line, column, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"tasks":[/{"duration":1,"relase":2}]}                  | 2 | 15 | did you mean "release"?
            {"tasks":[],/"colour":1}                                | 2 | 1  | unknown key "colour"
            {"tasks":[/{"duration":1,"duration":2}]}                | 2 | 15 | given twice
            {"tasks":[/{"name":"a"}]}                               | 2 | 1  | task a: duration is missing
            {"tasks":[/{"duration":[1]}]}                           | 2 | 13 | must be a single value
            {"tasks":[/{"duration":1}                               | 2 | 15 | the file ends before
            {"tasks":[]/"setups":[]}                                | 2 | 1  | not valid JSON
            {"tasks":[]}/{}                                         | 2 | 1  | goes on after its object
            {}                                                      | 1 | 1  | "tasks" is missing
            {"tasks":[{"duration":1}],/"setups":[[0],[0]]}          | 2 | 1  | has 2 rows, but needs 1
            {"tasks":[{"duration":1}],"setups":[/[0,1]]}            | 2 | 1  | row 1 has 2 entries, but needs 1
            {"tasks":[{"duration":1}],"setups":[/[-1]]}             | 2 | 2  | must not be negative
            {"tasks":[],"setup_rule":/"any"}                        | 2 | 1  | must be next or all
            {"tasks":[],/"end_setups":[]}                           | 2 | 1  | "setups" is missing
            {"tasks":[{"duration":1,"family":/"red"}]}              | 2 | 1  | listed under the key "families"
            {"tasks":[{"duration":1}],"precedences":[["t1",/"b"]]}  | 2 | 1  | no task named "b"
            {"tasks":[{"duration":1}],"precedences":[/["t1"]]}      | 2 | 1  | must be two names
            {"tasks":[],"breaks":[[1,2],/[5,4.5]]}                  | 2 | 1  | break 2 ends at 4.5, before it starts
            {"tasks":[],"breaks":[/[1,2,3]]}                        | 2 | 1  | break 1 must be two times
            {"tasks":[],"breaks":[/1,2]}                            | 2 | 1  | break 1 must be a list of two times
            {"tasks":[],"breaks":[[1,/"noon"]]}                     | 2 | 1  | break 1: end is "noon"
            {"tasks":[],"breaks":/{"saw":[]}}                       | 2 | 2 | no task has the machine
            {"tasks":[{"duration":1,"value":/-1}]}                  | 2 | 1  | task t1: value is -1
            {"tasks":[{"duration":1,"pausable":/2}]}                | 2 | 1  | true or false
            {"tasks":[{"duration":1,"late_cost":1,"weight":/2}]}    | 2 | 1  | give only one of them
            """)
    void aFaultInJsonIsNamedWhereItStands(String text, int line, int column, String cause) {
        assertRefused(Format.JSON, text, line, column, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            JIT     | 2 9 1/0 3 9 5/0 3           | 3 | 4 | the file ends before task t2's deadline
            JIT     | 2 9 1/0 3 9 5 7/0 3 9 5     | 2 | 9 | a number too many or few
            JIT     | 1 9 1/0 3 9 5/0 3 9 5       | 3 | 1 | goes on after the 1 jobs
            JIT     | 2000000000 9 1              | 1 | 1 | above the limit of 1000000
            TSPTW   | 2/0 1/-1 0/0 9/0 9          | 3 | 1 | a travel time from node 1 is -1
            TSPTW   | 0                           | 1 | 1 | at least 1
            TSPTW   | 90000                       | 1 | 1 | above the limit of 5000
            AIRLAND | 1 0/0 1 two 3 1 1/0         | 2 | 5 | task p1: due is "two"
            JOBSHOP | 1 2/0 3 2 4                 | 2 | 5 | machine (counted from 0) is 2
            JOBSHOP | 5000 5000                   | 1 | 1 | more operations than the limit
            """)
    void aFaultInABenchmarkFileIsNamedWhereItStands(Format format, String text, int line, int column, String cause) {
        assertRefused(format, text, line, column, cause);
    }

    @Test
    void deepNestingIsRefused() {
        Path file = Samples.write(folder.resolve("deep.json"), "{\"comment\":" + "[".repeat(100_000));
        assertThatThrownBy(() -> Format.JSON.read(file)).hasMessageContainingAll("line 1", "nesting", "limit (32)");
    }

    @Test
    void aHugeFileIsRefusedUnread() throws IOException {
        Path file = folder.resolve("huge.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(Limits.BYTES + 1L);
        }
        assertThatThrownBy(() -> Format.CSV.read(file)).hasMessageContaining("limit of 256 MiB");
    }

    @Test
    void aStrayByteInUtf8IsNotTakenForAnotherEncoding() {
        byte[] bytes = "name,duration\ncrème brûlée,1\nx,2".getBytes(UTF_8);
        bytes[bytes.length - 3] = (byte) 0xE9;
        Path file = Samples.write(folder.resolve("mixed.csv"), bytes);
        assertThatThrownBy(() -> Format.CSV.read(file))
                .hasMessageEndingWith("line 3, column 1: this is not valid UTF-8 text");
    }

    private void assertRefused(Format format, String text, int line, int column, String cause) {
        for (String lineEnd : new String[] {"\n", "\r\n", "\r"}) {
            Path file = Samples.write(folder.resolve("bad"), text.replace("/", lineEnd));
            assertThatThrownBy(() -> format.read(file, warning -> {}))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith(file + ": line " + line + ", column " + column + ": ")
                    .hasMessageContaining(cause);
        }
    }
}
