package org.nomdd.cli.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nomdd.cli.Samples;
import org.nomdd.cli.instance.Instance;

/** One table, as people and their spreadsheets save it. */
class SavedFormsTest {
    private static final String HEADER = "name,release,duration,deadline,due,early_cost,late_cost";
    private static final String ROWS = "\ncafé,0,2.5,1200,6,1,2\nb,-1,3,,9,0.5,1\n";
    private static final String CLEAN = HEADER + ROWS;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    static Stream<Named<String>> forms() {
        return Stream.of(
                named("clean", CLEAN),
                named("Windows line ends", CLEAN.replace("\n", "\r\n")),
                named("old Mac line ends", CLEAN.replace("\n", "\r")),
                named("no last line end", CLEAN.strip()),
                named("tabs", CLEAN.replace(',', '\t')),
                named("semicolons", CLEAN.replace(',', ';')),
                named("decimal commas", CLEAN.replace(',', ';').replace('.', ',')),
                named("quoted decimal commas", CLEAN.replace("2.5", "\"2,5\"").replace("0.5", "\"0,5\"")),
                named("thousands by comma", CLEAN.replace("1200", "\"1,200\"")),
                named(
                        "thousands by point",
                        CLEAN.replace(',', ';').replace('.', ',').replace("1200", "1.200")),
                named("thousands by space", CLEAN.replace("1200", "1\u202F200")),
                named("exponents and padding", CLEAN.replace("1200", "1.2E+03").replace("2.5", "+02.500")),
                named("a typographic minus", CLEAN.replace("-1", "\u22121")),
                named("spaces", CLEAN.replace(",", "\u00A0 , ")),
                named("a separator hint", "sep=;\n" + CLEAN.replace(',', ';')),
                named("a title", "Duration\nWeek 12, \"draft\n,,,\n" + CLEAN),
                named("empty rows", "\n" + CLEAN.replace("\n", "\n\n,,,,,,\n \n# a remark\n")),
                named("empty last columns", CLEAN.replace("\n", ",,\n")),
                named("capitals", "NAME,Release,Duration,DeadLine,Due,Early Cost,lateCost" + ROWS),
                named(
                        "other names",
                        "Job,Ready time,Processing time,Latest end,Due date,Earliness cost,Tardiness weight" + ROWS),
                named("units", "name,release (h),duration (h),deadline [h],due,\"early\ncost (€)\",late_cost" + ROWS),
                named(
                        "another order",
                        "late_cost,early_cost,due,deadline,duration,release,name\n"
                                + "2,1,6,1200,2.5,0,café\n1,0.5,9,,3,-1,b"));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheCleanAnswerWithoutAWord(String text) {
        assertIsTheTable(text.getBytes(UTF_8));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "UTF-32LE,true"})
    void everyEncodingOfUnicodeIsRead(Charset charset, boolean marked) {
        assertIsTheTable(((marked ? "\uFEFF" : "") + CLEAN).getBytes(charset));
        assertThat(warnings).isEmpty();
    }

    @Test
    void otherBytesAreReadAsWindows1252AndTheGuessIsReported() {
        assertIsTheTable(CLEAN.getBytes(Charset.forName("windows-1252")));
        assertThat(warnings).singleElement().asString().contains("line 2, column 4", "Windows-1252");
    }

    @Test
    void extraColumnsAreIgnoredAloud() {
        assertIsTheTable(("id," + HEADER + ",customer\n7,café,0,2.5,1200,6,1,2,\"Ames, Inc\"\n8,b,-1,3,,9,0.5,1,Bo")
                .getBytes(UTF_8));
        assertThat(warnings).singleElement().asString().contains("ignoring the columns \"id\", \"customer\"");
    }

    @Test
    void aRowOfTotalsIsNoTask() {
        assertIsTheTable((CLEAN + "Total,-1,5.5,1200,15,1.5,3").getBytes(UTF_8));
        assertThat(read((CLEAN + "Total,0,7,,,,").getBytes(UTF_8)).tasks()).hasSize(3);
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("line 4"));
    }

    @Test
    void onlyTheDurationIsRequired() {
        assertThat(read("duration\n3\n4\n".getBytes(UTF_8)).problem()).hasToString("[t1[0,] 3, t2[0,] 4]");
    }

    @Test
    void aLoneNumberWithThreeDecimalsFollowsTheDelimiter() {
        for (String text : List.of("name,duration\na,1.125", "name;duration\na;1,125")) {
            Instance machine = read(text.getBytes(UTF_8));
            assertThat(machine.timeScale().format(machine.tasks().get(0).duration()))
                    .isEqualTo("1.125");
        }
    }

    private Instance read(byte[] bytes) {
        return Format.readAny(Samples.write(folder.resolve("jobs.txt"), bytes), warnings::add);
    }

    private void assertIsTheTable(byte[] bytes) {
        Instance machine = read(bytes);
        assertThat(machine.problem()).hasToString("[café[0,12000] 25, b[-10,] 30]");
        assertThat(machine.objective().costs()).hasToString("[0 at [60] slopes [-10, 20], 0 at [90] slopes [-5, 10]]");
        assertThat(machine.timeScale().decimals()).isEqualTo(1);
        assertThat(machine.costScale().decimals()).isEqualTo(2);
    }
}
