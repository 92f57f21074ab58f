package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Linear;
import org.nomdd.ortools.read.Dependence.Charge;
import org.nomdd.ortools.read.Floors.Floor;
import org.nomdd.ortools.rows.Lists;
import org.nomdd.ortools.rows.RowIndex;
import org.nomdd.ortools.rows.Slot;

/** What the objective charges to each task, absence and changeover, and the terms that pay for it. */
final class Ledger {
    private final ModelRelaxation relaxation;
    private final RowIndex rows;
    private final Activities activities;
    private final Map<Disjunctive, List<Linear>> payments = new HashMap<>();
    private final Map<Slot, List<Cost>> curves = new HashMap<>();
    /** What running costs at any time. Like an absence, it may be negative until it is settled. */
    private final Map<Slot, Long> prices = new HashMap<>();

    private final Map<Activity, Long> absences = new HashMap<>();
    private final Map<Disjunctive, ArcPrices> arcs = new HashMap<>();
    private final Map<Disjunctive, List<Objective>> declared = new HashMap<>();

    Ledger(ModelRelaxation relaxation, RowIndex rows, Activities activities) {
        this.relaxation = relaxation;
        this.rows = rows;
        this.activities = activities;
    }

    /** Books a term whose Boolean is a presence, an absence or an arc, and tells whether it is. */
    boolean bookLiteral(Linear term) {
        int variable = term.first();
        for (int literal : rows.domains.isOpenBoolean(variable) ? List.of(variable, ~variable) : List.<Integer>of()) {
            // The term is price * literal, and a constant.
            long price = literal >= 0 ? term.coefficient(variable) : Math.negateExact(term.coefficient(variable));
            Optional<Disjunctive> payee = book(literal, price);
            if (payee.isPresent()) {
                pay(payee.get(), Linear.literal(literal).times(price));
                return true;
            }
        }
        return false;
    }

    private Optional<Disjunctive> book(int literal, long price) {
        // An arc that is also a presence is read as the presence, which needs no matrix.
        int name = rows.literals.canonical(literal);
        Optional<Slot> present = activities.presentIf(name);
        if (present.isPresent()) {
            prices.merge(present.get(), price, Math::addExact);
            return Optional.of(present.get().machine);
        }
        Optional<Activity> absent = activities.absentIf(name);
        if (absent.isPresent()) {
            absences.merge(absent.get(), price, Math::addExact);
            return Optional.of(absent.get().modes.get(0).machine);
        }
        for (Changeover arc : relaxation.changeovers(literal)) {
            // A reward for being first is earned only if the machine works.
            if (price > 0 || arc.from() != Changeover.STATE || hasSureTask(arc.machine())) {
                book(arc, price);
                return Optional.of(arc.machine());
            }
        }
        return Optional.empty();
    }

    private boolean hasSureTask(Disjunctive machine) {
        return activities.on(machine).stream().anyMatch(slot -> slot.presence.isEmpty() && !activities.isBreak(slot));
    }

    /** Whether only a shop can say the machine: its breaks would come between priced neighbours, or stop its tasks. */
    boolean needsShop(Disjunctive machine) {
        return relaxation
                .shifts(machine)
                .filter(shifts -> shifts.saysMore() || arcs.containsKey(machine))
                .isPresent();
    }

    private void book(Changeover arc, long price) {
        arcs.computeIfAbsent(
                        arc.machine(),
                        machine ->
                                new ArcPrices(machine, relaxation.arcs(machine).keySet()))
                .add(arc, price);
    }

    /**
     * Books a variable that the arcs into one task set, or those out of it, and tells whether it is one. At most one of
     * those arcs is true, so the term is at least its floor and the sum of what each adds to that.
     */
    boolean bookChangeover(Linear term, List<Floor> under) {
        long base = rows.domains.min(term);
        Map<Changeover, Long> added = new LinkedHashMap<>();
        for (Floor floor : under) {
            if (floor.bound().size() > 0) {
                return false;
            } else if (floor.conditions().size() == 1) {
                long price = Math.max(0, Math.subtractExact(floor.bound().constant(), base));
                relaxation.changeovers(floor.conditions().get(0)).stream()
                        .limit(1)
                        .forEach(arc -> added.put(arc, price));
            }
        }
        Stream<Function<Changeover, Integer>> sides = Stream.of(Changeover::from, Changeover::to);
        if (sides.noneMatch(side -> added.keySet().stream()
                        .map(arc -> List.of(arc.machine(), side.apply(arc)))
                        .distinct()
                        .count()
                == 1)) {
            return false;
        }
        added.forEach(this::book);
        pay(added.keySet().iterator().next().machine(), term.minus(base));
        return true;
    }

