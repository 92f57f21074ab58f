package org.nomdd.ortools.idiom;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;

/** An interval's start and end while it is present, written over each variable that tells its time. */
final class Timing {
    final Interval interval;

    private final Map<Integer, Linear> starts = new LinkedHashMap<>();
    private final Map<Integer, Linear> ends = new LinkedHashMap<>();

    Timing(Interval interval) {
        this.interval = interval;
        addStart(interval.start());
        addEnd(interval.end());
    }

    void addStart(Linear start) {
        if (start.size() == 1) {
            add(start.first(), start, start.plus(interval.size()));
        }
    }

    void addEnd(Linear end) {
        if (end.size() == 1) {
            add(end.first(), end.minus(interval.size()), end);
        }
    }

    private void add(int variable, Linear start, Linear end) {
        starts.putIfAbsent(variable, start);
        ends.putIfAbsent(variable, end);
    }

    Set<Integer> variables() {
        return starts.keySet();
    }

    Linear startBy(int variable) {
        return starts.getOrDefault(variable, interval.start());
    }

    Linear endBy(int variable) {
        return ends.getOrDefault(variable, interval.end());
    }
}
