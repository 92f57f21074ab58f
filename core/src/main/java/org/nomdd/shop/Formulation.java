package org.nomdd.shop;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.Machine;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Lag;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Range;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/**
 * A shop and its objective, split by machine. A solution solves each {@link MachineProblem}, gives each present task
 * one mode, and keeps the shop's lags, pins and {@link #resources}. It costs
 *
 * <pre>  the machines' objectives + the absence costs + the costs of jobs and of starts
 *      + the terms of the makespan and the greatest lateness.</pre>
 */
public final class Formulation {
    /**
     * A cost of the last end among some tasks, which is 0 if none is present.
     *
     * @param tasks those of a job that may end last
     * @param cost the job's
     */
    public record JobCost(List<Integer> tasks, Cost cost) {
        /** A bound, given the tasks that are sure to run and the range of each task's end. */
        public long least(IntPredicate isSure, IntFunction<Range> ends) {
            OptionalLong sure = tasks.stream()
                    .filter(isSure::test)
                    .mapToLong(task -> ends.apply(task).min())
                    .max();
            long first = sure.orElseGet(() -> tasks.stream()
                    .mapToLong(task -> ends.apply(task).min())
                    .min()
                    .orElseThrow());
            long least = Formulation.least(
                    cost,
                    first,
                    tasks.stream().mapToLong(task -> ends.apply(task).max()).reduce(first, Math::max));
            return sure.isPresent() ? least : Math.min(0, least);
        }
    }

    public final Shop shop;
    public final Objective objective;

    /** In the order of the shop's machines; then one for each mode that needs no machine. */
    public final List<MachineProblem> machines = new ArrayList<>();

    /**
     * A machine whose setups run on through breaks is two constraints on the same modes. Its entry in {@link #machines}
     * has its setups and costs but no breaks, and its entry here has its breaks alone.
     */
    public final List<MachineProblem> calendars = new ArrayList<>();

    public final SharedResources resources;

    /** The costs of jobs, and by task those of starts, that are not in the machines' objectives. */
    public final List<JobCost> jobCosts;

    public final Map<Integer, Cost> startCosts;

    private final IdentityHashMap<Mode, Integer> ownMachines = new IdentityHashMap<>();

    /** Raises an {@link IllegalArgumentException} unless the objective fits the shop. */
    public Formulation(Shop shop, Objective objective) {
        Machine.requireFit(objective, shop);
        this.shop = shop;
        this.objective = objective;
        RestatedCosts costs = new RestatedCosts(shop, objective);
        jobCosts = costs.jobs;
        startCosts = costs.starts;
        for (Shop.Machine machine : shop.machines()) {
            Objective share = costs.share(machine.modes(), true);
            share = objective.machineCosts().isEmpty()
                    ? share
                    : share.plus(objective.machineCosts().get(machines.size()));
            MachineProblem bare = MachineProblem.of(shop, machine.name(), machine.modes(), machine.breaks(), share);
            machines.add((machine.setupsPause() ? bare : bare.withoutBreaks())
                    .with(machine.setups(), machine.precedences()));
            if (!machine.setupsPause()) {
                calendars.add(bare.costless());
            }
        }
        for (int task = 0; task < shop.tasks().size(); task++) {
            for (Mode mode : shop.modes(task)) {
                if (mode.machine() == Mode.NO_MACHINE) {
                    ownMachines.put(mode, machines.size());
                    machines.add(MachineProblem.of(
                            shop, "", List.of(mode), Breaks.none(), costs.share(List.of(mode), false)));
                }
            }
        }
        resources = new SharedResources(this);
    }

    /** The mode's index in {@link #machines}. There it is the task at {@link Mode#position}. */
    public int machineOf(Mode mode) {
        return ownMachines.getOrDefault(mode, mode.machine());
    }

    /** The index of the machine of this name, which must exist. */
    public int machineNamed(String machine) {
        int index = shop.machines().stream().map(Shop.Machine::name).toList().indexOf(machine);
        if (index < 0) {
            throw new IllegalArgumentException("there is no machine named " + machine);
        }
        return index;
    }

    /** The task's modes on the machine with this index. */
    public Stream<Mode> modesOn(int task, int machine) {
        return shop.modes(task).stream().filter(mode -> mode.machine() == machine);
    }

    /** Whether the mode is pausable, on a machine that has breaks. */
    public static boolean pauses(Shop shop, Mode mode) {
        return mode.work().isPausable()
                && mode.machine() != Mode.NO_MACHINE
                && shop.machines().get(mode.machine()).breaks().size() > 0;
    }

    /** The mode as a task of its entry in {@link #machines}. */
    public Task work(Mode mode) {
        return machines.get(machineOf(mode)).problem().tasks().get(mode.position());
    }

    /** What the task costs in this mode, by its end. It is a term of its machine's objective. */
    public Cost cost(Mode mode) {
        List<Cost> costs = machines.get(machineOf(mode)).objective().costs();
        return costs.isEmpty() ? Cost.zero() : costs.get(mode.position());
    }

