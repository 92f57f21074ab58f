package org.nomdd.ortools;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nomdd.NoMdd;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.TooWideException;

/** Filters the machines in turn, with the model's rows carrying reductions between them, until nothing changes. */
final class Fixpoint {
    /** A cycle of rows can creep through a huge domain one value at a time. Stopping early loses no solution. */
    private static final int MOST_ROUNDS = 100;

    final Map<Machine, Deductions> deductions = new LinkedHashMap<>();
    /** Why a machine could not be filtered. */
    final Map<Machine, String> skipped = new LinkedHashMap<>();

    private final Facts facts;
    private final Domains domains;
    private final Options options;
    private @Nullable Deductions applying;

    Fixpoint(Facts facts, Domains domains, Options options) {
        this.facts = facts;
        this.domains = domains;
        this.options = options;
    }

    /** Returns false if it had to stop short of the fixpoint, and raises {@link Refuted} if there is no solution. */
    boolean run(Budget budget) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            long before = domains.changes();
            if (round > 0) {
                // The machines go first, so that a conflict is reported as a machine's where it is one.
                propagate(facts.rows, domains, budget);
            }
            for (Machine machine : facts.machines) {
                if (budget.isSpent()) {
                    return false;
                }
                filter(machine, budget);
            }
            if (round > 0 && domains.changes() == before) {
                return !budget.isSpent();
            }
        }
        return false;
    }

    /** Sweeps forwards and backwards, so that a chain of precedences settles at once in both directions. */
    static void propagate(List<Row> rows, Domains domains, Budget budget) {
        long before = -1;
        for (int round = 0; round < MOST_ROUNDS && domains.changes() != before && !budget.isSpent(); round++) {
            before = domains.changes();
            for (int k = 0; k < rows.size(); k++) {
                rows.get(round % 2 == 0 ? k : rows.size() - 1 - k).propagate(domains);
            }
        }
    }

    private void filter(Machine machine, Budget budget) {
        if (domains.anyFalse(machine.enforcement)) {
            return;
        }
        Deductions known = deductions.get(machine);
        try {
            Problem problem = machine.problem(domains);
            if (known == null || known.isOutdatedBy(problem)) {
                known = new Deductions(machine, problem, NoMdd.tighten(problem, budget.limit(options)));
                deductions.put(machine, known);
            }
            skipped.remove(machine);
        } catch (IllegalArgumentException | TooWideException refused) {
            skipped.put(machine, String.valueOf(refused.getMessage()));
            return;
        }
        applying = known;
        known.propagate(domains, options.holes());
        applying = null;
    }

    /** After a refutation, the intervals to blame, if one machine has them. */
    List<Interval> conflict(Budget budget) {
        return applying == null ? List.of() : applying.conflict(domains, budget.limit(options));
    }
}
