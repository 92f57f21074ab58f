package org.nomdd.cli.choco;

import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.nomdd.model.Placement;
import org.nomdd.model.Task;

/** The variables of the task with this index. The duration includes any breaks that it pauses for. */
record Activity(int index, IntVar start, IntVar duration, IntVar end, BoolVar present) {
    /** Variables for a task that is to end by {@code horizon} as well as by its own deadline. */
    static Activity of(Model model, int index, Task task, long horizon) {
        String name = "task " + task.name();
        long deadline = Math.min(task.deadline().orElse(horizon), horizon);
        int release = Ints.checked(task.release(), name + ": release");
        int length = Ints.checked(task.duration(), name + ": duration");
        int latest = Ints.checked(Math.max(deadline, (long) release + length), name + ": the latest end");
        long room = (long) latest - release;
        int longest =
                Ints.checked(task.isPausable() ? room : Math.min(task.maxDuration(), room), name + ": max_duration");

        BoolVar present = task.isOptional() ? model.boolVar(name + " runs") : model.boolVar(true);
        if (latest > deadline) {
            // Choco has no empty domains, so a window that is too short is widened and its task ruled out.
            model.arithm(present, "=", 0).post();
        }
        IntVar start = model.intVar(name, release, latest - length, true);
        if (longest == length) {
            return new Activity(index, start, model.intVar(length), model.offset(start, length), present);
        }
        IntVar duration = model.intVar(name + " duration", length, longest, true);
        IntVar end = model.intVar(name + " end", release + length, latest, true);
        model.arithm(start, "+", duration, "=", end).post();
        return new Activity(index, start, duration, end, present);
    }

    OptionalTask asTask() {
        return new OptionalTask(start, duration, end, present);
    }

    boolean isOptional() {
        return present.getLB() == 0;
    }

    /** Where a solution puts the task. */
    Placement placement() {
        return new Placement(index, start.getValue(), end.getValue());
    }
}
