package org.nomdd.cli.instance;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.NoMdd;
import org.nomdd.ShopTightening;
import org.nomdd.Solution;
import org.nomdd.cli.instance.Goal.Term;
import org.nomdd.cli.instance.Prices.Price;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Lag;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/** A shop with its objective. Times and costs are whole numbers, and the scales lead back to the file's units. */
public final class Instance {
    private final Shop shop;
    private final Optional<Problem> problem;
    private final Prices prices;
    private final Goal goal;
    private final Scale costScale;
    private final Labels labels;
    private final ClosedTime closed;

    /** Made on demand: a command that prices nothing must not fail because the costs overflow. */
    private volatile @Nullable Objective objective;

    /** Adds the lost value to a goal that does not weigh it, and checks that there is something to minimise. */
    public Instance(Shop shop, Prices prices, Goal goal) {
        this(shop, prices, goal, Labels.NONE, ClosedTime.NONE);
    }

    private Instance(Shop shop, Prices prices, Goal goal, Labels labels, ClosedTime closed) {
        this.closed = closed;
        this.labels = labels;
        this.shop = shop;
        this.prices = prices.withJobs(shop.jobs());
        this.goal = prices.hasValues() && !goal.weights().containsKey(Term.LOST_VALUE)
                ? goal.plus(BigDecimal.ONE, Term.LOST_VALUE)
                : goal;
        problem = shop.asProblem()
                .filter(only -> !goal.weights().containsKey(Term.MOVED)
                        && shop.jobs().stream().allMatch(job -> job.tasks().size() == 1));
        if (gaps().size() == this.goal.weights().size()) {
            throw new IllegalArgumentException("the objective " + String.join("; ", gaps()));
        }
        costScale = prices.scale(effectiveGoal());
    }

    /** One machine in whole numbers: with these costs of earliness and tardiness, or without any the makespan. */
    public static Instance of(Problem problem, List<Cost> dueCosts) {
        Prices prices = new Prices(
                IntStream.range(0, problem.tasks().size())
                        .mapToObj(task -> Price.of(dueCosts.isEmpty() ? Cost.zero() : dueCosts.get(task)))
                        .toList(),
                Scale.WHOLE);
        return new Instance(Shop.of(problem), prices, prices.usualGoal());
    }

    public Shop shop() {
        return shop;
    }

    /** The tasks in input order. One with a choice of machine has the least and the greatest of its durations. */
    public List<Task> tasks() {
        return shop.tasks();
    }

    /**
     * Whether the shop is a single {@link #problem()}: one machine, without lags, pins or costs that only a shop has.
     */
    public boolean isOneMachine() {
        return problem.isPresent();
    }

    public Problem problem() {
        return problem.orElseThrow();
    }

    /** Whether the file names its machines. If not, there is only one. */
    public boolean namesMachines() {
        return shop.machines().isEmpty() || !shop.machines().get(0).name().isEmpty();
    }

    /** Whether some task has a choice of machine. */
    public boolean isFlexible() {
        return IntStream.range(0, tasks().size())
                .anyMatch(task -> shop.modes(task).size() > 1);
    }

    public boolean hasSetups() {
        return shop.machines().stream().anyMatch(machine -> machine.setups().isPresent());
    }

    /** Whether it has several machines and is no more than the {@code jobshop} format can say. */
    public boolean isJobShop() {
        return goal.equals(Goal.MAKESPAN)
                && !isOneMachine()
                && !hasSetups()
                && shop.resources().isEmpty()
                && !isFlexible()
                && shop.machines().stream().allMatch(machine -> machine.breaks().size() == 0)
                && shop.lags().stream()
                        .allMatch(lag -> lag.equals(new Lag(lag.before(), lag.before() + 1, 0, OptionalLong.empty())))
                && tasks().stream()
                        .allMatch(task -> task.release() == 0
                                && task.deadline().isEmpty()
                                && task.duration() == task.maxDuration()
                                && !task.isOptional());
    }

    public Labels labels() {
        return labels;
    }

    public ClosedTime closedTime() {
        return closed;
    }

    /** What to minimise. */
    public Goal goal() {
        return goal;
    }

    /** The goal, as core states it. */
    public Objective objective() {
        Objective known = objective;
        if (known == null) {
            known = prices.objective(effectiveGoal());
            objective = known;
        }
        return known;
    }

    /** For each term of the goal that is always 0 here, what it lacks. */
    public List<String> gaps() {
        return goal.weights().keySet().stream()
                .filter(term -> !hasDataFor(term))
                .map(term -> term + " needs " + lackOf(term))
                .toList();
    }

    private static String lackOf(Term term) {
        return term == Term.MOVED
                ? "an earlier plan, which --from gives"
                : (term.usesDueDates() ? "due dates" : term == Term.SETUP ? "setups" : "values")
                        + ", and there are none";
    }

