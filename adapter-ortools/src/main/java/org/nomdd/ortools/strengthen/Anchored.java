package org.nomdd.ortools.strengthen;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.network.Shop;

/**
 * A problem whose greatest lateness is the greatest tardiness of another. It has one more task, the anchor, which ends
 * on its due date before any other starts, and so has a lateness of 0. The anchor takes the place of the start state.
 *
 * @param problem with the anchor as its last task
 * @param objective over those tasks
 */
record Anchored(Problem problem, Objective objective) {
    /** Nothing if a lateness below 0 cannot pay for another cost, or if the anchor would change more than that. */
    static Optional<Anchored> of(Problem problem, Objective objective) {
        List<Task> tasks = problem.tasks();
        boolean isAlone = objective.costs().isEmpty()
                && objective.absenceCosts().isEmpty()
                && objective.setupWeight() == 0
                && objective.makespanWeight() == 0;
        boolean isLate = IntStream.range(0, tasks.size())
                .anyMatch(k -> !tasks.get(k).isOptional()
                        && isLate(tasks.get(k), objective.dueDates().get(k)));
        // On a machine that may be empty, the anchor would count for the makespan and for the end state's deadline.
        boolean mayBeLast = tasks.stream().allMatch(Task::isOptional)
                && (objective.makespanWeight() > 0 || problem.setups().isPresent());
        long firstBreak =
                problem.breaks().size() == 0 ? Long.MAX_VALUE : problem.breaks().start(0);
        long time = problem.setups().stream()
                .flatMapToLong(setups -> setups.startTime().stream())
                .findAny()
                .orElseGet(() -> tasks.stream().mapToLong(Task::release).reduce(firstBreak, Math::min));
        return isAlone || isLate || mayBeLast || firstBreak < time || time == -Task.TIME_LIMIT
                ? Optional.empty()
                : Optional.of(new Anchored(problem(problem, time), objective(objective, time)));
    }

    /** Likewise for a shop, where the anchor has a last machine to itself. It ends too early to add to the makespan. */
    static Shop of(Shop shop) {
        List<Shop.Operation> mandatory = shop.operations().stream()
                .filter(operation -> !operation.optional())
                .toList();
        boolean isLate = mandatory.stream()
                .anyMatch(operation -> operation.modes().stream()
                        .allMatch(
                                mode -> isLate(shop.task(mode), operation.due().orElse(Long.MAX_VALUE))));
        if (shop.latenessWeight() == 0 || isLate) {
            return shop;
        }
        long time = shop.machines().stream()
                .flatMap(machine -> machine.problem().tasks().stream())
                .mapToLong(Task::release)
                .reduce(mandatory.isEmpty() ? 0 : Long.MAX_VALUE, Math::min);
        List<Shop.Machine> machines = new ArrayList<>(shop.machines());
        List<Shop.Operation> operations = new ArrayList<>(shop.operations());
        operations.add(new Shop.Operation(
                "anchor", List.of(new Shop.Mode(machines.size(), 0)), false, 0, OptionalLong.of(time)));
        machines.add(new Shop.Machine("anchor", Problem.of(anchor("anchor", time)), Objective.sum(Cost.zero())));
        return new Shop(machines, operations, shop.lags(), shop.makespanWeight(), shop.latenessWeight());
    }

    private static boolean isLate(Task task, long due) {
        return task.release() + task.duration() >= due;
    }

    private static Task anchor(String name, long end) {
        return Task.of(name, 1).withWindow(end - 1, end);
    }

    private static Problem problem(Problem given, long time) {
        List<Task> tasks = new ArrayList<>();
        given.tasks().forEach(task -> tasks.add(task.withRelease(Math.max(task.release(), time))));
        int longestName =
                tasks.stream().mapToInt(task -> task.name().length()).max().orElse(0);
        tasks.add(anchor("^".repeat(longestName + 1), time));
        Problem problem = Problem.of(tasks).withPrecedences(given.precedences()).withBreaks(given.breaks());
        return given.setups().map(Anchored::setups).map(problem::withSetups).orElse(problem);
    }

    private static Setups setups(Setups given) {
        int anchor = given.size();
        long[][] matrix = new long[anchor + 1][anchor + 1];
        long[] toEnd = new long[anchor + 1];
        for (int to = 0; to < anchor; to++) {
            for (int from = 0; from <= anchor; from++) {
                matrix[from][to] = from == anchor ? given.fromStart(to) : given.between(from, to);
            }
            toEnd[to] = given.toEnd(to);
        }
        Setups setups = Setups.byTask(matrix).withRule(given.rule()).withEnd(toEnd);
        return given.endDeadline().isPresent()
                ? setups.withEndDeadline(given.endDeadline().getAsLong())
                : setups;
    }

    private static Objective objective(Objective given, long time) {
        Objective sum = Objective.maxLateness(append(given.dueDates(), time))
                .times(given.latenessWeight())
                .plus(Objective.makespan().times(given.makespanWeight()))
                .plus(given.setupPrices()
                        .map(prices -> Objective.setupCost(setups(prices)))
                        .orElseGet(Objective::setupCost)
                        .times(given.setupWeight()));
        if (!given.costs().isEmpty()) {
            sum = sum.plus(Objective.sum(Stream.concat(given.costs().stream(), Stream.of(Cost.zero()))
                    .toList()));
        }
        return given.absenceCosts().isEmpty() ? sum : sum.plus(Objective.absence(append(given.absenceCosts(), 0)));
    }

    private static long[] append(List<Long> values, long last) {
        return LongStream.concat(values.stream().mapToLong(Long::longValue), LongStream.of(last))
                .toArray();
    }

    /** The schedule without the anchor, which is its first task. */
    static Schedule strip(Schedule schedule) {
        return Schedule.of(schedule.sequence().subList(1, schedule.sequence().size()));
    }
}
