package org.nomdd.cli.instance;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.NoMdd;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/** Tasks on one machine. A solver needs only {@link #problem()} and {@link #objective()}. */
public final class Machine extends Instance {
    private final String name;

    /** Made on demand: a command that prices nothing must not fail because the costs overflow. */
    private volatile @Nullable Objective objective;

    private volatile @Nullable Layout layout;

    public Machine(Problem problem, Prices prices, Scale timeScale, Goal goal) {
        this("", problem, prices, timeScale, goal);
    }

    /** The name is empty if the file gives the machine none. */
    public Machine(String name, Problem problem, Prices prices, Scale timeScale, Goal goal) {
        super(problem, prices, timeScale, goal);
        this.name = name;
    }

    /** A problem in whole numbers: earliness-tardiness if there are due costs, else makespan. */
    public static Machine of(Problem problem, List<Cost> dueCosts) {
        Prices prices = Prices.of(problem.tasks().size(), dueCosts);
        return new Machine(problem, prices, Scale.WHOLE, prices.usualGoal());
    }

    @Override
    public Layout layout() {
        Layout known = layout;
        if (known == null) {
            known = Layout.single(name, problem());
            layout = known;
        }
        return known;
    }

    @Override
    public Objective objective() {
        Objective known = objective;
        if (known == null) {
            known = objectiveUpTo(Long.MIN_VALUE);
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

    /** The objective, which also prices any schedule that ends by {@code covered}. */
    private Objective objectiveUpTo(long covered) {
        return pricing.objective(() -> Lateness.of(problem(), prices.tasks(), covered));
    }

    /** Each task's earliness-tardiness, whatever the goal; an empty list if no task has a due date. */
    public List<Cost> dueCosts() {
        return prices.dueCosts();
    }

    @Override
    public Machine withGoal(Goal goal) {
        return new Machine(name, problem(), prices, timeScale(), goal);
    }

    @Override
    public Machine with(UnaryOperator<Task> tasks, UnaryOperator<Breaks> breaks) {
        return new Machine(name, problemWith(tasks, breaks), prices, timeScale(), goal());
    }

    @Override
    public List<String> violations(Schedule schedule) {
        return NoMdd.violations(problem(), schedule);
    }

    @Override
    public long cost(Schedule schedule) {
        long end = schedule.sequence().stream().mapToLong(Placement::end).max().orElse(0);
        return NoMdd.cost(problem(), taskWithoutDates().isPresent() ? objectiveUpTo(end) : objective(), schedule);
    }
}
