package org.nomdd.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * If all the conditions hold then the slack lies in one of the ranges. Most rows are inequalities, {@code slack >= 0}.
 *
 * @param conditions literals
 * @param slack what is limited
 * @param ranges the ends of each range, increasing; all inequalities share one array, so that they can be equal
 */
@SuppressWarnings("ArrayRecordComponent")
public record Row(List<Integer> conditions, Linear slack, long[] ranges) implements Constraint {
    private static final long[] NOT_NEGATIVE = {0, Long.MAX_VALUE};

    /** An inequality. */
    public Row(List<Integer> conditions, Linear slack) {
        this(conditions, slack, NOT_NEGATIVE);
    }

    /** The sum lies in one of the ranges. One limit gives an inequality, and one value a slack that is zero. */
    public static Row within(List<Integer> conditions, Linear sum, long... ranges) {
        Row row = new Row(conditions, sum, ranges);
        if (row.isEquality()) {
            return new Row(conditions, sum.minus(ranges[0]), new long[2]);
        }
        List<Row> limits = row.inequalities();
        return ranges.length == 2 && limits.size() == 1 ? limits.get(0) : row;
    }

    public boolean isEquality() {
        return ranges[0] == ranges[ranges.length - 1];
    }

    /** Its lower and its upper limit, where it has them. */
    public List<Row> inequalities() {
        if (Arrays.equals(ranges, NOT_NEGATIVE)) {
            return List.of(new Row(conditions, slack));
        }
        List<Row> limits = new ArrayList<>(2);
        if (ranges[0] > Long.MIN_VALUE) {
            limits.add(new Row(conditions, slack.minus(ranges[0])));
        }
        if (ranges[ranges.length - 1] < Long.MAX_VALUE) {
            limits.add(new Row(conditions, slack.times(-1).plus(ranges[ranges.length - 1])));
        }
        return limits;
    }

    public static Row always(Linear slack) {
        return new Row(List.of(), slack);
    }

    /** The conditions do not all hold. */
    public static Row never(List<Integer> conditions) {
        return new Row(conditions, Linear.constant(-1));
    }

    /** This row, under further conditions. */
    public Row when(List<Integer> more) {
        List<Integer> all = new ArrayList<>(conditions);
        all.addAll(more);
        return new Row(all, slack, ranges);
    }

    /** Whether every assignment within the domains satisfies this row. */
    public boolean isEntailed(Domains domains) {
        try {
            return domains.anyFalse(conditions) || Ranges.covers(ranges, domains.min(slack), domains.max(slack));
        } catch (ArithmeticException tooLarge) {
            return false;
        }
    }

    /** Sweeps forwards and backwards, so that a chain of precedences settles at once in both directions. */
    public static void propagate(List<? extends Constraint> rows, Domains domains, BooleanSupplier stop) {
        long before = -1;
        for (int round = 0;
                round < Fixpoint.MOST_ROUNDS && domains.changes() != before && !stop.getAsBoolean();
                round++) {
            before = domains.changes();
            for (int k = 0; k < rows.size(); k++) {
                rows.get(round % 2 == 0 ? k : rows.size() - 1 - k).propagate(domains);
            }
        }
    }

    /** Narrows the variables, or refutes the last open condition, or narrows the variables that it guards. */
    @Override
    public void propagate(Domains domains) {
        if (domains.anyFalse(conditions)) {
            return;
        }
        List<Integer> open = domains.unproved(conditions);
        if (open.size() > 1) {
            return;
        }
        try {
            long[] reach = {domains.min(slack), domains.max(slack)};
            long[] allowed = Ranges.intersect(ranges, reach);
            if (allowed.length == 0 && open.isEmpty()) {
                throw new Refuted();
            } else if (allowed.length == 0) {
                domains.setFalse(open.get(0));
            } else if (!Arrays.equals(allowed, reach)) {
                slack.terms().forEach((variable, factor) -> {
                    if (open.isEmpty() || domains.guard(variable) == open.get(0)) {
                        narrow(variable, factor, reach, allowed, domains);
                    }
                });
            }
        } catch (ArithmeticException tooLarge) {
            // The row shows nothing more.
        }
    }

    /** A term lies in {@code allowed - rest}, where the rest is the sum of the others. Long rows keep no holes. */
    private void narrow(int variable, long factor, long[] reach, long[] allowed, Domains domains) {
        long least = Math.multiplyExact(factor, factor > 0 ? domains.min(variable) : domains.max(variable));
        long most = Math.multiplyExact(factor, factor > 0 ? domains.max(variable) : domains.min(variable));
        long low = Math.subtractExact(most, reach[1]);
        long high = Math.subtractExact(least, reach[0]);
        long[] hull = {Math.addExact(allowed[0], low), Math.addExact(allowed[allowed.length - 1], high)};
        if (slack.size() == 2 && isEquality()) {
            long[] rest = domains.ranges(slack.without(variable).times(-1).plus(allowed[0]));
            domains.restrict(variable, Ranges.dividedBy(rest, factor));
        } else if (slack.size() <= 2 && allowed.length > 2) {
            domains.restrict(variable, Ranges.dividedBy(Ranges.plus(allowed, low, high), factor));
        } else if (hull[0] > least || hull[1] < most) {
            domains.restrict(variable, Ranges.dividedBy(hull, factor));
        }
    }
}
