package org.nomdd.ortools.encode;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpObjectiveProto;
import com.google.ortools.sat.IntegerVariableProto;
import com.google.ortools.sat.PartialVariableAssignment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.nomdd.ortools.read.Protos;
import org.nomdd.shop.Domains;
import org.nomdd.shop.Linear;
import org.nomdd.shop.Refuted;
import org.nomdd.shop.Row;

/** Changes a model. It only appends and narrows, so indices and the user's handles stay valid. */
public final class ModelWriter {
    private final CpModelProto.Builder model;
    private final List<Integer> written = new ArrayList<>();

    public ModelWriter(CpModel model) {
        this.model = model.getBuilder();
    }

    /** The indices of the constraints added so far. */
    List<Integer> written() {
        return written;
    }

    int newVariable(long min, long max) {
        model.addVariables(IntegerVariableProto.newBuilder().addDomain(min).addDomain(max));
        return model.getVariablesCount() - 1;
    }

    public void add(ConstraintProto.Builder constraint) {
        written.add(model.getConstraintsCount());
        model.addConstraints(constraint);
    }

    /** A row that never holds becomes an empty clause: an empty domain would make the model invalid instead. */
    public void add(Row row) {
        Linear slack = row.slack();
        ConstraintProto.Builder constraint = ConstraintProto.newBuilder();
        if (slack.size() > 0) {
            constraint
                    .addAllEnforcementLiteral(row.conditions())
                    .getLinearBuilder()
                    .addAllVars(slack.terms().keySet())
                    .addAllCoeffs(slack.terms().values())
                    .addDomain(-slack.constant())
                    .addDomain(Long.MAX_VALUE);
            add(constraint);
        } else if (slack.constant() < 0) {
            constraint
                    .getBoolOrBuilder()
                    .addAllLiterals(
                            row.conditions().stream().map(literal -> ~literal).toList());
            add(constraint);
        }
    }

    /** Edits in place, since replacing the variable would leave the user's handle with the old domain. */
    public void setDomain(int variable, long... ranges) {
        IntegerVariableProto.Builder builder =
                model.getVariablesBuilder(variable).clearDomain();
        for (long value : ranges) {
            builder.addDomain(value);
        }
    }

    /** Narrows the range of the objective's bare sum, which CP-SAT always minimises. */
    public void restrictObjective(long min, long max) {
        CpObjectiveProto.Builder objective = model.getObjectiveBuilder();
        long[] stated = Protos.unbox(objective.getDomainList());
        long[] wanted = {min, max};
        long[] both = Domains.intersect(stated.length == 0 ? wanted : stated, wanted);
        if (both.length == 0) {
            throw new Refuted();
        }
        objective.clearDomain().addAllDomain(Arrays.stream(both).boxed().toList());
    }

    /** Replaces the hint, since a variable hinted twice makes the model invalid. */
    public void setHint(Map<Integer, Long> values) {
        model.setSolutionHint(PartialVariableAssignment.newBuilder()
                .addAllVars(values.keySet())
                .addAllValues(values.values()));
    }
}
