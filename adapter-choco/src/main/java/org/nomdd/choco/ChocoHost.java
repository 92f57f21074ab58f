package org.nomdd.choco;

import java.util.List;
import java.util.stream.IntStream;
import org.chocosolver.memory.IStateLong;
import org.chocosolver.sat.Reason;
import org.chocosolver.solver.constraints.Propagator;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.model.Range;
import org.nomdd.spi.Cell;
import org.nomdd.spi.CostVariable;
import org.nomdd.spi.Explanation;
import org.nomdd.spi.Host;
import org.nomdd.spi.OrderVariable;
import org.nomdd.spi.Presence;

/** Shows Choco's variables to the core, and writes its reductions back. */
final class ChocoHost implements Host<ContradictionException> {
    private final Propagator<?> cause;
    private final TaskVariables[] tasks;
    private final StartRanges[] starts;
    private final int[] tasksToLink;
    private final Reasons reasons;
    private final boolean narrowsUndecided;

    ChocoHost(Propagator<?> cause, Scope scope, boolean narrowsUndecided) {
        this.cause = cause;
        this.tasks = scope.tasks().toArray(TaskVariables[]::new);
        this.starts = scope.tasks().stream()
                .map(task -> new StartRanges(task.start(), task.duration().getLB()))
                .toArray(StartRanges[]::new);
        this.tasksToLink = IntStream.range(0, tasks.length)
                .filter(task -> !tasks[task].endIsOffset())
                .toArray();
        this.reasons = new Reasons(scope);
        // A learnt clause would go on narrowing the task after it has become absent, and could empty its domain.
        this.narrowsUndecided = narrowsUndecided && !cause.lcg();
        for (int task = 0; task < tasks.length; task++) {
            int longest = tasks[task].duration().getUB();
            if (longest < 0 && presence(task) != Presence.ABSENT) {
                throw new IllegalArgumentException(
                        "task " + name(task) + ": duration is at most " + longest + ", but must not be negative");
            }
        }
    }

    @Override
    public int size() {
        return tasks.length;
    }

    @Override
    public String name(int task) {
        return task + " (" + tasks[task].start().getName() + ")";
    }

    @Override
    public Presence presence(int task) {
        return tasks[task].presence();
    }

    @Override
    public long startMin(int task) {
        return tasks[task].start().getLB();
    }

    @Override
    public long startMax(int task) {
        return tasks[task].start().getUB();
    }

    @Override
    public long endMin(int task) {
        return tasks[task].endMin();
    }

    @Override
    public long endMax(int task) {
        return tasks[task].endMax();
    }

    /** Negative values stay hidden from the core until {@link #link} can remove them, or rules the task out. */
    @Override
    public long durationMin(int task) {
        return Math.max(0, tasks[task].duration().getLB());
    }

    @Override
    public long durationMax(int task) {
        return Math.max(0, tasks[task].duration().getUB());
    }

    @Override
    public List<Range> starts(int task) {
        return starts[task].get();
    }

    @Override
    public void setStartMin(int task, long value, Explanation why) throws ContradictionException {
        raise(task, tasks[task].start(), value, why);
        link(task);
    }

    @Override
    public void setStartMax(int task, long value, Explanation why) throws ContradictionException {
        lower(task, tasks[task].start(), value, why);
        link(task);
    }

    @Override
    public void setEndMin(int task, long value, Explanation why) throws ContradictionException {
        raise(task, tasks[task].end(), value - tasks[task].endOffset(), why);
        link(task);
    }

    @Override
    public void setEndMax(int task, long value, Explanation why) throws ContradictionException {
        lower(task, tasks[task].end(), value - tasks[task].endOffset(), why);
        link(task);
    }

    @Override
    public void setAbsent(int task, Explanation why) throws ContradictionException {
        tasks[task].performed().updateUpperBound(0, cause, reasons.of(why));
    }

    @Override
    public void setPresent(int task, Explanation why) throws ContradictionException {
        tasks[task].performed().updateLowerBound(1, cause, reasons.of(why));
    }

