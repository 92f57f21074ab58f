package org.nomdd.cli.instance;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.nomdd.model.Cost;

/**
 * What a file says about its tasks' costs, whatever the goal.
 *
 * @param tasks one price for each task
 * @param dueCosts each task's cost of missing its due date, or an empty list if no task has one
 * @param slopeScale the scale of the slopes in {@code dueCosts}
 */
public record Prices(List<Price> tasks, List<Cost> dueCosts, Scale slopeScale) {
    /**
     * What is at stake with one task.
     *
     * @param due when it should end, in whole units of time
     * @param lateCost its weight in tardiness, late-jobs and completion
     * @param value what is lost if it is absent; empty for a mandatory task
     */
    public record Price(OptionalLong due, BigDecimal lateCost, Optional<BigDecimal> value) {}

    /** Copies the lists. */
    public Prices {
        tasks = List.copyOf(tasks);
        dueCosts = List.copyOf(dueCosts);
    }

    /** Whole prices without values. A task is due where its cost first bends. */
    static Prices of(int tasks, List<Cost> dueCosts) {
        return new Prices(
                IntStream.range(0, tasks)
                        .mapToObj(task -> price(dueCosts.isEmpty() ? Cost.completion(1) : dueCosts.get(task)))
                        .toList(),
                dueCosts,
                Scale.WHOLE);
    }

    private static Price price(Cost cost) {
        long due = cost.breakpoints().get(0);
        return new Price(
                cost.slopeAfter(due - 1) == cost.slopeAfter(due) ? OptionalLong.empty() : OptionalLong.of(due),
                BigDecimal.valueOf(cost.slopeAfter(due)),
                Optional.empty());
    }

    boolean hasValues() {
        return tasks.stream().anyMatch(price -> price.value().isPresent());
    }

    /** Earliness-tardiness if there are due dates, else the lost value if there are values, else the makespan. */
    public Goal usualGoal() {
        return Goal.of(!dueCosts.isEmpty() ? Term.EARLINESS_TARDINESS : hasValues() ? Term.LOST_VALUE : Term.MAKESPAN);
    }
}
