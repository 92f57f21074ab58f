package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.network.Refuted;

/** The variables' domains, which statements narrow, holes included, and which can be restored. */
final class Values {
    private final Domains stated;
    private final long[][] ranges;
    private final List<Integer> changed = new ArrayList<>();
    private final List<long[]> replaced = new ArrayList<>();

    Values(Domains stated) {
        this.stated = stated;
        ranges = new long[stated.size()][];
        Arrays.setAll(ranges, stated::ranges);
    }

    /** The number of changes so far. */
    int mark() {
        return changed.size();
    }

    int changed(int change) {
        return changed.get(change);
    }

    void undo(int mark) {
        for (int change = mark() - 1; change >= mark; change--) {
            ranges[changed.remove(change)] = replaced.remove(change);
        }
    }

    boolean isBoolean(int variable) {
        return stated.min(variable) >= 0 && stated.max(variable) <= 1;
    }

    boolean isTrue(int literal) {
        return literal >= 0 ? end(literal, false) == 1 : end(~literal, true) == 0;
    }

    List<Integer> unproved(List<Integer> literals) {
        return literals.isEmpty()
                ? literals
                : literals.stream().filter(literal -> !isTrue(literal)).toList();
    }

    long min(Linear sum) {
        return sum.value(variable -> end(variable, sum.coefficient(variable) < 0));
    }

    long max(Linear sum) {
        return sum.value(variable -> end(variable, sum.coefficient(variable) > 0));
    }

    private long end(int variable, boolean upper) {
        return ranges[variable][upper ? ranges[variable].length - 1 : 0];
    }

    /** At least the values of the sum. It keeps the holes of a single variable. */
    long[] of(Linear sum) {
        if (sum.size() != 1) {
            return new long[] {min(sum), max(sum)};
        }
        long[] scaled = Ranges.times(ranges[sum.first()], sum.coefficient(sum.first()));
        return Ranges.plus(scaled, sum.constant(), sum.constant());
    }

    void setTrue(int literal) {
        long value = literal >= 0 ? 1 : 0;
        restrict(Math.max(literal, ~literal), new long[] {value, value});
    }

    private void restrict(int variable, long[] kept) {
        long[] both = Domains.intersect(ranges[variable], kept);
        if (both.length == 0) {
            throw new Refuted();
        }
        if (!Arrays.equals(both, ranges[variable])) {
            changed.add(variable);
            replaced.add(ranges[variable]);
            ranges[variable] = both;
        }
    }

    /** Narrows the variables, or refutes the last open condition. Returns whether the conditions hold. */
    boolean enforce(Statement statement) {
        int open = 0;
        int last = 0;
        for (int literal : statement.conditions()) {
            if (isTrue(~literal)) {
                return false;
            } else if (!isTrue(literal)) {
                open++;
                last = literal;
            }
        }
        try {
            if (open <= 1) {
                long[] reach = {min(statement.sum()), max(statement.sum())};
                long[] allowed = Domains.intersect(statement.ranges(), reach);
                if (allowed.length == 0 && open == 0) {
                    throw new Refuted();
                } else if (allowed.length == 0) {
                    setTrue(~last);
                } else if (open == 0 && !Arrays.equals(allowed, reach)) {
                    narrow(statement.sum(), reach, allowed);
                }
            }
        } catch (ArithmeticException tooLarge) {
            // The statement shows nothing more.
        }
        return open == 0;
    }

    /** Each term lies in {@code allowed - rest}, where the rest is the sum of the others. */
    private void narrow(Linear sum, long[] reach, long[] allowed) {
        boolean isTie = sum.size() == 2 && allowed.length == 2 && allowed[0] == allowed[1];
        long[] limits = sum.size() <= 2 ? allowed : new long[] {allowed[0], allowed[allowed.length - 1]};
        for (Map.Entry<Integer, Long> term : sum.terms().entrySet()) {
            int variable = term.getKey();
            long factor = term.getValue();
            long least = Math.multiplyExact(factor, end(variable, factor < 0));
            long most = Math.multiplyExact(factor, end(variable, factor > 0));
            if (least < most) {
                long[] left = isTie
                        ? of(sum.without(variable).times(-1).plus(allowed[0]))
                        : Ranges.plus(limits, Math.subtractExact(most, reach[1]), Math.subtractExact(least, reach[0]));
                restrict(variable, Ranges.dividedBy(left, factor));
            }
        }
    }
}
