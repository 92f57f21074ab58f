package org.nomdd.choco;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Variable;
import org.nomdd.spi.Presence;

/** All the variables of one constraint. */
record Scope(Model model, List<TaskVariables> tasks, List<Order> orders, Optional<IntVar> cost) {
    /**
     * What to listen to: each variable once, with its sources in place of an opaque view. Under learning that goes for
     * every view, since Choco explains a reification by these variables and throws on a scaled one. Choco wants at
     * least one variable, so a constant stands in on an empty machine.
     */
    Variable[] watched() {
        Variable[] all = variables()
                .flatMap(variable -> model.getSolver().isLCG() || Views.isOpaque(variable)
                        ? Views.sources(variable).stream()
                        : Stream.of(variable))
                .filter(variable -> !variable.isAConstant())
                .distinct()
                .toArray(Variable[]::new);
        return all.length > 0 ? all : new Variable[] {model.boolVar(true)};
    }

    /** The variables whose holes matter: those beneath an opaque view, or beneath a start that shows its holes. */
    Set<Variable> holeSources() {
        return Stream.concat(
                        variables().filter(Views::isOpaque),
                        tasks.stream().map(TaskVariables::start).filter(StartRanges::showsHoles))
                .flatMap(variable -> Views.sources(variable).stream())
                .collect(Collectors.toSet());
    }

    /** The variables as they were given. */
    Stream<IntVar> variables() {
        return Stream.of(
                        tasks.stream().flatMap(task -> task.variables().stream()),
                        orders.stream().<IntVar>map(Order::variable),
                        cost.stream())
                .flatMap(variables -> variables);
    }

    /** Whether the constraint's truth is settled. What belongs to an absent task may stay open. */
    boolean isFixed() {
        return tasks.stream().allMatch(TaskVariables::isFixed)
                && orders.stream().noneMatch(this::isOpen)
                && cost.map(IntVar::isInstantiated).orElse(true);
    }

    /** Whether the Boolean is unfixed and may still matter. */
    private boolean isOpen(Order order) {
        return !order.variable().isInstantiated()
                && tasks.get(order.first()).presence() != Presence.ABSENT
                && tasks.get(order.second()).presence() != Presence.ABSENT;
    }
}
