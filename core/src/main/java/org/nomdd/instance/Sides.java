package org.nomdd.instance;

import java.util.function.LongUnaryOperator;
import org.nomdd.machine.Times;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Range;

/**
 * A job of length zero at a pause is either before the break or after it, which working time does not tell.
 *
 * @param time the machine's working time
 * @param window the clock times at which the job can be
 * @param cost its cost by clock time
 * @param mirrored whether time runs backwards, which also swaps the sides
 */
public record Sides(WorkingTime time, Range window, LongUnaryOperator cost, boolean mirrored) {
    /** The first pause from this time on, or {@link Times#LATEST}. */
    public long pauseFrom(long from) {
        return mirrored ? -time.pauseBefore(1 - from) : time.pauseAfter(from - 1);
    }

    /** The job's cost on one side of the break at a pause, or {@link Times#NEVER} if it cannot be there. */
    public long cost(long pause, boolean afterBreak) {
        long clock = clock(pause, afterBreak);
        return window.min() <= clock && clock <= window.max() ? cost.applyAsLong(clock) : Times.NEVER;
    }

    long clock(long at, boolean afterBreak) {
        long forward = mirrored ? -at : at;
        return afterBreak != mirrored ? time.last(forward) : time.first(forward);
    }

    Sides costless() {
        return new Sides(time, window, clock -> 0, mirrored);
    }

    Sides mirror() {
        return new Sides(time, window, cost, !mirrored);
    }
}
