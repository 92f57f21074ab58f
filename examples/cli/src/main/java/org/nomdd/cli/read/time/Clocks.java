package org.nomdd.cli.read.time;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Time.Stamp;

/** Settles what a file's dates leave open: the order of day and month, and the time zone. */
final class Clocks {
    private static final String OPTION = "--date-order day-first or --date-order month-first";

    private final Optional<DateOrder> order;
    private final String reason;
    private final Optional<ZoneId> zone;

    /** One date that can be read in only one way, such as 27/02/2026, settles the order for all. */
    Clocks(List<Stamp> stamps, Times times) {
        Optional<Stamp> proof =
                stamps.stream().filter(stamp -> orderOf(stamp).isPresent()).findFirst();
        order = times.order().or(() -> proof.flatMap(Clocks::orderOf));
        reason = proof.filter(stamp -> times.order().isEmpty())
                .map(stamp ->
                        "as in " + stamp.token().quoted() + " (" + stamp.token().place() + ")")
                .orElse("as " + (times.options.order().isPresent() ? "--date-order" : "a heading") + " says");
        List<Stamp> own =
                stamps.stream().filter(stamp -> !stamp.role().isPlaced()).toList();
        List<ZoneOffset> offsets = own.stream()
                .flatMap(stamp -> stamp.moment().offset().stream())
                .distinct()
                .toList();
        zone = times.options.zone().or(() -> offsets.stream().findFirst());
        if (times.options.zone().isEmpty()
                && offsets.size() > 1
                && (times.options.hasCalendar()
                        || own.stream()
                                .anyMatch(stamp -> stamp.moment().offset().isEmpty()))) {
            times.file.warn("its offsets from UTC differ, and shifts and times without one are read at the first, "
                    + offsets.get(0) + "; --time-zone follows a change of clocks");
        }
    }

    private static Optional<DateOrder> orderOf(Stamp stamp) {
        return stamp.moment().day().flatMap(Day::order);
    }

    Optional<ZoneId> zone() {
        return zone;
    }

    Optional<LocalDate> date(Stamp stamp) {
        Token token = stamp.token();
        return stamp.moment().day().map(day -> {
            if (order.isEmpty() && !day.dayFirst().equals(day.monthFirst())) {
                throw token.error(token.quoted() + " could be " + day.dayFirst().orElseThrow() + " or "
                        + day.monthFirst().orElseThrow() + ", since day and month could be swapped; give " + OPTION);
            }
            DateOrder known = order.orElse(DateOrder.DAY_FIRST);
            return day.in(known)
                    .orElseThrow(() -> token.error(token.quoted() + " is no date with the "
                            + (known == DateOrder.DAY_FIRST ? "day" : "month") + " first, " + reason));
        });
    }
}
