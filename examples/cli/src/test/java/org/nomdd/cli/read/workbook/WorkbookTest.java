package org.nomdd.cli.read.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.cli.Mutations;
import org.nomdd.cli.Run;
import org.nomdd.cli.Samples;
import org.nomdd.cli.read.Format;
import org.nomdd.cli.read.table.Header;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Token;

/** Day 46146 is 4 May 2026. */
class WorkbookTest {
    private static final Books WEEK = new Books()
            .sheet("Notes", "Nothing here but a duration~Target")
            .sheet(".old", "job,duration~a,99")
            .sheet(
                    "Week 19",
                    ",Paint shop~~,Job,Family,Release,Duration,Due,Weight"
                            + "~,a,red,46146.25@2,=0.0625@3,46146.375@2,=2~,b,Blue,46146.25@2,20@6,46146@1,1")
            .sheet("Week 20", "job,duration~a,7")
            .sheet("Setups", "min,red,blue,a~red,0,10,0~blue,45,0,0~a,0,0,0");

    @TempDir
    Path folder;

    private Path file(byte[] bytes) {
        return Samples.write(folder.resolve("book.xlsx"), bytes);
    }

    private Path file(String rows) {
        return file(new Books().sheet("Jobs", rows).bytes(xml -> xml));
    }