    void book(Linear term, Charge charge) {
        List<Slot> modes = charge.activity().modes;
        for (int k = 0; k < modes.size(); k++) {
            Lists.at(curves, modes.get(k)).add(charge.costs().get(k));
        }
        absences.merge(charge.activity(), charge.absence(), Math::addExact);
        pay(modes.get(0).machine, term.minus(charge.base()));
    }

    /**
     * Books a goal that was declared, and tells whether it could. A machine has one table of prices, and a maximum over
     * one machine of several is no cost of a shop.
     */
    boolean book(MachineGoal goal, long weight, Group group) {
        Disjunctive machine = goal.machine();
        Objective given = goal.objective().times(weight);
        boolean hasMaximum = given.makespanWeight() > 0 || !given.dueDates().isEmpty();
        if (declared.containsKey(machine)
                || (given.setupWeight() > 0 && arcs.containsKey(machine))
                || (hasMaximum && !(group.isLone() && group.maxima.isEmpty()))) {
            return false;
        }
        pay(machine, goal.cost().times(weight));
        List<Objective> terms = Lists.at(declared, machine);
        if (group.isLone()) {
            return terms.add(given);
        }
        if (!given.costs().isEmpty()) {
            terms.add(Objective.sum(given.costs()));
        }
        if (given.setupWeight() > 0) {
            terms.add(given.setupPrices()
                    .map(Objective::setupCost)
                    .orElseGet(Objective::setupCost)
                    .times(given.setupWeight()));
        }
        // A task that is absent here may run elsewhere, so its loss is booked as loss - loss * presence.
        for (int task = 0; task < given.absenceCosts().size(); task++) {
            prices.merge(activities.on(machine).get(task), -given.absenceCosts().get(task), Math::addExact);
            pay(machine, Linear.constant(-given.absenceCosts().get(task)));
        }
        return true;
    }

    private void pay(Disjunctive machine, Linear amount) {
        Lists.at(payments, machine).add(amount);
    }

    /** Makes every price non-negative, as core asks. The payments make up the difference. Call it once, last. */
    void settle() {
        arcs.forEach((machine, matrix) -> {
            // Each present task has one arc out, and so has the start state.
            pay(machine, Linear.constant(Math.negateExact(matrix.lower(Changeover.STATE))));
            activities.on(machine).forEach(slot -> prices.merge(slot, matrix.lower(slot.task), Math::addExact));
        });
        for (Activity activity : activities.all) {
            long least = activity.modes.stream()
                    .mapToLong(mode -> prices.getOrDefault(mode, 0L))
                    .reduce(activity.isMandatory ? Long.MAX_VALUE : absences.getOrDefault(activity, 0L), Math::min);
            if (least != 0) {
                long shift = Math.negateExact(least);
                activity.modes.forEach(mode -> prices.merge(mode, shift, Math::addExact));
                absences.merge(activity, shift, Math::addExact);
                pay(activity.modes.get(0).machine, Linear.constant(shift));
            }
        }
    }

    /** The terms that were booked on the machine. Those of a whole group pay for all of its costs. */
    List<Linear> payments(Disjunctive machine) {
        return payments.getOrDefault(machine, List.of());
    }

    long absence(Activity activity) {
        return activity.isMandatory ? 0 : absences.getOrDefault(activity, 0L);
    }

    /** The machine's own costs: those that were declared, and those of its ends and changeovers. */
    List<Objective> objectives(Disjunctive machine) {
        List<Slot> slots = activities.on(machine);
        List<Objective> terms = new ArrayList<>(declared.getOrDefault(machine, List.of()));
        if (slots.stream().anyMatch(this::isCharged)) {
            terms.add(Objective.sum(slots.stream().map(this::cost).toList()));
        }
        Optional.ofNullable(arcs.get(machine)).ifPresent(matrix -> terms.add(matrix.objective()));
        return terms;
    }

    private boolean isCharged(Slot slot) {
        return curves.containsKey(slot) || prices.getOrDefault(slot, 0L) != 0;
    }

    Cost cost(Slot slot) {
        if (!isCharged(slot)) {
            return Cost.zero();
        }
        EndCosts costs = new EndCosts(slot);
        return costs.sum(Stream.concat(
                        curves.getOrDefault(slot, List.of()).stream(),
                        Stream.of(costs.constant(prices.getOrDefault(slot, 0L))))
                .toList());
    }
}
