package org.nomdd;

import static java.time.DayOfWeek.FRIDAY;
import static java.time.DayOfWeek.MONDAY;
import static java.time.DayOfWeek.SATURDAY;
import static java.time.DayOfWeek.SUNDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Breaks;
import org.nomdd.model.WorkingHours;

class WorkingHoursTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Duration HOUR = Duration.ofHours(1);

    @Test
    void twoShiftsOnWeekdaysLeaveTwoBreaksADay() {
        WorkingHours hours =
                WorkingHours.none().plus(MONDAY, FRIDAY, "07:00", "15:00").plus(MONDAY, FRIDAY, "15:30", "23:00");
        Breaks breaks = hours.breaks(LocalDate.of(2026, 3, 2).atStartOfDay(BERLIN), MINUTE, Period.ofWeeks(2));
        assertThat(breaks.size()).isEqualTo(21);
        assertThat(breaks.toString())
                .startsWith("[0,420) [900,930) [1380,1860)")
                .contains("[7140,10500)")
                .endsWith("[17220,20160)");
    }

    @Test
    void aHolidayDropsTheNightShiftThatBeginsOnIt() {
        LocalDate monday = LocalDate.of(2026, 3, 2);
        WorkingHours nights =
                WorkingHours.none().plus(SUNDAY, FRIDAY, "22:00", "06:00").withHolidays(monday, monday);
        assertThat(nights.breaks(monday.atStartOfDay(BERLIN), HOUR, Period.ofDays(3)))
                .hasToString("[6,46) [54,70)");
    }

    /** On 29 March 2026 the clocks jump from 02:00 to 03:00, and on 25 October they go back from 03:00 to 02:00. */
    @Test
    void shiftsFollowTheClock() {
        ZonedDateTime spring = LocalDate.of(2026, 3, 29).atStartOfDay(BERLIN);
        ZonedDateTime autumn = LocalDate.of(2026, 10, 25).atStartOfDay(BERLIN);
        WorkingHours night = WorkingHours.none().plus(SATURDAY, SATURDAY, "22:00", "06:00");
        assertThat(night.breaks(spring, HOUR, Period.ofDays(1))).hasToString("[5,23)");
        assertThat(night.breaks(autumn, HOUR, Period.ofDays(1))).hasToString("[7,25)");
        assertThat(WorkingHours.none().plus(SUNDAY, SUNDAY, "02:30", "08:00").breaks(spring, MINUTE, 0, 500))
                .hasToString("[0,120) [420,500)");
        assertThat(WorkingHours.none().plus(SUNDAY, SUNDAY, "02:15", "02:45").breaks(spring, MINUTE, 0, 500))
                .hasToString("[0,135) [165,500)");
    }

    @Test
    void coarseStepsGiveNoTimeOutsideAShiftAndPartNoShiftsThatTouch() {
        WorkingHours hours =
                WorkingHours.none().plus(MONDAY, MONDAY, "07:30", "12:30").plus(MONDAY, MONDAY, "12:30", "16:30");
        ZonedDateTime monday = LocalDate.of(2026, 3, 2).atStartOfDay(BERLIN);
        assertThat(hours.breaks(monday, HOUR, -2, 20)).hasToString("[-2,8) [16,20)");
        assertThatIllegalArgumentException().isThrownBy(() -> hours.breaks(monday, Duration.ZERO, Period.ofDays(1)));
    }

    @Test
    void workIsCountedStepByStep() {
        Breaks breaks = Breaks.of(new long[] {2, 4}, new long[] {9, 10}).plus(Breaks.of(new long[] {3, 6}));
        Set<Long> closed = Set.of(2L, 3L, 4L, 5L, 9L);
        for (long time = 0; time < 13; time++) {
            for (int work = 1; work < 8; work++) {
                assertThat(breaks.endOfWork(time, work))
                        .isEqualTo(1 + nth(LongStream.iterate(time, step -> step + 1), closed, work));
                assertThat(breaks.startOfWork(time, work))
                        .isEqualTo(nth(LongStream.iterate(time - 1, step -> step - 1), closed, work));
            }
            assertThat(breaks.within(time, time + 1).size()).isEqualTo(closed.contains(time) ? 1 : 0);
        }
    }

    private static long nth(LongStream steps, Set<Long> closed, int work) {
        return steps.filter(step -> !closed.contains(step))
                .skip(work - 1L)
                .findFirst()
                .orElseThrow();
    }
}
