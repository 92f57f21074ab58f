package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nomdd.machine.Times;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Cost;
import org.nomdd.model.Mode;
import org.nomdd.model.Task;

/** A mode of an operation, with all that a search asks of it. It takes its least duration, in clock time. */
final class Alternative {
    final int machine;
    final int task;
    final int index;
    final long duration;
    final long release;
    final long deadline;
    final Cost cost;
    final WorkingTime time;

    private final boolean pausable;
    private final long[] breakpoints;

    Alternative(Mode mode, Cost cost, WorkingTime time) {
        Task own = mode.work();
        this.time = time;
        machine = mode.machine();
        task = mode.position();
        index = mode.index();
        duration = own.duration();
        release = own.release();
        deadline = own.deadline().orElse(Times.LATEST);
        pausable = own.isPausable();
        this.cost = cost;
        breakpoints = cost.breakpoints().stream().mapToLong(Long::longValue).toArray();
    }

    /** Equal for modes with the same duration, window and cost. */
    List<Long> traits() {
        List<Long> traits = new ArrayList<>(
                List.of(duration, release, deadline, cost.at(breakpoints[0]), cost.slopeAfter(breakpoints[0] - 1)));
        Arrays.stream(breakpoints).forEach(bend -> traits.addAll(List.of(bend, cost.slopeAfter(bend))));
        return traits;
    }

    /** The first start from this time on that the breaks allow. */
    long startFrom(long ready) {
        if (!time.hasPauses()) {
            return ready;
        }
        long start = time.of(ready);
        while (!pausable && time.pauseAfter(start) < start + duration) {
            start = time.pauseAfter(start);
        }
        return duration == 0 && ready == time.first(start) ? ready : time.last(start);
    }

    long endAfter(long start) {
        return time.hasPauses() && duration > 0 ? time.first(time.of(start) + duration) : start + duration;
    }

    /** The first end from a time on, if it starts no sooner than {@code ready}. */
    long earliestEnd(long ready, long from) {
        long start = duration == 0 ? from : time.first(time.firstEndFrom(from) - duration);
        return endAfter(startFrom(Math.max(ready, start)));
    }

    /** The first time after this one, in the direction +1 or -1, at which the cost may bend. */
    long nextBend(long end, int direction) {
        int found = Arrays.binarySearch(breakpoints, end);
        int index = found >= 0 ? found + direction : -found - (direction > 0 ? 1 : 2);
        return index < 0 || index >= breakpoints.length ? direction * Times.LATEST : breakpoints[index];
    }

    /** The first end at which the cost is least; {@link #deadline} if it falls all the way. */
    long bestEnd(long from, long to) {
        long best = from;
        for (long end = from; end < to; ) {
            boolean falls = cost.slopeAfter(end) < 0;
            end = Math.min(to, nextBend(end, 1));
            if (falls && end == Times.LATEST) {
                throw new IllegalArgumentException("a task has no deadline, and its cost falls for ever");
            }
            best = falls && cost.at(end) < cost.at(best) ? end : best;
        }
        return best;
    }

    long leastCost(long from, long to) {
        return cost.at(bestEnd(from, to));
    }

    /** The first end from which the cost rises, or else the deadline. */
    long due() {
        long end = release + duration;
        while (end < deadline && cost.slopeAfter(end) <= 0) {
            end = nextBend(end, 1);
        }
        return Math.min(end, deadline);
    }

    /** Whether waiting can pay. */
    boolean mayWait() {
        for (long end = release + duration; end < deadline; end = nextBend(end, 1)) {
            if (cost.slopeAfter(end) < 0) {
                return true;
            }
        }
        return false;
    }
}
