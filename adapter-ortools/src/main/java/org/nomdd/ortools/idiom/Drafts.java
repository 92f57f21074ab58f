package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nomdd.network.Interval;

/** Drafts, by their tasks. */
final class Drafts {
    /** A task in more of them is in a web of small no-overlaps, and searching it would take quadratic time. */
    private static final int MOST_SEARCHED = 32;

    final List<Draft> all = new ArrayList<>();

    private final Map<Draft.Key, List<Draft>> byTask = new HashMap<>();

    /** The largest should come first. */
    void add(Draft draft) {
        all.add(draft);
        for (Interval interval : draft.intervals) {
            byTask.computeIfAbsent(Draft.Key.of(interval), unused -> new ArrayList<>())
                    .add(draft);
        }
    }

    List<Draft> with(Interval task) {
        return byTask.getOrDefault(Draft.Key.of(task), List.of());
    }

    /** The first few that have the task. */
    Stream<Draft> likely(Interval task) {
        return with(task).stream().limit(MOST_SEARCHED);
    }

    /** One that has all the tasks. */
    Optional<Draft> withAll(List<Interval> tasks) {
        return tasks.stream()
                .min(Comparator.comparingInt(task -> with(task).size()))
                .flatMap(rarest ->
                        likely(rarest).filter(draft -> draft.hasAll(tasks)).findFirst());
    }
}
