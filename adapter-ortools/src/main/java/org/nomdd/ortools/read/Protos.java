package org.nomdd.ortools.read;

import com.google.ortools.sat.ConstraintProtoOrBuilder;
import com.google.ortools.sat.CpModelProtoOrBuilder;
import com.google.ortools.sat.IntervalConstraintProto;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExpressionProto;
import com.google.ortools.sat.WeightedSumExpression;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;

/** Translates between CP-SAT's messages and expressions and those of core. */
public final class Protos {
    private Protos() {}

    public static Linear linear(LinearExpressionProto proto) {
        return Linear.of(proto.getVarsList(), proto.getCoeffsList(), proto.getOffset());
    }

    public static Linear linear(LinearArgument argument) {
        LinearExpr expr = argument.build();
        return Linear.of(
                IntStream.range(0, expr.numElements())
                        .mapToObj(expr::getVariableIndex)
                        .toList(),
                IntStream.range(0, expr.numElements())
                        .mapToObj(expr::getCoefficient)
                        .toList(),
                expr.getOffset());
    }

    public static LinearExpressionProto proto(Linear sum) {
        return LinearExpressionProto.newBuilder()
                .addAllVars(sum.terms().keySet())
                .addAllCoeffs(sum.terms().values())
                .setOffset(sum.constant())
                .build();
    }

    public static LinearExpr expression(Linear sum) {
        return new WeightedSumExpression(
                sum.terms().keySet().stream().mapToInt(Integer::intValue).toArray(),
                unbox(sum.terms().values()),
                sum.constant());
    }

    /** A solution such as {@code solver::value}, over core's expressions. */
    public static ToLongFunction<Linear> valuation(ToLongFunction<LinearArgument> values) {
        return sum -> values.applyAsLong(expression(sum));
    }

    /** Each variable's domain. */
    public static IntFunction<long[]> ranges(CpModelProtoOrBuilder model) {
        return variable -> unbox(model.getVariablesOrBuilder(variable).getDomainList());
    }

    public static long[] unbox(Collection<Long> values) {
        return values.stream().mapToLong(Long::longValue).toArray();
    }

    /** The interval at this place among the constraints. */
    public static Interval interval(CpModelProtoOrBuilder model, int index) {
        if (index >= model.getConstraintsCount()
                || !model.getConstraintsOrBuilder(index).hasInterval()) {
            throw new IllegalArgumentException("constraint " + index + " is not an interval of this model");
        }
        ConstraintProtoOrBuilder constraint = model.getConstraintsOrBuilder(index);
        IntervalConstraintProto interval = constraint.getInterval();
        return new Interval(
                index,
                constraint.getName().isEmpty() ? "interval " + index : constraint.getName(),
                linear(interval.getStart()),
                linear(interval.getSize()),
                linear(interval.getEnd()),
                List.copyOf(constraint.getEnforcementLiteralList()));
    }
}