    /** Whether the shop and its objective, as they were given, say no more than one machine's problem can. */
    public boolean isProblem() {
        return shop.asProblem().isPresent() && Machine.fitsOneMachine(objective);
    }

    /** The objective under which the first machine's problem is the whole shop, with the same indices, if it is. */
    public Optional<Objective> asOneMachine() {
        int size = shop.tasks().size();
        boolean isWhole = machines.size() == 1
                && machines.get(0).modes().size() == size
                && machines.get(0).problem().precedences().size() == shop.lags().size()
                && calendars.isEmpty()
                && jobCosts.isEmpty()
                && startCosts.isEmpty()
                && IntStream.range(0, size)
                        .allMatch(task -> shop.pin(task).isEmpty()
                                || shop.tasks().get(task).duration()
                                        == shop.tasks().get(task).maxDuration());
        if (!isWhole) {
            return Optional.empty();
        }
        return Optional.of(machines.get(0)
                .objective()
                .plus(maxima(IntStream.range(0, size).toArray()))
                .plus(Objective.absence(objective.absenceCosts().stream()
                        .mapToLong(value -> value)
                        .toArray())));
    }

    /** The terms of the makespan, the lateness and the tardiness, for a problem of these tasks in this order. */
    public Objective maxima(int[] tasks) {
        return MachineProblem.maxima(objective, tasks);
    }

    /** A cost is least at the first time, at a breakpoint, or at the last time if it falls into that. */
    public static long least(Cost cost, long first, long latest) {
        long last = Math.min(latest, Task.TIME_LIMIT);
        long least = cost.slopeAfter(last - 1) < 0 ? Math.min(cost.at(first), cost.at(last)) : cost.at(first);
        for (long time : cost.breakpoints()) {
            least = first < time && time <= last ? Math.min(least, cost.at(time)) : least;
        }
        return least;
    }

    /** What it costs to leave the task out. */
    public long absenceCost(int task) {
        return objective.absenceCosts().isEmpty() ? 0 : objective.absenceCosts().get(task);
    }

    /** From when the task's lateness counts, if it does. */
    public OptionalLong due(int task) {
        long due = objective.dueDates().isEmpty()
                ? Objective.NO_DUE_DATE
                : objective.dueDates().get(task);
        return due == Objective.NO_DUE_DATE ? OptionalLong.empty() : OptionalLong.of(due);
    }

    /** A time by which some best schedule has ended; beyond {@link Task#TIME_LIMIT} if none within it is known. */
    public long horizon() {
        Map<Integer, Cost> ofJob = new HashMap<>();
        jobCosts.forEach(job -> job.tasks.forEach(task -> ofJob.put(task, job.cost)));
        return Horizon.of(
                shop,
                mode -> Stream.of(cost(mode), ofJob.get(mode.task()), startCosts.get(mode.task()))
                        .filter(Objects::nonNull)
                        .toList());
    }

    /**
     * A time by which every schedule within the cost limit has ended, or the greatest long. If no other term can be
     * negative, {@code weight * end <= weight * makespan <= costLimit}.
     */
    public long lastEndWithin(long costLimit) {
        boolean limitsEnds = objective.makespanWeight() > 0
                && objective.latenessWeight() == 0
                && jobCosts.isEmpty()
                && startCosts.isEmpty()
                && machines.stream()
                        .allMatch(machine -> machine.objective().costs().isEmpty());
        return limitsEnds && costLimit < Long.MAX_VALUE
                ? Math.floorDiv(costLimit, objective.makespanWeight())
                : Long.MAX_VALUE;
    }

    /** The tasks that may end last, which are those that no mandatory task must outlast. */
    public IntStream lastTasks() {
        BitSet outlasted = outlasted(shop, lag -> true);
        return IntStream.range(0, shop.tasks().size()).filter(task -> !outlasted.get(task));
    }

    /** The tasks that end before some mandatory task does, by one of the lags that pass the test. */
    static BitSet outlasted(Shop shop, Predicate<Lag> counts) {
        BitSet outlasted = new BitSet();
        for (Lag lag : shop.lags()) {
            Task after = shop.tasks().get(lag.after());
            // On a cycle of such lags every task is left out, but then there is no schedule.
            if (!after.isOptional() && lag.min() + after.duration() > 0 && counts.test(lag)) {
                outlasted.set(lag.before());
            }
        }
        return outlasted;
    }

    /** The shop's schedule from one for each machine's problem; nothing if a task runs on two machines. */
    public Optional<Schedule> join(List<Schedule> byMachine) {
        List<Placement> placements = new ArrayList<>();
        int[] modes = new int[shop.tasks().size()];
        BitSet placed = new BitSet();
        for (int machine = 0; machine < byMachine.size(); machine++) {
            for (Placement at : byMachine.get(machine).sequence()) {
                Mode mode = machines.get(machine).modes().get(at.task());
                placements.add(new Placement(mode.task(), at.start(), at.end()));
                modes[mode.task()] = mode.index();
                placed.set(mode.task());
            }
        }
        return placed.cardinality() < placements.size()
                ? Optional.empty()
                : Optional.of(Schedule.of(placements, task -> modes[task]));
    }
}
