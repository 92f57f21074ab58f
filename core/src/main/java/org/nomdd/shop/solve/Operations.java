package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Times;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;
import org.nomdd.shop.Formulation;

/**
 * A shop in arrays: the one form that every part of the solver reads. An operation is a task of the shop. Immutable.
 */
final class Operations {
    /** All lengths together stay below this, which leaves room to add them up several times over. */
    private static final double LONGEST = Task.TIME_LIMIT / 64.0;

    final Formulation formulation;
    final Shop shop;
    final Objective objective;
    final int size;
    final int machines;
    final Station[] stations;

    /** The modes that fit their own windows, the shortest first. An operation that has none keeps them all. */
    final Alternative[][] modes;

    final boolean[] optional;
    final boolean hasOptional;
    final long[] absenceCost;

    /** From when lateness counts, or {@link Times#LATEST}. */
    final long[] due;

    /** The costs that are in no mode's: that of each operation's start, and the index of its job's, or -1. */
    final @Nullable Cost[] startCost;

    final int[] jobCost;

    /** The uses of operation k are those from {@code firstUse[k]} up to {@code firstUse[k + 1]}. */
    final int[] firstUse;

    final int[] user;
    final int[] resource;
    final long[] amount;
    final long[] capacity;

    final Routings routings;

    /** Whether some cost falls with time, so that idle time can pay. */
    final boolean waitingPays;

    /** Whether anything but the makespan and the lateness costs. */
    final boolean hasSums;

    /** The mean of the operations' least durations; at least 1. */
    final double meanDuration;

    Operations(Formulation formulation) {
        this.formulation = formulation;
        shop = formulation.shop;
        objective = formulation.objective;
        size = shop.tasks().size();
        machines = formulation.machines.size();
        stations = new Station[machines];
        Arrays.setAll(
                stations,
                k -> new Station(
                        formulation.machines.get(k),
                        k < shop.machines().size() ? shop.machines().get(k) : null));
        modes = new Alternative[size][];
        Arrays.setAll(modes, this::alternatives);
        requireRoom();
        optional = new boolean[size];
        startCost = new Cost[size];
        for (int op = 0; op < size; op++) {
            optional[op] = shop.tasks().get(op).isOptional();
            startCost[op] = formulation.startCosts.get(op);
        }
        absenceCost =
                IntStream.range(0, size).mapToLong(formulation::absenceCost).toArray();
        due = IntStream.range(0, size)
                .mapToLong(op -> formulation.due(op).orElse(Times.LATEST))
                .toArray();
        hasOptional = shop.tasks().stream().anyMatch(Task::isOptional);
        jobCost = new int[size];
        Arrays.fill(jobCost, -1);
        for (int job = 0; job < formulation.jobCosts.size(); job++) {
            for (int op : formulation.jobCosts.get(job).tasks()) {
                jobCost[op] = job;
            }
        }
        capacity = shop.resources().stream().mapToLong(Shop.Resource::capacity).toArray();
        record Hold(int op, int resource, long amount) {}
        List<Hold> holds = IntStream.range(0, capacity.length)
                .boxed()
                .flatMap(k -> shop.resources().get(k).uses().stream().map(use -> new Hold(use.task(), k, use.amount())))
                .filter(hold -> shop.tasks().get(hold.op).maxDuration() > 0)
                .sorted(Comparator.comparingInt(Hold::op))
                .toList();
        user = holds.stream().mapToInt(Hold::op).toArray();
        resource = holds.stream().mapToInt(Hold::resource).toArray();
        amount = holds.stream().mapToLong(Hold::amount).toArray();
        firstUse = new int[size + 1];
        Arrays.stream(user).forEach(op -> firstUse[op + 1]++);
        Arrays.parallelPrefix(firstUse, Integer::sum);
        waitingPays = allModes().anyMatch(Alternative::mayWait)
                || !formulation.startCosts.isEmpty()
                || formulation.jobCosts.stream().anyMatch(job -> falls(job.cost()));
        hasSums = Arrays.stream(absenceCost).anyMatch(cost -> cost != 0)
                || !allModes().allMatch(Alternative::isFree)
                || Arrays.stream(stations).anyMatch(station -> station.prices != null)
                || !formulation.startCosts.isEmpty()
                || !formulation.jobCosts.isEmpty();
        meanDuration = Math.max(
                1,
                IntStream.range(0, size)
                        .mapToLong(this::leastDuration)
                        .average()
                        .orElse(0));
        routings = new Routings(this);
        if (waitingPays) {
            // It refuses a cost that falls for ever.
            formulation.horizon();
        }
    }

