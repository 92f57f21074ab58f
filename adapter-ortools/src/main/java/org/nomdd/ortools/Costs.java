package org.nomdd.ortools;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.LinearExpressionProto;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.nomdd.model.Cost;
import org.nomdd.model.Setups;

/** Core's objectives as expressions of a model. */
final class Costs {
    private final Encoding encoding;
    private final Machine machine;
    private final Writer writer;
    private final Domains domains;

    Costs(Encoding encoding) {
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

    /** Hinges that open away from the cheapest breakpoint, so that a convex cost has no negative weight. */
    private Linear of(int task, Cost cost) {
        long anchor = cost.breakpoints().stream()
                .min(Comparator.comparingLong(cost::at))
                .orElseThrow();
        boolean sure = machine.get(task).isSure(domains);
        List<Linear> terms = new ArrayList<>();
        terms.add((sure ? Linear.constant(1) : Linear.literal(encoding.present(task))).times(cost.at(anchor)));
        Linear end = machine.get(task).end();
        for (long time : cost.breakpoints()) {
            long left = cost.slopeAfter(time - 1);
            long right = cost.slopeAfter(time);
            if (time >= anchor) {
                terms.add(hinge(task, end.minus(time), time == anchor ? right : Math.subtractExact(right, left)));
            }
            if (time <= anchor) {
                long weight = Math.subtractExact(time == anchor ? 0 : right, left);
                terms.add(hinge(task, end.times(-1).plus(time), weight));
            }
        }
        return Linear.sum(terms);
    }

    /** {@code weight * max(0, excess)} if the task is present, else 0. */
    private Linear hinge(int task, Linear excess, long weight) {
        if (weight == 0 || domains.max(excess) <= 0) {
            return Linear.constant(0);
        }
        boolean sure = machine.get(task).isSure(domains);
        if (sure && domains.min(excess) >= 0) {
            return excess.times(weight);
        }
        Linear hinge = Linear.variable(writer.newVariable(0, domains.max(excess)));
        ConstraintProto.Builder constraint = ConstraintProto.newBuilder();
        constraint
                .getLinMaxBuilder()
                .setTarget(hinge.toProto())
                .addExprs(excess.toProto())
                .addExprs(LinearExpressionProto.getDefaultInstance());
        if (!sure) {
            constraint.addEnforcementLiteral(encoding.present(task));
            writer.add(new Row(List.of(~encoding.present(task)), hinge.times(-1)));
        }
        writer.add(constraint);
        return hinge.times(weight);
    }
}
