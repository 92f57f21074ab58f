package org.nomdd.cli.read.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingsTest {
    private static String shown(Moment moment) {
        return moment.day()
                        .map(day -> Stream.concat(day.dayFirst().stream(), day.monthFirst().stream())
                                .distinct()
                                .map(LocalDate::toString)
                                .collect(Collectors.joining(" or ")))
                        .orElse("")
                + moment.second().map(second -> " " + second + "s").orElse("")
                + moment.offset().map(offset -> " " + offset).orElse("");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-03-02                      | 2026-03-02
            2026/3/2 8:05                   | 2026-03-02 29100s
            2026.03.02. 08.05               | 2026-03-02 29100s
            2026年3月2日 8:00                | 2026-03-02 28800s
            2026-03-02T13:30:15.5           | 2026-03-02 48615.5s
            2026-03-02T08:00:00Z            | 2026-03-02 28800s Z
            2026-03-02 08:00:00+01:00       | 2026-03-02 28800s +01:00
            2026-03-02T08:00-0530           | 2026-03-02 28800s -05:30
            2026-03-02 08:00 UTC+5:30       | 2026-03-02 28800s +05:30
            2026-03-02T24:00                | 2026-03-02 86400s
            20260302T083000Z                | 2026-03-02 30600s Z
            20260302T0830                   | 2026-03-02 30600s
            2026-03-02T08                   | 2026-03-02 28800s
            2026-W10-1                      | 2026-03-02
            2.3.2026                        | 2026-03-02
            02.03.26, 14:00 Uhr             | 2026-03-02 50400s
            02/03/2026                      | 2026-03-02 or 2026-02-03
            27-02-2026 14h30                | 2026-02-27 52200s
            2/27/26 12:30 AM                | 2026-02-27 1800s
            Fri 2/27/2026 12:00:00 p.m.     | 2026-02-27 43200s
            2 Mar 2026 5pm                  | 2026-03-02 61200s
            02-MAR-26                       | 2026-03-02
            02MAR2026                       | 2026-03-02
            2026-Mar-02                     | 2026-03-02
            2nd of March, 2026              | 2026-03-02
            Monday, March 2, 2026 at 8 AM   | 2026-03-02 28800s
            Sept. 2nd 2026                  | 2026-09-02
            Mon, 02 Mar 2026 08:00:00 GMT   | 2026-03-02 28800s Z
            2. März 2026                    | 2026-03-02
            2 de marzo de 2026              | 2026-03-02
            8:00                            | 28800s
            30:15                           | 108900s
            1:30\u202FPM                    | 48600s
            """)
    void aDateOrAClockTimeIsRead(String text, String meaning) {
        assertThat(Moment.parse(text).map(SpellingsTest::shown).map(String::strip))
                .contains(meaning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "8",
                "8.30",
                "8h30",
                "8:60",
                "13 pm",
                "8:00-12",
                "2 March",
                "March 2026",
                "2026-03-02 25:00",
                "2026-03-02 08:00 CET",
                "2026-03-02 08:00+19:00",
                "2026-03-021",
                "2026-W60-1",
                "Someday 2026-03-02"
            })
    void whatIsNoMomentIsNotRead(String text) {
        assertThat(Moment.parse(text)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1:30                 | 5400
            100:00:30            | 360030
            1:30 h               | 5400
            PT1H30M              | 5400
            P1DT0,5H             | 88200
            P2W                  | 1209600
            -PT10S               | -10
            2 h                  | 7200
            1.5hrs               | 5400
            90 Min.              | 5400
            1h30                 | 5400
            1h 30m               | 5400
            1 hour and 5 minutes | 3900
            1 days 02:00:00      | 93600
            2 days, 0:00:01      | 172801
            """)
    void aLengthIsRead(String text, BigDecimal seconds) {
        Length length = Length.parse(text).orElseThrow();
        assertThat(length.unit().toSeconds(length.count())).isEqualByComparingTo(seconds);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "P", "PT", "P1M", "P1Y", "1 month", "5 kg", "1:75", "30 min 1 h", "1 h 2 h", "1 h 2:00"})
    void whatHasNoFixedLengthIsNotRead(String text) {
        assertThat(Length.parse(text)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Mon-Fri 08:00-12:00,13:00-17:00    | 8-12 13-17 | ''
            mon,wed 8-12; Sat 9am - 1pm        | 8-12       | 9-13
            Mon 13:00-17:00, 8.00-12.00 Sat 0-24 | 8-12 13-17 | 0-24
            Friday to Monday: 22:00–06:00      | 22-30      | 22-30
            06:00-06:00                        | 6-30       | 6-30
            """)
    void shiftsAreRead(String text, String monday, String saturday) {
        Function<Integer, String> hours = day -> Shifts.parse(text).all().stream()
                .filter(shift -> shift.day() == LocalDate.of(2026, 3, day).getDayOfWeek())
                .sorted(Comparator.comparingLong(Shifts.Shift::start))
                .map(shift -> shift.start() / 3600 + "-" + shift.end() / 3600)
                .collect(Collectors.joining(" "));
        assertThat(List.of(hours.apply(2), hours.apply(7))).containsExactly(monday, saturday);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''            | expected hours, but found the end
            Mon-Fri       | expected hours, but found the end
            Mon-Fry 8-12  | a day of the week, but found 'fry'
            Mon 8-25      | a time of day, but found '25'
            Mon 8:00      | expected hours, but found '8:00'
            """)
    void shiftsThatCannotBeReadSayWhere(String text, String message) {
        assertThatThrownBy(() -> Shifts.parse(text)).hasMessageContaining(message);
    }
}
