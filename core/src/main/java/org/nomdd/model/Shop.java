package org.nomdd.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tasks on several machines. A solution runs each present task in one of its {@linkplain Mode modes}, so that each
 * machine does one thing at a time, as in a {@link Problem}, every {@link Lag} and pin holds, and no {@link Resource}
 * is overloaded. Tasks, machines, jobs and resources are known by their index, in the order in which they were first
 * named. Immutable.
 */
public final class Shop {
    /** One machine of a shop. Its setups and precedences know a task by the {@linkplain Mode#position position}. */
    public static final class Machine {
        private final String name;
        private final List<Mode> modes;
        private final Breaks breaks;
        private final Optional<Setups> setups;
        private final boolean setupsPause;
        private final List<Precedence> precedences;

        Machine(
                String name,
                List<Mode> modes,
                Breaks breaks,
                Optional<Setups> setups,
                boolean setupsPause,
                List<Precedence> precedences) {
            this.setupsPause = setupsPause;
            this.name = name;
            this.modes = List.copyOf(modes);
            this.breaks = breaks;
            this.setups = setups;
            this.precedences = List.copyOf(precedences);
        }

        /** The name that messages use. */
        public String name() {
            return name;
        }

        /** All that may run on it, in the order of the tasks. */
        public List<Mode> modes() {
            return modes;
        }

        /** When it stands still. */
        public Breaks breaks() {
            return breaks;
        }

        /** The setup times between its modes, if it has any. */
        public Optional<Setups> setups() {
            return setups;
        }

        /** False if it has setups that run on through breaks. */
        public boolean setupsPause() {
            return setupsPause || setups.isEmpty() || breaks.size() == 0;
        }

        /** The shop's precedences between its modes. */
        public List<Precedence> precedences() {
            return precedences;
        }

        @Override
        public String toString() {
            return name + " " + modes + setups.map(given -> " " + given).orElse("")
                    + (precedences.isEmpty() ? "" : " " + precedences)
                    + (breaks.size() == 0 ? "" : " breaks " + breaks) + (setupsPause ? "" : " not for setups");
        }
    }

    /**
     * Tasks that belong together, such as the steps of one order.
     *
     * @param name what messages call it
     * @param tasks their indices, increasing; at least one
     */
    public record Job(String name, List<Integer> tasks) {
        /** Copies the list. */
        public Job {
            tasks = List.copyOf(tasks);
        }
    }

    /**
     * What a task holds of a resource over {@code [start, end)}. So a task of length zero holds nothing.
     *
     * @param task the task's index
     * @param amount at least 1, and at most the capacity
     */
    public record Use(int task, long amount) {}

    /** Something that tasks share besides their machines. */
    public static final class Resource {
        private final String name;
        private final long capacity;
        private final List<Use> uses;

        Resource(String name, long capacity, List<Use> uses) {
            this.name = name;
            this.capacity = capacity;
            this.uses = List.copyOf(uses);
        }

        /** The name that messages use. */
        public String name() {
            return name;
        }

        /** The most that tasks may hold of it at one time. */
        public long capacity() {
            return capacity;
        }

        /** Who holds it, in the order of the tasks. */
        public List<Use> uses() {
            return uses;
        }

        @Override
        public String toString() {
            return name + " " + capacity + " " + uses;
        }
    }

    private final List<Task> tasks;
    final Map<String, Integer> indices;
    private final List<List<Mode>> modes;
    private final List<Machine> machines;
    private final List<Lag> lags;
    private final List<Job> jobs;
    private final List<Resource> resources;
    private final Map<Integer, Long> pins;

    Shop(ShopAssembly assembly) {
        tasks = List.copyOf(assembly.tasks);
        indices = assembly.indices;
        modes = List.copyOf(assembly.modes);
        machines = List.copyOf(assembly.machines);
        lags = List.copyOf(assembly.lags);
        jobs = List.copyOf(assembly.jobs);
        resources = List.copyOf(assembly.resources);
        pins = assembly.pins;
    }

    /** Another shop with the same indices. The tasks are named, and optional or not, as given. */
    Shop(Shop other, List<Task> tasks, List<List<Mode>> modes, Map<Integer, Long> pins, UnaryOperator<Breaks> breaks) {
        this(other, tasks, modes, pins, breaks, other.lags);
    }

    private Shop(
            Shop other,
            List<Task> tasks,
            List<List<Mode>> modes,
            Map<Integer, Long> pins,
            UnaryOperator<Breaks> breaks,
            List<Lag> lags) {
        this.tasks = IntStream.range(0, modes.size())
                .mapToObj(task -> Mode.hull(modes.get(task), tasks.get(task)))
                .toList();
        this.modes = List.copyOf(modes);
        this.pins = pins;
        indices = other.indices;
        this.lags = lags;
        jobs = other.jobs;
        resources = other.resources;
        machines = other.machines.stream()
                .map(old -> new Machine(
                        old.name,
                        old.modes.stream()
                                .map(mode -> modes.get(mode.task()).get(mode.index()))
                                .toList(),
                        breaks.apply(old.breaks),
                        old.setups,
                        old.setupsPause,
                        old.precedences))
                .toList();
    }

    /** This shop with the times of each mode's work, and each machine's breaks in turn, changed. */
    public Shop withTimes(UnaryOperator<Task> work, UnaryOperator<Breaks> breaks) {
        return new Shop(
                this,
                tasks,
                modes.stream()
                        .map(own -> own.stream().map(mode -> mode.with(work)).toList())
                        .toList(),
                pins,
                breaks);
    }

