package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShiftsTest {
    private static final int CASES = Integer.getInteger("nomdd.cases", 15);
    private static final LocalDateTime MONDAY = LocalDateTime.of(2026, 5, 4, 0, 0);
    private static final String OFFICE = "--shifts=Mon-Fri 08:00-12:00,13:00-17:00";

    private record Job(int release, int hours, boolean pausable) {}

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-05-08 15:00,3,no  | --shifts=Mon-Fri 8-12,13-17                       | 2026-05-11T11:00:00
            2026-05-08 15:00,3,yes | --shifts=Mon-Fri 8-12,13-17                       | 2026-05-11T09:00:00
            2026-05-08 15:00,3,no  | --shifts=Mon-Fri 8-12,13-17 --shifts=Sat 9:10-13  | 2026-05-09T12:10:00
            2026-05-08 15:00,3,no  | --shifts=Mon-Fri 8-12 --holidays=11.5.2026..12.5.2026 | 2026-05-13T11:00:00
            2026-05-08 15:00,12,no | --holidays=2026-05-09,2026-05-11                  | 2026-05-10T12:00:00
            2026-05-09 01:00,4,no  | --shifts=Mon-Fri 22-6                             | 2026-05-09T05:00:00
            2026-05-09 01:00,4,no  | --shifts=Mon-Fri 22-6 --holidays=2026-05-08       | 2026-05-12T02:00:00
            2026-03-28 22:00,8,yes | --shifts=22-6 --time-zone=Europe/Paris            | 2026-03-29T23:00:00+02:00
            11:00,2,no             | --shifts=8-12,13-17                               | 15:00:00
            """)
    void aTaskWaitsForWorkingHours(String row, String options, String end) {
        Run run = new Tables(folder).run("solve", "release,duration,pausable~" + row, options, "--json");
        assertThat(run.ofTasks("end")).containsExactly(end);
    }

    /** Berlin skips 02:00 to 03:00 on 29 March, and repeats it on 25 October. Nuuk skips the last hour of 28 March. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Europe/Berlin | 2026-03-29 00:00 | 02:15-02:45,03:00-08:00 | 0:15 | 2026-03-29T03:15:00+02:00
            Europe/Berlin | 2026-03-29 00:00 | 02:30-02:45,03:00-03:10 | 0:20 | 2026-03-29T03:40:00+02:00
            Europe/Berlin | 2026-03-29 00:00 | 02:30-03:15             | 0:15 | 2026-03-29T03:15:00+02:00
            Europe/Berlin | 2026-03-29 00:10 | 02:10-08:10             | 1:00 | 2026-03-29T04:00:00+02:00
            Europe/Berlin | 2026-03-29 00:00 | 01:00-02:30             | 1:30 | 2026-03-29T03:30:00+02:00
            America/Nuuk  | 2026-03-28 12:00 | 23:20-23:40,00:00-04:00 | 0:15 | 2026-03-29T00:15:00-01:00
            Europe/Berlin | 2026-10-25 00:00 | 02:15-02:45,03:00-08:00 | 0:45 | 2026-10-25T03:15:00+01:00
            Europe/Berlin | 2026-10-25 00:00 | 01:00-02:30,02:30-04:00 | 4:00 | 2026-10-25T04:00:00+01:00
            Europe/Berlin | 2026-10-25 00:00 | 02:00-03:00             | 2:00 | 2026-10-25T03:00:00+01:00
            """)
    void aShiftLosesNoTimeAtAChangeOfClocks(String zone, String release, String shifts, String work, String end) {
        String text = "release,duration,pausable~%s,%s,yes".formatted(release, work);
        Run run = new Tables(folder).run("solve", text, "--shifts=" + shifts, "--time-zone=" + zone, "--json");
        assertThat(run.ofTasks("end")).containsExactly(end);
    }

    @Test
    void aTaskThatNoShiftHoldsIsNotPutAfterTheLastBreak() {
        String text = "name,release,duration,value~long,2026-05-04,5,%s~short,2026-05-04,1,";
        for (String command : List.of("solve", "tighten")) {
            Run run = new Tables(folder).run(command, text.formatted(""), OFFICE, "--json");
            assertThat(run.json().get("conflict")).hasToString("[\"long\"]");
            assertThat(run.err()).contains("takes 5:00", "at most 4:00", "pausable");
        }
        Tables.assertSolved(new Tables(folder).run("solve", text.formatted(7), OFFICE, "--json"), "7", "takes 5:00");
    }

    @Test
    void aScheduleFarAheadIsStillHeldToTheShifts() {
        Tables tables = new Tables(folder);
        String text = "release,duration~2026-05-04,1";
        assertThat(tables.run("check", text, OFFICE, tables.write("plan.csv", "name,start~t1,2027-05-07 09:00"))
                        .out())
                .contains("is valid");
        assertThat(tables.run("check", text, OFFICE, tables.write("plan.csv", "name,start~t1,2027-05-08 09:00"))
                        .out())
                .contains("is invalid");
    }

    /** Sparse shifts and holidays make the work last for months, which the calendar must foresee. */
    @Test
    void theMakespanIsThatOfTheBestOrderHourByHour() {
        for (int seed = 0; seed < CASES; seed++) {
            Random random = new Random(31L * seed * seed + seed);
            boolean[] week = new boolean[7 * 24];
            StringBuilder options = new StringBuilder();
            int longest = 0;
            for (int shifts = 1 + random.nextInt(3); shifts > 0; shifts--) {
                int start = random.nextInt(week.length);
                int length = 1 + random.nextInt(Math.min(8, 24 - start % 24));
                Arrays.fill(week, start, start + length, true);
                longest = Math.max(longest, length);
                options.append(
                        "--shifts=%s %d-%d ".formatted(DayOfWeek.of(1 + start / 24), start % 24, start % 24 + length));
            }
            int first = random.nextInt(30);
            int last = first + random.nextInt(20);
            options.append("--holidays=%s..%s --start=%s"
                    .formatted(
                            MONDAY.toLocalDate().plusDays(first),
                            MONDAY.toLocalDate().plusDays(last),
                            MONDAY));
            IntPredicate works = hour -> week[hour % week.length] && (hour / 24 < first || hour / 24 > last);
            List<Job> jobs = new ArrayList<>();
            StringBuilder text = new StringBuilder("release,duration,pausable");
            for (int task = 0; task < 5; task++) {
                boolean pausable = random.nextInt(4) == 0;
                Job job = new Job(random.nextInt(200), 1 + random.nextInt(pausable ? 20 : longest), pausable);
                jobs.add(job);
                text.append("~%s,%d,%s".formatted(MONDAY.plusHours(job.release()), job.hours(), pausable));
            }
            Run run = new Tables(folder).run("solve", text.toString(), options.toString(), "--json");
            assertThat(run.json().get("objective").asInt())
                    .as("%s %s", text, options)
                    .isEqualTo(bestEnd(jobs, 0, works));
        }
    }

    private static int bestEnd(List<Job> jobs, int now, IntPredicate works) {
        return IntStream.range(0, jobs.size())
                .map(next -> {
                    List<Job> rest = new ArrayList<>(jobs);
                    Job job = rest.remove(next);
                    int hour = Math.max(now, job.release());
                    for (int done = 0; done < job.hours(); hour++) {
                        done = works.test(hour) ? done + 1 : job.pausable() ? done : 0;
                    }
                    return bestEnd(rest, hour, works);
                })
                .min()
                .orElse(now);
    }
}
