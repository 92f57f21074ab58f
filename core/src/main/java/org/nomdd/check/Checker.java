package org.nomdd.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** Checks a schedule against the definition of the problem, and prices it. */
public final class Checker {
    private final Optional<SetupTimes> setups;
    private final List<Precedence> precedences;
    private final IntFunction<String> names;

    /** A checker of the relations between tasks. It knows nothing of their windows. */
    public Checker(Optional<Setups> setups, Breaks breaks, List<Precedence> precedences, IntFunction<String> names) {
        this.setups = setups.map(given -> new SetupTimes(given, new Shifts(breaks)));
        this.precedences = precedences;
        this.names = names;
    }

    /** A checker of the relations between the problem's tasks. */
    public static Checker of(Problem problem) {
        return new Checker(
                problem.setups(),
                problem.breaks(),
                problem.precedences(),
                task -> problem.tasks().get(task).name());
    }

    /** Everything that is wrong with the schedule, in words. Empty if it is a solution. */
    public static List<String> violations(Problem problem, Schedule schedule) {
        List<String> found = new ArrayList<>();
        for (Placement placement : schedule.sequence()) {
            if (placement.task() < 0 || placement.task() >= problem.tasks().size()) {
                return List.of("there is no task " + placement.task());
            }
        }
        Shifts shifts = new Shifts(problem.breaks());
        for (int index = 0; index < problem.tasks().size(); index++) {
            Task task = problem.tasks().get(index);
            Optional<Placement> placement = schedule.placement(index);
            if (placement.isPresent()) {
                checkWindow(task.name(), task, placement.get(), shifts, found);
            } else if (!task.isOptional()) {
                found.add("task " + task.name() + " is missing");
            }
        }
        found.addAll(of(problem).clashes(schedule));
        return List.copyOf(found);
    }

    static void checkWindow(String name, Task task, Placement placement, Shifts shifts, List<String> found) {
        if (placement.start() < task.release()) {
            found.add("task " + name + " starts before its release");
        }
        if (placement.end() > task.deadline().orElse(placement.end())) {
            found.add("task " + name + " ends after its deadline");
        }
        shifts.misfit(placement, task.isPausable(), task.duration(), task.maxDuration())
                .ifPresent(fault -> found.add("task " + name + " " + fault));
    }

    /** The overlaps, missing setups and broken precedences in the schedule. */
    public List<String> clashes(Schedule schedule) {
        List<String> found = new ArrayList<>();
        Placement longest = null;
        for (Placement placement : schedule.sequence()) {
            if (longest != null && longest.end() > placement.start()) {
                found.add("tasks " + name(longest) + " and " + name(placement) + " overlap");
            }
            longest = longest == null || placement.end() > longest.end() ? placement : longest;
        }
        for (Precedence precedence : precedences) {
            Optional<Placement> before = schedule.placement(precedence.before());
            Optional<Placement> after = schedule.placement(precedence.after());
            if (before.isPresent()
                    && after.isPresent()
                    && before.get().end() > after.get().start()) {
                found.add("task " + name(before.get()) + " must precede task " + name(after.get()));
            }
        }
        if (found.isEmpty() && setups.isPresent() && setups.get().holdForEveryPair()) {
            checkEveryPair(setups.get(), schedule.sequence(), found);
        }
        if (found.isEmpty() && (setups.isPresent() || !precedences.isEmpty())) {
            new Sequences(schedule, setups, precedences, Optional.empty(), names)
                    .obstacle()
                    .ifPresent(found::add);
        }
        return found;
    }

    private void checkEveryPair(SetupTimes times, List<Placement> sequence, List<String> found) {
        for (int first = 0; first < sequence.size(); first++) {
            Placement a = sequence.get(first);
            if (!times.clearsStart(a) || !times.clearsEnd(a)) {
                found.add("task " + name(a) + " leaves no time for the setup from the start or to the end");
            }
            for (Placement b : sequence.subList(first + 1, sequence.size())) {
                if (!times.clears(a, b) && !times.clears(b, a)) {
                    found.add("the setup from task " + name(a) + " to task " + name(b) + " does not fit");
                    break;
                }
            }
        }
    }

    /** The objective's value for a schedule without clashes; the least one, if ties leave its sequence open. */
    public long cost(Objective objective, Schedule schedule) {
        try {
            return Math.addExact(costOfTimes(objective, schedule), costOfSequence(objective, schedule));
        } catch (ArithmeticException overflow) {
            throw tooDear(overflow);
        }
    }

    static IllegalArgumentException tooDear(ArithmeticException overflow) {
        return new IllegalArgumentException("the schedule's cost is beyond the limit of +/-2^63", overflow);
    }

    /** The terms that depend neither on the machines nor on their sequences. */
    static long costOfTimes(Objective objective, Schedule schedule) {
        long cost = 0;
        for (int task = 0; task < objective.absenceCosts().size(); task++) {
            cost = Math.addExact(
                    cost,
                    schedule.placement(task).isEmpty()
                            ? objective.absenceCosts().get(task)
                            : 0);
        }
        for (Placement placement : objective.costs().isEmpty() ? List.<Placement>of() : schedule.sequence()) {
            cost = Math.addExact(cost, objective.costs().get(placement.task()).at(placement.end()));
        }
        long lateness = lateness(objective, schedule);
        cost = Math.addExact(cost, Math.multiplyExact(objective.latenessWeight(), lateness));
        return Math.addExact(cost, Math.multiplyExact(objective.tardinessWeight(), Math.max(0, lateness)));
    }

    /** The greatest lateness before its weight; 0 without such a term, or if no task with a due date is present. */
    public static long lateness(Objective objective, Schedule schedule) {
        List<Long> dues = objective.dueDates();
        return schedule.sequence().stream()
                .filter(placement -> !dues.isEmpty() && dues.get(placement.task()) != Objective.NO_DUE_DATE)
                .mapToLong(placement -> placement.end() - dues.get(placement.task()))
                .max()
                .orElse(0);
    }

    private long costOfSequence(Objective objective, Schedule schedule) {
        if (objective.setupWeight() == 0 && objective.makespanWeight() == 0) {
            return 0;
        }
        Optional<Setups> prices = objective.setupWeight() == 0
                ? Optional.empty()
                : objective.setupPrices().or(() -> setups.map(SetupTimes::setups));
        return new Sequences(schedule, setups, precedences, prices, names)
                .leastCost(objective.setupWeight(), objective.makespanWeight())
                .orElseThrow(() -> new IllegalArgumentException("the schedule is not valid"));
    }

    private String name(Placement placement) {
        return names.apply(placement.task());
    }
}
