package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Ranges;
import org.nomdd.network.Row;

/** Where a task can lie while it is present, given the holes of its variables and the fixed intervals it must avoid. */
final class Placements {
    /** Some of the placements: any of these starts and ends, with a size in this range. */
    @SuppressWarnings("ArrayRecordComponent")
    record Case(long[] starts, long[] ends, long minSize, long maxSize) {
        boolean hasOneSize() {
            return minSize == maxSize;
        }
    }

    private final Reader reader;
    /** The variables that have holes, or that are tied to one that has. */
    private final Set<Integer> holed = new HashSet<>();
    /** The literals that limit each variable alone. */
    private final Map<Integer, Set<Integer>> selectors = new HashMap<>();

    Placements(Reader reader) {
        this.reader = reader;
        Domains domains = reader.model.domains;
        for (Row row : reader.model.rows) {
            reader.poll.run();
            Set<Integer> variables = row.slack().terms().keySet();
            if (variables.size() == 1) {
                selectors
                        .computeIfAbsent(row.slack().first(), unused -> new LinkedHashSet<>())
                        .addAll(row.conditions());
            }
            if (variables.size() == 1
                    ? row.ranges().length > 2
                    : variables.size() == 2
                            && row.isEquality()
                            && variables.stream().anyMatch(variable -> domains.ranges(variable).length > 2)) {
                holed.addAll(variables);
            }
        }
    }

    private static Stream<Integer> times(Interval task) {
        return Stream.concat(task.start().terms().keySet().stream(), task.end().terms().keySet().stream());
    }

    /** Whether the model may keep the task from some times inside its window. */
    boolean mayHaveHoles(Interval task) {
        return times(task).anyMatch(time -> holed.contains(time) || reader.model.domains.ranges(time).length > 2)
                || !selectors(task).isEmpty();
    }

    /** The literals that may choose the size by the start. */
    private List<Integer> selectors(Interval task) {
        if (reader.model.domains.max(task.size()) <= task.minSize(reader.model.domains)) {
            return List.of();
        }
        return task.start().terms().keySet().stream()
                .flatMap(start -> selectors.getOrDefault(start, Set.of()).stream())
                .filter(literal -> !task.presence().contains(literal))
                .toList();
    }

    /**
     * Cases that hold all the task's placements: one for each literal that settles its size, and one for none of them.
     *
     * @param avoided the first and last moment of each fixed interval that it must not overlap
     */
    List<Case> of(Interval task, long[] avoided) {
        Prober prober = reader.prober();
        return prober
                .assuming(task.presence(), () -> {
                    Case whole = current(task, avoided);
                    List<Case> cases = new ArrayList<>();
                    List<Integer> none = new ArrayList<>();
                    for (int literal : whole.hasOneSize() ? List.<Integer>of() : selectors(task)) {
                        Optional<Case> chosen = prober.assuming(List.of(literal), () -> current(task, avoided));
                        if (chosen.map(Case::hasOneSize).orElse(true)) {
                            chosen.ifPresent(cases::add);
                            none.add(~literal);
                        }
                    }
                    if (none.isEmpty()) {
                        return List.of(whole);
                    }
                    prober.assuming(none, () -> current(task, avoided)).ifPresent(cases::add);
                    return cases;
                })
                .orElse(List.of())
                .stream()
                .filter(found -> found.starts.length > 0)
                .toList();
    }

    private Case current(Interval task, long[] avoided) {
        Domains values = reader.prober().values;
        long least = Math.max(0, values.min(task.size()));
        long most = values.max(task.size());
        long[] starts =
                Ranges.intersect(values.ranges(task.start()), Ranges.plus(values.ranges(task.end()), -most, -least));
        starts = Ranges.without(starts, Ranges.plus(avoided, 1 - least, 0));
        return new Case(
                starts, Ranges.intersect(values.ranges(task.end()), Ranges.plus(starts, least, most)), least, most);
    }
}
