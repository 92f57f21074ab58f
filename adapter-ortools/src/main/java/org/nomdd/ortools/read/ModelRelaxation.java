package org.nomdd.ortools.read;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.LinearConstraintProto;
import com.google.ortools.sat.LinearExpressionProto;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import org.nomdd.model.Schedule;
import org.nomdd.shop.Domains;
import org.nomdd.shop.Interval;
import org.nomdd.shop.Linear;
import org.nomdd.shop.Network;
import org.nomdd.shop.Resource;
import org.nomdd.shop.Row;

/**
 * What is understood of a model: its machines, and the rows that follow from its linear, maximum and Boolean
 * constraints. Leaving the rest out only relaxes the model, so whatever follows from it is sound.
 */
public final class ModelRelaxation {
    private static final int CONSTRAINTS_PER_POLL = 256;

    public final CpModelProto model;
    /** The domains as the model states them. Never reduced. */
    public final Domains domains;

    final Aliases aliases;
    public final List<Row> rows = new ArrayList<>();
    public final List<Resource> machines = new ArrayList<>();
    private final Map<Resource, EncodedMachine> sequences = new HashMap<>();
    private final Map<Set<Integer>, List<Resource>> byIntervals = new HashMap<>();
    private final Map<Integer, List<Changeover>> changeovers = new HashMap<>();
    private final List<String> unread = new ArrayList<>();
    private boolean isCutShort;

    /** Once {@code stop} says true, only the machines are read. */
    public static ModelRelaxation of(CpModel model, List<? extends EncodedMachine> posted, BooleanSupplier stop) {
        String fault = model.validate();
        if (!fault.isEmpty()) {
            // The fault may quote a constraint of any length.
            String brief = fault.substring(0, Math.min(fault.length(), 400)).replaceAll("\\s+", " ");
            throw new IllegalArgumentException("CP-SAT finds the model invalid: " + brief);
        }
        return new ModelRelaxation(model.model(), posted, stop);
    }

    private ModelRelaxation(CpModelProto model, List<? extends EncodedMachine> posted, BooleanSupplier stop) {
        this.model = model;
        domains = new Domains(model.getVariablesCount(), Protos.ranges(model));
        aliases = new Aliases(domains);
        // A sequence's machine says more than the many rows that encode it.
        BitSet encoding = new BitSet();
        for (EncodedMachine sequence : posted) {
            sequence.constraints().forEach(encoding::set);
            machines.add(sequence.machine());
            sequences.put(sequence.machine(), sequence);
        }
        List<Integer> noOverlaps = new ArrayList<>();
        for (int index = encoding.nextClearBit(0);
                index < model.getConstraintsCount();
                index = encoding.nextClearBit(index + 1)) {
            if (model.getConstraints(index).hasNoOverlap()) {
                noOverlaps.add(index);
            }
            isCutShort =
                    isCutShort || (index % CONSTRAINTS_PER_POLL == CONSTRAINTS_PER_POLL - 1 && stop.getAsBoolean());
            try {
                if (!isCutShort) {
                    read(index);
                }
            } catch (ArithmeticException tooLarge) {
                // The constraint is left out, like any other that is not understood.
            }
        }
        StatedOrder order = new StatedOrder(isCutShort ? List.of() : rows, aliases, domains);
        noOverlaps.forEach(index -> machines.add(machine(index, order)));
        machines.forEach(machine ->
                Lists.at(byIntervals, new HashSet<>(machine.indices())).add(machine));
        machines.forEach(machine -> arcs(machine)
                .forEach((arc, literal) -> Lists.at(changeovers, literal).add(arc)));
    }

    public Network network() {
        return new Network(machines, rows);
    }

    /** Whether some constraints were left unread for lack of time. */
    public boolean isCutShort() {
        return isCutShort;
    }

    /** What looks like part of a machine but was not understood, and what to write instead: a sentence each. */
    public List<String> unread() {
        return List.copyOf(unread);
    }

    /** The arcs of recognised circuits that carry this very literal. Ask again for its negation. */
    public List<Changeover> changeovers(int literal) {
        return changeovers.getOrDefault(literal, List.of());
    }

