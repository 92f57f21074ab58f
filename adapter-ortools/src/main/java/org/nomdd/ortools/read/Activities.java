package org.nomdd.ortools.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.nomdd.network.Disjunctive;
import org.nomdd.ortools.rows.Lists;
import org.nomdd.ortools.rows.RowIndex;
import org.nomdd.ortools.rows.Slot;

/** The activities on the machines that are always enforced, and the variables and literals that lead to them. */
final class Activities {
    /** So many of the activities that share a variable are tried, which keeps reading linear. */
    static final int MOST_SHARERS = 8;

    final List<Activity> all;
    /** Each machine's tasks. */
    final Map<Disjunctive, List<Slot>> slots = new LinkedHashMap<>();

    final Resources resources;

    private final ModelRelaxation relaxation;
    private final Map<Slot, Activity> bySlot;
    private final Map<Integer, List<Activity>> byClock = new LinkedHashMap<>();
    private final Map<Integer, Slot> byPresence = new HashMap<>();
    private final Map<Integer, Activity> byAbsence = new HashMap<>();

    /**
     * Reads the tasks of the machines, and the resources that they share.
     *
     * @param declared the goals that the user gave, whose machines stay machines
     */
    Activities(ModelRelaxation relaxation, List<? extends Goal> declared, RowIndex rows, Runnable poll) {
        this.relaxation = relaxation;
        Map<Disjunctive, Goal> given = new HashMap<>();
        declared.forEach(goal -> goal.machines().forEach(machine -> given.put(machine, goal)));
        for (Disjunctive machine : relaxation.machines) {
            // A shop that was declared is not read again.
            if (machine.isSure(rows.domains) && !(given.get(machine) instanceof ShopGoal)) {
                List<Slot> own = Lists.at(slots, machine);
                for (int task = 0; task < machine.size(); task++) {
                    poll.run();
                    own.add(new Slot(machine, task, rows));
                }
            }
        }
        resources = new Resources(relaxation, Alternatives.among(listed(), rows.literals, poll), rows, poll);
        if (declared.stream().noneMatch(ShopGoal.class::isInstance)) {
            readResources(given.keySet());
        }
        List<Slot> listed = listed();
        bySlot = Alternatives.among(listed, rows.literals, poll);
        all = listed.stream().map(this::of).distinct().toList();
        for (Slot slot : listed) {
            if (slot.isPossible() && slot.presence.size() == 1) {
                byPresence.putIfAbsent(slot.presence.get(0), slot);
            }
        }
        all.stream()
                .sorted(Comparator.comparing(activity -> !activity.isMandatory))
                .forEach(activity -> {
                    activity.clocks().forEach(clock -> addClock(clock, activity));
                    activity.absence.ifPresent(literal -> byAbsence.putIfAbsent(literal, activity));
                });
    }

    private List<Slot> listed() {
        return slots.values().stream().flatMap(List::stream).toList();
    }

    /** Models state their machines before their tools, so the last no-overlap is the first to be tried. */
    private void readResources(Set<Disjunctive> kept) {
        List<Disjunctive> machines = new ArrayList<>(slots.keySet());
        Collections.reverse(machines);
        for (Disjunctive machine : machines) {
            if (!kept.contains(machine) && resources.convert(machine, on(machine))) {
                slots.remove(machine);
            }
        }
        relaxation.cumulatives.forEach(resources::read);
        relaxation.intervalsOnNoMachine().forEach(resources::read);
        resources.loose.forEach(slot -> slots.put(slot.machine, List.of(slot)));
    }

    /** The names of the resources that say more than a shop can. */
    Set<String> partlyRead() {
        Set<String> names = new LinkedHashSet<>(resources.partial);
        for (Resources.Resource resource : resources.all) {
            if (resource.poolSize == 0
                    && resource.amounts.entrySet().stream()
                            .anyMatch(use -> resource.heldBy(of(use.getKey())) < use.getValue())) {
                names.add(resource.name);
            }
        }
        return names;
    }

    /** Whether the machine has breaks, and delays that run on through them. */
    boolean hasDelays(Disjunctive machine) {
        return relaxation.shifts(machine).isPresent();
    }

    /** Whether a shop has a break in place of the task. */
    boolean isBreak(Slot slot) {
        return relaxation.isBreak(slot.machine, slot.task);
    }

    void addClock(int variable, Activity activity) {
        Lists.at(byClock, variable).add(activity);
    }

    Activity of(Slot slot) {
        return Objects.requireNonNull(bySlot.get(slot));
    }

    List<Slot> on(Disjunctive machine) {
        return Objects.requireNonNull(slots.get(machine));
    }

    /** The variables that move with some task. */
    Set<Integer> clocks() {
        return byClock.keySet();
    }

    /** Those with which the variable moves, in some mode at least; the mandatory ones first. */
    List<Activity> sharing(int clock) {
        return byClock.getOrDefault(clock, List.of());
    }

    /** Of those, the one to charge for a cost that holds under the conditions. It is one that implies the most. */
    Optional<Activity> owner(int clock, List<Integer> conditions) {
        return sharing(clock).stream()
                .limit(MOST_SHARERS)
                .max(Comparator.comparingLong(activity ->
                        conditions.stream().filter(activity::mayAssume).count()));
    }

    /** A task that is present exactly if the literal holds. */
    Optional<Slot> presentIf(int literal) {
        return Optional.ofNullable(byPresence.get(literal));
    }

    /** An activity that is left out exactly if the literal holds. */
    Optional<Activity> absentIf(int literal) {
        return Optional.ofNullable(byAbsence.get(literal));
    }

    /** The only one of these that none of the others follows directly. */
    static Optional<Activity> last(Collection<Activity> some) {
        Set<Activity> among = new HashSet<>(some);
        List<Activity> last = among.stream()
                .filter(activity ->
                        among.size() == 1 || activity.successors.stream().noneMatch(among::contains))
                .toList();
        return last.size() == 1 ? Optional.of(last.get(0)) : Optional.empty();
    }

    /** The given ones, and those among the others that end no later than a mandatory one of them, step by step. */
    static Set<Activity> leadingTo(Collection<Activity> given, Collection<Activity> others) {
        Map<Activity, List<Activity>> predecessors = new HashMap<>();
        others.forEach(activity ->
                activity.successors.forEach(next -> Lists.at(predecessors, next).add(activity)));
        Set<Activity> reached = new HashSet<>(given);
        for (Deque<Activity> open = new ArrayDeque<>(given); !open.isEmpty(); ) {
            Activity next = open.pop();
            if (next.isMandatory) {
                predecessors.getOrDefault(next, List.of()).stream()
                        .filter(reached::add)
                        .forEach(open::push);
            }
        }
        return reached;
    }
}
