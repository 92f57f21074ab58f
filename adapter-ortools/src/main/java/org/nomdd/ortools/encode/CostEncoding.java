package org.nomdd.ortools.encode;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToLongFunction;
import org.nomdd.model.Cost;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Setups;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;
import org.nomdd.ortools.read.Protos;
import org.nomdd.ortools.rows.Link;
import org.nomdd.shop.Formulation;

/** Core's objectives as expressions of a model, over the tasks of one machine or of a shop. */
final class CostEncoding {
    /** A value within {@code min..max} that counts for a maximum if the literals hold. */
    private record Candidate(List<Integer> conditions, Linear value, long min, long max) {}

    private final Encoding encoding;
    private final Disjunctive machine;
    private final ModelWriter writer;
    private final Domains domains;
    /** Otherwise a maximum is only at least its candidates. */
    private final boolean isExact;

    private CostEncoding(Encoding encoding, boolean isExact) {
        this.encoding = encoding;
        this.isExact = isExact;
        machine = encoding.machine;
        writer = encoding.writer;
        domains = encoding.domains;
    }

    /** One machine's objective. A maximum in it is a variable that is at least that. */
    static Linear of(Objective objective, PostedSequence sequence) {
        CostEncoding costs = new CostEncoding(sequence.encoding, false);
        List<Linear> terms = new ArrayList<>();
        for (int task = 0; task < objective.costs().size(); task++) {
            terms.add(costs.endCost(task, objective.costs().get(task)));
        }
        terms.add(costs.absencesAndMaxima(objective, costs.machine.tasks(), List.of(sequence)));
        terms.add(sequence.setupCost(objective));
        return Linear.sum(terms);
    }

    /** Exactly a shop's objective. A cost that is the same in all modes is on the task's own end. */
    static Linear of(Formulation shop, CpModel model, Disjunctive tasks, List<PostedSequence> sequences) {
        CostEncoding costs = new CostEncoding(new Encoding(model, tasks), true);
        List<Linear> terms = new ArrayList<>();
        for (int index = 0; index < sequences.size(); index++) {
            terms.add(sequences.get(index).setupCost(shop.machines.get(index).objective()));
        }
        for (int task : tasks.tasks()) {
            List<Mode> modes = shop.shop.modes(task);
            if (modes.stream().map(mode -> shape(shop.cost(mode))).distinct().count() == 1) {
                terms.add(costs.endCost(task, shop.cost(modes.get(0))));
            } else {
                modes.forEach(mode -> terms.add(new CostEncoding(sequences.get(shop.machineOf(mode)).encoding, true)
                        .endCost(mode.position(), shop.cost(mode))));
            }
        }
        shop.startCosts.forEach((task, cost) ->
                terms.add(costAt(model, tasks.get(task).start(), tasks.get(task).presence(), cost)));
        for (Formulation.JobCost job : shop.jobCosts) {
            Linear end = costs.greatest(costs.delays(job.tasks(), task -> 0));
            terms.add(costAt(model, end, costs.anyPresent(job.tasks()), job.cost()));
        }
        terms.add(
                costs.absencesAndMaxima(shop.objective, shop.lastTasks().boxed().toList(), sequences));
        return Linear.sum(terms);
    }

    /** Equal only for costs that are the same function. */
    private static List<List<Long>> shape(Cost cost) {
        return cost.breakpoints().stream()
                .map(time -> List.of(time, cost.at(time), cost.slopeAfter(time - 1), cost.slopeAfter(time)))
                .toList();
    }

    /** The cost of any time, as that of a task of length zero there. */
    private static Linear costAt(CpModel model, Linear time, List<Integer> presence, Cost cost) {
        Interval point = new Interval(-1, "", time, Linear.constant(0), time, presence);
        Disjunctive alone = new Disjunctive("", List.of(point));
        return new CostEncoding(new Encoding(model, alone), true).endCost(0, cost);
    }

    private List<Integer> anyPresent(List<Integer> tasks) {
        if (tasks.stream().anyMatch(task -> machine.get(task).isSure(domains))) {
            return List.of();
        }
        return List.of(~writer.reify(
                tasks.stream().map(task -> ~encoding.present(task)).toList(), Linear.constant(0)));
    }

    /** The makespan is over the last tasks and the sequences. */
    private Linear absencesAndMaxima(Objective objective, List<Integer> last, List<PostedSequence> sequences) {
        List<Linear> terms = new ArrayList<>();
        for (int task = 0; task < objective.absenceCosts().size(); task++) {
            terms.add(presence(task).minus(1).times(-objective.absenceCosts().get(task)));
        }
        if (objective.makespanWeight() > 0) {
            terms.add(makespan(last, sequences).times(objective.makespanWeight()));
        }
        if (objective.latenessWeight() > 0) {
            terms.add(lateness(objective.dueDates(), false).times(objective.latenessWeight()));
        }
        if (objective.tardinessWeight() > 0) {
            terms.add(lateness(objective.dueDates(), true).times(objective.tardinessWeight()));
        }
        return Linear.sum(terms);
    }