    private boolean hasDataFor(Term term) {
        if (term.usesDueDates()) {
            return prices.hasDueDates() || tasks().isEmpty();
        } else if (term == Term.MOVED) {
            return prices.plan().isPresent();
        }
        return term == Term.SETUP ? hasSetups() : term != Term.LOST_VALUE || prices.hasValues();
    }

    /** The goal without the terms that are always 0. */
    private Goal effectiveGoal() {
        Map<Term, BigDecimal> weights = new LinkedHashMap<>(goal.weights());
        weights.entrySet().removeIf(term -> term.getValue().signum() == 0 || !hasDataFor(term.getKey()));
        return new Goal(weights);
    }

    /** When the task should end. Each task of a job has the job's due date. */
    public OptionalLong due(int task) {
        return prices.of(task).due();
    }

    /** What is lost if the task is absent, in the file's units. */
    public Optional<BigDecimal> value(int task) {
        return prices.of(task).value();
    }

    public Scale timeScale() {
        return prices.timeScale();
    }

    /** The scale of the objective. */
    public Scale costScale() {
        return costScale;
    }

    /** What is wrong with the schedule, found by a checker that shares no logic with the solvers; empty if valid. */
    public List<String> violations(Schedule schedule) {
        return Stream.concat(
                        problem
                                .map(only -> NoMdd.violations(only, schedule))
                                .orElseGet(() -> NoMdd.violations(shop, schedule))
                                .stream(),
                        closed.violations(shop, schedule).stream())
                .toList();
    }

    /** The objective value of a valid schedule. */
    public long cost(Schedule schedule) {
        return NoMdd.cost(shop, objective(), schedule);
    }

    /** The windows that keep every schedule, or with {@code maxCost} every one that costs no more. */
    public ShopTightening tighten(Options options, OptionalLong maxCost) {
        return maxCost.isPresent()
                ? NoMdd.tighten(shop, objective(), maxCost.getAsLong(), options)
                : NoMdd.tighten(shop, options);
    }

    /** This instance with another goal; an {@link IllegalArgumentException} if it lacks the data for that goal. */
    public Instance withGoal(Goal goal) {
        return new Instance(shop, prices, goal, labels, closed);
    }

    /** This instance with the earlier plan that {@code moved} is measured from. Give it before such a goal. */
    public Instance withPlan(Schedule earlier) {
        return new Instance(shop, prices.withPlan(earlier), goal, labels, closed);
    }

    /** The earlier plan, if there is one. */
    public Optional<Schedule> plan() {
        return prices.plan();
    }

    public Instance withLabels(UnaryOperator<Labels> change) {
        return new Instance(shop, prices, goal, change.apply(labels), closed);
    }

    /** This instance with further times at which some resources, by name, cannot be used. */
    public Instance withClosedTime(Map<String, Breaks> more) {
        return more.isEmpty() ? this : new Instance(shop, prices, goal, labels, closed.plus(more));
    }

    /** The instance for a solver, whose shop says all: its {@link ClosedTime} has become further tasks. */
    public Instance forSolver() {
        if (closed.byResource().isEmpty()) {
            return this;
        }
        Shop whole = closed.addTo(shop);
        Prices padded = prices.withUnpriced(whole.tasks().size() - tasks().size());
        return new Instance(
                whole,
                plan().map(plan -> padded.withPlan(ClosedTime.extend(plan, tasks().size(), whole)))
                        .orElse(padded),
                goal);
    }

    /** A solution of {@link #forSolver()} without those tasks. */
    public Solution fromSolver(Solution solution) {
        if (closed.byResource().isEmpty() || solution.schedule().isEmpty()) {
            return solution;
        }
        Schedule whole = solution.schedule().get();
        Solution own = Solution.of(
                shop,
                objective(),
                Schedule.of(
                        whole.sequence().stream()
                                .filter(at -> at.task() < tasks().size())
                                .toList(),
                        whole::mode));
        return solution.bound().isPresent() ? own.withBound(solution.bound().getAsLong()) : own;
    }

    /** The same costs on a shop with the same indices, such as one from {@link Shop#continuing}. */
    public Instance withShop(Shop other) {
        return new Instance(other, prices, goal, labels, closed);
    }

    /** This instance with a deadline no later than {@code end} on the tasks that pass the test. */
    public Instance endingBy(long end, Predicate<Task> which) {
        return with(
                task -> which.test(task)
                        ? task.withDeadline(Math.min(end, task.deadline().orElse(end)))
                        : task,
                breaks -> breaks);
    }

    /** This instance with each task's window in each mode, and each machine's breaks, changed. */
    public Instance with(UnaryOperator<Task> windows, UnaryOperator<Breaks> breaks) {
        return withShop(shop.withTimes(windows, breaks));
    }
}
