package org.nomdd.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Lag;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/** Checks a schedule against the definition of a shop, and prices it. */
public final class ShopChecker {
    private final Shop shop;
    private final Schedule schedule;

    /** By machine, with each task known by its position there. */
    private final List<Schedule> onMachines;

    private ShopChecker(Shop shop, Schedule schedule) {
        this.shop = shop;
        this.schedule = schedule;
        onMachines = shop.sequences(schedule).stream()
                .map(sequence -> Schedule.of(sequence.stream()
                        .map(at -> new Placement(mode(at).position(), at.start(), at.end()))
                        .toList()))
                .toList();
    }

    /** Everything that is wrong with the schedule, in words. Empty if it is a solution. */
    public static List<String> violations(Shop shop, Schedule schedule) {
        for (Placement placed : schedule.sequence()) {
            int task = placed.task();
            if (task < 0 || task >= shop.tasks().size()) {
                return List.of("there is no task " + task);
            }
            if (schedule.mode(task) < 0
                    || schedule.mode(task) >= shop.modes(task).size()) {
                return List.of("task " + shop.tasks().get(task).name() + " has no mode " + schedule.mode(task));
            }
        }
        return new ShopChecker(shop, schedule).violations();
    }

    /** The objective's value for a solution; the least one, if ties leave a machine's sequence open. */
    public static long cost(Shop shop, Objective objective, Schedule schedule) {
        try {
            ShopChecker checker = new ShopChecker(shop, schedule);
            return Math.addExact(
                    Math.addExact(Checker.costOfTimes(objective, schedule), checker.costOfJobsAndStarts(objective)),
                    checker.costOfSequences(objective));
        } catch (ArithmeticException overflow) {
            throw Checker.tooDear(overflow);
        }
    }

    private Mode mode(Placement placed) {
        return shop.modes(placed.task()).get(schedule.mode(placed.task()));
    }

    private String name(int task) {
        return shop.tasks().get(task).name();
    }

    private List<String> violations() {
        List<String> found = new ArrayList<>();
        for (int task = 0; task < shop.tasks().size(); task++) {
            Placement placed = schedule.placement(task).orElse(null);
            if (placed != null) {
                Mode mode = mode(placed);
                Breaks breaks = mode.machine() == Mode.NO_MACHINE
                        ? Breaks.none()
                        : shop.machines().get(mode.machine()).breaks();
                Checker.checkWindow(name(task), mode.work(), placed, new Shifts(breaks), found);
                if (shop.pin(task).orElse(placed.start()) != placed.start()) {
                    found.add("task " + name(task) + " does not start at its pinned time");
                }
            } else if (!shop.tasks().get(task).isOptional()) {
                found.add("task " + name(task) + " is missing");
            }
        }
        for (int machine = 0; machine < onMachines.size(); machine++) {
            found.addAll(checker(machine, Long.MAX_VALUE).clashes(onMachines.get(machine)));
        }
        shop.lags().forEach(lag -> violation(lag).ifPresent(found::add));
        shop.resources().forEach(resource -> found.addAll(overloads(resource)));
        return found.stream().distinct().toList();
    }

    /** The load rises only at starts, so those are the times to look at. A task that does not fit is not counted on. */
    private List<String> overloads(Shop.Resource resource) {
        record Hold(Placement placed, long amount) {}
        List<Hold> holds = resource.uses().stream()
                .flatMap(use -> schedule.placement(use.task()).map(placed -> new Hold(placed, use.amount())).stream())
                .filter(hold -> hold.placed.start() < hold.placed.end())
                .sorted(Comparator.comparingLong(hold -> hold.placed.start()))
                .toList();
        Queue<Hold> running = new PriorityQueue<>(Comparator.comparingLong(hold -> hold.placed.end()));
        List<String> found = new ArrayList<>();
        long load = 0;
        for (Hold next : holds) {
            while (!running.isEmpty() && running.element().placed.end() <= next.placed.start()) {
                load -= running.remove().amount;
            }
            if (load + next.amount <= resource.capacity()) {
                running.add(next);
                load += next.amount;
            } else {
                String tasks = Stream.concat(running.stream(), Stream.of(next))
                        .map(hold -> hold.placed.task())
                        .sorted()
                        .map(this::name)
                        .collect(Collectors.joining(", "));
                found.add("tasks " + tasks + " use " + (load + next.amount) + " of " + resource.name()
                        + " at once, but its capacity is " + resource.capacity());
            }
        }
        return found;
    }

