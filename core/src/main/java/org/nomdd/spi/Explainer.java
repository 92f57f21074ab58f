package org.nomdd.spi;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cost.CostModel;
import org.nomdd.filter.Conflicts;
import org.nomdd.filter.Settings;
import org.nomdd.machine.Machine;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.model.Options;

/**
 * The one {@link Explanation} of a propagator, pointed at each reduction in turn. If the host asks, it assumes the
 * opposite of the reduction and looks for a small conflict. Failing that, everything is a premise: whatever a trailed
 * diagram has lost, it lost under bounds that the current ones imply.
 */
final class Explainer implements Explanation {
    /** What a reduction rules out. */
    private enum Denial {
        STARTS,
        ENDS,
        ORDER,
        FINISH,
        ABSENCE,
        ANYTHING
    }

    private static final int MAX_DROPS = 8;

    private final HostReader reader;
    private final Options options;

    /** The weight of the makespan if that is the whole objective, and else 0. A limit on it is then a deadline. */
    private final long makespanWeight;

    private final @Nullable CostVariable<?> cost;
    private final Windows premises;
    private final PrecedenceGraph arcs;
    private @Nullable Conflicts conflicts;

    private Denial denial = Denial.ANYTHING;
    private int task;
    private int other;
    private long min;
    private long max;
    private int @Nullable [] tasks;
    private boolean usesCost;

    Explainer(
            HostReader reader,
            Machine machine,
            Options options,
            @Nullable CostModel costs,
            @Nullable CostVariable<?> cost) {
        this.reader = reader;
        this.options = options;
        makespanWeight = costs == null || costs.isSum() ? 0 : costs.makespanWeight();
        this.cost = cost;
        premises = new Windows(machine);
        arcs = new PrecedenceGraph(machine.size());
    }

    /** The task cannot start in this range. */
    Explanation noStart(int denied, long from, long to) {
        return deny(Denial.STARTS, denied, from, to);
    }

    /** The task cannot end in this range. */
    Explanation noEnd(int denied, long from, long to) {
        return deny(Denial.ENDS, denied, from, to);
    }

    /** The task cannot run. */
    Explanation absent(int denied) {
        return noStart(denied, Times.EARLIEST, Times.LATEST);
    }

    /** A task cannot be left out. */
    Explanation present() {
        return deny(Denial.ABSENCE, HostReader.NONE, 0, 0);
    }

    /** These tasks cannot run in this order. */
    Explanation notBefore(int before, int after) {
        other = after;
        return deny(Denial.ORDER, before, 0, 0);
    }

    /** The objective cannot be less than this. */
    Explanation bound(long value) {
        return deny(Denial.FINISH, HostReader.NONE, 0, value - 1);
    }

    /** There is no solution. */
    Explanation failure() {
        return deny(Denial.ANYTHING, HostReader.NONE, 0, 0);
    }

    private Explanation deny(Denial kind, int denied, long from, long to) {
        denial = kind;
        task = denied;
        min = from;
        max = to;
        tasks = null;
        return this;
    }

    @Override
    public int[] tasks() {
        return explain().clone();
    }

    @Override
    public boolean usesCost() {
        explain();
        return usesCost;
    }

    private int[] explain() {
        if (tasks == null) {

            boolean makespan = makespanWeight > 0;
            Optional<int[]> conflict = denial == Denial.ABSENCE || (denial == Denial.FINISH && !makespan)
                    ? Optional.empty()
                    : findConflict();
            usesCost = conflict.isEmpty() ? cost != null : makespan && denial != Denial.FINISH;
            tasks = conflict.orElseGet(() -> IntStream.range(0, premises.size()).toArray());
        }
        return tasks;
    }

    private Optional<int[]> findConflict() {
        if (conflicts == null) {
            conflicts = new Conflicts(premises, arcs, options, Settings.Use.EXPLANATION, MAX_DROPS);
        }
        reader.read(premises, arcs, task);
        long deadline = makespanWeight > 0 && cost != null ? finishWithin(cost.max()) : Times.LATEST;
        return switch (denial) {
            case STARTS -> {
                premises.clock.restrictStart(task, min, max);
                yield conflicts.find(deadline, task);
            }
            case ENDS -> {
                premises.clock.restrictEnd(task, min, max);
                yield conflicts.find(deadline, task);
            }
            case ORDER -> {
                arcs.add(task, other);
                yield conflicts.find(deadline, task, other);
            }
            case FINISH -> conflicts.find(finishWithin(max));
            case ABSENCE, ANYTHING -> conflicts.find(deadline);
        };
    }

    private long finishWithin(long limit) {
        return premises.machine().workingTime().of(Math.floorDiv(limit, makespanWeight));
    }
}
