package org.nomdd.cli.instance;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/** A problem with its objective. Times and costs are whole numbers, and the scales lead back to the file's units. */
public abstract sealed class Instance permits Machine, Shop {
    final Prices prices;
    final Pricing pricing;
    private final Problem problem;
    private final Scale timeScale;
    private final Goal goal;

    /** Adds the lost value to a goal that does not weigh it, and checks that there is something to minimise. */
    Instance(Problem problem, Prices prices, Scale timeScale, Goal goal) {
        this.problem = problem;
        this.prices = prices;
        this.timeScale = timeScale;
        this.goal = prices.hasValues() && !goal.weights().containsKey(Term.LOST_VALUE)
                ? goal.plus(BigDecimal.ONE, Term.LOST_VALUE)
                : goal;
        pricing = new Pricing(problem, prices, timeScale, this.goal);
        if (pricing.gaps().size() == this.goal.weights().size()) {
            throw new IllegalArgumentException("the objective " + String.join("; ", pricing.gaps()));
        }
    }

    /** The tasks with their setups. For one machine that is the whole problem; a shop adds its {@link #layout()}. */
    public final Problem problem() {
        return problem;
    }

    /** The tasks in input order. One with a choice of machine has the least and the greatest of its durations. */
    public final List<Task> tasks() {
        return problem.tasks();
    }

    /** The machines, and the modes that a schedule places. */
    public abstract Layout layout();

    /** What to minimise. */
    public final Goal goal() {
        return goal;
    }

    /** This instance with another goal; an {@link IllegalArgumentException} if it lacks the data for that goal. */
    public abstract Instance withGoal(Goal goal);

    /** This instance with each task and each machine's breaks changed. A task keeps its name and its durations. */
    public abstract Instance with(UnaryOperator<Task> tasks, UnaryOperator<Breaks> breaks);

    /** This instance with a deadline no later than {@code end} on the tasks that pass the test. */
    public final Instance endingBy(long end, Predicate<Task> which) {
        return with(
                task -> which.test(task)
                        ? task.withDeadline(Math.min(end, task.deadline().orElse(end)))
                        : task,
                breaks -> breaks);
    }

    final Problem problemWith(UnaryOperator<Task> tasks, UnaryOperator<Breaks> breaks) {
        Problem changed = Problem.of(tasks().stream().map(tasks).toList())
                .withPrecedences(problem.precedences())
                .withBreaks(breaks.apply(problem.breaks()));
        return problem.setups().map(changed::withSetups).orElse(changed);
    }

    /** The goal, as core states it, over the tasks. */
    public abstract Objective objective();

    /** The problem and its goal, as core states a shop. Its operations are the tasks. */
    public org.nomdd.network.Shop shop() {
        return CoreShop.of(this, objective());
    }

    /** For each term of the goal that is always 0 here, what it lacks. */
    public final List<String> gaps() {
        return pricing.gaps();
    }

    /** When the task should end. */
    public final OptionalLong due(int task) {
        return prices.tasks().get(task).due();
    }

    /** What is lost if the task is absent, in the file's units. */
    public final Optional<BigDecimal> value(int task) {
        return prices.tasks().get(task).value();
    }

    /** The scale of times. */
    public final Scale timeScale() {
        return timeScale;
    }

    /** The scale of the objective. */
    public final Scale costScale() {
        return pricing.scale();
    }

    /** What is wrong with the schedule, found by a checker that shares no logic with the solvers; empty if valid. */
    public abstract List<String> violations(Schedule schedule);

    /** The objective value of a valid schedule. */
    public abstract long cost(Schedule schedule);
}
