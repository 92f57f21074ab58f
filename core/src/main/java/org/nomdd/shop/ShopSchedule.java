package org.nomdd.shop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nomdd.NoMdd;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.shop.Shop.Lag;
import org.nomdd.shop.Shop.Mode;
import org.nomdd.shop.Shop.Operation;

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
        long cost = 0;
        for (int machine = 0; machine < machines.size(); machine++) {
            Shop.Machine own = shop.machines().get(machine);
            cost = Math.addExact(cost, NoMdd.cost(own.problem(), own.objective(), machines.get(machine)));
        }
        for (Operation operation : shop.operations()) {
            cost = Math.addExact(cost, mode(operation).isPresent() ? 0 : operation.absenceCost());
        }
        cost = Math.addExact(
                cost, shop.makespanWeight() == 0 ? 0 : Math.multiplyExact(shop.makespanWeight(), makespan(shop)));
        return Math.addExact(cost, Math.multiplyExact(shop.latenessWeight(), lateness(shop)));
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
