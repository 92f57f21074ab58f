package org.nomdd.cli.read.time;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.nomdd.cli.read.time.Time.Stamp;

/** The values of {@code --holidays}. They are read with the file's dates, which may settle their order. */
final class Holidays {
    /** Both days are included. */
    record Range(LocalDate first, LocalDate last) {}

    private final List<List<Stamp>> written;

    Holidays(Times times) {
        written = times.options.holidays().stream()
                .map(range -> Stream.of(range.split("\\.\\.", 2))
                        .map(date -> times.option("--holidays", date))
                        .toList())
                .toList();
    }

    Stream<Stamp> stamps() {
        return written.stream().flatMap(List::stream);
    }

    List<Range> ranges(Clocks clocks) {
        List<Range> ranges = new ArrayList<>();
        for (List<Stamp> ends : written) {
            Stamp last = ends.get(ends.size() - 1);
            Range range = new Range(day(ends.get(0), clocks), day(last, clocks));
            if (range.last().isBefore(range.first())) {
                throw last.token().error(range.last() + " is before " + range.first());
            }
            ranges.add(range);
        }
        return ranges;
    }

    private static LocalDate day(Stamp stamp, Clocks clocks) {
        return clocks.date(stamp)
                .filter(date -> stamp.moment().second().isEmpty())
                .orElseThrow(() -> stamp.token().wrong("the value", "a date without a time"));
    }
}