    @Test
    void theFirstVisibleSheetWithTasksIsReadWithItsSetups() {
        Path file = file(WEEK.bytes(xml -> xml));
        Run run = Run.of("solve", file, "--objective=makespan", "--json");
        assertThat(run.ofTasks("end")).containsExactly("2026-05-04T07:30:00", "2026-05-04T08:00:00");
        assertThat(run.err()).contains("Week 19, Week 20", "--sheet").hasLineCount(1);
        assertThat(Run.of("solve", file, "--sheet=week 20").out()).contains("makespan 7");
        assertThat(Run.of("solve", file, "--sheet=Week 21").err()).contains("no sheet \"Week 21\"", "\"Week 20\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1.1000000000000001                  | 1.1
            1.5E3@7                             | 1500
            =2                                  | 2
            [ t='str'><f>A1</f><v></v>          | ``
            [ t='b'><v>1</v>                    | true
            [ t='inlineStr'><is><t> 2 h</t></is> | 2 h
            90@6                                | 90 minutes
            1.25@4                              | 30:00:00
            0.0138888888888889@3                | 0:20:00
            46150@1                             | 2026-05-08
            2958465@1                           | 9999-12-31
            =46150@5                            | 2026-05-08
            46150.5@1                           | 2026-05-08T12:00
            46150@2                             | 2026-05-08T00:00
            46150.749999999993@3                | 2026-05-08T18:00
            [ t='d' s='1'><v>2026-05-08T00:00:00</v>         | 2026-05-08
            [ t='d' s='2'><v>2026-05-08T17:59:59.9999997</v> | 2026-05-08T18:00
            [ t='d'><v>2026-05-08</v>                        | 2026-05-08
            [ t='d'><v>2026-05-08T06:00:00.000Z</v>          | 2026-05-08T06:00
            [ t='d' s='3'><v>01:30:00</v>                    | 1:30:00
            [ t='d' s='3'><v>1899-12-30T01:30:00</v>         | 1:30:00
            [ t='d' s='4'><v>PT30H</v>                       | PT30H
            [><f t='shared' ref='B1:B9' si='0'>HALL7!A1+LOG10(A1)</f><v>4</v> | 4
            [><f t='shared' si='3'/><v>5</v>                 | 5
            [ t='inlineStr'><is><r><t>大</t></r><r><t>阪</t></r><rPh><t>オオサカ</t></rPh></is> | 大阪
            京都</t><rPh><t>キョウト</t></rPh><t>              | 京都
            """)
    void aCellIsReadByItsTypeAndFormat(String cell, String text) {
        try (Workbook book = Workbook.open(file("a," + cell + ",z"), Source.named("book", warning -> {}))) {
            Header row =
                    book.sheet("Jobs").orElseThrow().openings().toList().get(0).get(0);
            assertThat(row.cells()).extracting(Token::text).containsExactly("a", text, "z");
        }
    }

    @Test
    void aStoredNumberHasADecimalPointWhateverTheTextsHave() {
        Path file = file(new Books().sheet("Jobs", "duration~1.125~x").bytes(xml -> xml.replace(">x<", ">0,5<")));
        assertThat(Run.of("solve", file).out()).contains("makespan 1.625");
    }

    @Test
    void datesMayCountFrom1904AndACellMayBeMergedOverRows() {
        Path file = file(new Books()
                .sheet("Jobs", "job,release,duration~a,44684@1,1~b,,1~c,44683@1,1")
                .bytes(xml -> xml.replace("date1904='0'", "date1904='1'")
                        .replace("<row r='3'", "<row hidden='1' r='3'")
                        .replace("</sheetData>", "</sheetData><mergeCells><mergeCell ref='B2:B3'/></mergeCells>")));
        Run run = Run.of("tighten", file, "--json");
        assertThat(run.ofTasks("release"))
                .containsExactly("2026-05-04T00:00:00", "2026-05-04T00:00:00", "2026-05-03T00:00:00");
        assertThat(run.err()).contains("cell A3: this row is hidden").hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            job,duration~a,soon                           | sheet "Jobs", cell B2: task a: duration is "soon"
            job,duration,due~a,1,[><f>B2*2</f><v/>        | cell C2: the formula "=B2*2" has no saved value
            job,duration~a,[ t='e'><f>1/0</f><v>#DIV/0!</v> | cell B2: the cell holds the error "#DIV/0!"
            job,duration~[ t='e'><v>#REF!</v>,1           | cell A2: the cell holds the error "#REF!"
            job,duration~a,[><v>NaN</v>                   | cell B2: the cell holds the error "NaN"
            job,duration~[ t='str'><f>Z1</f>,1            | cell A2: the formula "=Z1" has no saved value
            duration,due date,due time~1,46146@1,[ t='e'><v>#N/A</v> | cell C2: the cell holds the error
            job,[><f>Z1</f>~a,1                           | cell B1: the formula "=Z1" has no saved value
            job,release~a,1                               | the header has no duration column
            nothing                                       | no visible sheet has a header with duration
            job,duration~[ t='s'><v>2000000000</v>,1      | refers to a text that is not there
            job,duration~a,[/><c r='ZZZZZZ2'>             | beyond the limits of a sheet
            """)
    void aFaultIsNamedWithItsCell(String rows, String message) {
        assertRefused(file(rows), message);
    }

    @Test
    void aConditionalFormatDoesNotChangeTheCellsOwn() {
        String conditional = "<dxfs><dxf><numFmt numFmtId='14' formatCode='0.0'/></dxf>"
                + "<dxf><numFmt numFmtId='0' formatCode='d/m'/></dxf></dxfs>";
        Path file = file(new Books()
                .sheet("Jobs", "release,duration~46146@1,5")
                .bytes(xml -> xml.replace("</cellXfs>", "</cellXfs>" + conditional)));
        assertThat(Run.of("solve", file, "--json").ofTasks("end")).containsExactly("2026-05-04T05:00:00");
    }

    /** The workbook asks to be calculated on opening, as one does whose writer cannot calculate. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            job,duration~a,=0~b,=0                       |   | cell B2: the formula "=A1*2" was never calculated
            duration,release~=2,=0                       |   | cell B2: the formula "=A1*2" was never calculated
            x,duration~[><f t='array' ref='A2:B2'>Y1:Z1</f><v>0</v>,0 | | cell B2: the formula was never calculated
            job,duration~a,=2~b,=3                       | 5 |
            job,duration~a,=2~b,=0                       | 2 | cell B3: this formula's saved 0
            job,duration,cost~a,2,=0                     | 2 | ignoring the column "cost"
            job,duration~a,2~b,0~Total,=0                | 2 | totals those above
            job,duration,value~a,2,=0                    | 2 | ignoring the whole column "value"
            duration,machine~2,saw~4,[ t='e'><v>#N/A</v> | 6 | cell B3: the cell holds the error "#N/A"
            duration,[ t='e'><v>#VALUE!</v>~2,1          | 2 | which has no heading
            """)
    void aCellWithoutAValueIsNeverRead(String rows, String makespan, String message) {
        Path file = file(new Books()
                .sheet("Jobs", rows)
                .bytes(xml -> xml.replace("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>")));
        if (makespan == null) {
            assertRefused(file, message);
            return;
        }
        Run run = Run.of("solve", file, "--json");
        assertThat(run.json().get("objective").asText()).isEqualTo(makespan);
        assertThat(run.err()).contains(message == null ? "" : message).hasLineCount(message == null ? 0 : 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ,a,b~a,0,1~[><f>Z1</f>,1,0                               | cell A3: the formula "=Z1" has no saved value
            ,a,[ t='e'><v>#REF!</v>~a,0,1~b,1,0                      | cell C1: the cell holds the error "#REF!"
            ,[><f>Y1</f>,[><f>Z1</f>~a,0,1~b,1,0                     | cell B1: the formula "=Y1" has no saved value
            ,a,b~[ t='e'><v>#N/A</v>,0,1~[ t='e'><v>#N/A</v>,1,0     | cell A3: the cell holds the error "#N/A"
            """)
    void aMatrixLabelWithoutAValueIsNamed(String matrix, String message) {
        assertRefused(
                file(new Books()
                        .sheet("Jobs", "job,duration~a,1~b,2")
                        .sheet("setups", matrix)
                        .bytes(xml -> xml)),
                message);
    }

    @Test
    void aCalculatedZeroIsAValue() {
        Run run = Run.of("solve", file("release,duration~=0,3"));
        assertThat(run.out()).contains("makespan 3");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void strictOpenXmlIsRead() {
        Path file = file(new Books()
                .sheet(
                        "Jobs",
                        "release,duration~[ t='d' s='2'><v>2026-05-04T08:00:00</v>,[ t='d' s='3'><v>02:30:00</v>")
                .bytes(xml -> xml.replace(
                                "schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument")
                        .replaceFirst(
                                "^<(workbook|worksheet|sst|styleSheet)",
                                "$0 xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'")));
        assertThat(Run.of("solve", file, "--json").ofTasks("end")).containsExactly("2026-05-04T10:30:00");
    }

    @Test
    void cellsAndRowsNeedNoAddresses() {
        Path file = file(new Books()
                .sheet("Jobs", "job,release,duration~a,,2~b,4,3")
                .bytes(xml -> xml.replaceAll(" r='\\w+'", "").replace("Target='", "Target='../xl/")));
        assertThat(Run.of("solve", file).out()).contains("makespan 7");
    }

    @Test
    void whatIsHugeOrInflatedIsRefusedUnread() throws IOException {
        byte[] inflated = new Books()
                .sheet("Jobs", "duration~1")
                .bytes(xml -> xml.replace("<sheetData>", "<sheetData>" + " ".repeat(5 << 20)));
        assertRefused(file(inflated), "limit of 100 times its size");
        ByteBuffer sizes = ByteBuffer.wrap(inflated).order(ByteOrder.LITTLE_ENDIAN);
        int statedSize = new String(inflated, ISO_8859_1).indexOf("PK\1\2") + 24;
        assertRefused(file(sizes.putInt(statedSize, 65 << 20).array()), "unpacks to more than the limit of 64 MiB");
        assertRefused(file(sizes.putInt(statedSize, 1000).array()), "more than its stated size");
        assertRefused(file("duration,name~1," + "x".repeat(2 << 20)), "a text is beyond the limit");
        assertRefused(file("duration~[>" + "<a>".repeat(200)), "nested beyond the limit");
        assertRefused(file("duration~[/><c r='XFD2'><v>1</v>" + "~1".repeat(4000)), "limit of 50000000 cells");
        try (RandomAccessFile sparse = new RandomAccessFile(file(inflated).toFile(), "rw")) {
            sparse.setLength(65 << 20);
        }
        assertRefused(folder.resolve("book.xlsx"), "larger than the limit of 64 MiB");
    }

    @Test
    void otherKindsOfFileAreNamed() {
        assertRefused(file(Books.zip(Map.of("content.xml", "<a/>"))), "no .xlsx workbook");
        assertRefused(file("\320\317\21\340 and so on".getBytes(ISO_8859_1)), "old .xls workbook");
        assertRefused(file("PK\3\4 and so on".getBytes(ISO_8859_1)), "damaged workbook");
    }

    private static void assertRefused(Path file, String message) {
        assertThatThrownBy(() -> Format.readAny(file, warning -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5",
                "\"23:20\"",
                "\"2026-05-04 08:00:01\"",
                "\"2026-10-25T00:30Z\"",
                "\"9999-12-31 20:00\"",
                "12345678901234567"
            })
    void aScheduleIsSavedAsAWorkbookAndCheckedFromIt(String release) {
        List<String> names = List.of("=1+1", "007", " a", "a", "_x0041_", "x\\r\\u0001<&", "'b");
        Path problem = Samples.write(
                folder.resolve("names.json"),
                names.stream()
                        .map(name -> "{\"name\": \"%s\", \"duration\": 1, \"machine\": \"+m\", \"release\": %s}"
                                .formatted(name, release))
                        .collect(Collectors.joining(
                                ",", "[", ", {\"duration\": 1, \"optional\": true, \"due\": " + release + "}]")));
        Path plan = folder.resolve("plan.xlsx");
        Run solved = Run.of(
                "solve", problem, "--objective=makespan", "--time-zone=Europe/Paris", "--json", "--output", plan);
        Run checked = Run.of("check", problem, plan, "--objective=makespan", "--time-zone=Europe/Paris", "--json");
        assertThat(checked.json().get("objective")).isEqualTo(solved.json().get("objective"));
        assertThat(checked.err()).isEmpty();
    }

    @Test
    void aDamagedWorkbookEndsInAnAnswerOrAClearError() {
        Map<String, String> whole = WEEK.parts();
        List<String> names = List.copyOf(whole.keySet());
        Set<Boolean> answered = new HashSet<>();
        for (int seed = 0; seed < Mutations.ROUNDS / 4; seed++) {
            Random random = new Random(31L * seed * seed + seed);
            Map<String, String> parts = new LinkedHashMap<>(whole);
            parts.compute(
                    names.get(seed % 2 == 0 ? 2 : random.nextInt(names.size())),
                    (name, xml) -> Mutations.of(xml, random));
            byte[] bytes = Books.zip(parts);
            if (seed % 5 == 0) {
                bytes[4 + random.nextInt(bytes.length - 4)] = (byte) random.nextInt();
            }
            try {
                assertThat(Format.readAny(file(bytes), warning -> {}).problem()).isNotNull();
                answered.add(true);
            } catch (InputException refusal) {
                assertThat(refusal.getMessage())
                        .as("seed %d", seed)
                        .containsPattern("cell [A-Z]+\\d+: |workbook|sheet|limit");
                answered.add(false);
            }
        }
        assertThat(answered).containsOnly(true, false);
    }
}
