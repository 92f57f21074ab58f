package org.nomdd.ortools;

import com.google.ortools.sat.CpModelProtoOrBuilder;
import com.google.ortools.sat.IntegerVariableProtoOrBuilder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A working copy of the variables' domains, each in CP-SAT's form: the ends of its ranges, in increasing order. */
final class Domains {
    private final long[][] ranges;
    /** The variables that are covered, in increasing order, or null for all. */
    private final int @Nullable [] variables;

    private long changes;

    Domains(CpModelProtoOrBuilder model) {
        this(model, null);
    }

    /** Only of these variables, in increasing order, so that one machine of many does not cost as much as all. */
    Domains(CpModelProtoOrBuilder model, int @Nullable [] variables) {
        this.variables = variables;
        ranges = new long[variables == null ? model.getVariablesCount() : variables.length][];
        for (int slot = 0; slot < ranges.length; slot++) {
            IntegerVariableProtoOrBuilder proto =
                    model.getVariablesOrBuilder(variables == null ? slot : variables[slot]);
            ranges[slot] = new long[proto.getDomainCount()];
            Arrays.setAll(ranges[slot], proto::getDomain);
        }
    }

    Domains(Domains original) {
        ranges = original.ranges.clone();
        variables = original.variables;
    }

    private int slot(int variable) {
        return variables == null ? variable : Arrays.binarySearch(variables, variable);
    }

    int size() {
        return ranges.length;
    }

    /** Grows with every reduction. */
    long changes() {
        return changes;
    }

    long[] ranges(int variable) {
        return ranges[slot(variable)];
    }

    long min(int variable) {
        return ranges(variable)[0];
    }

    long max(int variable) {
        long[] ends = ranges(variable);
        return ends[ends.length - 1];
    }

    long min(Linear sum) {
        return sum.value(variable -> sum.coefficient(variable) > 0 ? min(variable) : max(variable));
    }

    long max(Linear sum) {
        return sum.value(variable -> sum.coefficient(variable) > 0 ? max(variable) : min(variable));
    }

    boolean isFixed(int variable) {
        return min(variable) == max(variable);
    }

    boolean isTrue(int literal) {
        return literal >= 0 ? min(literal) == 1 : max(~literal) == 0;
    }

    boolean anyFalse(List<Integer> literals) {
        for (int literal : literals) {
            if (isTrue(~literal)) {
                return true;
            }
        }
        return false;
    }

    /** The literals that are not known to hold, once each. */
    List<Integer> unproved(List<Integer> literals) {
        return literals.isEmpty()
                ? literals
                : literals.stream()
                        .filter(literal -> !isTrue(literal))
                        .distinct()
                        .toList();
    }

    void setFalse(int literal) {
        long value = literal >= 0 ? 0 : 1;
        restrict(Math.max(literal, ~literal), value, value);
    }

    /** Keeps the values that lie in the given ranges, and so keeps the holes. */
    void restrict(int variable, long... kept) {
        long[] both = intersect(ranges(variable), kept);
        if (both.length == 0) {
            throw new Refuted();
        }
        if (!Arrays.equals(both, ranges(variable))) {
            ranges[slot(variable)] = both;
            changes++;
        }
    }

    /** Touching ranges are joined, since CP-SAT calls them invalid. */
    static long[] intersect(long[] left, long[] right) {
        long[] both = new long[left.length + right.length];
        int size = 0;
        int l = 0;
        int r = 0;
        while (l < left.length && r < right.length) {
            long min = Math.max(left[l], right[r]);
            long max = Math.min(left[l + 1], right[r + 1]);
            if (min <= max) {
                if (size == 0 || both[size - 1] + 1 < min) {
                    both[size] = min;
                    size += 2;
                }
                both[size - 1] = max;
            }
            if (left[l + 1] < right[r + 1]) {
                l += 2;
            } else {
                r += 2;
            }
        }
        return Arrays.copyOf(both, size);
    }
}
