package org.nomdd.ortools.encode;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpObjectiveProto;
import com.google.ortools.sat.ElementConstraintProto;
import com.google.ortools.sat.IntegerVariableProto;
import com.google.ortools.sat.LinearConstraintProto;
import com.google.ortools.sat.PartialVariableAssignment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.nomdd.network.Linear;
import org.nomdd.network.Ranges;
import org.nomdd.network.Refuted;
import org.nomdd.network.Row;
import org.nomdd.ortools.read.Protos;
import org.nomdd.ortools.read.StatedObjective;

/** Changes a model. It only appends and narrows, so indices and the user's handles stay valid. */
public final class ModelWriter {
    private final CpModelProto.Builder model;
    private final List<Integer> written = new ArrayList<>();
    private final Map<Row, Integer> reified = new HashMap<>();

    public ModelWriter(CpModel model) {
        this.model = model.getBuilder();
    }

    /** The indices of the constraints added so far. */
    List<Integer> written() {
        return written;
    }

    /** Takes back all but the first variables and constraints. */
    public void truncate(int variables, int constraints) {
        while (model.getVariablesCount() > variables) {
            model.removeVariables(model.getVariablesCount() - 1);
        }
        while (model.getConstraintsCount() > constraints) {
            model.removeConstraints(model.getConstraintsCount() - 1);
        }
    }

    int newVariable(long min, long max) {
        model.addVariables(IntegerVariableProto.newBuilder().addDomain(min).addDomain(max));
        return model.getVariablesCount() - 1;
    }

    public void add(ConstraintProto.Builder constraint) {
        written.add(model.getConstraintsCount());
        model.addConstraints(constraint);
    }

    public void add(Row row) {
        Linear slack = row.slack();
        add(row.conditions(), slack.minus(slack.constant()), Math.negateExact(slack.constant()), Long.MAX_VALUE);
    }

    /**
     * Under the conditions, the sum lies in one of the ranges. What never holds becomes a clause: an empty domain would
     * make the model invalid instead.
     */
    void add(List<Integer> conditions, Linear sum, long... ranges) {
        ConstraintProto.Builder constraint = ConstraintProto.newBuilder();
        if (sum.size() > 0 && ranges.length > 0) {
            LinearConstraintProto.Builder linear = constraint
                    .addAllEnforcementLiteral(conditions)
                    .getLinearBuilder()
                    .addAllVars(sum.terms().keySet())
                    .addAllCoeffs(sum.terms().values());
            Arrays.stream(ranges).forEach(end -> linear.addDomain(Math.subtractExact(end, sum.constant())));
            add(constraint);
        } else if (Ranges.intersect(ranges, new long[] {sum.constant(), sum.constant()}).length == 0) {
            constraint
                    .getBoolOrBuilder()
                    .addAllLiterals(conditions.stream().map(literal -> ~literal).toList());
            add(constraint);
        }
    }

    /** A Boolean that is true exactly if the literals hold and {@code slack >= 0}. Asked twice, it is shared. */
    int reify(List<Integer> literals, Linear slack) {
        return reified.computeIfAbsent(new Row(literals, slack), unused -> {
            int holds = newVariable(0, 1);
            literals.forEach(literal -> add(Row.never(List.of(holds, ~literal))));
            add(new Row(List.of(holds), slack));
            add(new Row(literals, slack.times(-1).minus(1)).when(List.of(~holds)));
            return holds;
        });
    }

    /** A variable that equals the value at the index. */
    Linear element(Linear index, long[] values) {
        LongSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        Linear target = Linear.variable(newVariable(range.getMin(), range.getMax()));
        ConstraintProto.Builder constraint = ConstraintProto.newBuilder();
        ElementConstraintProto.Builder element = constraint
                .getElementBuilder()
                .setLinearIndex(Protos.proto(index))
                .setLinearTarget(Protos.proto(target));
        Arrays.stream(values).forEach(value -> element.addExprsBuilder().setOffset(value));
        add(constraint);
        return target;
    }

    /** Edits in place, since replacing the variable would leave the user's handle with the old domain. */
    public void setDomain(int variable, long... ranges) {
        IntegerVariableProto.Builder builder =
                model.getVariablesBuilder(variable).clearDomain();
        for (long value : ranges) {
            builder.addDomain(value);
        }
    }

    /** Replaces a floating-point objective by one in whole numbers, which CP-SAT reports in the same units. */
    public void setObjective(StatedObjective objective) {
        double factor = objective.scale().factor().orElseThrow().doubleValue();
        model.clearFloatingPointObjective()
                .setObjective(CpObjectiveProto.newBuilder()
                        .addAllVars(objective.sum().terms().keySet())
                        .addAllCoeffs(objective.sum().terms().values())
                        .setScalingFactor(factor)
                        .setOffset(objective.scale().offset().doubleValue() / factor));
    }

    /** Narrows the range of the objective's bare sum, which CP-SAT always minimises. */
    public void restrictObjective(long min, long max) {
        CpObjectiveProto.Builder objective = model.getObjectiveBuilder();
        long[] stated = Protos.unbox(objective.getDomainList());
        long[] wanted = {min, max};
        long[] both = Ranges.intersect(stated.length == 0 ? wanted : stated, wanted);
        if (both.length == 0) {
            throw new Refuted();
        }
        objective.clearDomain().addAllDomain(Arrays.stream(both).boxed().toList());
    }

    /** Hints every variable. */
    public void setHint(long[] solution) {
        Map<Integer, Long> values = new LinkedHashMap<>();
        Arrays.stream(solution).forEach(value -> values.put(values.size(), value));
        setHint(values);
    }

    /** Replaces the hint, since a variable hinted twice makes the model invalid. */
    public void setHint(Map<Integer, Long> values) {
        model.setSolutionHint(PartialVariableAssignment.newBuilder()
                .addAllVars(values.keySet())
                .addAllValues(values.values()));
    }
}
