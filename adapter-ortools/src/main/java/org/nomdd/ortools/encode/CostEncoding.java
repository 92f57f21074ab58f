package org.nomdd.ortools.encode;

import com.google.ortools.sat.ConstraintProto;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Setups;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.network.Resource;
import org.nomdd.network.Row;
import org.nomdd.ortools.idiom.Link;
import org.nomdd.ortools.read.Protos;

/** Core's objectives as expressions of a model. */
final class CostEncoding {
    private final Encoding encoding;
    private final Resource machine;
    private final ModelWriter writer;
    private final Domains domains;

    CostEncoding(Encoding encoding) {
        this.encoding = encoding;
        machine = encoding.machine;
        writer = encoding.writer;
        domains = encoding.domains;
    }

    /** The weighted sum. A setup cost needs the circuit and prices, and the rule {@code NEXT} needs the circuit. */
    Linear of(Objective objective, Optional<Circuit> circuit, Optional<Setups> prices) {
        List<Linear> terms = new ArrayList<>();
        for (int task = 0; task < objective.costs().size(); task++) {
            terms.add(endCost(task, objective.costs().get(task)));
        }
        for (int task = 0; task < objective.absenceCosts().size(); task++) {
            terms.add(presence(task).minus(1).times(-objective.absenceCosts().get(task)));
        }
        prices.ifPresent(given -> terms.add(circuit.orElseThrow().cost(given).times(objective.setupWeight())));
        if (objective.makespanWeight() > 0) {
            terms.add(makespan(circuit).times(objective.makespanWeight()));
        }
        if (objective.latenessWeight() > 0) {
            terms.add(lateness(objective.dueDates()).times(objective.latenessWeight()));
        }
        return Linear.sum(terms);
    }

    private Linear presence(int task) {
        return machine.get(task).isSure(domains) ? Linear.constant(1) : Linear.literal(encoding.present(task));
    }

    private Linear end(int task) {
        return machine.get(task).end();
    }

    /** A variable that is at least each present task's value, and at least 0 if there is no such task. */
    private Linear greatest(IntFunction<Linear> value, IntToLongFunction min, IntToLongFunction max) {
        Linear greatest = Linear.variable(writer.newVariable(
                IntStream.range(0, machine.size()).mapToLong(min).reduce(0, Math::min),
                IntStream.range(0, machine.size()).mapToLong(max).reduce(0, Math::max)));
        for (int task = 0; task < machine.size(); task++) {
            writer.add(new Row(machine.get(task).presence(), greatest.minus(value.apply(task))));
        }
        if (!machine.hasSureTask(domains)) {
            writer.add(new Row(
                    machine.tasks().stream()
                            .map(task -> ~encoding.present(task))
                            .toList(),
                    greatest));
        }
        return greatest;
    }

    private Linear lateness(List<Long> dueDates) {
        IntFunction<Linear> lateness = task -> end(task).minus(dueDates.get(task));
        return greatest(lateness, task -> domains.min(lateness.apply(task)), task -> domains.max(lateness.apply(task)));
    }

    private Linear makespan(Optional<Circuit> circuit) {
        boolean next = machine.hasRule(Setups.Rule.NEXT);
        Linear makespan = greatest(
                next ? this::end : encoding.calendar::done,
                task -> domains.min(end(task)),
                task -> machine.calendar.done(domains.max(end(task)), machine.setupToEnd(task)));
        if (next) {
            followArcs(makespan, circuit.orElseThrow(), machine.setups.orElseThrow());
        }
        return makespan;
    }

    private void followArcs(Linear makespan, Circuit circuit, Setups setups) {
        circuit.arcs.stream()
                .filter(arc -> arc.to() == Link.DEPOT)
                .forEach(arc -> writer.add(
                        new Row(List.of(arc.literal()), makespan.minus(encoding.calendar.done(arc.from())))));
        if (setups.startTime().isPresent() && machine.hasSureTask(domains)) {
            // Redundant, but it is what lets CP-SAT's linear relaxation see the arcs.
            long work = machine.tasks().stream()
                    .filter(task -> machine.get(task).isSure(domains))
                    .mapToLong(task -> machine.minWork(task, domains))
                    .reduce(setups.startTime().getAsLong(), Math::addExact);
            writer.add(Row.always(makespan.minus(circuit.cost(setups)).minus(work)));
        }
    }

    /** Exactly the task's cost. A jump, as for a late job, gets a Boolean: CP-SAT bounds opposite hinges poorly. */
    private Linear endCost(int task, Cost cost) {
        List<Linear> terms = new ArrayList<>();
        Cost rest = cost;
        for (long time : cost.breakpoints()) {
            long slope = cost.slopeAfter(time - 1);
            long jump = Math.subtractExact(cost.slopeAfter(time), slope);
            if (jump != 0 && cost.slopeAfter(time + 1) == slope && rest.slopeAfter(time - 1) == slope) {
                int later = writer.reify(machine.get(task).presence(), end(task).minus(time + 1));
                terms.add(Linear.term(later, jump));
                rest = rest.plus(Cost.step(time, 0, Math.negateExact(jump)));
            }
        }
        terms.add(hinges(task, rest));
        return Linear.sum(terms);
    }

    /** A valley at the cheapest breakpoint and hinges that open away from it, so a convex cost has no negative term. */
    private Linear hinges(int task, Cost cost) {
        long anchor = cost.breakpoints().stream()
                .min(Comparator.comparingLong(cost::at))
                .orElseThrow();
        List<Linear> terms = new ArrayList<>();
        terms.add(presence(task).times(cost.at(anchor)));
        for (long time : cost.breakpoints()) {
            Linear delay = end(task).minus(time);
            long before = cost.slopeAfter(time - 1);
            long after = cost.slopeAfter(time);
            long change = Math.subtractExact(after, before);
            if (time != anchor) {
                terms.add(hinge(task, time > anchor ? delay : delay.times(-1), change));
            } else if (before < 0 && after > 0) {
                // CP-SAT does better with one variable for both sides than with one for each.
                long unit = BigInteger.valueOf(before)
                        .gcd(BigInteger.valueOf(after))
                        .longValueExact();
                terms.add(max(task, delay.times(before / unit), delay.times(after / unit))
                        .times(unit));
            } else {
                terms.add(hinge(task, delay, after).plus(hinge(task, delay.times(-1), Math.negateExact(before))));
            }
        }
        return Linear.sum(terms);
    }

    private Linear hinge(int task, Linear excess, long weight) {
        return weight == 0
                ? Linear.constant(0)
                : max(task, excess, Linear.constant(0)).times(weight);
    }

    /** The greater of two expressions, which must not be negative, if the task is present; else 0. */
    private Linear max(int task, Linear first, Linear second) {
        Linear max = Linear.variable(writer.newVariable(0, Math.max(domains.max(first), domains.max(second))));
        ConstraintProto.Builder constraint = ConstraintProto.newBuilder();
        constraint
                .getLinMaxBuilder()
                .setTarget(Protos.proto(max))
                .addExprs(Protos.proto(first))
                .addExprs(Protos.proto(second));
        if (!machine.get(task).isSure(domains)) {
            constraint.addEnforcementLiteral(encoding.present(task));
            writer.add(new Row(List.of(~encoding.present(task)), max.times(-1)));
        }
        writer.add(constraint);
        return max;
    }
}
