package org.nomdd.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.nomdd.NoMdd;
import org.nomdd.Tightening;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Task;

/** What filtering one machine has shown, as rows. Each is conditional on the machine and on its tasks' presence. */
public final class Deductions {
    private static final int MOST_TASKS_FOR_PAIRS = 2_000;

    public final Disjunctive machine;
    public final Tightening tightening;

    private final Problem problem;
    private final Options options;
    private final List<Row> windows = new ArrayList<>();
    private final List<Interval> repeated = new ArrayList<>();

    public Deductions(Disjunctive machine, Problem problem, Options options, Tightening tightening) {
        this.options = options;
        this.machine = machine;
        this.problem = problem;
        this.tightening = tightening;
        if (tightening.isInfeasible()) {
            windows.add(Row.never(machine.enforcement));
            return;
        }
        Set<Integer> seen = new HashSet<>();
        for (int task = 0; task < machine.size(); task++) {
            Interval interval = machine.get(task);
            if (!seen.add(interval.index())) {
                // Core sees two tasks that can run apart, but only a point does not overlap itself.
                repeated.add(interval);
                require(interval, interval.size().times(-1));
            }
            addWindow(task);
        }
    }

    private void addWindow(int task) {
        Interval interval = machine.get(task);
        Task before = problem.tasks().get(task);
        if (tightening.isAbsent(task)) {
            require(interval, Linear.constant(-1));
            return;
        }
        if (before.isOptional() && tightening.isPresent(task)) {
            interval.presence()
                    .forEach(literal ->
                            windows.add(Row.never(machine.enforcement).when(List.of(~literal))));
        }
        if (tightening.release(task) > before.release()) {
            require(interval, interval.start().minus(tightening.release(task)));
        }
        if (deadline(task) < before.deadline().orElse(Long.MAX_VALUE)) {
            require(interval, interval.end().times(-1).plus(deadline(task)));
        }
    }

    private long deadline(int task) {
        return tightening.deadline(task).orElse(Long.MAX_VALUE);
    }

    private void require(Interval interval, Linear slack) {
        windows.add(new Row(interval.presence(), slack).when(machine.enforcement));
    }

    public List<Row> windows() {
        return windows;
    }

    /** Without an exact diagram, the precedences take a pass over all pairs that cannot be stopped. */
    public boolean hasQuickPrecedences() {
        return tightening.isExact() || machine.size() <= MOST_TASKS_FOR_PAIRS;
    }

    /** The implied precedences, without the transitive ones. */
    public List<Row> precedences() {
        if (tightening.isInfeasible()) {
            return List.of();
        }
        return tightening.directPrecedences().stream()
                .map(pair -> machine.get(pair.before()).before(machine.get(pair.after()), 0))
                .map(row -> row.when(machine.enforcement))
                .toList();
    }

    public void propagate(Domains domains) {
        windows.forEach(row -> row.propagate(domains));
        if (options.holes() && machine.isSure(domains)) {
            for (int task = 0; task < machine.size(); task++) {
                if (!problem.tasks().get(task).isOptional()) {
                    removeGaps(machine.get(task).start(), tightening.starts(task), domains);
                }
            }
        }
    }

    private static void removeGaps(Linear start, List<Range> allowed, Domains domains) {
        for (int k = 1; k < allowed.size() && start.size() == 1; k++) {
            long factor = start.coefficient(start.first());
            long left = allowed.get(k - 1).max() - start.constant();
            long right = allowed.get(k).min() - start.constant();
            long below = Math.floorDiv(factor > 0 ? left : right, factor);
            long above = -Math.floorDiv(factor > 0 ? -right : -left, factor);
            domains.restrict(start.first(), Long.MIN_VALUE, below, above, Long.MAX_VALUE);
        }
    }

    /** Whether filtering the same machine, now in this form and under these options, could show nothing else. */
    boolean answers(Problem current, Options asked) {
        return tightening.isExact()
                && options.filter() == asked.filter()
                && options.holes() == asked.holes()
                && limits(problem).equals(limits(current));
    }

    private static List<List<Object>> limits(Problem problem) {
        return problem.tasks().stream()
                .map(task -> List.<Object>of(
                        task.release(), task.deadline(), task.duration(), task.maxDuration(), task.isOptional()))
                .toList();
    }

    /** Whether the problem has since shrunk by more than these deductions, so that filtering it may show more. */
    boolean isOutdatedBy(Problem current) {
        for (int task = 0; task < machine.size() && !tightening.isInfeasible(); task++) {
            Task now = current.tasks().get(task);
            Task before = problem.tasks().get(task);
            if (!tightening.isAbsent(task)
                    && (now.isOptional() != before.isOptional()
                            || now.duration() > before.duration()
                            || now.release() > tightening.release(task)
                            || now.deadline().orElse(Long.MAX_VALUE) < deadline(task))) {
                return true;
            }
        }
        return false;
    }

    /** A few of the model's intervals that cannot run together, or none if the machine fails only with the rows. */
    public List<Interval> conflict(Domains domains, BooleanSupplier stop) {
        if (tightening.isInfeasible()) {
            return NoMdd.conflict(problem, options.withCancellation(stop)).stream()
                    .map(machine::get)
                    .filter(interval -> interval.index() >= 0)
                    .toList();
        }
        return repeated.stream()
                .filter(interval -> interval.isSure(domains) && interval.minSize(domains) > 0)
                .limit(1)
                .flatMap(interval -> List.of(interval, interval).stream())
                .toList();
    }
}
