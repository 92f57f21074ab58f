package org.nomdd.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The variables' domains, each as the ends of its ranges, in increasing order. */
public final class Domains {
    private final long[][] ranges;
    /** The variables that are covered, in increasing order, or null for all. */
    private final int @Nullable [] variables;

    private final IntUnaryOperator guards;
    private long changes;
    /** The reductions since the first {@link #mark}, oldest first. */
    private final List<Reduction> trail = new ArrayList<>();

    private boolean isTrailed;

    @SuppressWarnings("ArrayRecordComponent")
    private record Reduction(int variable, long[] before) {}

    /** Of the variables from 0 to {@code count - 1}. */
    public Domains(int count, IntFunction<long[]> rangesOf) {
        this(count, rangesOf, Domains::unguarded);
    }

    /** Likewise, where each variable's domain need hold only if its {@linkplain #guard guard} does. */
    Domains(int count, IntFunction<long[]> rangesOf, IntUnaryOperator guards) {
        this.guards = guards;
        variables = null;
        ranges = IntStream.range(0, count).mapToObj(rangesOf).toArray(long[][]::new);
    }

    /** Only of the machine's variables, so that one machine of many does not cost as much as all. */
    public Domains(Disjunctive machine, IntFunction<long[]> rangesOf) {
        guards = Domains::unguarded;
        variables = machine.variables();
        ranges = Arrays.stream(variables).mapToObj(rangesOf).toArray(long[][]::new);
    }

    public Domains(Domains original) {
        ranges = original.ranges.clone();
        variables = original.variables;
        guards = original.guards;
    }

    /** No literal has this value. */
    private static int unguarded(int variable) {
        return Integer.MAX_VALUE;
    }

    private int slot(int variable) {
        return variables == null ? variable : Arrays.binarySearch(variables, variable);
    }

    public int size() {
        return ranges.length;
    }

    /** The literal without which the variable means nothing. A row on the variable must have it as a condition. */
    int guard(int variable) {
        return guards.applyAsInt(variable);
    }

    /** Grows with every reduction. */
    long changes() {
        return changes;
    }

    /** A point to which {@link #undo} can return. Each later reduction takes the next number. */
    public int mark() {
        isTrailed = true;
        return trail.size();
    }

    /** The variable of the reduction with this number. */
    public int reduced(int reduction) {
        return trail.get(reduction).variable;
    }

    public void undo(int mark) {
        while (trail.size() > mark) {
            Reduction last = trail.remove(trail.size() - 1);
            ranges[slot(last.variable)] = last.before;
        }
    }

    /** At least the values of the sum. It keeps the holes of a single variable. */
    public long[] ranges(Linear sum) {
        if (sum.size() != 1) {
            return new long[] {min(sum), max(sum)};
        }
        long[] scaled = Ranges.times(ranges(sum.first()), sum.coefficient(sum.first()));
        return Ranges.plus(scaled, sum.constant(), sum.constant());
    }

    public long[] ranges(int variable) {
        return ranges[slot(variable)];
    }

    public long min(int variable) {
        return ranges(variable)[0];
    }

    public long max(int variable) {
        long[] ends = ranges(variable);
        return ends[ends.length - 1];
    }

    public long min(Linear sum) {
        return extreme(sum, false);
    }

    public long max(Linear sum) {
        return extreme(sum, true);
    }

    private long extreme(Linear sum, boolean greatest) {
        long value = sum.constant();
        for (var term : sum.terms().entrySet()) {
            long end = (term.getValue() > 0) == greatest ? max(term.getKey()) : min(term.getKey());
            value = Math.addExact(value, Math.multiplyExact(term.getValue(), end));
        }
        return value;
    }

    public boolean isFixed(int variable) {
        return min(variable) == max(variable);
    }

    public boolean isBoolean(int variable) {
        return min(variable) >= 0 && max(variable) <= 1;
    }

    /** Whether the variable may still be 0 or 1, and nothing else. */
    public boolean isOpenBoolean(int variable) {
        return min(variable) == 0 && max(variable) == 1;
    }

    /** Whether the magnitudes of the terms add up to less than 2^62, as CP-SAT asks of any sum. */
    public boolean fits(Linear sum) {
        try {
            long reach = sum.minus(sum.constant())
                    .value(variable -> Long.signum(sum.coefficient(variable))
                            * Math.max(Math.abs(min(variable)), Math.abs(max(variable))));
            return reach <= Long.MAX_VALUE / 2;
        } catch (ArithmeticException tooLarge) {
            return false;
        }
    }

    public boolean isTrue(int literal) {
        return literal >= 0 ? min(literal) == 1 : max(~literal) == 0;
    }

    public boolean anyFalse(List<Integer> literals) {
        for (int literal : literals) {
            if (isTrue(~literal)) {
                return true;
            }
        }
        return false;
    }

    /** The literals that are not known to hold, once each. */
    public List<Integer> unproved(List<Integer> literals) {
        if (literals.size() <= 1) {
            return literals.isEmpty() || isTrue(literals.get(0)) ? List.of() : literals;
        }
        return literals.stream().filter(literal -> !isTrue(literal)).distinct().toList();
    }

    public void setFalse(int literal) {
        long value = literal >= 0 ? 0 : 1;
        restrict(Math.max(literal, ~literal), value, value);
    }

    /** Keeps the values that lie in the given ranges, and so keeps the holes. */
    public void restrict(int variable, long... kept) {
        long[] both = Ranges.intersect(ranges(variable), kept);
        if (both.length == 0) {
            throw new Refuted();
        }
        if (!Arrays.equals(both, ranges(variable))) {
            if (isTrailed) {
                trail.add(new Reduction(variable, ranges(variable)));
            }
            ranges[slot(variable)] = both;
            changes++;
        }
    }
}
