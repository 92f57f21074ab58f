package org.nomdd.cost;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nomdd.machine.Changeovers;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Objective;
import org.nomdd.model.Range;

/**
 * An objective on the tasks' first windows, as every filter and the solver see it, in working time:
 *
 * <pre>  constant + sum of curve(task, end) + sum of prices + finishCost(finish) + latenessCost(lateness)</pre>
 *
 * The sums run over the present tasks, and the prices are in the machine's {@link Changeovers}. The constant is what
 * leaving out every optional task would cost, and a task's curve earns its part back, so an absent task costs nothing.
 *
 * <p>Overflow is checked here, once: the magnitudes of all terms add up to at most {@link #LIMIT}, so the costs of any
 * tasks that are all different can be added freely.
 */
public final class CostModel {
    /** The largest magnitude of a total cost. */
    public static final long LIMIT = 1L << 60;

    /** Beyond about this many pieces in all, the curves share the pieces that breaks cause. */
    private static final int MOST_LISTED = 1 << 16;

    /** A few runs take as much memory as this many pieces. */
    private static final int FEWEST_SHARED = 16;

    private final Objective objective;
    private final WorkingTime time;
    private final FixedCurve[] curves;
    private final long[] refunds;
    private final long constant;
    private final FixedCurve finish;
    private final boolean hasLateness;
    private final boolean allowsRepeats;
    private final boolean exact;
    private final long greatestSum;

    /** The costs of the tasks that are not absent from the windows. */
    public CostModel(Objective objective, Windows windows, IntFunction<String> names) {
        this.objective = objective;
        hasLateness = objective.dueDates().stream().anyMatch(due -> due != Objective.NO_DUE_DATE);
        time = windows.machine().workingTime();
        curves = new FixedCurve[windows.size()];
        refunds = new long[curves.length];
        long changeover = windows.machine().changeovers().prices().greatest();
        long total = changeover;
        long dearest = 0;
        Knots knots = null;
        for (int task = 0; task < curves.length; task++) {
            refunds[task] = objective.absenceCosts().isEmpty() || windows.isPresent(task)
                    ? 0
                    : Math.min(objective.absenceCosts().get(task), LIMIT + 1);
            curves[task] = curve(task, windows, names);
            if (time.hasPauses() && curves[task].pieces() > Math.max(FEWEST_SHARED, MOST_LISTED / curves.length)) {
                knots = knots == null ? new Knots(time) : knots;
                curves[task] = curves[task].sharing(knots, 0);
            }
            dearest = Math.max(dearest, curves[task].magnitude() + changeover);
            total += curves[task].magnitude() + changeover + refunds[task];
            if (total > LIMIT) {
                throw new IllegalArgumentException("task " + names.apply(task)
                        + ": costs up to here, between releases and deadlines, can add up beyond the limit of +/-2^60");
            }
        }
        constant = Arrays.stream(refunds).sum();
        exact = windows.clock.isExact();
        greatestSum = total;
        allowsRepeats = dearest <= LIMIT / (curves.length + 1);
        finish = checkPeaks(windows, LIMIT - total);
    }

    private CostModel(CostModel whole) {
        objective = whole.objective;
        time = whole.time;
        curves = whole.curves;
        refunds = whole.refunds;
        constant = whole.constant;
        finish = whole.finish;
        allowsRepeats = whole.allowsRepeats;
        exact = whole.exact;
        greatestSum = whole.greatestSum;
        hasLateness = false;
    }

    /** The other terms alone. */
    public CostModel withoutLateness() {
        return new CostModel(this);
    }

    private FixedCurve curve(int task, Windows windows, IntFunction<String> names) {
        if ((objective.costs().isEmpty() && refunds[task] == 0) || windows.isAbsent(task) || windows.hasFailed()) {
            return FixedCurve.ZERO;
        }
        long first = windows.clock.endMin(task);
        long last = windows.clock.endMax(task);
        boolean eitherSide = windows.durationMin[task] == 0;
        try {
            return FixedCurve.of(
                    objective.costs().isEmpty()
                            ? List.of()
                            : objective.costs().get(task).breakpoints(),
                    time,
                    new Range(first, last),
                    end -> {
                        long early = at(task, Math.max(first, time.first(end)));
                        return eitherSide ? Math.min(early, at(task, Math.min(last, time.last(end)))) : early;
                    });
        } catch (IllegalArgumentException overflow) {
            throw new IllegalArgumentException("task " + names.apply(task) + ": " + overflow.getMessage(), overflow);
        }
    }

    /** Checks that the makespan and the lateness fit in what is left of the limit, and returns the makespan's curve. */
    private FixedCurve checkPeaks(Windows windows, long room) {
        long opens = windows.machine().startTime() == Times.EARLIEST
                ? Times.LATEST
                : windows.machine().startTime();
        long closes = Times.EARLIEST;
        long lateness = 0;
        for (int task = 0; task < curves.length && !windows.hasFailed(); task++) {
            if (!windows.isAbsent(task)) {
                opens = Math.min(opens, windows.startMin[task]);
                closes = Math.max(
                        closes,
                        windows.endMax[task]
                                + windows.machine().changeovers().times().greatest());
                long due = isDue(task) ? due(task) : 0;
                lateness = Math.max(
                        lateness, Math.max(due - windows.clock.endMin(task), windows.clock.endMax(task) - due));
            }
        }
        if (opens > closes) {
            return FixedCurve.ZERO;
        }
        Range span = new Range(time.first(opens), time.first(closes));
        long makespan = Math.abs(span.min()) + Math.abs(span.max());
        if (makespanWeight() > room / Math.max(1, makespan)
                || latenessSlope(0) > (room - makespanWeight() * makespan) / Math.max(1, lateness)) {
            throw new IllegalArgumentException("objective: with the weights of the makespan and the lateness,"
                    + " costs can add up beyond the limit of +/-2^60");
        }
        return makespanWeight() == 0
                ? FixedCurve.ZERO
                : FixedCurve.of(List.of(), time, span, end -> makespanWeight() * time.first(end));
    }

