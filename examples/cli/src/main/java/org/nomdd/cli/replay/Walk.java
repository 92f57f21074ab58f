package org.nomdd.cli.replay;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** One branch-and-bound pass over a model. Recording and replaying share it, so they count nodes the same way. */
final class Walk {
    private final SearchModel model;
    private final int size;
    private final BooleanSupplier cancelled;
    private final List<Outcome.Solution> solutions = new ArrayList<>();
    private final long began = cpuNanos();
    private long nodes;
    private long failures;
    private int maxCost = Jobs.COST_LIMIT;
    private int lastUnfixed;

    Walk(SearchModel model, int size, BooleanSupplier cancelled) {
        this.model = model;
        this.size = size;
        this.cancelled = cancelled;
    }

    /** CPU time leaves out the other processes of a shared machine, and also the collector's threads. */
    private static long cpuNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    boolean visitRoot() {
        return count(model.start());
    }

    boolean visitLeft(Branching branching) {
        return count(model.restrict(branching.job, 0, branching.value, maxCost));
    }

    boolean visitRight(Branching branching) {
        return count(model.restrict(branching.job, branching.value + 1, Jobs.TIME_LIMIT, maxCost));
    }

    private boolean count(boolean consistent) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
        nodes++;
        failures += consistent ? 0 : 1;
        return consistent;
    }

    /** If every start is fixed, keeps the solution and asks for a cheaper one from now on. */
    boolean takeSolution() {
        // The job that was unfixed last time usually still is, which keeps this check out of the timings.
        for (int tried = 0; tried < size; tried++) {
            if (model.startMin(lastUnfixed) < model.startMax(lastUnfixed)) {
                return false;
            }
            lastUnfixed = (lastUnfixed + 1) % size;
        }
        List<Integer> starts =
                IntStream.range(0, size).mapToObj(model::startMin).toList();
        solutions.add(new Outcome.Solution(starts, model.cost()));
        maxCost = model.cost() - 1;
        return true;
    }

    long nodes() {
        return nodes;
    }

    Outcome outcome() {
        return new Outcome(nodes, failures, List.copyOf(solutions), (cpuNanos() - began) / 1e9, model.counters());
    }
}