    private static boolean falls(Cost cost) {
        return cost.slopeAfter(Task.TIME_LIMIT) < 0
                || cost.breakpoints().stream().anyMatch(time -> cost.slopeAfter(time - 1) < 0);
    }

    /** Like machines come in an order that turns with the operation, so that none is preferred. */
    private Alternative[] alternatives(int op) {
        List<Alternative> all = shop.modes(op).stream()
                .map(mode -> new Alternative(formulation, mode, stations[formulation.machineOf(mode)]))
                .sorted(Comparator.<Alternative>comparingLong(mode -> mode.duration)
                        .thenComparingInt(mode -> (mode.machine + op) % machines))
                .toList();
        List<Alternative> fitting =
                all.stream().filter(mode -> mode.fits(mode.release)).toList();
        return (fitting.isEmpty() ? all : fitting).toArray(new Alternative[0]);
    }

    private void requireRoom() {
        double length = shop.lags().stream()
                        .mapToDouble(lag -> Math.abs((double) lag.min()))
                        .sum()
                + allModes()
                        .mapToDouble(mode -> (double) mode.duration + (double) mode.station.longestSetup)
                        .sum();
        if (length > LONGEST) {
            throw new IllegalArgumentException("the durations, setups and lags add up beyond the limit of 2^52");
        }
    }

    Stream<Alternative> allModes() {
        return Arrays.stream(modes).flatMap(Arrays::stream);
    }

    /** The operation's mode with this index in the shop, or its shortest if that one cannot be used. */
    Alternative mode(int op, int index) {
        return Arrays.stream(modes[op])
                .filter(mode -> mode.index == index)
                .findFirst()
                .orElse(modes[op][0]);
    }

    /** The operation's shortest mode on the machine, if it has one. */
    @Nullable
    Alternative modeOn(int op, int machine) {
        for (Alternative mode : modes[op]) {
            if (mode.machine == machine) {
                return mode;
            }
        }
        return null;
    }

    /** The machines in groups that could change places. */
    List<List<Integer>> likeMachines() {
        return List.copyOf(IntStream.range(0, machines)
                .boxed()
                .collect(Collectors.groupingBy(this::traits, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** Whether it runs in the same mode in every solution. */
    boolean isSure(int op) {
        return !optional[op] && modes[op].length == 1;
    }

    long leastDuration(int op) {
        return modes[op][0].duration;
    }

    /** Whether only their machines tie the operations. */
    boolean isIndependent() {
        return routings.arcs == 0 && user.length == 0;
    }

    boolean hasDueDates() {
        return !objective.dueDates().isEmpty();
    }

    /** Whether the makespan, the greatest lateness or the greatest tardiness costs. */
    boolean hasMaxima() {
        return objective.makespanWeight() > 0 || hasDueDates();
    }

    /** The weighted lateness and tardiness, where this is the greatest {@code end - due}. */
    long costOfLateness(long lateness) {
        return Math.addExact(
                Math.multiplyExact(objective.latenessWeight(), lateness),
                Math.multiplyExact(objective.tardinessWeight(), Math.max(0, lateness)));
    }

    /**
     * Equal only for machines on which the same can run in the same way. One with setups or breaks is like no other.
     */
    private List<Object> traits(int machine) {
        Station station = stations[machine];
        if (station.hasSetups() || !station.breaks.isEmpty()) {
            return List.of(machine);
        }
        return Arrays.stream(station.owner)
                .distinct()
                .boxed()
                .<Object>flatMap(op -> Arrays.stream(modes[op])
                        .filter(mode -> mode.machine == machine)
                        .map(mode -> List.of(op, mode.duration, mode.terms())))
                .toList();
    }
}
