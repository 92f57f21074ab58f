package org.nomdd.cli.instance;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.NoMdd;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/** Tasks on one machine. A solver needs only {@link #problem()} and {@link #objective()}. */
public final class Machine implements Instance {
    private final Problem problem;
    private final Prices prices;
    private final Scale timeScale;
    private final Goal goal;
    private final Pricing pricing;

    /** Made on demand: a command that prices nothing must not fail because the costs overflow. */
    private volatile @Nullable Objective objective;

    /** Adds the lost value to a goal that does not weigh it, and checks that there is something to minimise. */
    public Machine(Problem problem, Prices prices, Scale timeScale, Goal goal) {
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

    /** A problem in whole numbers: earliness-tardiness if there are due costs, else makespan. */
    public static Machine of(Problem problem, List<Cost> dueCosts) {
        Prices prices = Prices.of(problem.tasks().size(), dueCosts);
        return new Machine(problem, prices, Scale.WHOLE, prices.usualGoal());
    }

    /** The tasks, their setups, their precedences and the breaks. */
    public Problem problem() {
        return problem;
    }

    /** The goal, as core states it. */
    public Objective objective() {
        Objective known = objective;
        if (known == null) {
            known = pricing.objective(Long.MIN_VALUE);
            objective = known;
        }
        return known;
    }

    /**
     * Under max-lateness, a task with neither a due date nor a deadline. {@link #objective()} then has the right
     * optimum, but overprices a schedule in which that task ends needlessly late.
     */
    public Optional<Task> taskWithoutDates() {
        return IntStream.range(0, objective().dueDates().size())
                .filter(task -> due(task).isEmpty())
                .mapToObj(tasks()::get)
                .filter(task -> task.deadline().isEmpty())
                .findFirst();
    }

    /** For each term of the goal that is always 0 here, what it lacks. */
    public List<String> gaps() {
        return pricing.gaps();
    }

    /** Each task's earliness-tardiness, whatever the goal; an empty list if no task has a due date. */
    public List<Cost> dueCosts() {
        return prices.dueCosts();
    }

    /** When the task should end. */
    public OptionalLong due(int task) {
        return prices.tasks().get(task).due();
    }

    /** What is lost if the task is absent, in the file's units. */
    public Optional<BigDecimal> value(int task) {
        return prices.tasks().get(task).value();
    }

    @Override
    public List<Task> tasks() {
        return problem.tasks();
    }

    @Override
    public Goal goal() {
        return goal;
    }

    @Override
    public Machine withGoal(Goal goal) {
        return new Machine(problem, prices, timeScale, goal);
    }

    @Override
    public Scale timeScale() {
        return timeScale;
    }

    @Override
    public Scale costScale() {
        return pricing.scale();
    }

    @Override
    public List<String> violations(Schedule schedule) {
        return NoMdd.violations(problem, schedule);
    }

    @Override
    public long cost(Schedule schedule) {
        long end = schedule.sequence().stream().mapToLong(Placement::end).max().orElse(0);
        return NoMdd.cost(problem, taskWithoutDates().isPresent() ? pricing.objective(end) : objective(), schedule);
    }
}