    /** Each arc of the machine's circuit with its literal, if it has one. Tasks without an arc are never neighbours. */
    public Map<Changeover, Integer> arcs(Resource machine) {
        return sequence(machine).map(EncodedMachine::arcs).orElse(Map.of());
    }

    /** The machines that have exactly these intervals, in any order. */
    public List<Resource> machinesOf(List<Integer> intervals) {
        return byIntervals.getOrDefault(new HashSet<>(intervals), List.of());
    }

    /** The bare sum that CP-SAT minimises. It has no terms if there is no integer objective. */
    public Linear objective() {
        return Linear.of(
                model.getObjective().getVarsList(), model.getObjective().getCoeffsList(), 0);
    }

    /** How CP-SAT reports the bare sum. */
    public ObjectiveScale scale() {
        return new ObjectiveScale(
                model.getObjective().getScalingFactor(), model.getObjective().getOffset());
    }

    public Optional<EncodedMachine> sequence(Resource machine) {
        return Optional.ofNullable(sequences.get(machine));
    }

    /** The machine's schedule in an assignment of the model's variables. */
    public Schedule schedule(Resource machine, ToLongFunction<Linear> values) {
        return machine.schedule(
                values,
                sequence(machine).map(sequence -> sequence.order(values)).orElseGet(machine::tasks));
    }

    private Resource machine(int index, StatedOrder order) {
        ConstraintProto constraint = model.getConstraints(index);
        List<Interval> intervals = constraint.getNoOverlap().getIntervalsList().stream()
                .map(interval -> Protos.interval(model, interval))
                .toList();
        String name = constraint.getName().isEmpty() ? "no-overlap " + index : constraint.getName();
        return new Resource(
                name, intervals, constraint.getEnforcementLiteralList(), Optional.empty(), order.among(intervals));
    }

    private void read(int index) {
        ConstraintProto constraint = model.getConstraints(index);
        List<Integer> conditions = domains.unproved(constraint.getEnforcementLiteralList());
        switch (constraint.getConstraintCase()) {
            case INTERVAL -> {
                Interval interval = Protos.interval(model, index);
                between(conditions, interval.start().plus(interval.size()).minus(interval.end()), 0, 0);
                between(conditions, interval.size(), 0, Long.MAX_VALUE);
            }
            case LINEAR -> {
                LinearConstraintProto linear = constraint.getLinear();
                int count = linear.getDomainCount();
                if (count > 0) {
                    Linear sum = Linear.of(linear.getVarsList(), linear.getCoeffsList(), 0);
                    between(conditions, sum, linear.getDomain(0), linear.getDomain(count - 1));
                }
            }
            case LIN_MAX -> {
                Linear target = Protos.linear(constraint.getLinMax().getTarget());
                for (LinearExpressionProto expr : constraint.getLinMax().getExprsList()) {
                    between(conditions, target.minus(Protos.linear(expr)), 0, Long.MAX_VALUE);
                }
            }
            case BOOL_OR -> {
                List<Integer> literals = constraint.getBoolOr().getLiteralsList();
                rows.add(Row.never(conditions)
                        .when(literals.stream().map(literal -> ~literal).toList()));
            }
            case BOOL_AND ->
                constraint
                        .getBoolAnd()
                        .getLiteralsList()
                        .forEach(literal -> rows.add(Row.never(conditions).when(List.of(~literal))));
            case AT_MOST_ONE ->
                between(conditions, count(constraint.getAtMostOne().getLiteralsList()), 0, 1);
            case EXACTLY_ONE ->
                between(conditions, count(constraint.getExactlyOne().getLiteralsList()), 1, 1);
            default -> {}
        }
    }

    private static Linear count(List<Integer> literals) {
        return Linear.sum(literals.stream().map(Linear::literal).toList());
    }

    private void between(List<Integer> conditions, Linear sum, long min, long max) {
        if (min > Long.MIN_VALUE) {
            add(new Row(conditions, sum.minus(min)));
        }
        if (max < Long.MAX_VALUE) {
            add(new Row(conditions, sum.times(-1).plus(max)));
        }
        if (min == max && conditions.isEmpty()) {
            aliases.equate(sum.minus(min));
        }
    }

    private void add(Row row) {
        if (row.slack().size() > 0 || row.slack().constant() < 0) {
            rows.add(row);
        }
    }
}
