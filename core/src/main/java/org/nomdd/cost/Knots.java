package org.nomdd.cost;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.machine.Times;
import org.nomdd.machine.WorkingTime;

/**
 * The working times at which a cost that is linear in clock time can bend: each pause, and the times next to it. All
 * curves of a machine share them.
 */
final class Knots {
    final long[] times;

    /** The first and the last clock time of each. Both increase. */
    final List<long[]> clocks;

    /** The same in negated time. */
    final Knots mirror;

    Knots(WorkingTime working) {
        times = LongStream.iterate(
                        working.pauseAfter(Times.EARLIEST), pause -> pause < Times.LATEST, working::pauseAfter)
                .flatMap(pause -> LongStream.of(pause - 1, pause, pause + 1))
                .distinct()
                .toArray();
        clocks = List.of(
                Arrays.stream(times).map(working::first).toArray(),
                Arrays.stream(times).map(working::last).toArray());
        mirror = new Knots(this);
    }

    private Knots(Knots original) {
        times = negated(original.times);
        clocks = original.clocks.stream().map(Knots::negated).toList();
        mirror = original;
    }

    private static long[] negated(long[] times) {
        return IntStream.range(0, times.length)
                .mapToLong(k -> -times[times.length - 1 - k])
                .toArray();
    }
}
