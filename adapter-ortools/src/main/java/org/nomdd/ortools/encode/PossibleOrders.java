package org.nomdd.ortools.encode;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.nomdd.NoMdd;
import org.nomdd.Tightening;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.network.Deductions;
import org.nomdd.network.DiagramSize;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;

/** The orders of a machine's tasks that filtering leaves possible. A false answer holds in every solution. */
final class PossibleOrders {
    private static final Duration TIME = Duration.ofSeconds(2);

    final Optional<Deductions> deductions;

    private final Disjunctive machine;
    private final BitSet running = new BitSet();
    private final long[] earliestEnd;
    private final long[] latestStart;
    private final BitSet[] mayPrecede;
    /** For each task, the sure tasks that come before it, and those that come after it. */
    private final BitSet[] before;

    private final BitSet[] after;

    PossibleOrders(Disjunctive machine, Domains domains, Options options) {
        this.machine = machine;
        int size = machine.size();
        earliestEnd = new long[size];
        latestStart = new long[size];
        mayPrecede = bitSets(size);
        before = bitSets(size);
        after = bitSets(size);
        Options limited = DiagramSize.within(TIME, size, options);
        deductions = problem(domains)
                .map(problem -> new Deductions(machine, problem, limited, NoMdd.tighten(problem, limited)));
        Optional<Tightening> tightening = deductions.map(known -> known.tightening);
        for (int task = 0; task < size; task++) {
            readWindow(task, domains, tightening);
        }
        running.stream()
                .forEach(i -> running.stream().forEach(j -> {
                    boolean reversed =
                            tightening.isPresent() && tightening.get().precedes(j, i);
                    mayPrecede[i].set(j, i != j && !reversed && fits(i, j, isPairwise() ? machine.setup(i, j) : 0));
                }));
        machine.precedences.forEach(pair -> mayPrecede[pair.after()].clear(pair.before()));
        for (int k = 0; k < size; k++) {
            boolean sure = machine.get(k).isSure(domains);
            for (int task = 0; task < size; task++) {
                before[task].set(k, sure && k != task && !mayPrecede(task, k));
                after[task].set(k, sure && k != task && !mayPrecede(k, task));
            }
        }
    }

    private static BitSet[] bitSets(int size) {
        BitSet[] sets = new BitSet[size];
        Arrays.setAll(sets, task -> new BitSet());
        return sets;
    }

    /** Nothing if the times are beyond core's range. The domains alone then decide. */
    private Optional<Problem> problem(Domains domains) {
        try {
            return Optional.of(machine.problem(domains));
        } catch (IllegalArgumentException beyondRange) {
            return Optional.empty();
        }
    }

    private void readWindow(int task, Domains domains, Optional<Tightening> known) {
        Interval interval = machine.get(task);
        earliestEnd[task] = domains.min(interval.end());
        latestStart[task] = domains.max(interval.start());
        running.set(
                task,
                known.isEmpty() || !(known.get().isInfeasible() || known.get().isAbsent(task)));
        if (known.isPresent() && running.get(task)) {
            long work = machine.minWork(task, domains);
            earliestEnd[task] = Math.max(
                    earliestEnd[task], machine.calendar.done(known.get().release(task), work));
            known.get()
                    .deadline(task)
                    .ifPresent(end ->
                            latestStart[task] = Math.min(latestStart[task], machine.calendar.latestBegin(end, work)));
        }
    }

    private boolean isPairwise() {
        return machine.hasRule(Setups.Rule.ALL);
    }

    private boolean fits(int i, int j, long gap) {
        return machine.calendar.done(earliestEnd[i], gap) <= latestStart[j];
    }

    boolean mayRun(int task) {
        return running.get(task);
    }

    boolean mayPrecede(int i, int j) {
        return mayPrecede[i].get(j);
    }

    /** Whether {@code j} can come right after {@code i}. */
    boolean mayBeNext(int i, int j) {
        return mayPrecede(i, j) && fits(i, j, machine.setup(i, j)) && !after[i].intersects(before[j]);
    }

    boolean mayBeFirst(int task) {
        return mayRun(task) && before[task].isEmpty();
    }

    boolean mayBeLast(int task) {
        return mayRun(task) && after[task].isEmpty();
    }
}
