package org.nomdd.maxicp;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.maxicp.cp.engine.core.CPBoolVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.search.Searches;
import org.maxicp.util.exception.InconsistencyException;

/**
 * Orders the pairs of present intervals, and then adds the mode that can end first. It takes the pair with the least
 * slack for each failure that it has caused, in the order that leaves more slack. Times are left to another search.
 */
final class PairSearch implements Supplier<Runnable[]> {
    /** Two intervals of one machine, and whether the first is the earlier. */
    record Pair(CPIntervalVar first, CPIntervalVar second, CPBoolVar order) {
        boolean isOpen() {
            return !order.isFixed() && first.isPresent() && second.isPresent();
        }

        int slack(boolean firstIsEarlier) {
            return firstIsEarlier ? second.startMax() - first.endMin() : first.startMax() - second.endMin();
        }
    }

    private final ShopIntervals intervals;
    private final List<Pair> pairs;
    private final long[] failures;

    PairSearch(ShopIntervals intervals, List<Pair> pairs) {
        this.intervals = intervals;
        this.pairs = pairs;
        failures = new long[pairs.size()];
    }

    @Override
    public Runnable[] get() {
        return IntStream.range(0, pairs.size())
                .filter(k -> pairs.get(k).isOpen())
                .boxed()
                .min(Comparator.comparingDouble(this::slackPerFailure))
                .map(k -> {
                    boolean wider = pairs.get(k).slack(true) >= pairs.get(k).slack(false);
                    return Searches.branch(() -> order(k, wider), () -> order(k, !wider));
                })
                .or(() -> intervals
                        .modes()
                        .filter(CPIntervalVar::isOptional)
                        .min(Comparator.comparingInt(CPIntervalVar::endMin))
                        .map(mode -> Searches.branch(() -> fix(mode.status(), true), () -> fix(mode.status(), false))))
                .orElse(Searches.EMPTY);
    }

    private double slackPerFailure(int k) {
        return (2.0 + pairs.get(k).slack(true) + pairs.get(k).slack(false)) / (1 + failures[k]);
    }

    private void order(int k, boolean firstIsEarlier) {
        try {
            fix(pairs.get(k).order(), firstIsEarlier);
        } catch (InconsistencyException failure) {
            failures[k]++;
            throw failure;
        }
    }

    private void fix(CPBoolVar variable, boolean value) {
        variable.fix(value);
        intervals.solver.fixPoint();
    }
}
