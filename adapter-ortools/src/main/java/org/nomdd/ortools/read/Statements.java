package org.nomdd.ortools.read;

import com.google.ortools.sat.CircuitConstraintProto;
import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CumulativeConstraintProto;
import com.google.ortools.sat.LinearConstraintProto;
import com.google.ortools.sat.LinearExpressionProto;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;
import org.nomdd.ortools.rows.Link;
import org.nomdd.ortools.rows.Written;

/** Reads what each constraint implies in plain data. A constraint of any other kind is left out. */
final class Statements {
    private final CpModelProto model;
    private final Written written;

    Statements(CpModelProto model, Written written) {
        this.model = model;
        this.written = written;
    }

    /** What messages call the constraint. */
    String name(String kind, int index) {
        String given = model.getConstraints(index).getName();
        return given.isEmpty() ? kind + " " + index : given;
    }

    List<Interval> intervals(List<Integer> indices) {
        return indices.stream().map(index -> Protos.interval(model, index)).toList();
    }

    void read(int index) {
        ConstraintProto constraint = model.getConstraints(index);
        List<Integer> conditions = written.domains.unproved(constraint.getEnforcementLiteralList());
        switch (constraint.getConstraintCase()) {
            case INTERVAL -> {
                Interval interval = Protos.interval(model, index);
                add(conditions, interval.start().plus(interval.size()).minus(interval.end()), 0, 0);
                add(conditions, interval.size(), 0, Long.MAX_VALUE);
                written.intervals.add(interval);
            }
            case LINEAR -> {
                LinearConstraintProto linear = constraint.getLinear();
                if (linear.getDomainCount() == 0) {
                    addClause(conditions, List.of());
                } else {
                    Linear sum = Linear.of(linear.getVarsList(), linear.getCoeffsList(), 0);
                    add(conditions, sum, Protos.unbox(linear.getDomainList()));
                }
            }
            case LIN_MAX -> {
                Linear target = Protos.linear(constraint.getLinMax().getTarget());
                for (LinearExpressionProto expr : constraint.getLinMax().getExprsList()) {
                    add(conditions, target.minus(Protos.linear(expr)), 0, Long.MAX_VALUE);
                }
            }
            case BOOL_OR -> addClause(conditions, constraint.getBoolOr().getLiteralsList());
            case BOOL_AND ->
                constraint.getBoolAnd().getLiteralsList().forEach(literal -> addClause(conditions, List.of(literal)));
            case BOOL_XOR -> add(conditions, count(constraint.getBoolXor().getLiteralsList()), 1, Long.MAX_VALUE);
            case AT_MOST_ONE -> add(conditions, count(constraint.getAtMostOne().getLiteralsList()), 0, 1);
            case EXACTLY_ONE -> add(conditions, count(constraint.getExactlyOne().getLiteralsList()), 1, 1);
            case CIRCUIT -> {
                if (conditions.isEmpty()) {
                    written.circuits.add(circuit(index, constraint.getCircuit()));
                }
            }
            case CUMULATIVE -> {
                if (conditions.isEmpty()) {
                    written.cumulatives.add(cumulative(index, constraint.getCumulative()));
                }
            }
            default -> {}
        }
    }

    private Written.Circuit circuit(int index, CircuitConstraintProto circuit) {
        return new Written.Circuit(
                name("circuit", index),
                IntStream.range(0, circuit.getLiteralsCount())
                        .mapToObj(
                                arc -> new Link(circuit.getTails(arc), circuit.getHeads(arc), circuit.getLiterals(arc)))
                        .toList());
    }

    private Written.Cumulative cumulative(int index, CumulativeConstraintProto cumulative) {
        return new Written.Cumulative(
                name("cumulative", index),
                intervals(cumulative.getIntervalsList()),
                cumulative.getDemandsList().stream().map(Protos::linear).toList(),
                Protos.linear(cumulative.getCapacity()));
    }

    private static Linear count(List<Integer> literals) {
        return Linear.sum(literals.stream().map(Linear::literal).toList());
    }

    private void addClause(List<Integer> conditions, List<Integer> literals) {
        List<Integer> never = new ArrayList<>(conditions);
        literals.forEach(literal -> never.add(~literal));
        add(never, Linear.constant(-1), 0, Long.MAX_VALUE);
    }

    private void add(List<Integer> conditions, Linear sum, long... ranges) {
        if (sum.size() > 0 || sum.constant() < ranges[0] || sum.constant() > ranges[1]) {
            written.add(Row.within(conditions, sum, ranges));
        }
    }
}
