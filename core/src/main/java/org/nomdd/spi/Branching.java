package org.nomdd.spi;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.spi.Branch.Kind;

/**
 * The cheapest-path search, over one machine or several, for any host. It is complete, and meets no solution twice.
 *
 * <p>Each machine with a cost suggests its own best schedule. The search tries those against the host's other
 * constraints first. If they pass, it decides them one variable after another. If not, it splits the window in which
 * the conflict shows, so that on both sides the machine has to think again. A machine without a schedule follows {@link
 * NoOverlapPropagator#suggest()}, with its tasks present first. Order variables and costs come last.
 *
 * <p>A suggestion that is not proved best is followed under {@code cost >= its cost}. After that solution a minimising
 * host fails the whole side at once, and the solver's next, longer run is at the root.
 */
public final class Branching {
    private final List<NoOverlapPropagator<?>> machines;
    private final boolean decidesCosts;

    /** The schedules that last passed the host's constraints, machine by machine. */
    private List<Optional<Schedule>> passed = List.of();

    private Branching(List<NoOverlapPropagator<?>> machines, boolean decidesCosts) {
        this.machines = machines;
        this.decidesCosts = decidesCosts;
        machines.forEach(machine -> machine.guidance().ifPresent(Guidance::beFollowed));
    }

    /** A search over the variables of these propagators, which all serve one solver. */
    public static Branching over(List<? extends NoOverlapPropagator<?>> machines) {
        return new Branching(List.copyOf(machines), true);
    }

    /**
     * The same without any branch on a cost, for a model in which the schedules determine the total. There a machine's
     * cost is only a bound, and to raise it would repeat solutions or refuse the cheaper ones one by one.
     */
    public static Branching overSchedules(List<? extends NoOverlapPropagator<?>> machines) {
        return new Branching(List.copyOf(machines), false);
    }

    /**
     * The next branch, or nothing once all variables are fixed.
     *
     * @param propagated whether a machine's constraint is known to hold, and has been propagated at this node. A
     *     reified one
     *     may not be; its task that can start first is then placed.
     * @param probe how to try a schedule. Without one the search just follows it until the host objects.
     */
    public Optional<Branch> next(IntPredicate propagated, Optional<Probe> probe) {
        List<Optional<Schedule>> schedules = IntStream.range(0, machines.size())
                .mapToObj(k -> propagated.test(k) ? machines.get(k).bestSchedule() : Optional.<Schedule>empty())
                .toList();
        return first(k -> schedules.get(k).flatMap(schedule -> setAsideCheaper(k)))
                .or(() -> probe.flatMap(host -> findConflict(schedules, host)))
                .or(() -> first(k -> schedules.get(k).flatMap(schedule -> follow(k, schedule))))
                .or(() -> first(k -> withoutSchedule(k, propagated.test(k))))
                .or(() -> first(this::ordersAndCost));
    }

    private Optional<Branch> first(IntFunction<Optional<Branch>> ofMachine) {
        for (int k = 0; k < machines.size(); k++) {
            Optional<Branch> branch = ofMachine.apply(k);
            if (branch.isPresent()) {
                return branch;
            }
        }
        return Optional.empty();
    }

    /**
     * A schedule that is not proved best is followed under {@code cost >= its cost}. Once it is a solution, a host that
     * minimises fails that whole side at once, and the solver gets its next turn here and not deep in the dive.
     */
    private Optional<Branch> setAsideCheaper(int machine) {
        Goal cost = goal(machine, Kind.COST, 0, guidance(machine).bestCost());
        return decidesCosts && cost.value() > cost.min() ? Optional.of(cost.approach()) : Optional.empty();
    }

    private Optional<Branch> follow(int machine, Schedule schedule) {
        guidance(machine).diveFor(schedule);
        return approach(goals(machine, schedule));
    }

