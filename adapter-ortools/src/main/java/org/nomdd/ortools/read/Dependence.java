package org.nomdd.ortools.read;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nomdd.model.Cost;
import org.nomdd.ortools.read.EndCosts.Line;
import org.nomdd.shop.Domains;
import org.nomdd.shop.Interval;
import org.nomdd.shop.Linear;
import org.nomdd.shop.Resource;
import org.nomdd.shop.Row;

/**
 * How a term of the objective depends on the tasks' ends. It works on rows without aliases, so it does not matter
 * whether the user wrote an absolute value, a maximum, inequalities or an equality, over starts or over ends.
 */
final class Dependence {
    private static final int SHORT_ROW = 16;

    /** A task of a machine. */
    record Slot(Resource machine, int task) {
        Interval interval() {
            return machine.get(task);
        }

        EndCosts costs(Domains domains) {
            return new EndCosts(
                    domains.min(interval().end()), domains.max(interval().end()));
        }
    }

    /** While the task is present it ends at {@code end}, which has one variable. */
    private record Clock(Slot slot, Linear end) {}

    /** While the task is present, the term is at least the line at its end. */
    record TaskLine(Slot slot, Line line) {}

    /** The term is at least {@code base} if the task is absent, and at least {@code base + cost(end)} if not. */
    record Charge(Slot slot, long base, Cost cost) {}

    private final Domains domains;
    private final Aliases aliases;
    private final Map<Integer, List<Row>> rows = new HashMap<>();
    private final Map<Integer, List<Row>> rowsByCondition = new HashMap<>();
    private final Map<Integer, List<Clock>> clocks = new HashMap<>();
    private final Map<Integer, Slot> slotsByPresence = new HashMap<>();
    // A row of n terms is met from each of them, so whatever takes a pass over it is worked out once.
    private final Map<Linear, Boolean> timed = new HashMap<>();
    private final IdentityHashMap<Row, Long> greatestSlacks = new IdentityHashMap<>();
    private final Set<Row> definitions = Collections.newSetFromMap(new IdentityHashMap<>());

    Dependence(ModelRelaxation relaxation, Domains domains, Runnable poll) {
        this.domains = domains;
        aliases = relaxation.aliases;
        for (Row stated : relaxation.rows) {
            poll.run();
            Row row = new Row(domains.unproved(stated.conditions()), aliases.rewrite(stated.slack()));
            row.slack()
                    .terms()
                    .keySet()
                    .forEach(variable -> Lists.at(rows, variable).add(row));
            if (stated.conditions().size() == 1) {
                Lists.at(rowsByCondition, stated.conditions().get(0)).add(row);
            }
        }
        for (Resource machine : relaxation.machines) {
            poll.run();
            if (machine.isSure(domains)) {
                machine.tasks().forEach(task -> index(new Slot(machine, task)));
            }
        }
    }

    private List<Clock> clocksOf(Slot slot) {
        Interval interval = slot.interval();
        return Stream.of(interval.end(), interval.start().plus(interval.size()))
                .map(aliases::rewrite)
                .filter(time -> time.size() == 1)
                .distinct()
                .map(time -> new Clock(slot, time))
                .toList();
    }

    private void index(Slot slot) {
        clocksOf(slot).forEach(clock -> Lists.at(clocks, clock.end.first()).add(clock));
        List<Integer> presence = domains.unproved(slot.interval().presence());
        if (presence.size() == 1) {
            slotsByPresence.putIfAbsent(presence.get(0), slot);
        }
    }

    /** The one task on which the term depends, and how. Of the tasks that share a time, a sure one is preferred. */
    Optional<Charge> charge(Linear term) {
        int variable = term.first();
        for (int literal : List.of(variable, ~variable)) {
            Slot slot = slotsByPresence.get(literal);
            if (slot != null) {
                long coefficient = term.coefficient(variable);
                return Optional.of(
                        literal >= 0
                                ? new Charge(slot, 0, slot.costs(domains).constant(coefficient))
                                : new Charge(
                                        slot, coefficient, slot.costs(domains).constant(-coefficient)));
            }
        }
        if (dependsOnSeveralTimes(term)) {
            return Optional.empty();
        }
        long floor = domains.min(term);
        return lines(term)
                .filter(bound -> bound.slot.interval().isSure(domains))
                .findFirst()
                .or(() -> lines(term).findFirst())
                .map(bound ->
                        new Charge(bound.slot, floor, bound.slot.costs(domains).excess(lines(term, bound.slot), floor)))
                .or(() -> penalty(term));
    }

    private boolean dependsOnSeveralTimes(Linear term) {
        Stream<Linear> floors = rowsUnder(term).stream().flatMap(row -> timedFloor(term, row).stream());
        return floors.map(Linear::first).distinct().count() > 1;
    }

