package org.nomdd.solve;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.nomdd.check.Checker;
import org.nomdd.cost.CostModel;
import org.nomdd.label.RestrictedDiagram;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.work.Budget;

/**
 * Minimises {@code rest + weight * lateness}, where the lateness is the greatest one and the rest is any other terms.
 *
 * <p>A cap c on the lateness is the deadline {@code due + c} on every task. If the rest is at least r under that cap,
 * then each schedule with a lateness in {@code [low, c]} costs at least {@code r + weight * low}. So the range of the
 * lateness is halved again and again, with a plain {@link Search} at each cut, until no part can beat the best
 * schedule. Without other terms this is a bisection on feasibility.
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
    private final Queue<Part> parts =
            new PriorityQueue<>(Comparator.comparingInt(Part::width).thenComparingLong(this::bound));

    LatenessSearch(WorkingForm form, Context context) {
        this.form = form;
        costs = form.costs();
        this.context = context;
        incumbent = context.incumbent();
        budget = context.budget();
        weight = costs.latenessWeight();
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
            long top = Math.min(part.high(), Math.floorDiv(incumbent.cutoff() - 1 - part.rest(), weight));
            if (part.low() <= top) {
                cut(new Part(part.low(), top, part.rest(), part.width()), part.low() + (top - part.low()) / 2);
            }
        }
    }

    private long bound(Part part) {
        return part.rest() + weight * part.low();
    }

    private void cut(Part part, long cap) {
        Windows windows = form.windows().copy();
        for (int task = 0; task < windows.size(); task++) {
            windows.clock.restrictEnd(task, Times.EARLIEST, costs.due(task) + cap);
        }
        long cutoff = incumbent.cutoff() == Times.NEVER ? Times.NEVER : incumbent.cutoff() - weight * part.low();
        Incumbent capped = new Incumbent(
                schedule -> {
                    incumbent.offer(schedule.sequence());
                    return incumbent.costOf(schedule) - weight * Checker.lateness(costs.objective(), schedule);
                },
                cutoff);
        WorkingForm others = new WorkingForm(windows, form.precedences().copy(), costs.withoutLateness());
        Search.between(new Presolve(others, budget), context.with(capped), part.width(), part.width());
        if (capped.floor() < cutoff) {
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
}
