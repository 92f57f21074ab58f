package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.nomdd.model.Cost;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.ortools.read.EndCosts.Case;
import org.nomdd.ortools.read.Floors.Floor;
import org.nomdd.ortools.rows.Choice;
import org.nomdd.ortools.rows.Line;
import org.nomdd.ortools.rows.RowIndex;
import org.nomdd.ortools.rows.Slot;

/**
 * How a part of the objective depends on one activity. Literals may split it into cases, each with its own floors and
 * its own limits on the end; the cost of an end is then that of the cheapest case that allows it. A late job is two
 * cases: one that costs nothing and ends by the due date, and one that costs the penalty.
 */
final class Dependence {
    /** The term is at least {@code base}, plus the absence or the cost of the mode that runs. */
    record Charge(Activity activity, long base, long absence, List<Cost> costs) {}

    private final RowIndex rows;
    private final Domains domains;
    private final Activities activities;
    private final Floors floors;

    Dependence(RowIndex rows, Activities activities, Floors floors) {
        this.rows = rows;
        this.activities = activities;
        this.floors = floors;
        domains = rows.domains;
    }

    /** The charge for one term, if one activity decides it. */
    Optional<Charge> charge(Linear term) {
        List<Floor> under = new ArrayList<>(floors.under(term));
        int variable = term.first();
        if (domains.isOpenBoolean(variable)) {
            int dear = rows.literals.canonical(term.coefficient(variable) > 0 ? variable : ~variable);
            under.add(new Floor(List.of(dear), Linear.constant(domains.max(term))));
            return limitedBy(Stream.of(~dear))
                    .or(() -> rows.literals.impliedBy(~dear).stream()
                            .flatMap(literal -> decidedBy(literal).or(() -> decidedBy(~literal)).stream())
                            .findFirst())
                    .or(() -> owner(floors.under(term)))
                    .map(activity -> charge(term, activity, under, Optional.of(Choice.between(dear))));
        }
        return owner(under).map(activity -> charge(term, activity, under, split(activity, under)));
    }

    /** The charge for a sum that has one of these values in each case of an exactly-one, as a cost in steps has. */
    Optional<Charge> charge(Linear sum, Choice choice, List<Long> values) {
        List<Floor> under = new ArrayList<>();
        choice.cases()
                .forEach(literal -> under.add(new Floor(List.of(literal), Linear.constant(values.get(under.size())))));
        return limitedBy(choice.cases().stream()).map(activity -> charge(sum, activity, under, Optional.of(choice)));
    }

    /** Floors that hold whenever their task is present speak first, then those of a case, then the cases' limits. */
    private Optional<Activity> owner(List<Floor> under) {
        Set<Activity> plain = new LinkedHashSet<>();
        Set<Activity> split = new LinkedHashSet<>();
        for (Floor floor : under) {
            floors.clocksIn(floor.bound()).stream()
                    .flatMap(clock -> activities.owner(clock, floor.conditions()).stream())
                    .forEach(owner ->
                            (floor.conditions().stream().allMatch(owner::mayAssume) ? plain : split).add(owner));
        }
        if (!plain.isEmpty() || !split.isEmpty()) {
            Set<Activity> owners = plain.isEmpty() ? split : plain;
            return owners.size() == 1 || isOneCost(under) ? Activities.last(owners) : Optional.empty();
        }
        List<Integer> literals =
                under.stream().flatMap(floor -> floor.conditions().stream()).toList();
        return literals.stream()
                .flatMap(literal -> decidedBy(literal).stream())
                .findFirst()
                .or(() -> limitedBy(literals.stream().flatMap(literal -> Stream.of(literal, ~literal))));
    }

    /** The activity whose mode or absence the literal is. */
    private Optional<Activity> decidedBy(int literal) {
        return activities.presentIf(literal).map(activities::of).or(() -> activities.absentIf(literal));
    }

    /** Whether the floors are one rising function of several ends, so that the latest of these decides. */
    private boolean isOneCost(List<Floor> under) {
        Set<Line> lines = new LinkedHashSet<>();
        for (Floor floor : under) {
            for (int clock : floors.clocksIn(floor.bound())) {
                Optional<Activity> owner = activities.owner(clock, List.of()).filter(found -> found.isMandatory);
                if (owner.isEmpty()) {
                    return false;
                }
                lines.add(owner.get().modes.get(0).under(floor.bound()));
            }
        }
        return lines.size() == 1 && lines.iterator().next().slope() > 0;
    }

    /** The activity whose time the literals limit, or the last of several. */
    private Optional<Activity> limitedBy(Stream<Integer> literals) {
        List<Activity> limited = literals.flatMap(
                        literal -> rows.under(literal).stream().limit(RowIndex.MOST_TIES))
                .filter(row -> floors.clocksIn(row.slack()).size() == 1)
                .flatMap(row -> activities.owner(floors.clocksIn(row.slack()).get(0), row.conditions()).stream())
                .toList();
        return Activities.last(limited).or(() -> limited.stream().findFirst());
    }

    /** The cases by the first condition that the activity does not settle. */
    private Optional<Choice> split(Activity activity, List<Floor> under) {
        return under.stream()
                .flatMap(floor -> floor.conditions().stream())
                .filter(literal -> !activity.mayAssume(literal) && !activity.mayAssume(~literal))
                .findFirst()
                .map(literal -> rows.literals
                        .exactChoice(literal)
                        .filter(choice -> choice.cases().contains(literal))
                        .orElseGet(() -> Choice.between(literal)));
    }

    private Charge charge(Linear term, Activity activity, List<Floor> under, Optional<Choice> choice) {
        long base = domains.min(term);
        IntPredicate ifAbsent = literal -> activity.absence.stream()
                .anyMatch(
                        none -> none == literal || rows.literals.impliedBy(none).contains(literal));
        long absence = cases(choice, ifAbsent).stream()
                .mapToLong(given -> holding(under, ifAbsent.or(given::contains))
                        .mapToLong(domains::min)
                        .reduce(base, Math::max))
                .min()
                .orElseThrow();
        FloorTable table = new FloorTable(under, floors);
        List<Cost> costs = activity.modes.stream()
                .map(mode -> new EndCosts(mode)
                        .cheapest(
                                cases(choice, mode::implies).stream()
                                        .map(given -> price(mode, table, given))
                                        .toList(),
                                base,
                                domains.max(term)))
                .toList();
        return new Charge(activity, base, Math.subtractExact(absence, base), costs);
    }

    /** What holds in each case that is not ruled out: its literal, or nothing if there is no choice. */
    private static List<Set<Integer>> cases(Optional<Choice> choice, IntPredicate holds) {
        List<Set<Integer>> cases = choice.map(Choice::cases).orElse(List.of()).stream()
                .filter(literal -> !holds.test(~literal))
                .map(Set::of)
                .toList();
        return cases.isEmpty() ? List.of(Set.of()) : cases;
    }

    private Case price(Slot mode, FloorTable table, Set<Integer> given) {
        List<Line> limits = mode.clocks().stream()
                .filter(clock -> !given.isEmpty())
                .flatMap(clock -> rows.ties(clock, given, mode.context).stream())
                .map(mode::over)
                .toList();
        return new Case(limits, table.lines(mode, given));
    }

    private static Stream<Linear> holding(List<Floor> under, IntPredicate holds) {
        return under.stream()
                .filter(floor -> floor.conditions().stream().allMatch(holds::test))
                .map(Floor::bound);
    }
}