    /** A Boolean whose cheap value enforces a limit on one end, as when late jobs are counted. */
    private Optional<Charge> penalty(Linear term) {
        int variable = term.first();
        long coefficient = term.coefficient(variable);
        for (Row row : rowsByCondition.getOrDefault(coefficient > 0 ? ~variable : variable, List.of())) {
            for (Clock clock : clocksOf(row.slack())) {
                Optional<Line> line = line(row.slack(), clock);
                if (line.isPresent()) {
                    Cost step = clock.slot.costs(domains).step(line.get(), Math.abs(coefficient));
                    return Optional.of(new Charge(clock.slot, Math.min(coefficient, 0), step));
                }
            }
        }
        return Optional.empty();
    }

    /** The lines that the term is at least. They come lazily, since any number of tasks may share one time. */
    Stream<TaskLine> lines(Linear term) {
        return lines(term, this::clocksOf);
    }

    private List<Line> lines(Linear term, Slot slot) {
        return lines(term, time -> clocksOf(slot)).map(TaskLine::line).toList();
    }

    private Stream<TaskLine> lines(Linear term, Function<Linear, List<Clock>> candidates) {
        return rowsUnder(term).stream()
                .flatMap(row -> timedFloor(term, row)
                        .map(floor -> candidates.apply(floor).stream()
                                .filter(clock ->
                                        clock.slot.interval().presence().containsAll(row.conditions()))
                                .map(clock -> line(floor, clock).map(line -> new TaskLine(clock.slot, line)))
                                .flatMap(Optional::stream))
                        .orElseGet(Stream::empty));
    }

    /** A time is bounded by itself. Its other rows are constraints between tasks rather than costs. */
    private List<Row> rowsUnder(Linear term) {
        return clocks.containsKey(term.first())
                ? List.of(Row.always(Linear.constant(0)))
                : rows.getOrDefault(term.first(), List.of());
    }

    /** What the row puts under the term, as a function of one time. One more variable may stand at its bound. */
    private Optional<Linear> timedFloor(Linear term, Row row) {
        if (row.slack().size() == 0) {
            return Optional.of(term);
        }
        if (row.slack().size() > 3 || !isFloor(term, row)) {
            return Optional.empty();
        }
        Linear floor = floor(term, row);
        List<Integer> times =
                floor.terms().keySet().stream().filter(clocks::containsKey).toList();
        if (times.size() != 1) {
            return Optional.empty();
        }
        int time = times.get(0);
        return Optional.of(Linear.term(time, floor.coefficient(time)).plus(domains.min(floor.without(time))));
    }

    /** Whether the row bounds the term from below in whole numbers. */
    private static boolean isFloor(Linear term, Row row) {
        long weight = term.coefficient(term.first());
        long factor = row.slack().coefficient(term.first());
        return weight % factor == 0 && weight / factor > 0;
    }

    /** Such a row, solved for the term. */
    private static Linear floor(Linear term, Row row) {
        int variable = term.first();
        return row.slack()
                .without(variable)
                .times(-(term.coefficient(variable) / row.slack().coefficient(variable)));
    }

    private List<Clock> clocksOf(Linear time) {
        return time.size() == 1 ? clocks.getOrDefault(time.first(), List.of()) : List.of();
    }

    private static Optional<Line> line(Linear sum, Clock clock) {
        long coefficient = sum.coefficient(sum.first());
        long unit = clock.end.coefficient(sum.first());
        if (unit == 0 || coefficient % unit != 0) {
            return Optional.empty();
        }
        long slope = coefficient / unit;
        return Optional.of(new Line(slope, sum.minus(clock.end.times(slope)).constant()));
    }

    /** If the term only totals other variables, a sum that it is at least. Each row is used once, to end cycles. */
    Optional<Linear> definition(Linear term) {
        if (isTimed(term) || (domains.min(term.first()) >= 0 && domains.max(term.first()) <= 1)) {
            return Optional.empty();
        }
        for (Row row : rows.getOrDefault(term.first(), List.of())) {
            if (row.conditions().isEmpty()
                    && row.slack().size() > 1
                    && isFloor(term, row)
                    && !definitions.contains(row)
                    && isWorthFollowing(term, row)) {
                definitions.add(row);
                return Optional.of(floor(term, row));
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
                && floor(term, row).split().stream().anyMatch(this::isTimed)) {
            return true;
        }
        Linear own = Linear.term(term.first(), row.slack().coefficient(term.first()));
        return greatestSlacks.computeIfAbsent(row, unused -> domains.max(row.slack()))
                <= Math.subtractExact(domains.max(own), domains.min(own));
    }

    private boolean isTimed(Linear term) {
        return clocks.containsKey(term.first())
                || timed.computeIfAbsent(term, unused -> lines(term).findAny().isPresent());
    }
}