    private Linear presence(int task) {
        return machine.get(task).isSure(domains) ? Linear.constant(1) : Linear.literal(encoding.present(task));
    }

    private Linear end(int task) {
        return machine.get(task).end();
    }

    /** {@code end - due} for each of these tasks, and 0 if none of them is present. */
    private List<Candidate> delays(List<Integer> tasks, IntToLongFunction due) {
        List<Candidate> delays = new ArrayList<>();
        for (int task : tasks) {
            Linear delay = end(task).minus(due.applyAsLong(task));
            delays.add(new Candidate(machine.get(task).presence(), delay, domains.min(delay), domains.max(delay)));
        }
        if (tasks.stream().noneMatch(task -> machine.get(task).isSure(domains))) {
            delays.add(zero(tasks.stream().map(task -> ~encoding.present(task)).toList()));
        }
        return delays;
    }

    private static Candidate zero(List<Integer> conditions) {
        return new Candidate(conditions, Linear.constant(0), 0, 0);
    }

    /** The greatest of the candidates that count, of which there is one in every solution. */
    private Linear greatest(List<Candidate> candidates) {
        long floor = candidates.stream().mapToLong(Candidate::min).reduce(0, Math::min);
        Linear greatest = Linear.variable(writer.newVariable(
                floor, candidates.stream().mapToLong(Candidate::max).reduce(0, Math::max)));
        candidates.stream()
                .filter(one -> !isExact || !one.conditions.isEmpty())
                .forEach(one -> writer.add(new Row(one.conditions, greatest.minus(one.value))));
        if (isExact) {
            ConstraintProto.Builder constraint = ConstraintProto.newBuilder();
            constraint.getLinMaxBuilder().setTarget(Protos.proto(greatest));
            candidates.forEach(one -> constraint.getLinMaxBuilder().addExprs(Protos.proto(valueOr(floor, one))));
            writer.add(constraint);
        }
        return greatest;
    }

    /** The candidate's value if it counts, and else the floor. */
    private Linear valueOr(long floor, Candidate candidate) {
        if (candidate.conditions.isEmpty()) {
            return candidate.value;
        }
        Linear value = Linear.variable(writer.newVariable(floor, candidate.max));
        writer.add(candidate.conditions, value.minus(candidate.value), 0, 0);
        candidate.conditions.forEach(literal -> writer.add(List.of(~literal), value, floor, floor));
        return value;
    }

    private Linear lateness(List<Long> dueDates, boolean isTardiness) {
        List<Candidate> delays = delays(
                machine.tasks().stream()
                        .filter(task -> dueDates.get(task) != Objective.NO_DUE_DATE)
                        .toList(),
                dueDates::get);
        if (isTardiness) {
            delays.add(zero(List.of()));
        }
        return greatest(delays);
    }

    private Linear makespan(List<Integer> last, List<PostedSequence> sequences) {
        List<Candidate> ends = delays(last, task -> 0);
        sequences.forEach(sequence -> addLastSetups(sequence, ends));
        Linear makespan = greatest(ends);
        // Redundant, but it is what lets CP-SAT's linear relaxation see the arcs.
        sequences.forEach(sequence -> sequence.load().ifPresent(load -> writer.add(Row.always(makespan.minus(load)))));
        return makespan;
    }

    /** The setup to the end state counts for the last task under the rule {@code NEXT}, and else for each. */
    private static void addLastSetups(PostedSequence sequence, List<Candidate> ends) {
        Encoding own = sequence.encoding;
        BiConsumer<Integer, List<Integer>> add = (task, conditions) -> {
            Linear end = own.machine.get(task).end();
            long setup = own.machine.setupToEnd(task);
            if (setup > 0) {
                long latest = own.machine.calendar.done(own.domains.max(end), setup);
                ends.add(new Candidate(conditions, own.calendar.done(task), own.domains.min(end), latest));
            }
        };
        if (own.machine.hasRule(Setups.Rule.NEXT)) {
            sequence.circuit().arcs.stream()
                    .filter(arc -> arc.to() == Link.DEPOT)
                    .forEach(arc -> add.accept(arc.from(), List.of(arc.literal())));
        } else {
            own.machine
                    .tasks()
                    .forEach(task -> add.accept(task, own.machine.get(task).presence()));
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