    @Override
    public boolean removeStarts(int task, long min, long max, Explanation why) throws ContradictionException {
        IntVar start = tasks[task].start();
        if (min <= start.getLB()) {
            return raise(task, start, max + 1, why);
        }
        if (max >= start.getUB()) {
            return lower(task, start, min - 1, why);
        }
        if (min > max || !Views.takesHoles(start) || !mayNarrow(task) || start.nextValue((int) min - 1) > max) {
            return false;
        }
        Reason reason = reasons.of(why);
        boolean removed = false;
        // Value by value, because Choco's learning variables cannot remove an interval.
        for (int value = start.nextValue((int) min - 1); value <= max; value = start.nextValue(value)) {
            removed |= start.removeValue(value, cause, reason);
        }
        return removed;
    }

    @Override
    public void fail(Explanation why) throws ContradictionException {
        cause.fails(reasons.of(why));
    }

    @Override
    public Cell newCell(long initial) {
        IStateLong stored = cause.getModel().getEnvironment().makeLong(initial);
        return new Cell() {
            @Override
            public long get() {
                return stored.get();
            }

            @Override
            public void set(long value) {
                stored.set(value);
            }
        };
    }

    CostVariable<ContradictionException> bind(IntVar cost) {
        return new ChocoCost(cost, cause, reasons);
    }

    OrderVariable<ContradictionException> bind(Order order) {
        return new ChocoOrder(order, cause, reasons);
    }

    /**
     * Enforces {@code duration >= 0} and {@code start + duration = end}, which Choco does only for posted tasks.
     * Says if a domain has really shrunk, so that a view that ignores a reduction cannot keep a loop going.
     */
    boolean linkAll() throws ContradictionException {
        boolean changed = false;
        for (int task : tasksToLink) {
            changed |= link(task);
        }
        return changed;
    }

    private boolean link(int task) throws ContradictionException {
        boolean changed = false;
        while (!tasks[task].endIsOffset() && linkOnce(task)) {
            changed = true;
        }
        return changed;
    }

    private boolean linkOnce(int task) throws ContradictionException {
        TaskVariables variables = tasks[task];
        Explanation why = new OwnBounds(task);
        return raise(task, variables.start(), endMin(task) - durationMax(task), why)
                || lower(task, variables.start(), endMax(task) - durationMin(task), why)
                || raise(task, variables.end(), startMin(task) + durationMin(task), why)
                || lower(task, variables.end(), startMax(task) + durationMax(task), why)
                || raise(task, variables.duration(), Math.max(0, endMin(task) - startMax(task)), why)
                || lower(task, variables.duration(), endMax(task) - startMin(task), why);
    }

    private boolean raise(int task, IntVar variable, long min, Explanation why) throws ContradictionException {
        if (min > variable.getUB()) {
            return exclude(task, why);
        }
        int before = variable.getLB();
        if (min > before && mayNarrow(task)) {
            variable.updateLowerBound((int) min, cause, reasons.of(why));
        }
        return variable.getLB() > before;
    }

    private boolean lower(int task, IntVar variable, long max, Explanation why) throws ContradictionException {
        if (max < variable.getLB()) {
            return exclude(task, why);
        }
        int before = variable.getUB();
        if (max < before && mayNarrow(task)) {
            variable.updateUpperBound((int) max, cause, reasons.of(why));
        }
        return variable.getUB() < before;
    }

    /** An undecided task's bounds hold only if it runs, and its variables may mean something elsewhere. */
    private boolean mayNarrow(int task) {
        Presence presence = presence(task);
        return presence == Presence.PRESENT || (presence == Presence.UNDECIDED && narrowsUndecided);
    }

    /** The task fits nowhere. Says whether that has made it absent. */
    private boolean exclude(int task, Explanation why) throws ContradictionException {
        switch (presence(task)) {
            case PRESENT -> fail(why);
            case UNDECIDED -> setAbsent(task, why);
            case ABSENT -> {
                return false;
            }
        }
        return presence(task) == Presence.ABSENT;
    }

    /** A reduction that follows from the task's own variables. */
    private record OwnBounds(int task) implements Explanation {
        @Override
        public int[] tasks() {
            return new int[] {task};
        }

        @Override
        public boolean usesCost() {
            return false;
        }
    }
}
