package org.nomdd.cli.instance;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.cli.instance.Prices.Price;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/**
 * The greatest lateness, where some tasks may have no due date. Core needs one for each, so such a task gets a date at
 * which it never counts: if the mandatory tasks are at least L late and it ends by E, then {@code due = E - L} gives
 * {@code end - due <= L}. E is its deadline, or else a time by which some best schedule has ended.
 */
final class Lateness {
    private Lateness() {}

    /** The objective, which is also right for any schedule that ends by {@code covered}. */
    static Objective of(Problem problem, List<Price> prices, long covered) {
        List<Task> tasks = problem.tasks();
        OptionalLong least = IntStream.range(0, tasks.size())
                .filter(task ->
                        !tasks.get(task).isOptional() && prices.get(task).due().isPresent())
                .mapToLong(task -> tasks.get(task).release()
                        + tasks.get(task).duration()
                        - prices.get(task).due().getAsLong())
                .max();
        long horizon = Math.max(covered, horizon(problem, prices));
        return Objective.maxLateness(IntStream.range(0, tasks.size())
                .mapToLong(task -> prices.get(task).due().orElseGet(() -> farDate(tasks.get(task), horizon, least)))
                .toArray());
    }

    private static long farDate(Task task, long horizon, OptionalLong leastLateness) {
        String need = "the objective " + Term.MAX_LATENESS + " needs a due date for task " + task.name();
        if (leastLateness.isEmpty()) {
            throw new IllegalArgumentException(need + ", since every task that has one is optional");
        }
        long date = task.deadline().orElse(horizon) - leastLateness.getAsLong();
        if (Math.abs(date) > Task.TIME_LIMIT) {
            throw new IllegalArgumentException(need + ", since the times are near the limit of 2^58 steps");
        }
        return date;
    }

    /** After the last release, due date and break nothing is gained by waiting, so the rest can be packed together. */
    private static long horizon(Problem problem, List<Price> prices) {
        LongStream.Builder events = LongStream.builder();
        problem.tasks().forEach(task -> events.add(task.release()));
        prices.forEach(price -> price.due().ifPresent(events));
        problem.setups().ifPresent(setups -> setups.startTime().ifPresent(events));
        Breaks breaks = problem.breaks();
        IntStream.range(0, breaks.size()).mapToLong(breaks::end).forEach(events);
        long setup = problem.setups().map(Lateness::longest).orElse(0L);
        return problem.tasks().stream()
                .mapToLong(task -> setup + task.duration())
                .reduce(events.build().max().orElse(0), (time, step) -> Math.min(time + step, Task.TIME_LIMIT));
    }

    private static long longest(Setups setups) {
        Map<Integer, Integer> members = new HashMap<>();
        IntStream.range(0, setups.size()).forEach(task -> members.put(setups.family(task), task));
        Collection<Integer> oneOfEach = members.values();
        return oneOfEach.stream()
                .mapToLong(to -> oneOfEach.stream()
                        .mapToLong(from -> setups.between(from, to))
                        .reduce(setups.fromStart(to), Math::max))
                .reduce(0, Math::max);
    }
}
