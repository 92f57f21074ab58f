package org.nomdd.cli.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import java.util.List;
import org.nomdd.model.Task;

/**
 * The variables of one task, whichever machine it runs on.
 *
 * @param presence its literal if it is optional, and else none
 * @param latestEnd the upper bound of {@code end}
 */
record Span(Task task, IntVar start, LinearArgument size, LinearArgument end, List<Literal> presence, long latestEnd) {
    /** Variables for a task that is to end by {@code horizon} as well as by its own deadline. */
    static Span of(CpModel model, Task task, boolean pauses, long horizon) {
        long deadline = Math.min(task.deadline().orElse(horizon), horizon);
        if (deadline > Task.TIME_LIMIT) {
            throw new IllegalArgumentException(
                    "task " + task.name() + ": it may end beyond the limit of 2^58; give a deadline");
        }
        long earliestEnd = task.release() + task.duration();
        // An empty domain would be an invalid model, so a window that is too short becomes a constraint instead.
        long latestEnd = Math.max(deadline, earliestEnd);
        IntVar start = model.newIntVar(task.release(), latestEnd - task.duration(), task.name());
        LinearArgument size = LinearExpr.constant(task.duration());
        LinearArgument end = LinearExpr.affine(start, 1, task.duration());
        if (pauses || task.maxDuration() > task.duration()) {
            long room = latestEnd - task.release();
            size = model.newIntVar(task.duration(), pauses ? room : Math.min(task.maxDuration(), room), "");
            end = model.newIntVar(earliestEnd, latestEnd, "");
        }
        if (deadline < earliestEnd && !task.isOptional()) {
            model.addBoolOr(List.of());
        }
        List<Literal> presence = task.isOptional()
                ? List.of(deadline < earliestEnd ? model.falseLiteral() : model.newBoolVar(""))
                : List.of();
        return new Span(task, start, size, end, presence, latestEnd);
    }

    long earliestEnd() {
        return task.release() + task.duration();
    }

    /** The task's own interval. */
    IntervalVar interval(CpModel model) {
        return task.isOptional()
                ? model.newOptionalIntervalVar(start, size, end, presence.get(0), task.name())
                : model.newIntervalVar(start, size, end, task.name());
    }

    /** The interval of one of its alternatives, which shares its start and its end. */
    IntervalVar alternative(CpModel model, Task work, boolean pauses, Literal chosen) {
        LinearArgument length = LinearExpr.constant(work.duration());
        if (pauses || work.maxDuration() > work.duration()) {
            long most = pauses ? latestEnd - task.release() : work.maxDuration();
            length = model.newIntVar(work.duration(), Math.max(work.duration(), most), "");
        }
        if (size instanceof IntVar) {
            model.addEquality(size, length).onlyEnforceIf(chosen);
        }
        return model.newOptionalIntervalVar(start, length, end, chosen, task.name());
    }
}
