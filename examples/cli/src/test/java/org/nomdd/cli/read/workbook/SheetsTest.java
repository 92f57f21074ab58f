package org.nomdd.cli.read.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.cli.Run;
import org.nomdd.cli.Samples;

/** Workbooks whose further sheets say more about the shop. */
class SheetsTest {
    private static final String MONDAY = "--start=2026-03-02 08:00";
    private static final String TASKS = "Job,Machine,Colour,Hours~a,m,red,1~b,m,blue,2";

    @TempDir
    Path folder;

    private Run solve(Books book, Object... options) {
        Path file = Samples.write(folder.resolve("shop.xlsx"), book.bytes(xml -> xml));
        return Run.of(Stream.concat(Stream.of("solve", file, "--json"), Stream.of(options))
                .toArray());
    }

    private static void assertResult(Run run, String cost, String... unread) {
        assertThat(run.json().get("objective").asText()).as(run.err()).isEqualTo(cost);
        assertThat(run.json().path("unread")).extracting(JsonNode::asText).containsExactly(unread);
    }

    /** The machine works from 09:00, but is down until 12:00. */
    @Test
    void shiftsAndDowntimeAreReadAndAllElseIsNamed() {
        Books book = new Books()
                .sheet("Work centres", "Machine,Hours,Shift Start,Shift End~m,8,0.375@3,0.75@3~idle,8,0.25@3,0.5@3")
                .sheet("Orders", TASKS)
                .sheet("Downtime", "Machine,From,To,Why~m,46083@2,46083.5@2,oil~m,soon,46090@2,belt")
                .sheet("Prices", "steel,4")
                .sheet("Blank", "");
        Run run = solve(book, MONDAY);
        assertResult(run, "7", "Colour", "Hours", "Why", "Prices");
        assertThat(run.err()).contains("sheet \"Downtime\", cell B3", "ignoring this row");
        assertResult(solve(book, MONDAY, "--column=none=prices", "--column=none=Why"), "7", "Colour", "Hours");
    }

    @Test
    void aSheetThatCausesAFaultIsUnread() {
        Run run = solve(new Books().sheet("Orders", TASKS).sheet("Shifts", "Machine,Shifts~m,Mon 9-17"));
        assertResult(run, "3", "Colour", "Shifts");
        assertThat(run.err()).contains("--start; ignoring the sheet \"Shifts\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Changeovers", "Setup times", "Setups (m)"})
    void aMatrixNeedsItsFamilies(String sheet) {
        String matrix = ",red,blue~red,0,4~blue,6,0";
        Books book = new Books().sheet("Orders", TASKS).sheet(sheet, matrix);
        assertResult(solve(book), "3", "Colour", sheet);
        assertResult(solve(book, "--column=family=Colour"), "7");
        assertResult(
                solve(new Books()
                        .sheet("Orders", TASKS.replace("Colour", "Family"))
                        .sheet(sheet, matrix)),
                "7");
    }

    /** As a flow shop, these times would take 7. */
    @Test
    void aMatrixOfMachinesRoutesOneOfTimes() {
        Books book = new Books().sheet("Machines", ",O1,O2~a,1,2~b,2,1").sheet("Times", ",O1,O2~a,3,1~b,3,1");
        assertResult(solve(book), "4");
    }
}
