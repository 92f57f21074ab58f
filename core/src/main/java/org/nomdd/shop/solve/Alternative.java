package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nomdd.machine.BreakTable;
import org.nomdd.machine.Times;
import org.nomdd.model.Cost;
import org.nomdd.model.Mode;
import org.nomdd.shop.Formulation;

/** A mode of an operation, with all that a search asks of it. It takes its least duration unless it must end later. */
final class Alternative {
    final int machine;
    final Station station;

    /** Its index in its machine's problem. */
    final int task;

    /** Its index among the operation's modes in the shop. */
    final int index;

    final long duration;
    final long maxDuration;
    final long release;
    final long deadline;

    /** Its pin, or {@link Times#LATEST}. */
    final long latestStart;

    final boolean pausable;
    final Cost cost;
    private final long[] breakpoints;

    // The cost around its first breakpoint, which for most costs is the only one.
    private final long bend;
    private final double valueAtBend;
    private final double slopeBefore;
    private final double slopeAfter;

    Alternative(Formulation formulation, Mode mode, Station station) {
        this.station = station;
        machine = formulation.machineOf(mode);
        task = mode.position();
        index = mode.index();
        duration = mode.work().duration();
        maxDuration = mode.work().maxDuration();
        pausable = mode.work().isPausable() && !station.breaks.isEmpty();
        release = formulation.work(mode).release();
        deadline = formulation.work(mode).deadline().orElse(Times.LATEST);
        latestStart = formulation.shop.pin(mode.task()).orElse(Times.LATEST);
        cost = formulation.cost(mode);
        breakpoints = cost.breakpoints().stream().mapToLong(Long::longValue).toArray();
        bend = breakpoints[0];
        valueAtBend = (double) cost.at(bend);
        slopeBefore = (double) cost.slopeAfter(bend - 1);
        slopeAfter = (double) cost.slopeAfter(bend);
    }

    /** Equal for modes with the same window and cost. */
    List<Long> terms() {
        List<Long> terms = new ArrayList<>(List.of(release, deadline, cost.at(bend), cost.slopeAfter(bend - 1)));
        Arrays.stream(breakpoints).forEach(time -> terms.addAll(List.of(time, cost.slopeAfter(time))));
        return terms;
    }

    /** The first start from this time on that the breaks allow. */
    long startFrom(long ready) {
        return station.breaks.firstFit(ready, pausable ? Math.min(1, duration) : duration);
    }

    long endAfter(long start) {
        return pausable ? station.breaks.done(start, duration) : start + duration;
    }

    /** Its first end, if its machine is free from this time on. */
    long endFrom(long free) {
        return endAfter(startFrom(Math.max(free, release)));
    }

    /** The first end from a time on, if it starts no sooner than {@code ready}. */
    long earliestEnd(long ready, long from) {
        long start = pausable && duration > 0 ? station.breaks.begin(from - 1, duration - 1) : from - duration;
        return endAfter(startFrom(Math.max(ready, start)));
    }

    /**
     * The first start from {@code ready} on with which it can last until {@code end}, a result of {@link #earliestEnd}.
     */
    long startFor(long ready, long end) {
        BreakTable breaks = station.breaks;
        if (!pausable || breaks.shiftStart(end) == end) {
            return Math.max(Math.max(ready, end - maxDuration), breaks.shiftStart(end));
        }
        return Math.min(end, breaks.firstFit(Math.max(ready, breaks.begin(end, maxDuration)), 1));
    }

    /** Whether it fits its own window, if it starts no sooner than {@code ready}. */
    boolean fits(long ready) {
        long start = startFrom(Math.max(ready, release));
        return start <= latestStart && endAfter(start) <= deadline;
    }

    /** The cost of an end, rounded where it is beyond 2^53. */
    double costAt(long end) {
        if (breakpoints.length > 1 && end > breakpoints[1]) {
            return (double) cost.at(end);
        }
        return valueAtBend + (end > bend ? slopeAfter : slopeBefore) * (double) (end - bend);
    }

    boolean isFree() {
        return breakpoints.length == 1 && valueAtBend == 0 && slopeBefore == 0 && slopeAfter == 0;
    }

    /** The first time after this one, in the direction +1 or -1, at which the cost may bend. */
    long nextBend(long end, int direction) {
        int found = Arrays.binarySearch(breakpoints, end);
        int next = found >= 0 ? found + direction : -found - (direction > 0 ? 1 : 2);
        return next < 0 || next >= breakpoints.length ? direction * Times.LATEST : breakpoints[next];
    }

    /** The first end at which the cost is least; {@code to} if it falls all the way. */
    long bestEnd(long from, long to) {
        long best = from;
        for (long end = from; end < to; ) {
            boolean falls = cost.slopeAfter(end) < 0;
            end = Math.min(to, nextBend(end, 1));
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
