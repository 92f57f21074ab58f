package org.nomdd.ortools;

import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExpressionProto;
import com.google.ortools.sat.WeightedSumExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;

/**
 * A constant plus multiples of the model's variables, none of them zero. Overflow raises {@link ArithmeticException}.
 *
 * @param terms the coefficient of each variable, by its index; never changed
 * @param constant the rest
 */
record Linear(SortedMap<Integer, Long> terms, long constant) {
    /** A sum that grows in place, where {@link Linear#plus} would copy all its terms at each step. */
    static final class Sum {
        private final SortedMap<Integer, Long> terms = new TreeMap<>();
        private long constant;

        void add(Linear part) {
            part.terms.forEach((variable, coefficient) -> Linear.add(terms, variable, coefficient));
            constant = Math.addExact(constant, part.constant);
        }

        long coefficient(int variable) {
            return terms.getOrDefault(variable, 0L);
        }

        Linear toLinear() {
            return new Linear(new TreeMap<>(terms), constant);
        }
    }

    static Linear constant(long value) {
        return new Linear(new TreeMap<>(), value);
    }

    static Linear term(int variable, long coefficient) {
        return of(List.of(variable), List.of(coefficient), 0);
    }

    static Linear variable(int variable) {
        return term(variable, 1);
    }

    /** 1 if the literal holds, else 0. CP-SAT writes "not v" as {@code ~v}. */
    static Linear literal(int literal) {
        return literal >= 0 ? variable(literal) : term(~literal, -1).plus(1);
    }

    /** Outside a literal, {@code ~v} stands for minus v. */
    static Linear of(List<Integer> references, List<Long> coefficients, long constant) {
        SortedMap<Integer, Long> terms = new TreeMap<>();
        for (int k = 0; k < references.size(); k++) {
            int reference = references.get(k);
            long coefficient = coefficients.get(k);
            add(terms, Math.max(reference, ~reference), reference >= 0 ? coefficient : Math.negateExact(coefficient));
        }
        return new Linear(terms, constant);
    }

    static boolean allHold(List<Integer> literals, ToLongFunction<Linear> values) {
        return literals.stream().allMatch(literal -> values.applyAsLong(literal(literal)) == 1);
    }

    static Linear of(LinearExpressionProto proto) {
        return of(proto.getVarsList(), proto.getCoeffsList(), proto.getOffset());
    }

    static Linear of(LinearArgument argument) {
        LinearExpr expr = argument.build();
        List<Integer> references = new ArrayList<>();
        List<Long> coefficients = new ArrayList<>();
        for (int k = 0; k < expr.numElements(); k++) {
            references.add(expr.getVariableIndex(k));
            coefficients.add(expr.getCoefficient(k));
        }
        return of(references, coefficients, expr.getOffset());
    }

    static Linear sum(List<Linear> parts) {
        Sum sum = new Sum();
        parts.forEach(sum::add);
        return new Linear(sum.terms, sum.constant);
    }

    private static void add(SortedMap<Integer, Long> terms, int variable, long coefficient) {
        if (terms.merge(variable, coefficient, Math::addExact) == 0) {
            terms.remove(variable);
        }
    }

    Linear plus(long value) {
        return new Linear(terms, Math.addExact(constant, value));
    }

    Linear minus(long value) {
        return plus(Math.negateExact(value));
    }

    Linear plus(Linear other) {
        return sum(List.of(this, other));
    }

    Linear minus(Linear other) {
        return plus(other.times(-1));
    }

    Linear times(long factor) {
        SortedMap<Integer, Long> scaled = new TreeMap<>();
        terms.forEach((variable, coefficient) -> add(scaled, variable, Math.multiplyExact(coefficient, factor)));
        return new Linear(scaled, Math.multiplyExact(constant, factor));
    }

    Linear without(int variable) {
        SortedMap<Integer, Long> rest = new TreeMap<>(terms);
        rest.remove(variable);
        return new Linear(rest, constant);
    }

    /** Each term alone. */
    List<Linear> split() {
        return terms.entrySet().stream()
                .map(entry -> term(entry.getKey(), entry.getValue()))
                .toList();
    }

    long coefficient(int variable) {
        return terms.getOrDefault(variable, 0L);
    }

    int size() {
        return terms.size();
    }

    /** The variable of least index, which must exist. */
    int first() {
        return terms.firstKey();
    }

    long value(IntToLongFunction values) {
        long sum = constant;
        for (var term : terms.entrySet()) {
            sum = Math.addExact(sum, Math.multiplyExact(term.getValue(), values.applyAsLong(term.getKey())));
        }
        return sum;
    }

    LinearExpressionProto toProto() {
        return LinearExpressionProto.newBuilder()
                .addAllVars(terms.keySet())
                .addAllCoeffs(terms.values())
                .setOffset(constant)
                .build();
    }

    LinearExpr toExpr() {
        return new WeightedSumExpression(
                terms.keySet().stream().mapToInt(Integer::intValue).toArray(),
                terms.values().stream().mapToLong(Long::longValue).toArray(),
                constant);
    }
}
