package org.nomdd.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Collects the parts of a {@link Shop}, in any order. Names are looked up by {@link #build}, which says where one is
 * unknown.
 */
public final class ShopBuilder {
    /** What is said about one machine. */
    public static final class MachineBuilder {
        final String name;
        Breaks breaks = Breaks.none();
        List<String> families = List.of();

        @Nullable
        Setups setups;

        boolean setupsPause = true;

        private MachineBuilder(String name) {
            this.name = name;
        }

        /** When the machine stands still. */
        public MachineBuilder breaks(Breaks breaks) {
            this.breaks = Objects.requireNonNull(breaks, "breaks");
            return this;
        }

        /** Setup times between neighbours, indexed {@code [from][to]} in the order of the families. */
        public MachineBuilder setups(List<String> families, long[][] matrix) {
            try {
                return setups(families, Setups.byTask(matrix));
            } catch (IllegalArgumentException wrong) {
                throw new IllegalArgumentException(where() + wrong.getMessage(), wrong);
            }
        }

        /** Setups with any rule and states. Their task k stands for the k-th family, also between two of that one. */
        public MachineBuilder setups(List<String> families, Setups setups) {
            this.families = List.copyOf(families);
            this.setups = Objects.requireNonNull(setups, "setups");
            return this;
        }

        /** Whether a setup pauses for a break, as it does by default, or runs on through it, as cooling does. */
        public MachineBuilder setupsPause(boolean pause) {
            setupsPause = pause;
            return this;
        }

        String where() {
            return "machine " + name + ": ";
        }
    }

    /** What is said about one task. */
    public static final class TaskBuilder {
        /** A machine's name, if it needs one, and the task there. */
        record Choice(@Nullable String machine, Task work) {}

        final Task task;
        final List<Choice> choices = new ArrayList<>(1);
        private final boolean hasDuration;

        @Nullable
        String family;

        @Nullable
        String job;

        OptionalInt step = OptionalInt.empty();
        OptionalLong pin = OptionalLong.empty();
        final Map<String, Long> uses = new LinkedHashMap<>(0);

        private TaskBuilder(Task task, boolean hasDuration) {
            this.task = task;
            this.hasDuration = hasDuration;
        }

        /** Adds a machine that can run the task, with the task's own duration. Of several, a schedule uses one. */
        public TaskBuilder on(String machine) {
            if (!hasDuration) {
                throw new IllegalArgumentException(where() + "duration on " + machine + " is missing");
            }
            return on(machine, task);
        }

        /** The same with its duration there. A task of variable duration keeps its greatest one, if that is longer. */
        public TaskBuilder on(String machine, long duration) {
            return on(machine, lasting(duration));
        }

        private Task lasting(long duration) {
            boolean varies = task.maxDuration() > task.duration();
            return task.lasting(duration, Math.max(duration, varies ? task.maxDuration() : 0));
        }

        /** The same with the window, durations and pausing of {@code work}, whose name is the default family. */
        public TaskBuilder on(String machine, Task work) {
            choices.add(new Choice(Objects.requireNonNull(machine, "machine"), Objects.requireNonNull(work, "work")));
            return this;
        }

        /** Adds a way to run the task that takes this long, but no machine: drying, say, or outside work. */
        public TaskBuilder withoutMachine(long duration) {
            choices.add(new Choice(null, lasting(duration)));
            return this;
        }

        /** Puts the task in a job, in no order with the job's other tasks. */
        public TaskBuilder job(String job) {
            this.job = Objects.requireNonNull(job, "job");
            step = OptionalInt.empty();
            return this;
        }

        /** Puts the task in a step of a job. It starts after the tasks of all lower steps have ended. */
        public TaskBuilder job(String job, int step) {
            job(job).step = OptionalInt.of(step);
            return this;
        }

        /** Holds this much of a resource from the task's start to its end, pauses included and setups not. */
        public TaskBuilder uses(String resource, long amount) {
            uses.put(
                    Objects.requireNonNull(resource, "resource"),
                    Checks.length(amount, () -> where() + "use of " + resource));
            return this;
        }

        /** If the task is present, it starts exactly then. */
        public TaskBuilder pinned(long start) {
            pin = OptionalLong.of(Checks.time(start, () -> where() + "pinned"));
            return this;
        }

        /** The family by which machines' setups know the task. By default it is the task's own name. */
        public TaskBuilder family(String family) {
            this.family = Objects.requireNonNull(family, "family");
            return this;
        }

        String where() {
            return "task " + task.name() + ": ";
        }
    }

    /** A lag between named tasks. A precedence also orders them where they share a machine. */
    record Link(String before, String after, long min, OptionalLong max, boolean isPrecedence) {}

    final Map<String, MachineBuilder> machines = new LinkedHashMap<>();
    final Map<String, Long> capacities = new LinkedHashMap<>();
    final List<TaskBuilder> tasks = new ArrayList<>();
    final List<Link> links = new ArrayList<>();

    ShopBuilder() {}

    /** The machine with this name, which is added if it is new. */
    public MachineBuilder machine(String name) {
        return machines.computeIfAbsent(Objects.requireNonNull(name, "a machine's name is null"), MachineBuilder::new);
    }

    /**
     * Adds something that tasks {@linkplain TaskBuilder#uses share} besides their machines, such as a tool or a crew.
     */
    public ShopBuilder resource(String name, long capacity) {
        capacities.put(
                Objects.requireNonNull(name, "a resource's name is null"),
                Checks.length(capacity, () -> "resource " + name + ": capacity"));
        return this;
    }

    /** Adds a mandatory task, released at 0 and without a deadline, whose durations come with its machines. */
    public TaskBuilder task(String name) {
        return add(new TaskBuilder(Task.of(name, 0), false));
    }

    /** Adds a task with its window, its duration, and whether it is optional or pausable. */
    public TaskBuilder task(Task task) {
        return add(new TaskBuilder(Objects.requireNonNull(task, "task"), true));
    }

    private TaskBuilder add(TaskBuilder task) {
        tasks.add(task);
        return task;
    }

    /** If both are present, the first ends before the second starts, and on one machine it is a {@link Precedence}. */
    public ShopBuilder precedence(String before, String after) {
        return add(new Link(before, after, 0, OptionalLong.empty(), true));
    }

    /** If both are present, the second starts at least this long after the first ends. The lag may be negative. */
    public ShopBuilder lag(String before, String after, long min) {
        return add(new Link(before, after, min, OptionalLong.empty(), false));
    }

    /** The same, and at most {@code max} after it. */
    public ShopBuilder lag(String before, String after, long min, long max) {
        return add(new Link(before, after, min, OptionalLong.of(max), false));
    }

    private ShopBuilder add(Link link) {
        links.add(link);
        return this;
    }

    /**
     * The shop as it stands. The builder can go on to make another.
     *
     * @throws IllegalArgumentException if a name is unknown or used twice, setups have the wrong size, or a task uses
     *     more of a resource than there is
     */
    public Shop build() {
        return new Shop(new ShopAssembly(this));
    }
}