    /** This shop with further lags between its tasks. */
    public Shop withLags(List<Lag> further) {
        for (Lag lag : further) {
            Objects.checkIndex(lag.before(), tasks.size());
            Objects.checkIndex(lag.after(), tasks.size());
        }
        return new Shop(
                this,
                tasks,
                modes,
                pins,
                breaks -> breaks,
                Stream.concat(lags.stream(), further.stream()).toList());
    }

    /** A shop with nothing in it yet. */
    public static ShopBuilder builder() {
        return new ShopBuilder();
    }

    /** The shop of one machine, whose name is empty. */
    public static Shop of(Problem problem) {
        ShopBuilder shop = builder();
        List<String> names = problem.tasks().stream().map(Task::name).toList();
        ShopBuilder.MachineBuilder machine = shop.machine("").breaks(problem.breaks());
        problem.setups().ifPresent(setups -> machine.setups(names, setups));
        problem.tasks().forEach(task -> shop.task(task).on(""));
        problem.precedences().forEach(pair -> shop.precedence(names.get(pair.before()), names.get(pair.after())));
        return shop.build();
    }

    /** The same as a {@link Problem}, if it has one machine and says no more than a problem can. */
    public Optional<Problem> asProblem() {
        if (!isProblem()) {
            return Optional.empty();
        }
        Machine only = machines.get(0);
        Problem problem = Problem.of(tasks).withBreaks(only.breaks()).withPrecedences(only.precedences());
        return Optional.of(only.setups().map(problem::withSetups).orElse(problem));
    }

    /** One machine does one task at a time, so it overloads no resource. */
    private boolean isProblem() {
        return machines.size() == 1
                && machines.get(0).modes().size() == tasks.size()
                && modes.stream().allMatch(own -> own.size() == 1)
                && machines.get(0).precedences().size() == lags.size()
                && machines.get(0).setupsPause()
                && pins.isEmpty();
    }

    /** The tasks. One with several modes has the widest of their windows and durations. */
    public List<Task> tasks() {
        return tasks;
    }

    /** The index of the task with this name, which must exist. */
    public int indexOf(String task) {
        Integer index = indices.get(task);
        if (index == null) {
            throw new IllegalArgumentException("there is no task named " + task);
        }
        return index;
    }

    /** The ways to run a task, in the order given; at least one. */
    public List<Mode> modes(int task) {
        return modes.get(task);
    }

    /** The machines. */
    public List<Machine> machines() {
        return machines;
    }

    /** Every limit on the time between two tasks. A precedence is among them, as a least lag of 0. */
    public List<Lag> lags() {
        return lags;
    }

    /** The jobs. A task is in one at most. */
    public List<Job> jobs() {
        return jobs;
    }

    /** The shared resources. */
    public List<Resource> resources() {
        return resources;
    }

    /** The start that the task must have if it is present, if it is pinned. */
    public OptionalLong pin(int task) {
        Long start = pins.get(task);
        return start == null ? OptionalLong.empty() : OptionalLong.of(start);
    }

    /**
     * The schedule of an earlier version of this shop, with this one's indices. Tasks and machines are matched by name.
     * A task that is gone is left out, and one that has lost its machine gets its first mode. The result need not be a
     * solution.
     */
    public Schedule carryOver(Shop earlier, Schedule schedule) {
        return Replanning.carryOver(earlier, schedule, this);
    }

    /** The name of the mode's machine, if it needs one. */
    public Optional<String> machineName(Mode mode) {
        return mode.machine() == Mode.NO_MACHINE
                ? Optional.empty()
                : Optional.of(machines.get(mode.machine()).name());
    }

    /**
     * This shop once a plan has been followed until {@code now}. What started before then is mandatory, and keeps its
     * start and its mode; nothing else starts before then. All indices stay, so a solution also solves this shop,
     * unless a task started at another time than it was pinned to.
     */
    public Shop continuing(Schedule plan, long now) {
        return Replanning.continuing(this, plan, now);
    }

    /** The mode in which a schedule runs the task, or nothing if it is absent. */
    public Optional<Mode> mode(Schedule schedule, int task) {
        return schedule.placement(task).map(placed -> modes(task).get(schedule.mode(task)));
    }

    /** For each machine, what a schedule runs on it, by time. */
    public List<List<Placement>> sequences(Schedule schedule) {
        List<List<Placement>> sequences = Stream.<List<Placement>>generate(ArrayList::new)
                .limit(machines.size())
                .toList();
        for (Placement placed : schedule.sequence()) {
            int machine = modes(placed.task()).get(schedule.mode(placed.task())).machine();
            if (machine != Mode.NO_MACHINE) {
                sequences.get(machine).add(placed);
            }
        }
        return sequences.stream().map(List::copyOf).toList();
    }

    @Override
    public String toString() {
        return Stream.of(
                        machines,
                        modes.stream()
                                .flatMap(List::stream)
                                .filter(mode -> mode.machine() == Mode.NO_MACHINE)
                                .toList(),
                        lags,
                        jobs,
                        resources,
                        List.copyOf(new TreeMap<>(pins).entrySet()))
                .filter(part -> !part.isEmpty())
                .map(Object::toString)
                .collect(Collectors.joining(" "));
    }
}
