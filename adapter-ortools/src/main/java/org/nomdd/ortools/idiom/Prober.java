package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.network.Refuted;
import org.nomdd.network.Row;
import org.nomdd.ortools.rows.Written;

/**
 * Shows what follows from a few literals, so that it matters little how a model spells an implication. A probe goes
 * only a few steps from its literals, and all probes share an allowance in proportion to the model. Stopping early only
 * leaves the values wider.
 */
final class Prober {
    private static final int STEPS = 8;
    private static final int WORK_PER_TERM = 64;
    private static final int LEAST_WORK = 1 << 22;
    /** A time in more rows than this, such as a makespan, would bring the whole model into each probe. */
    private static final int MOST_WATCHERS = 256;

    /** Inside a probe they are narrowed by its literals, and outside they hold in every solution. */
    final Domains values;

    private final Domains stated;
    private final List<Row> rows;
    private final Runnable poll;
    private final Map<Integer, List<Integer>> watchers = new HashMap<>();
    /** The rows whose conditions the open probes have made true. */
    private Set<Integer> active = new LinkedHashSet<>();

    private long allowance = LEAST_WORK;

    /** Raises {@link Refuted} if the rows cannot hold. */
    Prober(Written model, Runnable poll) {
        this.poll = poll;
        rows = model.rows;
        stated = model.domains;
        values = new Domains(stated);
        for (int step = 0, before = -1; step < STEPS && before < values.mark(); step++) {
            before = values.mark();
            rows.forEach(this::enforce);
        }
        for (int index = 0; index < rows.size(); index++) {
            watch(index);
        }
    }

    /** A delay under an arc is watched by the arc alone: each time has as many of them as there are tasks. */
    private void watch(int index) {
        poll.run();
        Row row = rows.get(index);
        allowance += WORK_PER_TERM * cost(row);
        List<Integer> watched = new ArrayList<>();
        values.unproved(row.conditions()).forEach(literal -> watched.add(Math.max(literal, ~literal)));
        Set<Integer> variables = row.slack().terms().keySet();
        if (watched.isEmpty() || variables.size() == 1 || variables.stream().allMatch(stated::isBoolean)) {
            watched.addAll(variables);
        }
        watched.forEach(variable ->
                watchers.computeIfAbsent(variable, unused -> new ArrayList<>()).add(index));
    }

    private static long cost(Row row) {
        return row.conditions().size() + row.slack().size() + (long) row.ranges().length;
    }

    private boolean enforce(Row row) {
        poll.run();
        row.propagate(values);
        return values.unproved(row.conditions()).isEmpty();
    }

    boolean isSpent() {
        return allowance < 0;
    }

    /** Whether the literals cannot all hold. Those that are {@code given} are not followed up, which saves time. */
    boolean refutes(List<Integer> given, Integer... literals) {
        return probe(given, Arrays.asList(literals), () -> true).isEmpty();
    }

    /** What {@code look} sees while the literals hold, or nothing if they cannot. It may probe further. */
    <T> Optional<T> assuming(List<Integer> literals, Supplier<T> look) {
        return probe(List.of(), literals, look);
    }

    private <T> Optional<T> probe(List<Integer> given, List<Integer> literals, Supplier<T> look) {
        int mark = values.mark();
        Set<Integer> outer = active;
        active = new LinkedHashSet<>(outer);
        try {
            given.forEach(literal -> values.setFalse(~literal));
            int from = values.mark();
            literals.forEach(literal -> values.setFalse(~literal));
            propagate(from);
            return Optional.of(look.get());
        } catch (Refuted impossible) {
            return Optional.empty();
        } finally {
            values.undo(mark);
            active = outer;
        }
    }

    private void propagate(int mark) {
        for (int step = 0, from = mark; step < STEPS && from < values.mark() && !isSpent(); step++) {
            Set<Integer> due = new LinkedHashSet<>(active);
            for (; from < values.mark(); from++) {
                int variable = values.reduced(from);
                List<Integer> watching = watchers.getOrDefault(variable, List.of());
                if (watching.size() <= MOST_WATCHERS || stated.isBoolean(variable)) {
                    allowance -= watching.size();
                    due.addAll(watching);
                }
            }
            for (int index : due) {
                Row row = rows.get(index);
                Linear sum = row.slack();
                allowance -= cost(row);
                if (enforce(row) && !row.conditions().isEmpty() && sum.size() > 1) {
                    active.add(index);
                }
            }
        }
    }
}
