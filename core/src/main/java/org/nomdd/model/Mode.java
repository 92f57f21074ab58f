package org.nomdd.model;

import java.util.List;
import java.util.function.UnaryOperator;

/** One way to run a task of a {@link Shop}: a machine, and the task's window and durations there. */
public final class Mode {
    /** The {@link #machine} of a mode that needs none. */
    public static final int NO_MACHINE = -1;

    private final int task;
    private final int index;
    private final int machine;
    private final int position;
    private final Task work;

    Mode(int task, int index, int machine, int position, Task work) {
        this.task = task;
        this.index = index;
        this.machine = machine;
        this.position = position;
        this.work = work;
    }

    /** The task's index in the shop. */
    public int task() {
        return task;
    }

    /** Its index among the task's {@linkplain Shop#modes modes}, by which a {@link Schedule} names it. */
    public int index() {
        return index;
    }

    /** The machine's index in the shop, or {@link #NO_MACHINE}. */
    public int machine() {
        return machine;
    }

    /** Its index among the machine's {@linkplain Shop.Machine#modes modes}, by which the machine's setups know it. */
    public int position() {
        return position;
    }

    /** The task in this mode. It is optional unless it runs in this mode in every solution. */
    public Task work() {
        return work;
    }

    Mode with(UnaryOperator<Task> times) {
        return new Mode(task, index, machine, position, times.apply(work).as(work.name(), work.isOptional()));
    }

    Mode optional(boolean optional) {
        return new Mode(task, index, machine, position, work.withOptional(optional));
    }

    /** The task with the widest of these modes' windows and durations. */
    static Task hull(List<Mode> modes, Task task) {
        return modes.stream().map(Mode::work).reduce(Task::hull).orElseThrow().as(task.name(), task.isOptional());
    }

    @Override
    public String toString() {
        return work + " on " + machine;
    }
}
