package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;
import org.nomdd.ortools.rows.RowIndex;

/**
 * What the rows put under a term of the objective. They have no aliases, so it does not matter whether the user wrote
 * an absolute value, a maximum, inequalities or an equality, over starts or over ends.
 */
final class Floors {
    private static final int SHORT_ROW = 16;
    /** A greatest tardiness lies over a tardiness, and that over a job's end. */
    private static final int MOST_STEPS = 3;
    /** So many terms may look through one variable, which keeps reading linear. */
    private static final int MOST_VISITS = 8;

    /** Under the conditions the term is at least the bound, which is a constant or moves with one task. */
    record Floor(List<Integer> conditions, Linear bound) {}

    private final RowIndex rows;
    private final Domains domains;
    private final Activities activities;
    // A row of n terms is met from each of them, so whatever takes a pass over it is worked out once.
    private final Map<Linear, List<Floor>> known = new HashMap<>();
    private final Map<Integer, Integer> visits = new HashMap<>();
    private final IdentityHashMap<Row, Long> greatestSlacks = new IdentityHashMap<>();
    private final Set<Row> definitions = Collections.newSetFromMap(new IdentityHashMap<>());

    Floors(RowIndex rows, Activities activities) {
        this.rows = rows;
        this.activities = activities;
        domains = rows.domains;
    }

    /** Of those that differ only by a constant, the highest. */
    List<Floor> under(Linear term) {
        return known.computeIfAbsent(term, unused -> {
            Map<Floor, Long> highest = new LinkedHashMap<>();
            find(term, MOST_STEPS).forEach(floor -> {
                long constant = floor.bound.constant();
                highest.merge(new Floor(floor.conditions, new Linear(floor.bound.terms(), 0)), constant, Math::max);
            });
            List<Floor> floors = new ArrayList<>();
            highest.forEach((floor, constant) -> floors.add(new Floor(floor.conditions, floor.bound.plus(constant))));
            return floors;
        });
    }

    /** A time is bounded by itself. Its other rows are constraints between tasks rather than costs. */
    private List<Floor> find(Linear term, int steps) {
        if (activities.clocks().contains(term.first())) {
            return List.of(new Floor(List.of(), term));
        }
        List<Floor> floors = new ArrayList<>();
        for (Row row : rows.with(term.first())) {
            if (row.slack().size() <= RowIndex.SHORT && isFloor(term, row)) {
                Linear bound = solve(term, row);
                if (clocksIn(bound).size() == 1
                        || (bound.size() == 0 && !row.conditions().isEmpty())) {
                    floors.add(new Floor(row.conditions(), bound));
                } else if (bound.size() == 1 && steps > 1 && mayLookThrough(bound.first())) {
                    for (Floor next : find(new Linear(bound.terms(), 0), steps - 1)) {
                        floors.add(new Floor(
                                Stream.concat(row.conditions().stream(), next.conditions.stream())
                                        .distinct()
                                        .toList(),
                                next.bound.plus(bound.constant())));
                    }
                }
            }
        }
        return floors;
    }

    private boolean mayLookThrough(int variable) {
        return !domains.isOpenBoolean(variable) && visits.merge(variable, 1, Integer::sum) <= MOST_VISITS;
    }

    List<Integer> clocksIn(Linear sum) {
        return sum.terms().keySet().stream()
                .filter(activities.clocks()::contains)
                .toList();
    }

    /** Whether the row bounds the term from below in whole numbers. */
    private static boolean isFloor(Linear term, Row row) {
        long weight = term.coefficient(term.first());
        long factor = row.slack().coefficient(term.first());
        return weight % factor == 0 && weight / factor > 0;
    }

    /** Such a row, solved for the term. */
    private static Linear solve(Linear term, Row row) {
        int variable = term.first();
        return row.slack()
                .without(variable)
                .times(-(term.coefficient(variable) / row.slack().coefficient(variable)));
    }

    /** If the term only totals other variables, a sum that it is at least. Each row is used once, to end cycles. */
    Optional<Linear> definition(Linear term) {
        if (isTimed(term) || domains.isBoolean(term.first())) {
            return Optional.empty();
        }
        for (Row row : rows.with(term.first())) {
            if (row.conditions().isEmpty()
                    && row.slack().size() > 1
                    && isFloor(term, row)
                    && !definitions.contains(row)
                    && isWorthFollowing(term, row)) {
                definitions.add(row);
                return Optional.of(solve(term, row));
            }
        }
        return Optional.empty();
    }

    /**
     * Whether the row leads to a task's time, or else bounds the term as well as its domain does. For {@code a * v + r
     * >= 0} that is {@code -max(r) >= min(a * v)}, or {@code max(a * v + r) <= |a| * (max(v) - min(v))}.
     */
    private boolean isWorthFollowing(Linear term, Row row) {
        // A long row is searched for a time only from the first term that meets it. Either answer is sound.
        if ((row.slack().size() <= SHORT_ROW || !greatestSlacks.containsKey(row))
                && solve(term, row).split().stream().anyMatch(this::isTimed)) {
            return true;
        }
        Linear own = Linear.term(term.first(), row.slack().coefficient(term.first()));
        return greatestSlacks.computeIfAbsent(row, unused -> domains.max(row.slack()))
                <= Math.subtractExact(domains.max(own), domains.min(own));
    }

    private boolean isTimed(Linear term) {
        return under(term).stream().anyMatch(floor -> floor.bound.size() > 0);
    }
}
