package org.nomdd.cli.read.time;

import java.util.stream.Stream;
import org.nomdd.cli.read.text.Token;
import org.nomdd.model.Breaks;

/**
 * A break as its file gives it.
 *
 * @param label where it stands, and what messages call it
 * @param from its start as it is written
 * @param to its end as it is written
 * @param start that start as a time
 * @param end that end as a time
 */
public record Interval(Token label, Token from, Token to, Time start, Time end) {
    public static Interval read(Token label, Token from, Token to, Times times) {
        return new Interval(
                label,
                from,
                to,
                times.read(from, Role.FROM, label.text() + ": start"),
                times.read(to, Role.UNTIL, label.text() + ": end"));
    }

    /** These breaks in whole steps. */
    public static Breaks breaks(Stream<Interval> all, Ruler ruler) {
        return Breaks.of(all.map(interval -> interval.whole(ruler)).toArray(long[][]::new));
    }

    private long[] whole(Ruler ruler) {
        long[] ends = {ruler.whole(start), ruler.whole(end)};
        if (ends[1] < ends[0]) {
            throw label.error(label.text() + " ends at " + to.text() + ", before it starts at " + from.text());
        }
        return ends;
    }
}
