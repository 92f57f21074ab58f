package org.nomdd.ortools.read;

import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpObjectiveProto;
import com.google.ortools.sat.FloatObjectiveProto;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;

/**
 * A model's objective in whole numbers.
 *
 * @param sum what is minimised
 * @param scale how CP-SAT reports it
 */
public record StatedObjective(Linear sum, ObjectiveScale scale) {
    /** A weight with more decimals than this was computed, as 1 / 3.0 is, rather than written. */
    public static final int MOST_DECIMALS = 9;

    /** Nothing if the model has no objective, or floating-point weights that do not scale to whole numbers. */
    public static Optional<StatedObjective> of(CpModelProto model) {
        if (model.hasObjective()) {
            CpObjectiveProto stated = model.getObjective();
            return Optional.of(new StatedObjective(
                    Linear.of(stated.getVarsList(), stated.getCoeffsList(), 0),
                    new ObjectiveScale(stated.getScalingFactor(), stated.getOffset())));
        }
        try {
            return model.hasFloatingPointObjective() ? scaled(model) : Optional.empty();
        } catch (ArithmeticException tooLarge) {
            return Optional.empty();
        }
    }

    /** Counts in the greatest common divisor of the weights: 0.7 x + 2.1 y is 0.7 (x + 3 y). */
    private static Optional<StatedObjective> scaled(CpModelProto model) {
        FloatObjectiveProto stated = model.getFloatingPointObjective();
        if (!Double.isFinite(stated.getOffset())
                || !stated.getCoeffsList().stream().allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        List<BigInteger> weights = stated.getCoeffsList().stream()
                .map(weight -> ObjectiveScale.decimal(weight)
                        .movePointRight(MOST_DECIMALS)
                        .toBigIntegerExact())
                .toList();
        BigInteger divisor =
                weights.stream().reduce(BigInteger.ZERO, BigInteger::gcd).max(BigInteger.ONE);
        BigInteger unit = stated.getMaximize() ? divisor.negate() : divisor;
        Linear sum = Linear.of(
                stated.getVarsList(),
                weights.stream()
                        .map(weight -> weight.divide(unit).longValueExact())
                        .toList(),
                0);
        return new Domains(model.getVariablesCount(), Protos.ranges(model)).fits(sum)
                ? Optional.of(new StatedObjective(
                        sum,
                        new ObjectiveScale(
                                Optional.of(new BigDecimal(unit, MOST_DECIMALS)),
                                ObjectiveScale.decimal(stated.getOffset()))))
                : Optional.empty();
    }

    public long value(long[] solution) {
        return sum.value(variable -> solution[variable]);
    }
}
