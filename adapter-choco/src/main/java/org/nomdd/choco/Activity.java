package org.nomdd.choco;

import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.nomdd.model.Task;
import org.nomdd.search.Interval;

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
        return spanning(index, model.intVar(name, release, latest - length, true), length, longest, latest, present);
    }

    private static Activity spanning(int index, IntVar start, int length, int longest, int latest, BoolVar present) {
        Model model = start.getModel();
        if (longest == length) {
            return new Activity(index, start, model.intVar(length), model.offset(start, length), present);
        }
        IntVar duration = model.intVar(start.getName() + " duration", length, longest, true);
        IntVar end = model.intVar(start.getName() + " end", start.getLB() + length, latest, true);
        model.arithm(start, "+", duration, "=", end).post();
        return new Activity(index, start, duration, end, present);
    }

    /** This activity under its index on a machine. */
    Activity at(int place) {
        return new Activity(place, start, duration, end, present);
    }

    /** One way to run this activity, with the same start. If it is chosen, it also has the same end. */
    Activity alternative(int place, Task whole, Task work, BoolVar chosen) {
        Model model = start.getModel();
        if (work.release() > start.getLB()) {
            model.impXrelC(start, ">=", (int) Math.min(work.release(), start.getUB() + 1L), chosen);
        }
        work.deadline().stream()
                .filter(deadline -> deadline < end.getUB())
                .forEach(deadline -> model.impXrelC(end, "<=", (int) Math.max(deadline, end.getLB() - 1L), chosen));
        if (work.duration() == whole.duration()
                && work.maxDuration() == whole.maxDuration()
                && work.isPausable() == whole.isPausable()) {
            return new Activity(place, start, duration, end, chosen);
        }
        String name = "task " + work.name();
        int length = Ints.checked(work.duration(), name + ": duration");
        int latest = Ints.checked(Math.max(end.getUB(), (long) start.getUB() + length), name + ": the latest end");
        long longest = Math.min(work.isPausable() ? Long.MAX_VALUE : work.maxDuration(), duration.getUB());
        Activity own = spanning(place, start, length, (int) Math.max(length, longest), latest, chosen);
        model.impXrelYC(own.end, "<=", end, 0, chosen);
        model.impXrelYC(end, "<=", own.end, 0, chosen);
        return own;
    }

    /** If it runs, it starts at this time. */
    void pin(long time) {
        Model model = start.getModel();
        if (time < start.getLB() || time > start.getUB()) {
            model.arithm(present, "=", 0).post();
        } else {
            model.impXrelC(start, ">=", (int) time, present);
            model.impXrelC(start, "<=", (int) time, present);
        }
    }

    /** Posts {@code end + gap <= time}, if the condition holds. */
    void endBy(IntVar time, long gap, BoolVar condition) {
        Model model = start.getModel();
        if (end.getUB() + gap <= time.getLB()) {
            return;
        }
        if (end.getLB() + gap > time.getUB()) {
            model.arithm(condition, "=", 0).post();
        } else if (condition.getLB() == 0) {
            model.impXrelYC(end, "<=", time, -Ints.checked(gap, "a lag or a due date"), condition);
        } else if (duration.isInstantiated()) {
            model.arithm(time, ">=", start, "+", Ints.checked(duration.getValue() + gap, "a lag or a due date"))
                    .post();
        } else {
            model.arithm(time, ">=", end, "+", Ints.checked(gap, "a lag or a due date"))
                    .post();
        }
    }

    /** A Boolean for the condition together with the presence of this activity and the other. */
    BoolVar ifBothRun(Activity other, BoolVar condition) {
        if (!isOptional() && !other.isOptional()) {
            return condition;
        }
        BoolVar all = start.getModel().boolVar();
        start.getModel()
                .min(all, new BoolVar[] {present, other.present, condition})
                .post();
        return all;
    }

    Interval<ChocoDomain> interval() {
        return new Interval<>(
                new ChocoDomain(start), new ChocoDomain(end), new ChocoDomain(duration), new ChocoDomain(present));
    }

    OptionalTask asTask() {
        return new OptionalTask(start, duration, end, present);
    }

    boolean isOptional() {
        return present.getLB() == 0;
    }

    boolean isDecided() {
        return present.isInstantiated();
    }

    /** Whether it is absent, or present at known times. */
    boolean isFixed() {
        return present.getUB() == 0 || (!isOptional() && start.isInstantiated() && duration.isInstantiated());
    }
}
