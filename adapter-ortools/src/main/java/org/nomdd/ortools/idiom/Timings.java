package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;

/** Which variables tell the time of which intervals: their own, and those that an equality ties to their own. */
final class Timings {
    /** A variable that many others equal is no one task's time. */
    private static final int MOST_TIES = 8;

    private record Key(int variable, List<Integer> conditions) {}

    private final Written model;
    /** Sums of two variables that are zero under the key's conditions. */
    private final Map<Key, List<Linear>> ties = new HashMap<>();

    private final Map<Interval, Timing> timings = new HashMap<>();
    private final Map<Integer, List<Timing>> byVariable = new HashMap<>();

    Timings(Written model, Runnable poll) {
        this.model = model;
        for (Row row : model.rows) {
            poll.run();
            if (row.isEquality() && row.slack().size() == 2) {
                Linear zero = row.slack();
                for (int variable : zero.terms().keySet()) {
                    ties.computeIfAbsent(new Key(variable, row.conditions()), unused -> new ArrayList<>())
                            .add(zero);
                }
            }
        }
        for (Interval interval : model.intervals) {
            poll.run();
            Timing timing = of(interval);
            for (int variable : timing.variables()) {
                byVariable
                        .computeIfAbsent(variable, unused -> new ArrayList<>())
                        .add(timing);
            }
        }
    }

    Timing of(Interval interval) {
        return timings.computeIfAbsent(interval, unused -> {
            Timing timing = new Timing(interval);
            equalTo(interval.start(), interval.presence()).forEach(timing::addStart);
            equalTo(interval.end(), interval.presence()).forEach(timing::addEnd);
            return timing;
        });
    }

    /** The model's intervals whose time the variable tells. */
    List<Timing> toldBy(int variable) {
        return byVariable.getOrDefault(variable, List.of());
    }

    /** The time over other variables, while the literals hold. */
    Stream<Linear> equalTo(Linear time, List<Integer> literals) {
        if (time.size() != 1) {
            return Stream.empty();
        }
        return Stream.of(List.<Integer>of(), model.domains.unproved(literals))
                .distinct()
                .flatMap(conditions -> ties.getOrDefault(new Key(time.first(), conditions), List.of()).stream())
                .limit(MOST_TIES)
                .flatMap(zero -> eliminate(time, zero).stream());
    }

    private static Optional<Linear> eliminate(Linear time, Linear zero) {
        long own = time.coefficient(time.first());
        long tied = zero.coefficient(time.first());
        return own % tied == 0 ? Optional.of(time.minus(zero.times(own / tied))) : Optional.empty();
    }
}
