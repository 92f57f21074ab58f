package org.nomdd.ortools.encode;

import com.google.ortools.sat.ConstraintProto;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.nomdd.model.Cost;
import org.nomdd.model.Setups;
import org.nomdd.ortools.read.Protos;
import org.nomdd.shop.Domains;
import org.nomdd.shop.Interval;
import org.nomdd.shop.Linear;
import org.nomdd.shop.Resource;
import org.nomdd.shop.Row;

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

    /** A variable that is at least the makespan. */
    Linear makespan(Optional<Circuit> circuit) {
        long min = 0;
        long max = 0;
        for (int task = 0; task < machine.size(); task++) {
            min = Math.min(min, domains.min(machine.get(task).end()));
            max = Math.max(max, domains.max(done(task)));
        }
        Linear makespan = Linear.variable(writer.newVariable(min, max));
        boolean next = machine.hasRule(Setups.Rule.NEXT);
        for (int task = 0; task < machine.size(); task++) {
            Interval interval = machine.get(task);
            writer.add(new Row(interval.presence(), makespan.minus(next ? interval.end() : done(task))));
        }
        if (!machine.hasSureTask(domains)) {
            writer.add(new Row(
                    machine.tasks().stream()
                            .map(task -> ~encoding.present(task))
                            .toList(),
                    makespan));
        }
        if (next) {
            followArcs(makespan, circuit.orElseThrow(), machine.setups.orElseThrow());
        }
        return makespan;
    }

    private Linear done(int task) {
        return machine.get(task).end().plus(machine.setupToEnd(task));
    }

    private void followArcs(Linear makespan, Circuit circuit, Setups setups) {
        circuit.arcs.stream()
                .filter(arc -> arc.to() == Circuit.DEPOT)
                .forEach(arc -> writer.add(new Row(List.of(arc.variable()), makespan.minus(done(arc.from())))));
        if (setups.startTime().isPresent() && machine.hasSureTask(domains)) {
            // Redundant, but it is what lets CP-SAT's linear relaxation see the arcs.
            long work = machine.intervals.stream()
                    .filter(interval -> interval.isSure(domains))
                    .mapToLong(interval -> interval.minSize(domains))
                    .reduce(setups.startTime().getAsLong(), Math::addExact);
            writer.add(Row.always(makespan.minus(circuit.cost(setups)).minus(work)));
        }
    }

    /** Exactly the sum of the present tasks' costs. */
    Linear sum(List<Cost> costs) {
        return Linear.sum(
                machine.tasks().stream().map(task -> of(task, costs.get(task))).toList());
    }

    /** A valley at the cheapest breakpoint and hinges that open away from it, so a convex cost has no negative term. */
    private Linear of(int task, Cost cost) {
        long anchor = cost.breakpoints().stream()
                .min(Comparator.comparingLong(cost::at))
                .orElseThrow();
        boolean sure = machine.get(task).isSure(domains);
        List<Linear> terms = new ArrayList<>();
        terms.add((sure ? Linear.constant(1) : Linear.literal(encoding.present(task))).times(cost.at(anchor)));
        for (long time : cost.breakpoints()) {
            Linear delay = machine.get(task).end().minus(time);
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
