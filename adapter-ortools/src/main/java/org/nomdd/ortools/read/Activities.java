package org.nomdd.ortools.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.nomdd.network.Disjunctive;

/** The activities on the machines that are always enforced, and the variables and literals that lead to them. */
final class Activities {
    /** So many of the activities that share a variable are tried, which keeps reading linear. */
    static final int MOST_SHARERS = 8;

    final List<Activity> all;
    /** Each machine's tasks. */
    final Map<Disjunctive, List<Slot>> slots = new LinkedHashMap<>();

    private final Map<Slot, Activity> bySlot;
    private final Map<Integer, List<Activity>> byClock = new LinkedHashMap<>();
    private final Map<Integer, Slot> byPresence = new HashMap<>();
    private final Map<Integer, Activity> byAbsence = new HashMap<>();

    Activities(List<Disjunctive> machines, RowIndex rows, Runnable poll) {
        List<Slot> listed = new ArrayList<>();
        for (Disjunctive machine : machines) {
            if (machine.isSure(rows.domains)) {
                List<Slot> own = Lists.at(slots, machine);
                for (int task = 0; task < machine.size(); task++) {
                    poll.run();
                    own.add(new Slot(machine, task, rows));
                }
                listed.addAll(own);
            }
        }
        bySlot = Alternatives.among(listed, rows.literals, poll);
        all = listed.stream().map(this::of).distinct().toList();
        for (Slot slot : listed) {
            if (slot.isPossible()
                    && rows.literals.open(slot.interval().presence()).size() == 1) {
                byPresence.putIfAbsent(slot.context.get(0), slot);
            }
        }
        all.stream()
                .sorted(Comparator.comparing(activity -> !activity.isMandatory))
                .forEach(activity -> {
                    activity.clocks().forEach(clock -> addClock(clock, activity));
                    activity.absence.ifPresent(literal -> byAbsence.putIfAbsent(literal, activity));
                });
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