    public Objective objective() {
        return objective;
    }

    public long constant() {
        return constant;
    }

    /** The task's cost by end time. At a pause, a task that may have no length takes the cheaper side of the break. */
    public FixedCurve of(int task) {
        return curves[task];
    }

    /** Whether a limit can rule anything out: it is below what the tasks cost if each is at its dearest. */
    public boolean mayBreak(long limit) {
        return limit < (makespanWeight() > 0 || hasLateness ? LIMIT : greatestSum);
    }

    /** False if some curve takes the cheaper side, which it goes on doing once its task is known to have a length. */
    public boolean isExact() {
        return exact;
    }

    /** The same at a clock time in its window. */
    public long at(int task, long clock) {
        long cost =
                objective.costs().isEmpty() ? 0 : objective.costs().get(task).at(clock);
        if (cost < -LIMIT || cost > LIMIT) {
            throw new IllegalArgumentException("cost at time " + clock + " is beyond the limit of +/-2^60");
        }
        return cost - refunds[task];
    }

    /** The least that it costs to reach the end state, by working time. */
    public FixedCurve finishCost() {
        return finish;
    }

    public long makespanWeight() {
        return objective.makespanWeight();
    }

    /** Whether the greatest lateness costs anything, as itself or as the greatest tardiness. */
    public boolean hasLateness() {
        return hasLateness;
    }

    /** What a greatest lateness costs. It is convex, never falls, and bends only at 0, where the tardiness begins. */
    public long latenessCost(long lateness) {
        return latenessSlope(lateness) * lateness;
    }

    /** What one more unit of it costs. */
    public long latenessSlope(long lateness) {
        return hasLateness ? objective.latenessWeight() + (lateness < 0 ? 0 : objective.tardinessWeight()) : 0;
    }

    /** The greatest lateness that costs no more than this, or {@link Times#EARLIEST} if none does. */
    public long latenessWithin(long cost) {
        long slope = latenessSlope(cost);
        return slope == 0 ? Times.EARLIEST : Math.floorDiv(cost, slope);
    }

    /** Whether the task's lateness counts. With no such task present, the greatest lateness is 0. */
    public boolean isDue(int task) {
        return hasLateness && due(task) != Objective.NO_DUE_DATE;
    }

    /** Whether some task whose lateness counts is sure to run. */
    public boolean anyDueIsPresent(Windows windows) {
        return IntStream.range(0, curves.length).anyMatch(task -> windows.isPresent(task) && isDue(task));
    }

    /** Gives each task the deadline that keeps its lateness within the cap. */
    public void capLateness(Windows windows, long cap) {
        for (int task = 0; task < curves.length && hasLateness; task++) {
            if (isDue(task)) {
                windows.clock.restrictEnd(task, Times.EARLIEST, due(task) + cap);
            }
        }
    }

    /** The clock time from which the task's lateness counts, if it {@linkplain #isDue does}. */
    public long due(int task) {
        return objective.dueDates().get(task);
    }

    /**
     * A working time by which every order of the tasks is done at its least cost. Once all are released and no cost
     * falls any more, each goes as early as it can. Where there are holes, that is no later than the slowest task
     * would.
     */
    public long usefulHorizon(Windows windows) {
        long horizon = Times.EARLIEST;
        long setup = windows.machine().changeovers().times().greatest();
        long length = 0;
        boolean holes = false;
        for (int task = 0; task < curves.length; task++) {
            if (!windows.isAbsent(task)) {
                horizon = Math.max(
                        horizon,
                        Math.max(windows.endMin[task], Math.min(windows.endMax[task], curves[task].settled())));
                length = Math.min(Times.LATEST, length + setup + windows.durationMin[task]);
                holes |= windows.holes[task] != null;
            }
        }
        for (int left = holes ? windows.presentCount() + windows.undecidedCount() : 0; left > 0; left--) {
            long ready = horizon + setup;
            windows.meter.add(curves.length);
            for (int task = 0; task < curves.length; task++) {
                horizon = windows.isAbsent(task)
                        ? horizon
                        : Math.max(horizon, Math.min(windows.endMax[task], windows.earliestEnd(task, ready)));
            }
        }
        return holes ? horizon : Math.min(Times.LATEST, horizon + length);
    }

    /** Whether the objective adds up terms, which a diagram must carry. Otherwise a limit on it only sets deadlines. */
    public boolean isSum() {
        return !objective.costs().isEmpty()
                || constant > 0
                || objective.setupWeight() > 0
                || (makespanWeight() > 0) == hasLateness;
    }

    /** Whether even a relaxed path that takes the dearest task in every layer stays within the limit. */
    public boolean allowsRepeats() {
        return allowsRepeats;
    }
}
