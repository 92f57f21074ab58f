package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnsTest {
    private static final String COLOURS = "Job,Duration,Family~a,1,Red~b,1,dark  blue~c,1,RED";

    @TempDir
    Path folder;

    private Tables tables() {
        return new Tables(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            Job,Processing Time,Due Date,Weight~p,3,3,2~q,3,3,7~r,3,6,4        ! 12   !
            Task,Duration,Due,Predecessors~coat,1,1,Sand~sand,4,7,-            ! 7    !
            Task,Duration,Due,Depends on~c,1,1,"a, b;x, y"~a,1,,~b,1,,~"x, y",1,, ! 3  !
            ID,Task,Duration,Due,Predecessors~1,c,1,1,"2,3FS"~2,a,1,,~3,b,1,,  ! 2    !
            Job Code,Duration,Due,Start,Finish,Tardiness~K-1,4,3,,,            ! 1    !
            Job,Duration,Due,Start,Finish,Tardiness~K-1,4,3,5,9,6              ! 1    ! results are not input
            Job,Duration,Due,Tardiness~K-1,4,3,6                               ! 6    !
            Job,Duration,Due,Start,Tardiness~K-1,4,3,2,6                       ! 6    ! ignoring the column "Start"
            Job,Duration,Due,Finish,Tardiness,Weight~K-1,4,3,,0,2              ! 2    ! results are not input
            Job,Duration（min）,Due (h),Weight~a,９０,1,２                      ! 60   !
            Job,Duration,Weight~,-,points~a,1,1~Total,,1                       ! 1    ! totals those above
            Job,Duration,Due~Job,min,Due~a,30,20                               ! 10   !
            Week,Job,Duration~9,a,1~9,b,2~Total,,3                             ! 3    ! totals those above
            release,duration~46146,2                                           ! 46148 ! number for a date
            Order,Duration~7,1~7,2                                             ! 3    ! run in the file's order
            Order No,Hours~7,1.5~8,2                                           ! 3.5  !
            Job,Machine,Duration~a,Big Saw,1~b,big  saw ,2~c,,3                ! 6    !
            duration,deadline,value~2,1,"$1,200"~2,1,$0.50                     ! 1200.5 !
            duration;deadline;value~2;1;1.200,25 €~2;1;€3                      ! 1203.25 !
            duration,deadline,value~2,1,12 EUR~2,1,$1                          ! 13   ! amounts in $ and EUR
            duration,due,late_cost~2 h,1,$12/h                                 ! 12   !
            duration (h),due,late_cost (€/day)~2,1,12                          ! 12   ! all costs count in hours
            duration;due~1,5 h;1 h~20 min;-                                    ! 0.5  !
            duration,due~90 min,60                                             ! 30   ! count in minutes
            duration (min),release (h)~30,1.5                                  ! 120  !
            duration_min,release in hours~30,1.5                               ! 120  !
            Job,Duration,Release,Weight~,[min],h,kg~a,30,1.5,4                 ! 120  ! ignoring the column "Weight"
            Job,Duration~a,1:30~b,0:45~Total,2:15                              ! 2.25 ! totals those above
            """)
    void aPlannersColumnsAreRead(String text, String cost, String warning) {
        Run run = tables().run("solve", text, "--json");
        Tables.assertSolved(run, cost, warning);
        assertThat(run.json().has("left_out")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Queue Time,Customer,changeoverCost ! 1,x,2   ! ["Queue Time","changeoverCost"]
            Priority,Operator                  ! high,   ! ["Priority"]
            Weight,Value,Family                ! heavy,1,red ! ["Weight","Family"]
            Predecesors,Machne,Wieght          ! a,b,1   ! ["Predecesors","Machne","Wieght"]
            Delivery date,Machine,Machine type ! 4,m,saw ! ["Delivery date"]
            Weight (kg),Net weight,Height,Qty  ! 1,2,3,4 ! ''
            """)
    void theResultSaysWhatWasLeftOut(String headings, String cells, String leftOut) {
        String text = "Job,Duration," + headings + "~a,1," + cells;
        assertThat(tables().run("solve", text, "--json").json().path("left_out"))
                .hasToString(leftOut);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Predecessors ! b    ! prme  ! 2 ! line 3, column 4: task b: predecessors: there is no task named "prme"
            Predecessors ! b    ! b     ! 2 ! task b: it is its own predecessor; ignoring this cell
            Predecessors ! b;z  ! ''    ! 2 ! there is no task named "z"
            Weight       ! 5    ! heavy ! 1 ! weight is "heavy", but must be a plain number; ignoring this cell
            Machine      ! m|n  ! ''    ! 0 ! machine is missing, so these take time but no machine: "b"
            Machine      ! m    ! n|N   ! 1 ! the machine "N" is given twice
            """)
    void oneBadCellCostsNoOther(String heading, String a, String b, String cost, String warning) {
        Run run = tables().run("solve", "Job,Duration,Due,%s~a,1,1,%s~b,2,2,%s".formatted(heading, a, b), "--json");
        Tables.assertSolved(run, cost, warning);
        assertThat(run.json().has("left_out")).isFalse();
    }

    @Test
    void oneBadValueAmongThreeCostsNoOther() {
        Run run = tables().run("solve", "Job,Duration,Deadline,Value~a,2,2,5~b,2,2,3~c,1,9,x", "--json");
        Tables.assertSolved(run, "3", "ignoring this cell");
    }

    /** The fault may lie in another column, and two columns may cause the same one. The other columns are kept. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Job,Duration (shifts),After~a,1,~b,2,a+2h                          ! 3 ! ["After"]
            Job,Duration (shifts),Machine,After~a,1,m,~b,2,n,a+2h              ! 2 ! ["After"]
            Job,Duration (shifts),Arrival date,After~a,1,2026-05-04,~b,2,,a+2h ! 3 ! ["Arrival date","After"]
            Job,Duration (shifts),release_min,After~a,1,5,~b,2,0,a+2           ! 5 ! ["release_min"]
            Order,Duration,Arrival date,After~x,1,soon,~y,2,,x+4               ! 7 ! ["Arrival date"]
            Job,Duration,Due,Arrival date,Weight~a,3,1,2026-05-04,5            ! 10 ! ["Arrival date"]
            Job,Duration,Deadline date~a,1,02/03/2026                          ! 1 ! ["Deadline date"]
            Job,Duration,Machine~a,1,#N/A~b,2,#N/A                             ! 3 ! ["Machine"]
            Job,Duration,After~a,1,~b,2,a+1e30                                 ! 3 ! ["After"]
            Order,Duration,Weight~7,1,heavy~7,2,light                          ! 3 ! ["Weight"]
            """)
    void onlyTheColumnsThatCauseAFaultAreLeftOut(String text, String cost, String leftOut) {
        Run run = tables().run("solve", text, "--json");
        Tables.assertSolved(run, cost, "ignoring the whole column");
        assertThat(run.json().get("left_out")).hasToString(leftOut);
        assertThat(run.err().lines()).doesNotHaveDuplicates();
    }

    @Test
    void aFaultInAScheduleCostsTheProblemNoColumn() {
        Path plan = tables().write("plan.csv", "name,start~a,2026-05-04 08:00");
        Tables.assertRefused(
                tables().run("check", "Job,Duration,Arrival date~a,1,5", null, plan), "problem's times are numbers");
    }

    @Test
    void everyStatusLineSaysItToo() {
        String text = "Job,Duration,Deadline,Priority~a,2,%d,1";
        Path plan = tables().write("plan.csv", "name,start~a,0");
        assertThat(List.of(
                        tables().run("solve", text.formatted(9), null),
                        tables().run("solve", text.formatted(1), null),
                        tables().run("tighten", text.formatted(9), null),
                        tables().run("check", text.formatted(9), null, plan)))
                .allSatisfy(run -> assertThat(run.out().lines().findFirst().orElseThrow())
                        .contains("; left out the column \"Priority\""));
    }

    @Test
    void machinesChoicesAndLagsMakeAShop() {
        String text = "Job,Machine,Duration,Deadline,After~a,Saw,4,5,~b,Drill,4,5,~c,saw | DRILL,1,9,a+2";
        Path plan = tables().write("plan.csv", "name,start,machine~a,0,Saw~b,0,~c,6,drill");
        Tables.assertSolved(tables().run("check", text, "--json", plan), "7", null);
        Tables.assertSolved(
                tables().run("solve", "Machine,Duration,Deadline~Saw,4,7~Drill,6,7~saw,3,7", "--json"), "7", null);
        assertThat(tables().run("check", text.replace("+2", "+3"), null, plan).out())
                .contains("invalid");
        assertThat(tables().run("check", text.replace("saw | DRILL", "saw & drill"), null, plan)
                        .err())
                .contains("reading \"saw & drill\" as one machine");
    }

    @Test
    void aScheduleFromBeforeTheNamesWereReadStillOpens() {
        Path plan = tables().write("plan.csv", "name,start,end~t2,0,2~t1,2,3");
        Tables.assertSolved(tables().run("check", "Job Code,Duration~K-1,1~K-2,2", "--json", plan), "3", null);
        Tables.assertRefused(tables().run("check", "Job,Duration~K-1,1~K-2,2", null, plan), "no task named \"t2\"");
    }

    /** The best order is red, red, dark blue. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            ,red,Dark Blue~red,0,2~Dark Blue,5,0                               ! 5    !
            Changeovers~~from/to;green;Dark Blue;red~red;1;2,5;-~dark blue;1;;7 ! 5.5 !
            ,,red,dark blue~,dark blue,5,x~,red,1,2                            ! 6    !
            Setups (h)~,red,dark blue~red,0,0:30~dark blue,2,0                 ! 3.5  !
            Setups in minutes~,red,dark blue~red,0,2~dark blue,5,0             ! 5    ! count in minutes
            ,red,dark blue~red,0,~dark blue,5,0                                ! 3    ! count as 0
            """)
    void aSetupMatrixIsReadByName(String matrix, String makespan, String warning) {
        Run run = tables().run("solve", COLOURS, "--json", "--setups", tables().write("setups.csv", matrix));
        Tables.assertSolved(run, makespan, warning);
    }

    @Test
    void withoutFamiliesTheMatrixNamesTheTasks() {
        Path matrix = tables().write("setups.csv", "min,t2,t1~t1,30,0~t2,0,45");
        Tables.assertSolved(tables().run("solve", "duration (h)~1~1", "--json", "--setups", matrix), "2.5", null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            ,red,dark bleu~red,0,2~dark bleu,5,0     ! line 3, column 3: the setup matrix has no column "dark  blue"
            ,red,dark blue~red,0,2                   ! has no row "dark  blue"
            ,red,rEd,dark blue~red,0,0,2             ! has no column "Red"
            ,red,dark blue~red,0,2~red,5,0           ! "red" is in the setup matrix twice
            ,red,dark blue~red,0,-2~dark blue,5,0    ! setups.csv: line 2, column 3: a setup is -2
            ,red,dark blue~red,0,2,5~dark blue,5,0   ! beyond the matrix's last column
            0,2~5,0                                  ! found no setup matrix
            """)
    void aFaultInTheMatrixIsNamed(String matrix, String message) {
        Tables.assertRefused(
                tables().run("solve", COLOURS, null, "--setups", tables().write("setups.csv", matrix)), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Job,Duratoin,Days~a,1,2                        ! did you mean "duration"?
            Job,Duration,Machine~a,,m                      ! line 2, column 2: task a: duration is missing
            duration (shifts),due (h)~1,2                  ! different units
            Order,Duration,Weight,Family~x,1,heavy,red~y,z,1,red ! line 3, column 2: task y: duration is "z"
            Job,Duration,Deadline,Machine~a,1,soon,m       ! deadline is "soon"
            """)
    void aFaultInAColumnIsNamed(String text, String message) {
        Tables.assertRefused(tables().run("solve", text, null), message);
    }

    @Test
    void aCodePageCanBeNamedAndTheScheduleIsStillUtf8() {
        Path file = Samples.write(
                folder.resolve("jobs.csv"), "name,duration\nвал,2".getBytes(Charset.forName("windows-1251")));
        Path plan = folder.resolve("plan.csv");
        assertThat(Run.of("solve", file).err()).contains("Windows-1252", "--encoding");
        Run run = Run.of("solve", file, "--encoding=1251", "--json", "--output", plan);
        assertThat(run.ofTasks("name")).containsExactly("вал");
        Tables.assertSolved(Run.of("check", file, plan, "--encoding=cp1251", "--json"), "2", null);
        Tables.assertRefused(Run.of("solve", file, "--encoding=utf-8"), "line 2, column 1: this is not valid UTF-8");
        Tables.assertRefused(Run.of("solve", file, "--encoding=runes"), "'runes' is no encoding");
    }
}
