package org.nomdd.ortools;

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

/**
 * What is understood of a model: its machines, and the rows that follow from its linear, maximum and Boolean
 * constraints. Leaving the rest out only relaxes the model, so whatever follows from these facts is sound.
 */
final class Facts {
    private static final int CONSTRAINTS_PER_POLL = 256;

    final CpModelProto model;
    /** The domains as the model states them. Never reduced. */
    final Domains domains;

    final Aliases aliases;
    final List<Row> rows = new ArrayList<>();
    final List<Machine> machines = new ArrayList<>();
    private final Map<Machine, Sequence> sequences = new HashMap<>();
    private final Map<Set<Integer>, List<Machine>> byIntervals = new HashMap<>();
    private boolean isCutShort;

    /** Once {@code stop} says true, only the machines are read. */
    static Facts of(CpModel model, List<Sequence> posted, BooleanSupplier stop) {
        String fault = model.validate();
        if (!fault.isEmpty()) {
            // The fault may quote a constraint of any length.
            String brief = fault.substring(0, Math.min(fault.length(), 400)).replaceAll("\\s+", " ");
            throw new IllegalArgumentException("CP-SAT finds the model invalid: " + brief);
        }
        return new Facts(model.model(), posted, stop);
    }

    private Facts(CpModelProto model, List<Sequence> posted, BooleanSupplier stop) {
        this.model = model;
        domains = new Domains(model);
        aliases = new Aliases(domains);
        // A sequence's machine says more than the many rows that encode it.
        BitSet encoding = new BitSet();
        for (Sequence sequence : posted) {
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
        StatedOrder order = new StatedOrder(rows, aliases, domains);
        noOverlaps.forEach(index -> machines.add(machine(index, order)));
        machines.forEach(machine ->
                Lists.at(byIntervals, new HashSet<>(machine.indices())).add(machine));
    }

    /** Whether some constraints were left unread for lack of time. */
    boolean isCutShort() {
        return isCutShort;
    }

    /** The machines that have exactly these intervals, in any order. */
    List<Machine> machinesOf(List<Integer> intervals) {
        return byIntervals.getOrDefault(new HashSet<>(intervals), List.of());
    }

    /** The bare sum that CP-SAT minimises. It has no terms if there is no integer objective. */
    Linear objective() {
        return Linear.of(
                model.getObjective().getVarsList(), model.getObjective().getCoeffsList(), 0);
    }

    /** How CP-SAT reports the bare sum. */
    ObjectiveScale scale() {
        return new ObjectiveScale(
                model.getObjective().getScalingFactor(), model.getObjective().getOffset());
    }

    Optional<Sequence> sequence(Machine machine) {
        return Optional.ofNullable(sequences.get(machine));
    }

    /** The machine's schedule in an assignment of the model's variables. */
    Schedule schedule(Machine machine, ToLongFunction<Linear> values) {
        return machine.schedule(
                values,
                sequence(machine).map(sequence -> sequence.order(values)).orElseGet(machine::tasks));
    }

    private Machine machine(int index, StatedOrder order) {
        ConstraintProto constraint = model.getConstraints(index);
        List<Interval> intervals = constraint.getNoOverlap().getIntervalsList().stream()
                .map(interval -> Interval.read(model, interval))
                .toList();
        String name = constraint.getName().isEmpty() ? "no-overlap " + index : constraint.getName();
        return new Machine(
                name, intervals, constraint.getEnforcementLiteralList(), Optional.empty(), order.among(intervals));
    }

    private void read(int index) {
        ConstraintProto constraint = model.getConstraints(index);
        List<Integer> conditions = domains.unproved(constraint.getEnforcementLiteralList());
        switch (constraint.getConstraintCase()) {
            case INTERVAL -> {
                Interval interval = Interval.read(model, index);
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
                Linear target = Linear.of(constraint.getLinMax().getTarget());
                for (LinearExpressionProto expr : constraint.getLinMax().getExprsList()) {
                    between(conditions, target.minus(Linear.of(expr)), 0, Long.MAX_VALUE);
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
