package org.nomdd.testkit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;

/**
 * One solution, as the solver's variables show it.
 *
 * @param orders bit k is the value of order variable k
 * @param cost the least value that the cost variable can take with it; 0 without an objective
 */
record Assignment(Schedule schedule, int orders, long cost) {
    /** Every solution once, by brute force. The order variable of an absent task takes both values. */
    static List<Assignment> all(Problem problem, Extras extras) {
        Map<List<Object>, Assignment> cheapest = new LinkedHashMap<>();
        for (List<Placement> sequence : BruteForce.sequences(problem)) {
            long cost = extras.objective()
                    .map(objective -> BruteForce.cost(problem, objective, sequence))
                    .orElse(0L);
            for (int orders = 0; orders < 1 << extras.orders().size(); orders++) {
                if (allows(sequence, extras.orders(), orders)) {
                    cheapest.merge(
                            List.of(BruteForce.byTask(sequence), orders),
                            new Assignment(Schedule.of(sequence), orders, cost),
                            (one, other) -> one.cost <= other.cost ? one : other);
                }
            }
        }
        return new ArrayList<>(cheapest.values());
    }

    private static boolean allows(List<Placement> sequence, List<Precedence> pairs, int orders) {
        for (int k = 0; k < pairs.size(); k++) {
            int first = BruteForce.position(sequence, pairs.get(k).before());
            int second = BruteForce.position(sequence, pairs.get(k).after());
            if (first >= 0 && second >= 0 && (first < second) != ((orders >> k & 1) == 1)) {
                return false;
            }
        }
        return true;
    }

    /** The variable's value, or nothing for the time of an absent task. */
    OptionalLong value(Fact.Kind kind, int index) {
        Optional<Placement> placement = schedule.placement(index);
        return switch (kind) {
            case COST -> OptionalLong.of(cost);
            case ORDER -> OptionalLong.of(orders >> index & 1);
            case PRESENCE -> OptionalLong.of(placement.isPresent() ? 1 : 0);
            case START, END, DURATION -> placement.isEmpty() ? OptionalLong.empty() : time(kind, placement.get());
        };
    }

    private static OptionalLong time(Fact.Kind kind, Placement placement) {
        long end = kind == Fact.Kind.START ? placement.start() : placement.end();
        return OptionalLong.of(kind == Fact.Kind.DURATION ? end - placement.start() : end);
    }

    /** Whether the fact can hold in this solution. The cost variable may exceed the cost. */
    boolean meets(Fact fact) {
        long value = value(fact.kind(), fact.index()).orElse(fact.min());
        return value <= fact.max() && (value >= fact.min() || fact.kind() == Fact.Kind.COST);
    }

    /** Whether the facts can hold together in this solution. Two on one free variable may exclude each other. */
    boolean meets(List<Fact> facts) {
        for (Fact fact : facts) {
            if (!meets(fact)) {
                return false;
            }
        }
        return facts.stream()
                .allMatch(one -> facts.stream()
                        .noneMatch(other ->
                                one.kind() == other.kind() && one.index() == other.index() && one.min() > other.max()));
    }
}
