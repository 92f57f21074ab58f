package org.nomdd.network;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A constant plus multiples of variables, none of them zero. Overflow raises {@link ArithmeticException}.
 *
 * @param terms the coefficient of each variable, by its index; never changed
 * @param constant the rest
 */
public record Linear(SortedMap<Integer, Long> terms, long constant) {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** A sum that grows in place, where {@link Linear#plus} would copy all its terms at each step. */
    public static final class Sum {
        private final SortedMap<Integer, Long> terms = new TreeMap<>();
        private long constant;

        public void add(Linear part) {
            part.terms.forEach((variable, coefficient) -> Linear.add(terms, variable, coefficient));
            constant = Math.addExact(constant, part.constant);
        }

        public long coefficient(int variable) {
            return terms.getOrDefault(variable, 0L);
        }

        public Linear toLinear() {
            return new Linear(new TreeMap<>(terms), constant);
        }
    }

    public static Linear constant(long value) {
        return new Linear(new TreeMap<>(), value);
    }

    public static Linear term(int variable, long coefficient) {
        return of(List.of(variable), List.of(coefficient), 0);
    }

    public static Linear variable(int variable) {
        return term(variable, 1);
    }

    /** 1 if the literal holds, else 0. "Not v" is written {@code ~v}. */
    public static Linear literal(int literal) {
        return literal >= 0 ? variable(literal) : term(~literal, -1).plus(1);
    }

    /** Outside a literal, {@code ~v} stands for minus v. */
    public static Linear of(List<Integer> references, List<Long> coefficients, long constant) {
        SortedMap<Integer, Long> terms = new TreeMap<>();
        for (int k = 0; k < references.size(); k++) {
            int reference = references.get(k);
            long coefficient = coefficients.get(k);
            add(terms, Math.max(reference, ~reference), reference >= 0 ? coefficient : Math.negateExact(coefficient));
        }
        return new Linear(terms, constant);
    }

    public static boolean allHold(List<Integer> literals, ToLongFunction<Linear> values) {
        return literals.stream().allMatch(literal -> values.applyAsLong(literal(literal)) == 1);
    }

    public static Linear sum(List<Linear> parts) {
        Sum sum = new Sum();
        parts.forEach(sum::add);
        return new Linear(sum.terms, sum.constant);
    }

    private static void add(SortedMap<Integer, Long> terms, int variable, long coefficient) {
        if (terms.merge(variable, coefficient, Math::addExact) == 0) {
            terms.remove(variable);
        }
    }

    public Linear plus(long value) {
        return new Linear(terms, Math.addExact(constant, value));
    }

    public Linear minus(long value) {
        return plus(Math.negateExact(value));
    }

    public Linear plus(Linear other) {
        return sum(List.of(this, other));
    }

    public Linear minus(Linear other) {
        return plus(other.times(-1));
    }

    public Linear times(long factor) {
        SortedMap<Integer, Long> scaled = new TreeMap<>();
        terms.forEach((variable, coefficient) -> add(scaled, variable, Math.multiplyExact(coefficient, factor)));
        return new Linear(scaled, Math.multiplyExact(constant, factor));
    }

    public Linear without(int variable) {
        SortedMap<Integer, Long> rest = new TreeMap<>(terms);
        rest.remove(variable);
        return new Linear(rest, constant);
    }

    /** Each term alone. */
    public List<Linear> split() {
        return terms.entrySet().stream()
                .map(entry -> term(entry.getKey(), entry.getValue()))
                .toList();
    }

    public long coefficient(int variable) {
        return terms.getOrDefault(variable, 0L);
    }

    public int size() {
        return terms.size();
    }

    /** The variable of least index, which must exist. */
    public int first() {
        return terms.firstKey();
    }

    public long value(IntToLongFunction values) {
        long sum = constant;
        for (var term : terms.entrySet()) {
            sum = Math.addExact(sum, Math.multiplyExact(term.getValue(), values.applyAsLong(term.getKey())));
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Linear linear && constant == linear.constant && terms.equals(linear.terms);
    }

    /** A map's own hash adds up indices, so x1 + x4 and x2 + x3 would collide, and v would cancel a literal ~v. */
    @Override
    public int hashCode() {
        long hash = constant;
        for (var term : terms.entrySet()) {
            hash = (hash * GOLDEN_RATIO + term.getKey()) * GOLDEN_RATIO + term.getValue();
        }
        return Long.hashCode(hash * GOLDEN_RATIO);
    }
}