    /** The breaks for which the machine's setups pause. */
    private static Breaks setupBreaks(Shop.Machine machine) {
        return machine.setupsPause() ? machine.breaks() : Breaks.none();
    }

    private long costOfJobsAndStarts(Objective objective) {
        long cost = 0;
        for (int job = 0; job < objective.jobCosts().size(); job++) {
            OptionalLong end = shop.jobs().get(job).tasks().stream()
                    .flatMap(task -> schedule.placement(task).stream())
                    .mapToLong(Placement::end)
                    .max();
            cost = Math.addExact(
                    cost, end.isEmpty() ? 0 : objective.jobCosts().get(job).at(end.getAsLong()));
        }
        for (Placement placed : schedule.sequence()) {
            Cost own = objective.startCosts().get(placed.task());
            cost = Math.addExact(cost, own == null ? 0 : own.at(placed.start()));
        }
        return cost;
    }

    /** The checker of a machine that must be in its end state by this time. */
    private Checker checker(int index, long finish) {
        Shop.Machine machine = shop.machines().get(index);
        return new Checker(
                machine.setups()
                        .map(setups -> finish < setups.endDeadline().orElse(Task.TIME_LIMIT)
                                ? setups.withEndDeadline(finish)
                                : setups),
                setupBreaks(machine),
                machine.precedences(),
                position -> name(machine.modes().get(position).task()));
    }

    private Optional<String> violation(Lag lag) {
        return schedule.placement(lag.before())
                .flatMap(first -> schedule.placement(lag.after()).map(second -> second.start() - first.end()))
                .filter(gap -> gap < lag.min() || gap > lag.max().orElse(gap))
                .map(gap -> "task " + name(lag.before()) + " must precede task " + name(lag.after())
                        + (gap >= lag.min()
                                ? " by at most " + lag.max().orElseThrow()
                                : lag.min() == 0 ? "" : " by at least " + lag.min()));
    }

    private long costOfSequences(Objective objective) {
        return objective.makespanWeight() == 0
                ? costOfMachines(objective, Long.MAX_VALUE)
                : makespans()
                        .map(end -> Math.addExact(
                                costOfMachines(objective, end), Math.multiplyExact(objective.makespanWeight(), end)))
                        .min()
                        .orElseThrow();
    }

    /** The least that the setups and the machines' own terms cost, if each machine is in its end state by this time. */
    private long costOfMachines(Objective objective, long finish) {
        long cost = 0;
        for (int machine = 0; machine < onMachines.size(); machine++) {
            List<Mode> modes = shop.machines().get(machine).modes();
            Objective own = objective
                    .setupPrices()
                    .map(prices -> Objective.setupCost(
                            prices.select(modes.stream().mapToInt(Mode::task).toArray())))
                    .orElseGet(Objective::setupCost)
                    .times(objective.setupWeight());
            own = objective.machineCosts().isEmpty()
                    ? own
                    : own.plus(objective.machineCosts().get(machine));
            cost = Math.addExact(cost, checker(machine, finish).cost(own, onMachines.get(machine)));
        }
        return cost;
    }

    /** Of tasks without length at one instant any may be last, and a later makespan may save setup costs. */
    private LongStream makespans() {
        LongStream done = IntStream.range(0, onMachines.size())
                .filter(machine -> !onMachines.get(machine).sequence().isEmpty())
                .mapToLong(machine ->
                        checker(machine, Long.MAX_VALUE).cost(Objective.makespan(), onMachines.get(machine)));
        long least = LongStream.concat(done, schedule.sequence().stream().mapToLong(Placement::end))
                .max()
                .orElse(0);
        LongStream.Builder ends = LongStream.builder().add(least);
        for (int index = 0; index < onMachines.size(); index++) {
            Shop.Machine machine = shop.machines().get(index);
            List<Placement> sequence = onMachines.get(index).sequence();
            machine.setups()
                    .map(setups -> new SetupTimes(setups, new Shifts(setupBreaks(machine))))
                    .ifPresent(setups -> sequence.stream()
                            .filter(one -> one.start()
                                    == sequence.get(sequence.size() - 1).end())
                            .forEach(one -> ends.add(setups.finish(one))));
        }
        return ends.build().filter(end -> end >= least).distinct();
    }
}
