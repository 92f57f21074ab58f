package org.nomdd.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.check.Checker;
import org.nomdd.cost.CostModel;
import org.nomdd.label.RestrictedDiagram;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.model.Schedule;
import org.nomdd.work.Budget;

/**
 * Minimises {@code rest + cost(lateness)}, where the lateness is the greatest one and the rest is any other terms.
 *
 * <p>A cap c on the lateness is the deadline {@code due + c} on every task. If the rest is at least r under that cap,
 * then each schedule with a lateness in {@code [low, c]} costs at least {@code r + cost(low)}. So the range of the
 * lateness is halved again and again, with a plain {@link Search} at each cut, until no part can beat the best
 * schedule. Without other terms this is a bisection on feasibility.
 *
 * <p>Where costs fall with time, the rest can fall as fast as the lateness rises, and that bound then closes only parts
 * of one value. {@link LatenessMultipliers} closes such a part at once unless several orders tie in it, and
 * {@link LatenessCandidates} limits the values that are left to try.
 */
final class LatenessSearch {
    /** Most caps are far from the optimum and easy, so they get a narrow diagram first. */
    private static final int FIRST_WIDTH = 4;

    private static final int ANY = -1;

    /**
     * The schedules with a lateness from {@code low} to {@code high}, whose other terms cost at least {@code rest}.
     * Unless it is {@link #ANY}, {@code first} is the least index of a present task with a due date.
     */
    private record Part(long low, long high, int first, long rest, int width) {
        Part between(long from, long to) {
            return new Part(from, to, first, rest, width);
        }
    }

    private final WorkingForm form;
    private final CostModel costs;
    private final Incumbent incumbent;
    private final Budget budget;
    private final Context context;

    /** Null if no cost falls with time. */
    private final @Nullable LatenessCandidates candidates;

    private final Queue<Part> parts =
            new PriorityQueue<>(Comparator.comparingInt(Part::width).thenComparingLong(this::bound));

    LatenessSearch(WorkingForm form, Context context) {
        this.form = form;
        costs = form.costs();
        this.context = context;
        incumbent = context.incumbent();
        budget = context.budget();
        Windows windows = form.windows();
        boolean falls = !windows.hasFailed()
                && IntStream.range(0, windows.size())
                        .anyMatch(task ->
                                !windows.isAbsent(task) && costs.of(task).settled() > windows.endMin[task]);
        candidates = falls ? new LatenessCandidates(windows, costs, budget.meter()) : null;
    }

    /** Searches the schedules that have a task in them. */
    void run() {
        if (!form.windows().hasFailed()) {
            begin(form.windows());
        }
        while (true) {
            incumbent.raise(parts.stream().mapToLong(this::bound).min().orElse(Times.NEVER));
            if (incumbent.isProved() || parts.element().width() / Search.GROWTH >= RestrictedDiagram.widest(budget)) {
                return;
            }
            Part part = parts.remove();
            halve(part, Math.min(part.high(), costs.latenessWithin(incumbent.cutoff() - 1 - part.rest())));
        }
    }

    /**
     * Makes the first parts. A schedule in which nothing is due meets every cap, yet its lateness is 0. If there can be
     * one, each part below 0 keeps it out by requiring a task. Where only tardiness costs, 0 stands for all below it.
     */
    private void begin(Windows windows) {
        int[] left = IntStream.range(0, windows.size())
                .filter(task -> !windows.isAbsent(task))
                .toArray();
        int[] due = Arrays.stream(left).filter(costs::isDue).toArray();
        IntToLongFunction least = task -> windows.clock.endMin(task) - costs.due(task);
        long low = Arrays.stream(due).mapToLong(least).min().orElse(0);
        long high = Arrays.stream(due)
                .mapToLong(task -> windows.clock.endMax(task) - costs.due(task))
                .max()
                .orElse(0);
        boolean earlyGains = costs.latenessSlope(-1) > 0;
        if (earlyGains && (due.length == left.length || costs.anyDueIsPresent(windows))) {
            begin(low, high, ANY);
            return;
        }
        begin(0, Math.max(0, high), ANY);
        for (int k = 0; k < due.length && earlyGains; k++) {
            begin(least.applyAsLong(due[k]), Math.min(-1, high), due[k]);
        }
    }

    private void begin(long low, long high, int first) {
        if (low <= high) {
            cut(new Part(low, high, first, -CostModel.LIMIT, FIRST_WIDTH), high);
        }
    }

    /** Cuts what a part has up to {@code top}, between two candidates if there are two. */
    private void halve(Part part, long top) {
        long low = candidateFrom(part.low());
        long high = top;
        while (low < high && candidateFrom(low + (high - low) / 2 + 1) > high) {
            high = low + (high - low) / 2;
        }
        if (low <= high) {
            cut(part.between(low, high), low + (high - low) / 2);
        }
    }

    private long candidateFrom(long lateness) {
        return candidates == null ? lateness : candidates.from(lateness);
    }

    private long bound(Part part) {
        return part.rest() + costs.latenessCost(part.low());
    }

    private void cut(Part part, long cap) {
        Incumbent capped = search(part, cap, costs.withoutLateness(), schedule -> 0);
        if (isOpen(part, capped) && !isClosedByMultipliers(part, cap, capped)) {
            parts.add(new Part(
                    part.low(),
                    cap,
                    part.first(),
                    Math.max(part.rest(), capped.floor()),
                    capped.isProved() ? part.width() : Search.GROWTH * part.width()));
        }
        if (cap < part.high()) {
            parts.add(part.between(cap + 1, part.high()));
        }
    }

    private boolean isOpen(Part part, Incumbent searched) {
        return searched.floor() < cutoff(part);
    }

    private boolean isClosedByMultipliers(Part part, long cap, Incumbent capped) {
        if (!capped.isProved() || capped.schedule().isEmpty()) {
            return false;
        }
        LatenessMultipliers multipliers =
                new LatenessMultipliers(capped.schedule().get(), form.windows().machine(), costs, part.low(), cap);
        return multipliers
                .relaxedCosts(form.windows())
                .filter(relaxed -> !isOpen(part, search(part, cap, relaxed, multipliers::sum)))
                .isPresent();
    }

    /** What the rest of a better schedule in the part must undercut. */
    private long cutoff(Part part) {
        return incumbent.cutoff() == Times.NEVER ? Times.NEVER : incumbent.cutoff() - costs.latenessCost(part.low());
    }

    /** Minimises some costs under a cap, which are the rest plus {@code extra}. */
    private Incumbent search(Part part, long cap, CostModel minimised, ToLongFunction<Schedule> extra) {
        Windows windows = form.windows().copy();
        if (part.first() != ANY) {
            IntStream.range(0, part.first()).filter(costs::isDue).forEach(windows::exclude);
            windows.require(part.first());
        }
        costs.capLateness(windows, cap);
        Incumbent capped = new Incumbent(
                schedule -> {
                    incumbent.offer(schedule.sequence());
                    return incumbent.costOf(schedule)
                            - costs.latenessCost(Checker.lateness(costs.objective(), schedule))
                            + extra.applyAsLong(schedule);
                },
                cutoff(part));
        WorkingForm others = new WorkingForm(windows, form.precedences().copy(), minimised);
        Search.between(new Presolve(others, budget), context.with(capped), part.width(), part.width());
        return capped;
    }
}
