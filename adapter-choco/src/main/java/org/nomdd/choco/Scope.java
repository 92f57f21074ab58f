package org.nomdd.choco;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.spi.Presence;

/** All the variables of one constraint. */
record Scope(Model model, List<TaskVariables> tasks, List<Order> orders, Optional<IntVar> cost) {
    /** Each variable once. Choco wants at least one, so a constant stands in on an empty machine. */
    IntVar[] variables() {
        IntVar[] all = Stream.of(
                        tasks.stream().flatMap(task -> task.variables().stream()),
                        orders.stream().<IntVar>map(Order::variable),
                        cost.stream())
                .flatMap(variables -> variables)
                .filter(variable -> !variable.isAConstant())
                .distinct()
                .toArray(IntVar[]::new);
        return all.length > 0 ? all : new IntVar[] {model.boolVar(true)};
    }

    /** Whether the constraint's truth is settled. What belongs to an absent task may stay open. */
    boolean isFixed() {
        return tasks.stream().allMatch(TaskVariables::isFixed)
                && orders.stream().noneMatch(this::isOpen)
                && cost.map(IntVar::isInstantiated).orElse(true);
    }

    /** Whether the Boolean is unfixed and may still matter. */
    boolean isOpen(Order order) {
        return !order.variable().isInstantiated()
                && tasks.get(order.first()).presence() != Presence.ABSENT
                && tasks.get(order.second()).presence() != Presence.ABSENT;
    }
}
