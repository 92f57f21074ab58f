package org.nomdd.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.NoMdd;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.network.Shop.Lag;
import org.nomdd.network.Shop.Mode;
import org.nomdd.network.Shop.Operation;

/**
 * A claim to solve a {@link Shop}. It is checked and priced by the checker, which shares no logic with the solvers.
 *
 * @param machines the schedule of each machine's problem
 */
public record ShopSchedule(List<Schedule> machines) {
    public ShopSchedule {
        machines = List.copyOf(machines);
    }

    public Optional<Placement> placement(Mode mode) {
        return machines.get(mode.machine()).placement(mode.task());
    }

    /** The mode in which the operation runs, if it does. */
    public Optional<Mode> mode(Operation operation) {
        return operation.modes().stream()
                .filter(mode -> placement(mode).isPresent())
                .findFirst();
    }

    private Optional<Placement> placement(Operation operation) {
        return mode(operation).flatMap(this::placement);
    }

    /** What is wrong with it, in words; empty if it is a solution. */
    public List<String> violations(Shop shop) {
        List<String> violations = new ArrayList<>();
        for (int machine = 0; machine < machines.size(); machine++) {
            violations.addAll(NoMdd.violations(shop.machines().get(machine).problem(), machines.get(machine)));
        }
        for (Operation operation : shop.operations()) {
            long runs = operation.modes().stream()
                    .filter(mode -> placement(mode).isPresent())
                    .count();
            // The machine's own check has reported a missing task that has no other machine.
            if (runs > 1 || (runs == 0 && !operation.optional() && !operation.isSure())) {
                violations.add("task " + operation.name() + " must run on one machine, but runs on " + runs);
            }
        }
        shop.lags().forEach(lag -> violation(shop, lag).ifPresent(violations::add));
        return violations;
    }

    private Optional<String> violation(Shop shop, Lag lag) {
        Operation before = shop.operations().get(lag.before());
        Operation after = shop.operations().get(lag.after());
        String pair = "task " + before.name() + " must precede task " + after.name();
        return placement(before)
                .flatMap(first -> placement(after).map(second -> second.start() - first.end()))
                .filter(gap -> gap < lag.min() || gap > lag.max().orElse(gap))
                .map(gap -> gap >= lag.min()
                        ? pair + " by at most " + lag.max().orElseThrow()
                        : pair + (lag.min() == 0 ? "" : " by at least " + lag.min()));
    }

    /** The cost of a solution; an {@link ArithmeticException} if it overflows. */
    public long cost(Shop shop) {
        long cost = shop.makespanWeight() == 0
                ? costOfMachines(shop, Long.MAX_VALUE)
                : makespans(shop)
                        .map(end -> Math.addExact(
                                costOfMachines(shop, end), Math.multiplyExact(shop.makespanWeight(), end)))
                        .min()
                        .orElseThrow();
        for (Operation operation : shop.operations()) {
            cost = Math.addExact(cost, mode(operation).isPresent() ? 0 : operation.absenceCost());
        }
        return Math.addExact(cost, Math.multiplyExact(shop.latenessWeight(), lateness(shop)));
    }

    /** The least that the machines cost if each is in its end state by this time. */
    private long costOfMachines(Shop shop, long end) {
        long cost = 0;
        for (int machine = 0; machine < machines.size(); machine++) {
            Shop.Machine own = shop.machines().get(machine);
            Problem problem = own.problem()
                    .setups()
                    .filter(setups -> end < setups.endDeadline().orElse(Task.TIME_LIMIT))
                    .map(setups -> own.problem().withSetups(setups.withEndDeadline(end)))
                    .orElse(own.problem());
            cost = Math.addExact(cost, NoMdd.cost(problem, own.objective(), machines.get(machine)));
        }
        return cost;
    }

    /** Of tasks without length at one instant any may be last, and a later makespan may save setup costs. */
    private LongStream makespans(Shop shop) {
        long least = makespan(shop);
        LongStream.Builder ends = LongStream.builder().add(least);
        for (int machine = 0; machine < machines.size(); machine++) {
            Problem problem = shop.machines().get(machine).problem();
            List<Placement> sequence = machines.get(machine).sequence();
            problem.setups()
                    .ifPresent(setups -> sequence.stream()
                            .filter(one -> one.start()
                                    == sequence.get(sequence.size() - 1).end())
                            .forEach(one -> ends.add(new Calendar(problem.breaks(), Map.of())
                                    .done(one.end(), setups.toEnd(one.task())))));
        }
        return ends.build().filter(end -> end >= least).distinct();
    }

    private long makespan(Shop shop) {
        return IntStream.range(0, machines.size())
                .filter(machine -> !machines.get(machine).sequence().isEmpty())
                .mapToLong(machine ->
                        NoMdd.cost(shop.machines().get(machine).problem(), Objective.makespan(), machines.get(machine)))
                .max()
                .orElse(0);
    }

    private long lateness(Shop shop) {
        return shop.operations().stream()
                .filter(operation -> operation.due().isPresent())
                .flatMap(operation -> placement(operation).stream()
                        .map(placed -> placed.end() - operation.due().getAsLong()))
                .max(Long::compare)
                .orElse(0L);
    }
}
