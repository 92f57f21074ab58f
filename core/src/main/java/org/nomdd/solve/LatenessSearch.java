package org.nomdd.solve;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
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
 * Minimises {@code rest + weight * lateness}, where the lateness is the greatest one and the rest is any other terms.
 *
 * <p>A cap c on the lateness is the deadline {@code due + c} on every task. If the rest is at least r under that cap,
 * then each schedule with a lateness in {@code [low, c]} costs at least {@code r + weight * low}. So the range of the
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

    /** The schedules with a lateness from {@code low} to {@code high}, whose other terms cost at least {@code rest}. */
    private record Part(long low, long high, long rest, int width) {}

    private final WorkingForm form;
    private final CostModel costs;
    private final Incumbent incumbent;
    private final Budget budget;
    private final Context context;
    private final long weight;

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
        weight = costs.latenessWeight();
        Windows windows = form.windows();
        boolean falls = !windows.hasFailed()
                && IntStream.range(0, windows.size())
                        .anyMatch(task ->
                                !windows.isAbsent(task) && costs.of(task).settled() > windows.endMin[task]);
        candidates = falls ? new LatenessCandidates(windows, costs, budget.meter()) : null;
    }

    /** Searches the schedules that have a task in them. */
    void run() {
        Windows windows = form.windows();
        long low = Times.LATEST;
        long high = Times.EARLIEST;
        for (int task = 0; task < windows.size() && !windows.hasFailed(); task++) {
            low = windows.isAbsent(task) ? low : Math.min(low, windows.clock.endMin(task) - costs.due(task));
            high = windows.isAbsent(task) ? high : Math.max(high, windows.clock.endMax(task) - costs.due(task));
        }
        if (low <= high) {
            cut(new Part(low, high, -CostModel.LIMIT, FIRST_WIDTH), high);
        }
        while (true) {
            incumbent.raise(parts.stream().mapToLong(this::bound).min().orElse(Times.NEVER));
            if (incumbent.isProved() || parts.element().width() / Search.GROWTH >= RestrictedDiagram.widest(budget)) {
                return;
            }
            Part part = parts.remove();
            halve(part, Math.min(part.high(), Math.floorDiv(incumbent.cutoff() - 1 - part.rest(), weight)));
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
            cut(new Part(low, high, part.rest(), part.width()), low + (high - low) / 2);
        }
    }

    private long candidateFrom(long lateness) {
        return candidates == null ? lateness : candidates.from(lateness);
    }

    private long bound(Part part) {
        return part.rest() + weight * part.low();
    }

    private void cut(Part part, long cap) {
        Incumbent capped = search(part, cap, costs.withoutLateness(), schedule -> 0);
        if (isOpen(part, capped) && !isClosedByMultipliers(part, cap, capped)) {
            parts.add(new Part(
                    part.low(),
                    cap,
                    Math.max(part.rest(), capped.floor()),
                    capped.isProved() ? part.width() : Search.GROWTH * part.width()));
        }
        if (cap < part.high()) {
            parts.add(new Part(cap + 1, part.high(), part.rest(), part.width()));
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
        return incumbent.cutoff() == Times.NEVER ? Times.NEVER : incumbent.cutoff() - weight * part.low();
    }

    /** Minimises some costs under a cap, which are the rest plus {@code extra}. */
    private Incumbent search(Part part, long cap, CostModel minimised, ToLongFunction<Schedule> extra) {
        Windows windows = form.windows().copy();
        for (int task = 0; task < windows.size(); task++) {
            windows.clock.restrictEnd(task, Times.EARLIEST, costs.due(task) + cap);
        }
        Incumbent capped = new Incumbent(
                schedule -> {
                    incumbent.offer(schedule.sequence());
                    return incumbent.costOf(schedule)
                            - weight * Checker.lateness(costs.objective(), schedule)
                            + extra.applyAsLong(schedule);
                },
                cutoff(part));
        WorkingForm others = new WorkingForm(windows, form.precedences().copy(), minimised);
        Search.between(new Presolve(others, budget), context.with(capped), part.width(), part.width());
        return capped;
    }
}
