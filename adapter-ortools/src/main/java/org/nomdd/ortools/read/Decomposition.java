package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;
import org.nomdd.ortools.read.Dependence.Charge;
import org.nomdd.ortools.rows.Choice;
import org.nomdd.ortools.rows.Lists;
import org.nomdd.ortools.rows.Literals;
import org.nomdd.ortools.rows.RowIndex;

/**
 * The model's objective as costs of lone machines and of shops: {@code objective >= rest + sum of weight * goal.cost}.
 * Whatever is not recognised stays in the rest, where it counts at the bound of its domain.
 */
public final class Decomposition {
    /** A goal with its weight. With weight 0 it bounds its cost, which may be a part of the rest, or nothing more. */
    public record Part(Goal goal, long weight) {}

    private record Claim(Goal goal, long weight) {}

    public final List<Part> parts = new ArrayList<>();
    /** The shops on which the objective charges nothing. */
    public final List<ShopGoal> unpriced = new ArrayList<>();
    /** The terms that the goals took as a makespan or a greatest lateness, each with its goal. */
    public final Map<Linear, Goal> maxima = new HashMap<>();
    /** Why some machines have no goal, or some resources a weaker one, a sentence each. */
    public final List<String> refusals = new ArrayList<>();

    private final ModelRelaxation relaxation;
    private final Domains domains;
    private final Runnable poll;
    private final Literals literals;
    private final Activities activities;
    private final Floors floors;
    private final Dependence dependence;
    private final Ledger ledger;
    private final List<Claim> claims = new ArrayList<>();
    /** Changed in place, a few terms at a time. */
    private final Linear.Sum rest = new Linear.Sum();

    /** Runs {@code poll} often, which may end the reading by raising an exception. */
    public Decomposition(
            ModelRelaxation relaxation,
            Domains domains,
            Linear objective,
            List<? extends Goal> declared,
            Runnable poll) {
        this.poll = poll;
        this.relaxation = relaxation;
        this.domains = domains;
        List<Row> known = new ArrayList<>(relaxation.rows);
        for (Goal goal : declared) {
            if (goal instanceof MachineGoal lone) {
                known.addAll(lone.makespanRows());
            }
        }
        RowIndex rows = new RowIndex(relaxation.written, known, domains, poll);
        literals = rows.literals;
        activities = new Activities(relaxation, declared, rows, poll);
        activities
                .partlyRead()
                .forEach(name -> refusals.add(name + " is read only in part: demands that depend on the"
                        + " machine count at their least, and intervals of variable size on no machine are left out"));
        Routings routings = new Routings(relaxation, activities, rows, poll);
        floors = new Floors(rows, activities);
        dependence = new Dependence(rows, activities, floors);
        ledger = new Ledger(relaxation, rows, activities);

        List<Goal> unclaimed = expand(relaxation.aliases.rewrite(objective), declared);
        Map<Disjunctive, Group> groups = Group.of(activities, routings.links, book(), ledger::needsShop);
        List<Part> apart = new ArrayList<>();
        for (Claim claim : claims) {
            // A no-overlap that was read into another machine has no group.
            Group group = groups.get(claim.goal.machines().get(0));
            if (group != null && claim.goal instanceof MachineGoal lone && ledger.book(lone, claim.weight, group)) {
                rest.add(relaxation.aliases.rewrite(claim.goal.cost()).times(claim.weight));
            } else {
                apart.add(new Part(claim.goal, claim.weight));
            }
            if (claim.goal instanceof ShopGoal shop
                    && shop.hasMaximum()
                    && shop.cost().size() == 1) {
                maxima.put(relaxation.aliases.rewrite(shop.cost()).split().get(0), shop);
            }
        }
        ledger.settle();
        groups.values().stream().distinct().forEach(this::addGoal);
        parts.addAll(apart);
        unclaimed.forEach(goal -> parts.add(new Part(goal, 0)));
    }

    public Linear rest() {
        return rest.toLinear();
    }

    /**
     * Replaces totals such as {@code t = a + b + c} by their parts, and takes out each declared goal it meets.
     * Each round looks only at the variables that the last one brought in. Returns the goals that never appeared.
     */
    private List<Goal> expand(Linear objective, List<? extends Goal> declared) {
        List<Linear> costs = declared.stream()
                .map(goal -> relaxation.aliases.rewrite(goal.cost()))
                .toList();
        Map<Integer, List<Integer>> goalsOf = new HashMap<>();
        for (int goal = 0; goal < costs.size(); goal++) {
            for (int variable : costs.get(goal).terms().keySet()) {
                Lists.at(goalsOf, variable).add(goal);
            }
        }
        BitSet claimed = new BitSet();
        BitSet examined = new BitSet();
        for (List<Linear> changes = List.of(objective); !changes.isEmpty(); ) {
            Linear change = Linear.sum(changes);
            rest.add(change);
            Set<Integer> goals = new TreeSet<>();
            change.terms().keySet().forEach(variable -> goals.addAll(goalsOf.getOrDefault(variable, List.of())));
            goals.forEach(goal -> claimed.set(goal, claimed.get(goal) || claim(declared.get(goal), costs.get(goal))));
            changes = new ArrayList<>();
            for (int variable : change.terms().keySet()) {
                poll.run();
                Linear term = Linear.term(variable, rest.coefficient(variable));
                if (term.size() > 0 && !examined.get(variable)) {
                    examined.set(variable);
                    floors.definition(term).map(sum -> sum.minus(term)).ifPresent(changes::add);
                }
            }
        }
        return IntStream.range(0, declared.size())
                .filter(goal -> !claimed.get(goal))
                .<Goal>mapToObj(declared::get)
                .toList();
    }

