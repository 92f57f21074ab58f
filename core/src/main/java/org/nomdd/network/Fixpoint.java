package org.nomdd.network;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.nomdd.NoMdd;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.TooWideException;

/**
 * Filters the machines in turn, with the rows carrying reductions between them, until nothing changes or the options'
 * cancellation says true. It raises {@link Refuted} if there is no solution.
 */
public final class Fixpoint {
    /** A cycle of rows can creep through a huge domain one value at a time. Stopping early loses no solution. */
    static final int MOST_ROUNDS = 100;

    /** What the last filtering of each machine showed. */
    public final Map<Disjunctive, Deductions> deductions = new LinkedHashMap<>();
    /** Why a machine could not be filtered. */
    public final Map<Disjunctive, RuntimeException> refusals = new LinkedHashMap<>();

    private final List<Disjunctive> machines;
    private final List<? extends Constraint> constraints;
    private final MachineFilter filter;
    private final Domains domains;
    private final Options options;
    private final Map<Disjunctive, Deductions> earlier = new HashMap<>();
    private @Nullable Deductions applying;
    private int width;

    public Fixpoint(Network network, Domains domains, Options options) {
        this(
                network.machines(),
                network.rows(),
                (machine, problem, given) -> NoMdd.tighten(problem, given),
                domains,
                options);
    }

    Fixpoint(
            List<Disjunctive> machines,
            List<? extends Constraint> constraints,
            MachineFilter filter,
            Domains domains,
            Options options) {
        this.machines = machines;
        this.constraints = constraints;
        this.filter = filter;
        this.domains = domains;
        this.options = options;
    }

    /** Offers an earlier filtering, to be taken if its machine would only be filtered to the same result again. */
    public void reuse(Deductions known) {
        earlier.put(known.machine, known);
    }

    /** Passes over a machine that the filter refuses. Returns false if it had to stop short of the fixpoint. */
    public boolean run() {
        return run(() -> true, refusals::put);
    }

    /** Raises the error of such a filter, and takes a round only if it is worthwhile. Returns as {@link #run} does. */
    boolean runWhile(BooleanSupplier worthwhile) {
        return run(worthwhile, (machine, refusal) -> {
            throw refusal;
        });
    }

    private boolean run(BooleanSupplier worthwhile, BiConsumer<Disjunctive, RuntimeException> refused) {
        BooleanSupplier stop = options.cancellation();
        for (int round = 0; round < MOST_ROUNDS && worthwhile.getAsBoolean(); round++) {
            long before = domains.changes();
            if (round > 0) {
                // The machines go first, so that a conflict is reported as a machine's where it is one.
                Row.propagate(constraints, domains, stop);
            }
            for (Disjunctive machine : machines) {
                if (stop.getAsBoolean()) {
                    return false;
                }
                try {
                    filter(machine);
                } catch (IllegalArgumentException | TooWideException refusal) {
                    refused.accept(machine, refusal);
                }
            }
            if (round > 0 && domains.changes() == before) {
                return !stop.getAsBoolean();
            }
        }
        return false;
    }

    private void filter(Disjunctive machine) {
        if (domains.anyFalse(machine.enforcement)) {
            return;
        }
        Problem problem = machine.problem(domains);
        Deductions known = deductions.get(machine);
        if (known == null || known.isOutdatedBy(problem) || filter.hasChangedFor(machine)) {
            known = Optional.ofNullable(earlier.remove(machine))
                    .filter(offered -> offered.answers(problem, options))
                    .orElseGet(
                            () -> new Deductions(machine, problem, options, filter.tighten(machine, problem, options)));
            deductions.put(machine, known);
            width = Math.max(width, known.tightening.width());
        }
        refusals.remove(machine);
        applying = known;
        known.propagate(domains);
        applying = null;
    }

    /** The widest layer of any diagram used. */
    public int width() {
        return width;
    }

    /** After a refutation, the intervals to blame if one machine has them: the fewest found before {@code stop}. */
    public List<Interval> conflict(BooleanSupplier stop) {
        return applying == null ? List.of() : applying.conflict(domains, stop);
    }
}
