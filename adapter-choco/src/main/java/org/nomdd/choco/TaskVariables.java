package org.nomdd.choco;

import java.util.List;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.chocosolver.solver.variables.Task;
import org.nomdd.search.Interval;
import org.nomdd.search.PairOrder;
import org.nomdd.spi.Presence;

/**
 * The variables of one task. A Choco {@link Task} is itself a propagator and can belong to one constraint only, so we
 * keep its variables and never the object.
 *
 * @param end with {@code endOffset} added, the task's end
 * @param endIsOffset whether the end is just the start, shifted. Leaving Choco's view of it out of our scope spares the
 *     propagator from being woken by its own changes.
 */
record TaskVariables(
        IntVar start, IntVar duration, IntVar end, long endOffset, BoolVar performed, boolean endIsOffset) {
    static TaskVariables of(Task task) {
        BoolVar performed = task instanceof OptionalTask optional
                ? optional.getPerformed()
                : task.getModel().boolVar(true);
        // A task is passive exactly when its end is an offset view of its start.
        return task.isPassive()
                ? withOffsetEnd(task.getStart(), task.getDuration(), performed)
                : new TaskVariables(task.getStart(), task.getDuration(), task.getEnd(), 0, performed, false);
    }

    static TaskVariables of(IntVar start, int duration) {
        Model model = start.getModel();
        return withOffsetEnd(start, model.intVar(duration), model.boolVar(true));
    }

    private static TaskVariables withOffsetEnd(IntVar start, IntVar duration, BoolVar performed) {
        return new TaskVariables(start, duration, start, duration.getValue(), performed, true);
    }

    Presence presence() {
        if (performed.getLB() == 1) {
            return Presence.PRESENT;
        }
        return performed.getUB() == 0 ? Presence.ABSENT : Presence.UNDECIDED;
    }

    long endMin() {
        return end.getLB() + endOffset;
    }

    long endMax() {
        return end.getUB() + endOffset;
    }

    /** Whether the task is absent, or present at known times. */
    boolean isFixed() {
        return switch (presence()) {
            case PRESENT -> start.isInstantiated() && duration.isInstantiated() && end.isInstantiated();
            case ABSENT -> true;
            case UNDECIDED -> false;
        };
    }

    /** Whether a fixed task is absent or has {@code start + duration = end}. */
    boolean addsUp() {
        return presence() == Presence.ABSENT || (long) start.getLB() + duration.getLB() == endMin();
    }

    Interval<ChocoDomain> interval() {
        return new Interval<>(
                new ChocoDomain(start),
                new ChocoDomain(end, endOffset),
                new ChocoDomain(duration),
                new ChocoDomain(performed));
    }

    /** This task and another, with the Boolean that orders them. */
    PairOrder.Pair<ChocoDomain> pair(TaskVariables second, BoolVar firstIsEarlier) {
        return new PairOrder.Pair<>(interval(), second.interval(), new ChocoDomain(firstIsEarlier));
    }

    List<IntVar> variables() {
        return List.of(start, duration, end, performed);
    }
}
