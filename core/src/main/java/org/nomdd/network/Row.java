package org.nomdd.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * If all the conditions hold then {@code slack >= 0}.
 *
 * @param conditions literals
 * @param slack what must not be negative
 */
public record Row(List<Integer> conditions, Linear slack) implements Constraint {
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
        return new Row(all, slack);
    }

    /** Whether every assignment within the domains satisfies this row. */
    public boolean isEntailed(Domains domains) {
        try {
            return domains.anyFalse(conditions) || domains.min(slack) >= 0;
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

    /** Tightens the bounds of the variables, or refutes the last open condition, or tightens those that it guards. */
    @Override
    public void propagate(Domains domains) {
        if (domains.anyFalse(conditions)) {
            return;
        }
        long room;
        try {
            room = domains.max(slack);
        } catch (ArithmeticException tooLarge) {
            return;
        }
        List<Integer> open = domains.unproved(conditions);
        if (room < 0 && open.isEmpty()) {
            throw new Refuted();
        } else if (room < 0 && open.size() == 1) {
            domains.setFalse(open.get(0));
        } else if (open.size() <= 1) {
            slack.terms().forEach((variable, coefficient) -> {
                long reach = Math.abs(room / coefficient);
                long min = domains.min(variable);
                long max = domains.max(variable);
                if (reach < max - min && (open.isEmpty() || domains.guard(variable) == open.get(0))) {
                    domains.restrict(
                            variable, coefficient > 0 ? max - reach : min, coefficient > 0 ? max : min + reach);
                }
            });
        }
    }
}
