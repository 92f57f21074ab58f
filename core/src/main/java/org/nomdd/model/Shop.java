package org.nomdd.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tasks on several machines. A solution runs each present task in one of its {@linkplain Mode modes}, so that each
 * machine does one thing at a time, as in a {@link Problem}, and every {@link Lag} holds. Tasks and machines are known
 * by their index, in the order in which they were added. Immutable.
 */
public final class Shop {
    /** One machine of a shop. Its setups and precedences know a task by the {@linkplain Mode#position position}. */
    public static final class Machine {
        private final String name;
        private final List<Mode> modes;
        private final Breaks breaks;
        private final Optional<Setups> setups;
        private final List<Precedence> precedences;

        Machine(String name, List<Mode> modes, Breaks breaks, Optional<Setups> setups, List<Precedence> precedences) {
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

        /** The shop's precedences between its modes. */
        public List<Precedence> precedences() {
            return precedences;
        }

        @Override
        public String toString() {
            return name + " " + modes + setups.map(given -> " " + given).orElse("")
                    + (precedences.isEmpty() ? "" : " " + precedences)
                    + (breaks.size() == 0 ? "" : " breaks " + breaks);
        }
    }

    private final List<Task> tasks;
    private final Map<String, Integer> indices;
    private final List<List<Mode>> modes;
    private final List<Machine> machines;
    private final List<Lag> lags;
    private final boolean isProblem;

    Shop(ShopAssembly assembly) {
        tasks = List.copyOf(assembly.tasks);
        indices = assembly.indices;
        modes = List.copyOf(assembly.modes);
        machines = List.copyOf(assembly.machines);
        lags = List.copyOf(assembly.lags);
        isProblem = machines.size() == 1
                && machines.get(0).modes().size() == tasks.size()
                && machines.get(0).precedences().size() == lags.size();
    }

    private Shop(Shop other, UnaryOperator<Task> windows, UnaryOperator<Breaks> breaks) {
        modes = other.modes.stream()
                .map(own -> own.stream().map(mode -> mode.with(windows)).toList())
                .toList();
        tasks = IntStream.range(0, modes.size())
                .mapToObj(task -> Mode.hull(modes.get(task), other.tasks.get(task)))
                .toList();
        machines = other.machines.stream()
                .map(machine -> new Machine(
                        machine.name,
                        machine.modes.stream()
                                .map(mode -> modes.get(mode.task()).get(mode.index()))
                                .toList(),
                        breaks.apply(machine.breaks),
                        machine.setups,
                        machine.precedences))
                .toList();
        indices = other.indices;
        lags = other.lags;
        isProblem = other.isProblem;
    }

    /** This shop with the times of each mode's work, and each machine's breaks, changed. All else stays as it is. */
    public Shop withTimes(UnaryOperator<Task> work, UnaryOperator<Breaks> breaks) {
        return new Shop(this, work, breaks);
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
        if (!isProblem) {
            return Optional.empty();
        }
        Machine only = machines.get(0);
        Problem problem = Problem.of(tasks).withBreaks(only.breaks()).withPrecedences(only.precedences());
        return Optional.of(only.setups().map(problem::withSetups).orElse(problem));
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
            sequences
                    .get(modes(placed.task()).get(schedule.mode(placed.task())).machine())
                    .add(placed);
        }
        return sequences.stream().map(List::copyOf).toList();
    }

    @Override
    public String toString() {
        return machines + (lags.isEmpty() ? "" : " " + lags);
    }
}