    /** Takes a whole multiple of the goal's cost out of the rest, if there is one. Any multiple would be sound. */
    private boolean claim(Goal goal, Linear cost) {
        long weight = goal instanceof ShopGoal ? usualMultiple(cost) : exactMultiple(cost);
        if (weight <= 0) {
            return false;
        }
        rest.add(cost.times(-weight));
        return claims.add(new Claim(goal, weight));
    }

    /** A declared shop is read in no other way, so a few further terms on its variables must not hide its cost. */
    private long usualMultiple(Linear cost) {
        return cost.terms().entrySet().stream()
                .mapToLong(term -> rest.coefficient(term.getKey()) / term.getValue())
                .sorted()
                .toArray()[cost.size() / 2];
    }

    /** Other goals may charge the same presences, so those need not match. 0 if the other terms do not. */
    private long exactMultiple(Linear cost) {
        List<Integer> own = cost.terms().keySet().stream()
                .filter(variable -> !isPresence(variable))
                .toList();
        List<Integer> compared = own.isEmpty() ? List.copyOf(cost.terms().keySet()) : own;
        long weight = rest.coefficient(compared.get(0)) / cost.coefficient(compared.get(0));
        return weight > 0
                        && compared.stream()
                                .allMatch(variable -> rest.coefficient(variable)
                                        == Math.multiplyExact(weight, cost.coefficient(variable)))
                ? weight
                : 0;
    }

    private boolean isPresence(int variable) {
        int name = literals.canonical(variable);
        return activities.presentIf(name).or(() -> activities.presentIf(~name)).isPresent();
    }

    /** Books each term that one task or arc decides, and returns the maxima among the others. */
    private List<Maximum> book() {
        List<Linear> open = new ArrayList<>();
        Map<Choice, List<Linear>> steps = new LinkedHashMap<>();
        for (Linear term : rest().split()) {
            poll.run();
            if (!ledger.bookLiteral(term) && !ledger.bookChangeover(term, floors.under(term))) {
                Optional<Choice> choice = literals.exactChoice(literals.canonical(term.first()));
                choice.map(known -> Lists.at(steps, known)).orElse(open).add(term);
            }
        }
        steps.forEach((choice, terms) -> open.addAll(bookSteps(choice, terms) ? List.of() : terms));
        List<Maximum> found = new ArrayList<>();
        for (Linear term : open) {
            poll.run();
            dependence
                    .charge(term)
                    .ifPresentOrElse(
                            charge -> ledger.book(term, charge),
                            () -> Maximum.of(term, domains.min(term), floors, activities)
                                    .ifPresent(found::add));
        }
        return found;
    }

    /** Books Booleans of one exactly-one together, since the cheap value of each alone enforces nothing. */
    private boolean bookSteps(Choice choice, List<Linear> terms) {
        poll.run();
        Map<Integer, Long> prices = new HashMap<>();
        for (Linear term : terms) {
            prices.merge(literals.canonical(term.first()), term.coefficient(term.first()), Math::addExact);
        }
        // A case makes its own literal true, and the negation of every other.
        long others = choice.cases().stream()
                .mapToLong(literal -> prices.getOrDefault(~literal, 0L))
                .reduce(0, Math::addExact);
        List<Long> values = choice.cases().stream()
                .map(literal -> Math.addExact(
                        others,
                        Math.subtractExact(prices.getOrDefault(literal, 0L), prices.getOrDefault(~literal, 0L))))
                .toList();
        Linear sum = Linear.sum(terms);
        Optional<Charge> charge = dependence.charge(sum, choice, values);
        charge.ifPresent(found -> ledger.book(sum, found));
        return charge.isPresent();
    }

    private void addGoal(Group group) {
        poll.run();
        try {
            GoalBuilder builder = new GoalBuilder(group, activities, ledger);
            if (builder.isCharged()) {
                Goal goal = builder.build(relaxation, domains);
                rest.add(relaxation.aliases.rewrite(goal.cost()).times(-1));
                parts.add(new Part(goal, 1));
                builder.taken.forEach(maximum -> maxima.put(maximum.term(), goal));
            } else if (!group.isLone() && builder.build(relaxation, domains) instanceof ShopGoal shop) {
                unpriced.add(shop);
            }
        } catch (ArithmeticException | IllegalArgumentException tooLarge) {
            refusals.add(group.machines.get(0).name + ": " + tooLarge.getMessage());
        }
    }
}
