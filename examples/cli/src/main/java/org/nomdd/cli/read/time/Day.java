package org.nomdd.cli.read.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;

/**
 * A date as it is written. Each reading is empty if it gives no day of the calendar, and both are the same if the
 * spelling leaves no doubt.
 */
record Day(Optional<LocalDate> dayFirst, Optional<LocalDate> monthFirst) {
    static Day of(int year, int month, int day) {
        return new Day(date(year, month, day), date(year, month, day));
    }

    static Day eitherWay(int year, int first, int second) {
        return new Day(date(year, second, first), date(year, first, second));
    }

    private static Optional<LocalDate> date(int year, int month, int day) {
        try {
            return Optional.of(LocalDate.of(year, month, day));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    boolean exists() {
        return dayFirst.isPresent() || monthFirst.isPresent();
    }

    /** The order that this date proves, as 27/02/2026 does. */
    Optional<DateOrder> order() {
        return dayFirst.isPresent() == monthFirst.isPresent()
                ? Optional.empty()
                : Optional.of(dayFirst.isPresent() ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
    }

    Optional<LocalDate> in(DateOrder order) {
        return order == DateOrder.DAY_FIRST ? dayFirst : monthFirst;
    }
}
