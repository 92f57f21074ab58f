package org.nomdd.ortools;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.nomdd.ortools.Curve.Line;

/**
 * How a term of the objective depends on the tasks' ends. It works on rows without aliases, so it does not matter
 * whether the user wrote an absolute value, a maximum, inequalities or an equality, over starts or over ends.
 */
final class Dependence {
    /** A task of a machine. */
    record Slot(Machine machine, int task) {
        Interval interval() {
            return machine.get(task);
        }
    }

    /** While the task is present it ends at {@code end}, which has one variable. */
    private record Clock(Slot slot, Linear end) {}

    /** The term is at least {@code base} if the task is absent, and at least {@code base + curve(end)} if not. */
    record Charge(Slot slot, long base, Curve curve) {}

    private final Domains domains;
    private final Map<Integer, List<Row>> rows = new HashMap<>();
    private final Map<Integer, List<Row>> rowsByCondition = new HashMap<>();
    private final Map<Integer, List<Clock>> clocks = new HashMap<>();
    private final Map<Integer, Slot> slotsByPresence = new HashMap<>();

    Dependence(Facts facts, Domains domains) {
        this.domains = domains;
        for (Row stated : facts.rows) {
            Row row = new Row(domains.unproved(stated.conditions()), facts.aliases.rewrite(stated.slack()));
            row.slack()
                    .terms()
                    .keySet()
                    .forEach(variable -> Lists.at(rows, variable).add(row));
            if (stated.conditions().size() == 1) {
                Lists.at(rowsByCondition, stated.conditions().get(0)).add(row);
            }
        }
        for (Machine machine : facts.machines) {
            if (machine.isSure(domains)) {
                machine.tasks().forEach(task -> index(new Slot(machine, task), facts.aliases));
            }
        }
    }

    private void index(Slot slot, Aliases aliases) {
        Interval interval = slot.interval();
        Linear end = aliases.rewrite(interval.end());
        Linear byStart = aliases.rewrite(interval.start().plus(interval.size()));
        for (Linear time : end.equals(byStart) ? List.of(end) : List.of(end, byStart)) {
            if (time.size() == 1) {
                Lists.at(clocks, time.first()).add(new Clock(slot, time));
            }
        }
        List<Integer> presence = domains.unproved(interval.presence());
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
                                ? new Charge(slot, 0, Curve.constant(coefficient))
                                : new Charge(slot, coefficient, Curve.constant(-coefficient)));
            }
        }
        if (dependsOnSeveralTimes(term)) {
            return Optional.empty();
        }
        long floor = domains.min(term);
        return lines(term).entrySet().stream()
                .map(entry -> new Charge(entry.getKey(), floor, Curve.excess(entry.getValue(), floor)))
                .min((a, b) -> Boolean.compare(isOptional(a.slot), isOptional(b.slot)))
                .or(() -> penalty(term));
    }

    private boolean dependsOnSeveralTimes(Linear term) {
        Stream<Linear> floors = rowsUnder(term).stream().flatMap(row -> timedFloor(term, row).stream());
        return floors.map(Linear::first).distinct().count() > 1;
    }

    private boolean isOptional(Slot slot) {
        return !slot.interval().isSure(domains);
    }

    /** A Boolean whose cheap value enforces a limit on one end, as when late jobs are counted. */
    private Optional<Charge> penalty(Linear term) {
        int variable = term.first();
        long coefficient = term.coefficient(variable);
        for (Row row : rowsByCondition.getOrDefault(coefficient > 0 ? ~variable : variable, List.of())) {
            for (Clock clock : clocksOf(row.slack())) {
                Optional<Line> line = line(row.slack(), clock);
                if (line.isPresent()) {
                    Curve step = Curve.step(line.get(), Math.abs(coefficient));
                    return Optional.of(new Charge(clock.slot, Math.min(coefficient, 0), step));
                }
            }
        }
        return Optional.empty();
    }

    /** For each task, the lines over its end that the term is at least while the task is present. */
    Map<Slot, List<Line>> lines(Linear term) {
        Map<Slot, List<Line>> lines = new LinkedHashMap<>();
        for (Row row : rowsUnder(term)) {
            Optional<Linear> floor = timedFloor(term, row);
            for (Clock clock : floor.map(this::clocksOf).orElse(List.of())) {
                if (clock.slot.interval().presence().containsAll(row.conditions())) {
                    line(floor.get(), clock)
                            .ifPresent(line -> Lists.at(lines, clock.slot).add(line));
                }
            }
        }
        return lines;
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
        return floor(term, row).filter(floor -> floor.size() <= 2).flatMap(floor -> {
            List<Integer> times =
                    floor.terms().keySet().stream().filter(clocks::containsKey).toList();
            if (times.size() != 1) {
                return Optional.empty();
            }
            int time = times.get(0);
            return Optional.of(Linear.term(time, floor.coefficient(time)).plus(domains.min(floor.without(time))));
        });
    }

    /** The row solved for the term, if it bounds the term from below in whole numbers. */
    private static Optional<Linear> floor(Linear term, Row row) {
        int variable = term.first();
        long weight = term.coefficient(variable);
        long factor = row.slack().coefficient(variable);
        return weight % factor == 0 && weight / factor > 0
                ? Optional.of(row.slack().without(variable).times(-(weight / factor)))
                : Optional.empty();
    }

    private List<Clock> clocksOf(Linear time) {
        return time.size() == 1 ? clocks.getOrDefault(time.first(), List.of()) : List.of();
    }

    private static Optional<Line> line(Linear sum, Clock clock) {
        long coefficient = sum.coefficient(sum.first());
        long unit = clock.end.coefficient(sum.first());
        if (coefficient % unit != 0) {
            return Optional.empty();
        }
        long slope = coefficient / unit;
        return Optional.of(new Line(slope, sum.minus(clock.end.times(slope)).constant()));
    }

    /** If the term only totals other variables, a sum that it is at least. Each row is used once, to end cycles. */
    Optional<Linear> definition(Linear term, Set<Row> used) {
        if (isTimed(term) || (domains.min(term.first()) >= 0 && domains.max(term.first()) <= 1)) {
            return Optional.empty();
        }
        for (Row row : rows.getOrDefault(term.first(), List.of())) {
            Optional<Linear> sum = floor(term, row)
                    .filter(floor -> row.conditions().isEmpty() && floor.size() > 0)
                    .filter(floor -> domains.min(floor) >= domains.min(term)
                            || floor.split().stream().anyMatch(this::isTimed));
            if (sum.isPresent() && used.add(row)) {
                return sum;
            }
        }
        return Optional.empty();
    }

    private boolean isTimed(Linear term) {
        return clocks.containsKey(term.first()) || !lines(term).isEmpty();
    }
}
