package org.nomdd.cli.read.time;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/**
 * What the command line says about a file's times.
 *
 * @param order how to read 02/03/2026
 * @param zone where the clocks are
 * @param start when the plan starts, in any spelling
 * @param shifts the working hours
 * @param holidays each a date, or a first and a last one with ".." between them
 */
public record TimeOptions(
        Optional<DateOrder> order,
        Optional<ZoneId> zone,
        Optional<String> start,
        Optional<Shifts> shifts,
        List<String> holidays) {
    /** The file speaks for itself. */
    public static final TimeOptions NONE =
            new TimeOptions(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), List.of());

    boolean hasCalendar() {
        return shifts.isPresent() || !holidays.isEmpty();
    }
}
