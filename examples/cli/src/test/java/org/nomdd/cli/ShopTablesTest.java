package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shops as planners export them. Each expected value can be worked out by hand. */
class ShopTablesTest {
    private static final String MONDAY = "--start=2026-03-02 08:00";
    /** The quickest way to a proof for a few tasks. */
    private static final String PLAIN = "--json --solver=choco --no-mdd";

    @TempDir
    Path folder;

    private Tables tables() {
        return new Tables(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            Job,Operation,Machine,Duration~a,2,n,4~a,1,m,3~b,1,n,2~b,2,m,1       ! 7   !
            Task ID,Job ID,Step,Machine,Duration~x,a,1,m,3~y,a,2,n,4~z,b,1,n,2   ! 7   !
            Order No,Op No,Machine,Hours~a,10,m,3~a,10,n,4~a,20,o,1              ! 5   !
            job_id,op,machine,duration,due~a,1,m,3,2~a,2,n,4,2~b,1,n,1,9         ! 5   !
            Job,Step,Machine,Duration,Due,Weight~a,1,m,3,2,~a,2,n,4,,3           ! 15  !
            Job,Step,Machine,Duration,Due~a,1,m,3,2~a,2,n,4,5                    ! 3   !
            Job,Machine,Duration~a,m,3~a,n,4~Total,,7                            ! 7   ! in the file's order
            Job,Step,Machine,Duration~a,1,m,3~a,,n,4                             ! 4   ! this row has no step
            Name,Order,Machine,Duration~a,1,m,3~b,1,n,4                          ! 4   ! ignoring the column "Order"
            Job,Qty,Min/Piece,Setup (min)~a,10,1.5,5~b,4,2,                      ! 28  !
            Job,Quantity,Time per part (s),Setup Min~a,10,30,2                   ! 420 !
            Job,Qty,Cycle time,Setup~,pcs,min,h~a,10,3,1                         ! 90  !
            Job,Duration (h),Setup (min)~a,2,30                                  ! 2.5 !
            Job,Duration,Setup time~a,2,1                                        ! 3   !
            Job,Duration,Setup (min)~a,2,30                                      ! 2   ! give both one
            Job,Length,Pcs,Min per piece~a,900,3,2                               ! 6   ! and not "Length"
            Job,Run time,Qty,Min/Piece~a,9,3,2                                   ! 9   ! and not "Qty" times
            Job,Duration,Status,After~a,5,Done,~b,,canceled,~c,1,open,"a, b"     ! 1   ! cancelled: "a", "b"
            Job,Duration,Pinned~a,2,1~b,2,                                       ! 5   !
            Job,Duration,Start,Firm~a,2,1,yes~b,2,40,no                          ! 5   !
            Job,Duration,Start,Pinned~a,2,3,1~b,2,40,0                           ! 5   !
            Job,Duration,Fixed~a,2,1~b,2,0                                       ! 4   ! ignoring the column "Fixed"
            Job,Machine,Duration,Uses~a,m,2,"crew, jig"~b,n,3,jig~c,o,1,Crew     ! 5   ! "jig" a capacity
            Job,Machine,Duration,Uses~a,m,2,crew: 2~b,n,3,crew~c,o,3,1 crew      ! 5   ! so it has 2
            Job,Machine,Duration,After~a,m,1,~dry,,9,a~wait,,9,~b,n,1,dry        ! 11  ! no machine: "dry", "wait"
            Job,Machine,Duration~a,m;n,2~b,n;o,2~c,m;o,2                         ! 2   !
            Job,Machine,Duration~a,"m, n",2~b,m,2                                ! 2   !
            Job,Machine,Duration~a,m/n,2~b,m,1~c,n,1                             ! 3   !
            Job,Machine,Duration~a,m/1,2~b,m/2,2                                 ! 2   !
            Job,Machine,Duration~a,M1,2~b,M-1,2                                  ! 2   ! "M1", "M-1" differ only
            Job,M1,M2~a,1,4~b,3,1~c,-,2                                          ! 7   !
            ,Stage 1 (h),Stage 2 (h),Due~a,1,4,4~b,3,1,9                         ! 1   !
            Job,Duration (min),Due (min)~a,30,46100                              ! 0   ! number for a date
            2 2 1.5~2 1 1 3 2 1 5 2 4~1 1 2 2                                    ! 7   !
            2 2~2 1 0 3 2 0 5 1 4~1 1 1 2                                        ! 7   !
            Nb of jobs, Nb of Machines, Seed~2 2 7~Times~3 1~1 2~Machines~1 2~1 2 ! 5  !
            number of jobs, number of machines,~3 2~processing times :~1 3 0~4 1 2 ! 7 ! a flow shop
            number of jobs, number of machines,~1 2~processing times :~3 1~machines :~1 2 ! 4 ! an open shop
            {"jobs": [{"jobId": 4, "duration": 3, "due": 1}]}                    ! 2   !
            """)
    void aShopIsRead(String text, String cost, String warning) {
        Path plan = folder.resolve("plan.csv");
        Tables.assertSolved(tables().run("solve", text, PLAIN, "--output", plan), cost, warning);
        Tables.assertSolved(tables().run("check", text, "--json", plan), cost, warning);
    }

    @Test
    void theResultNamesASkippedCellOrLink() {
        String text = "Job,Duration,Weight,After~a,1,1,~b,1,x,a~c,1,2,gone~d,1,2,c";
        assertThat(tables().run("solve", text, null).out())
                .contains("; skipped: link (line 4, column 4), cell (line 3, column 3) (");
        JsonNode result = tables().run("solve", text, "--json").json();
        assertThat(result.get("skipped")).hasSize(2);
        assertThat(result.get("unread")).hasToString("[]");
    }

    @Test
    void namesStayAsWorkGetsDone() {
        String text = "Job,Machine,Duration,Status~a,m,3,%s~a,n,4,~b,m,1,";
        assertThat(tables().run("solve", text.formatted(""), "--json").ofTasks("name"))
                .containsOnly("a.1", "a.2", "b.1");
        assertThat(tables().run("solve", text.formatted("done"), "--json").ofTasks("name"))
                .containsOnly("a.2", "b.1");
    }

    @Test
    void whatIsUnreadIsNamedUntilItHasAMeaning() {
        String text = "Auftrag,Platz,Dauer min,Kunde,Leer,~a,m,3,x,,y~b,n,4,x,,";
        Tables.assertRefused(tables().run("solve", text, null), "one of \"Auftrag\", \"Platz\", \"Dauer min\"");
        String options = "--column=duration=dauer min --column=name=Auftrag";
        assertThat(tables().run("solve", text, options).out())
                .contains("makespan 7; unread: \"Platz\", \"Kunde\", \"column 6\"");
        Tables.assertRefused(tables().run("solve", text, options, "--strict"), "not read: \"Platz\", \"Kunde\"");
        Run told = tables().run("solve", text, options + " --column=machine=Platz --column=none=Kunde --json");
        Tables.assertSolved(told, "4", "no heading");
        assertThat(told.json().get("unread")).hasToString("[\"column 6\"]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            Job,Duration,Weight~a,1,1~b,1,x    ! --strict              ! line 3, column 3: task b: weight is "x"
            Job,Duration,Prio~a,1,1~b,1,x      ! --column=weight=Prio  ! line 3, column 3: task b: weight is "x"
            Job,Duration~a,1                   ! --column=due=Termin   ! the headings are "Job", "Duration"
            Job,Duration~a,1                   ! --column=when=Job     ! 'when' is not one of name
            Job,Duration~a,1                   ! --column=Job          ! must be FIELD=HEADING
            Job,Qty,Min/Piece~a,,2             !                       ! line 2, column 2: quantity is missing
            Job,Qty,Min/Piece~a,-1,2           !                       ! must not be negative
            Job,Duration (min),Due~a,30,46100  !                       ! number for a date
            Job,Dauer,Termin~a,1,2             !                       ! --column "duration=
            2 2~1 1 3 5~1 1 1 2                ! --format=fjs          ! line 2, column 5: task j1o1: a machine is 3
            2 2~1 2 3                          ! --format=taillard     ! the file ends before a duration
            """)
    void aFaultIsRefusedWithItsPlace(String text, String options, String message) {
        Tables.assertRefused(tables().run("solve", text, options), message);
    }

    /** The plan starts on a Monday at 08:00. Task a takes 3 h on m with the crew, and then b takes 2 h on n. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            --machines ! Machine,Shifts~m,Mon-Fri 9-17~n,Tue 6-14                      ! 24
            --machines ! Resource,Days,Start,End~m,Mon,8:00,10:00~m,Wed,8:00,12:00     ! 53
            --machines ! Machine,Shifts~m,22-6~n,8-16                                  ! 26
            --machines ! Name,Shifts,Capacity~crew,9-11;12-15,1                        ! 9
            --machines ! Name,Shifts~crew,Sat 8-12~m,Mon-Sat 9-17                      ! 126
            --breaks   ! Machine,From,To~n,2026-03-02 12:00,2026-03-02                 ! 18
            --breaks   ! From,To~2026-03-02 10:00,2026-03-02 11:00                     ! 8
            --breaks   ! Resource,From,To~crew,2026-03-02 07:00,2026-03-02 09:30       ! 6.5
            """)
    void machinesAndResourcesKeepTheirOwnHours(String option, String table, String makespan) {
        String text = "Job,Machine,Duration,Uses,After~a,m,3,crew,~b,n,2,,a";
        Path side = tables().write("side.csv", table);
        Path plan = folder.resolve("plan.csv");
        for (String solver : table.contains("crew,Sat") ? List.of("mdd", "choco", "cpsat") : List.of("mdd")) {
            Run run = tables().run("solve", text, MONDAY, option, side, "--json", "--solver", solver, "--output", plan);
            Tables.assertSolved(run, makespan, "");
            assertThat(run.ofTasks("name")).containsOnly("a", "b");
            Run again = tables().run("solve", text, MONDAY, option, side, "--json", "--solver", solver, "--from", plan);
            Tables.assertSolved(again, makespan, "");
        }
        Tables.assertSolved(tables().run("check", text, MONDAY, option, side, "--json", plan), makespan, "");
        Path atOnce = tables().write("early.csv", "name,start~a,2026-03-02 08:00~b,2026-03-02 11:00");
        assertThat(tables().run("check", text, MONDAY, option, side, atOnce).out())
                .contains("invalid");
    }

    @Test
    void aTaskWhoseResourceFellOutIsPlannedAgain() {
        Path plan = tables().write("plan.csv", "name,start~a,0");
        Path breaks = tables().write("breaks.csv", "Resource,From,To~crew,1,4");
        Run run = tables().run(
                        "solve", "Job,Duration,Uses~a,3,crew", "--json --now=2", "--from", plan, "--breaks", breaks);
        Tables.assertSolved(run, "7", "a (crew was not available)");
    }

    @Test
    void aCapacityCountsLikeMachinesOrSharesAResource() {
        Path machines = tables().write("machines.csv", "Machine,Capacity~mill,3~crew,2");
        String text = "Job,Machine,Duration,Uses~a,mill,2,%1$s~b,mill,2,%1$s~c,mill,2,%1$s";
        Run free = tables().run("solve", text.formatted(""), "--json", "--machines", machines);
        assertThat(free.ofTasks("machine")).containsOnly("mill #1", "mill #2", "mill #3");
        Tables.assertSolved(
                tables().run("solve", text.formatted("crew"), "--json", "--machines", machines),
                "4",
                "as 3 like machines");
        Tables.assertRefused(
                tables().run("solve", text.formatted("crew x3"), null, "--machines", machines),
                "line 2, column 4: task a: it uses 3 of crew, whose capacity is 2");
    }

    @Test
    void eachMachineMayHaveItsOwnMatrix() {
        Path setups = tables().write("setups.csv", "m,red,blue~red,0,1~blue,9,0~~n,red,tan~red,0,7~tan,5,0");
        String text = "Job,Machine,Family,Duration~a,m,red,1~b,m,blue,1~c,n,red,1~d,n,tan,1~e,o,,1";
        Tables.assertSolved(tables().run("solve", text, "--json --objective=setup", "--setups", setups), "6", null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            "uses": {"jig": 1}  ! "resources": {"crew": 1}     ! task t1: there is no resource named "jig"
            "uses": {"crew": 2} ! "resources": {"crew": 1}     ! task t1: it uses 2 of crew, whose capacity is 1
            "step": 1           ! "setups_pause": false        ! task t1: it has a step, but no job
            "job": "a"          ! "setups": {"n": [[0]]}       ! setups: no task has the machine "n"
            "job": "a"          ! "setups": {"m": [[0], [0]]}  ! setups of m has 2 rows, but needs 1
            "job": "a"          ! "setups": {"m": [[0, 1]]}    ! setups of m: row 1 has 2 entries, but needs 1
            """)
    void aFaultInAShopInJsonSaysWhere(String field, String key, String message) {
        Run run = tables().run(
                        "solve",
                        "{\"tasks\": [{\"machine\": \"m\", \"duration\": 1, %s}], %s}".formatted(field, key),
                        null);
        Tables.assertRefused(run, message);
        assertThat(run.err()).containsPattern("line 1, column \\d+");
    }
}