    private static Optional<Branch> approach(Stream<Goal> goals) {
        return goals.filter(Goal::isOpen).findFirst().map(Goal::approach);
    }

    /** The presences, and then the times in order. Ends go first, since a task that stretches is known by its end. */
    private Stream<Goal> goals(int machine, Schedule schedule) {
        Host<?> host = machines.get(machine).host();
        return Stream.concat(
                IntStream.range(0, host.size())
                        .filter(task -> host.presence(task) == Presence.UNDECIDED)
                        .mapToObj(task -> goal(
                                machine,
                                Kind.PRESENCE,
                                task,
                                schedule.placement(task).isPresent() ? 1 : 0)),
                schedule.sequence().stream()
                        .flatMap(placed -> Stream.of(
                                goal(machine, Kind.END, placed.task(), placed.end()),
                                goal(
                                        machine,
                                        Kind.START,
                                        placed.task(),
                                        Math.min(placed.start(), host.startMax(placed.task()))))));
    }

    private Optional<Branch> findConflict(List<Optional<Schedule>> schedules, Probe probe) {
        if (schedules.equals(passed)) {
            return Optional.empty();
        }
        List<Goal> goals = IntStream.range(0, machines.size())
                .boxed()
                .flatMap(k -> schedules.get(k).stream().flatMap(schedule -> goals(k, schedule)))
                .filter(Goal::isOpen)
                .sorted(Comparator.comparingLong(goal -> goal.kind() == Kind.PRESENCE ? Long.MIN_VALUE : goal.value()))
                .toList();
        machines.forEach(machine -> machine.rest(true));
        Optional<Branch> conflict;
        try {
            conflict = new Trial(goals, probe).conflict();
        } finally {
            machines.forEach(machine -> machine.rest(false));
        }
        passed = conflict.isEmpty() ? schedules : List.of();
        conflict.ifPresent(any -> machines.forEach(machine -> machine.guidance().ifPresent(Guidance::beRefused)));
        return conflict;
    }

    private Optional<Branch> withoutSchedule(int machine, boolean propagated) {
        Host<?> host = machines.get(machine).host();
        return approach(IntStream.range(0, host.size()).mapToObj(task -> goal(machine, Kind.PRESENCE, task, 1)))
                .or(() -> (propagated ? machines.get(machine).suggest() : Optional.<Placement>empty())
                        .flatMap(placed -> place(machine, placed)))
                .or(() -> IntStream.range(0, host.size())
                        .filter(task -> host.presence(task) == Presence.PRESENT)
                        .boxed()
                        .flatMap(task ->
                                place(machine, new Placement(task, host.startMin(task), host.endMin(task))).stream())
                        .min(Comparator.comparingLong(branch -> host.startMin(branch.index()))));
    }

    private Optional<Branch> place(int machine, Placement placed) {
        return approach(Stream.of(
                goal(machine, Kind.START, placed.task(), placed.start()),
                goal(machine, Kind.END, placed.task(), placed.end())));
    }

    private Optional<Branch> ordersAndCost(int machine) {
        NoOverlapPropagator<?> propagator = machines.get(machine);
        IntPredicate runs = task -> propagator.host().presence(task) == Presence.PRESENT;
        List<? extends OrderVariable<?>> orders = propagator.orders();
        return approach(Stream.concat(
                IntStream.range(0, orders.size())
                        .filter(k -> runs.test(orders.get(k).first())
                                && runs.test(orders.get(k).second()))
                        .mapToObj(k -> goal(machine, Kind.ORDER, k, 1)),
                propagator.cost().stream()
                        .filter(cost -> decidesCosts)
                        .map(cost -> goal(machine, Kind.COST, 0, cost.min()))));
    }

    private Guidance guidance(int machine) {
        return machines.get(machine).guidance().orElseThrow();
    }

    private Goal goal(int machine, Kind kind, int index, long value) {
        return new Goal(machine, machines.get(machine), kind, index, value);
    }
}
