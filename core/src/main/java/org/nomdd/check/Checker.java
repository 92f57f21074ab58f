package org.nomdd.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** Checks a schedule against the definition of the problem, and prices it. */
public final class Checker {
    private final Optional<Setups> setups;
    private final List<Precedence> precedences;
    private final IntFunction<String> names;

    /** A checker of the relations between tasks. It knows nothing of their windows. */
    public Checker(Optional<Setups> setups, List<Precedence> precedences, IntFunction<String> names) {
        this.setups = setups;
        this.precedences = precedences;
        this.names = names;
    }

    /** A checker of the relations between the problem's tasks. */
    public static Checker of(Problem problem) {
        return new Checker(
                problem.setups(),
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
        for (int index = 0; index < problem.tasks().size(); index++) {
            Task task = problem.tasks().get(index);
            Optional<Placement> placement = schedule.placement(index);
            if (placement.isPresent()) {
                checkWindow(task, placement.get(), found);
            } else if (!task.isOptional()) {
                found.add("task " + task.name() + " is missing");
            }
        }
        found.addAll(of(problem).clashes(schedule));
        return List.copyOf(found);
    }

    private static void checkWindow(Task task, Placement placement, List<String> found) {
        long length = placement.end() - placement.start();
        if (placement.start() < task.release()) {
            found.add("task " + task.name() + " starts before its release");
        }
        if (placement.end() > task.deadline().orElse(placement.end())) {
            found.add("task " + task.name() + " ends after its deadline");
        }
        if (length < task.duration() || length > task.maxDuration()) {
            found.add("task " + task.name() + " is " + (length < task.duration() ? "shorter" : "longer")
                    + " than its duration allows");
        }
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
        if (found.isEmpty() && setups.isPresent() && setups.get().rule() == Setups.Rule.ALL) {
            checkEveryPair(setups.get(), schedule.sequence(), found);
        }
        if (found.isEmpty() && (setups.isPresent() || !precedences.isEmpty())) {
            new Sequences(schedule, setups, precedences, Optional.empty(), names)
                    .obstacle()
                    .ifPresent(found::add);
        }
        return found;
    }

    private void checkEveryPair(Setups times, List<Placement> sequence, List<String> found) {
        for (int first = 0; first < sequence.size(); first++) {
            Placement a = sequence.get(first);
            if (!Sequences.clearsStart(times, a) || !Sequences.clearsEnd(times, a)) {
                found.add("task " + name(a) + " leaves no time for the setup from the start or to the end");
            }
            for (Placement b : sequence.subList(first + 1, sequence.size())) {
                if (!Sequences.clears(times, a, b) && !Sequences.clears(times, b, a)) {
                    found.add("the setup from task " + name(a) + " to task " + name(b) + " does not fit");
                    break;
                }
            }
        }
    }

    /** The objective's value for a schedule without clashes; the least one, if ties leave its sequence open. */
    public long cost(Objective objective, Schedule schedule) {
        try {
            OptionalLong cost = switch (objective.kind()) {
                case END_COSTS ->
                    OptionalLong.of(schedule.sequence().stream()
                            .mapToLong(placement ->
                                    objective.costs().get(placement.task()).at(placement.end()))
                            .reduce(0, Math::addExact));
                case SETUP_COST ->
                    sequences(schedule, objective.setupPrices().or(() -> setups))
                            .leastPrice();
                case MAKESPAN -> sequences(schedule, Optional.empty()).leastMakespan();
            };
            return cost.orElseThrow(() -> new IllegalArgumentException("the schedule is not valid"));
        } catch (ArithmeticException overflow) {
            throw new IllegalArgumentException("the schedule's cost is beyond the limit of +/-2^63", overflow);
        }
    }

    private Sequences sequences(Schedule schedule, Optional<Setups> prices) {
        return new Sequences(schedule, setups, precedences, prices, names);
    }

    private String name(Placement placement) {
        return names.apply(placement.task());
    }
}
