package org.nomdd;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.nomdd.check.Checker;
import org.nomdd.check.ShopChecker;
import org.nomdd.machine.Machine;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.solve.ShopSolver;
import org.nomdd.solve.Driver;
import org.nomdd.solve.Incumbent;
import org.nomdd.work.Budget;

/**
 * Finds a cheapest schedule for one machine or for a shop, with no other solver. A solver is immutable: each {@code
 * with} method returns a new one, and {@link #solve} may be called again, or from several threads.
 */
public final class Solver {
    private static final Duration FOR_EVER = Duration.ofNanos(Long.MAX_VALUE);

    private record Limits(Duration time, long bytes, int threads, BooleanSupplier cancelled) {}

    /** What to solve: a shop, and the same as a problem if it is no more than that. */
    private record Goal(Supplier<Formulation> shop, Optional<Problem> problem, Objective objective) {}

    private final Goal goal;
    private final Optional<Schedule> start;
    private final Limits limits;
    private final Consumer<Solution> listener;

    private Solver(Goal goal, Optional<Schedule> start, Limits limits, Consumer<Solution> listener) {
        this.goal = goal;
        this.start = start;
        this.limits = limits;
        this.listener = listener;
    }

    /** A solver on one thread, with no time limit, and half the JVM's greatest heap as its memory budget. */
    public static Solver of(Problem problem, Objective objective) {
        if (!Machine.fitsOneMachine(objective)) {
            return of(Shop.of(problem), objective);
        }
        Machine.requireFit(objective, problem.tasks().size());
        return of(new Goal(() -> new Formulation(Shop.of(problem), objective), Optional.of(problem), objective));
    }

    /**
     * The same for a shop. On several machines it proves an optimum only where its bound meets its schedule. Without a
     * proof it uses all of a time limit, and without one of those it stops when it gains no more.
     */
    public static Solver of(Shop shop, Objective objective) {
        Optional<Problem> problem = shop.asProblem().filter(only -> Machine.fitsOneMachine(objective));
        if (problem.isPresent()) {
            return of(problem.get(), objective);
        }
        Formulation formulation = new Formulation(shop, objective);
        return of(new Goal(() -> formulation, Optional.empty(), objective));
    }

    private static Solver of(Goal goal) {
        Limits limits = new Limits(FOR_EVER, Runtime.getRuntime().maxMemory() / 2, 1, () -> false);
        return new Solver(goal, Optional.empty(), limits, solution -> {});
    }

    /**
     * Starts from this schedule. If it is a solution, it is the answer unless a strictly cheaper one is found; if not,
     * it is repaired. See also {@link Shop#carryOver}, {@link Shop#continuing} and {@link Objective#moved}.
     */
    public Solver withStart(Schedule schedule) {
        return new Solver(goal, Optional.of(schedule), limits, listener);
    }

    /** Stops this long after {@link #solve} is called. */
    public Solver withTimeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("the time limit is " + limit + ", but must not be negative");
        }
        Duration time = limit.compareTo(FOR_EVER) < 0 ? limit : FOR_EVER;
        return with(new Limits(time, limits.bytes(), limits.threads(), limits.cancelled()));
    }

    /** Stops when a wider diagram would need more than this many bytes. The tasks themselves are not counted. */
    public Solver withMemoryBudget(long bytes) {
        if (bytes <= 0) {
            throw new IllegalArgumentException("the memory budget is " + bytes + ", but must be positive");
        }
        return with(new Limits(limits.time(), bytes, limits.threads(), limits.cancelled()));
    }

    /** Works on up to this many threads, the caller's included. The answer does not depend on it. */
    public Solver withThreads(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads is " + threads + ", but must be at least 1");
        }
        return with(new Limits(limits.time(), limits.bytes(), threads, limits.cancelled()));
    }

    /** Stops soon after this says true. It is asked often, on the calling thread. An interrupt stops it too. */
    public Solver withCancellation(BooleanSupplier cancelled) {
        Objects.requireNonNull(cancelled, "cancelled");
        return with(new Limits(limits.time(), limits.bytes(), limits.threads(), cancelled));
    }

    /** Reports each better schedule and each better bound, on the calling thread. */
    public Solver withListener(Consumer<Solution> listener) {
        return new Solver(goal, start, limits, Objects.requireNonNull(listener, "listener"));
    }

    private Solver with(Limits others) {
        return new Solver(goal, start, others, listener);
    }

    /**
     * Searches until it has a proof or meets a limit, and returns what it knows then.
     *
     * @throws IllegalArgumentException if costs could add up beyond 2<sup>60</sup>, or one falls for ever
     */
    public Solution solve() {
        Budget budget = new Budget(limits.time().toNanos(), limits.bytes(), limits.cancelled(), limits.threads());
        Incumbent incumbent = new Incumbent(this::checkedCost, news -> listener.accept(new Solution(news)));
        if (goal.problem().isPresent() && start.isEmpty()) {
            Driver.run(goal.problem().get(), goal.objective(), incumbent, budget, Driver.FIRST_WIDTH);
        } else {
            ShopSolver.run(goal.shop().get(), start, incumbent, budget);
        }
        return new Solution(incumbent);
    }

    private long checkedCost(Schedule schedule) {
        Problem problem = goal.problem().orElse(null);
        if (problem != null) {
            requireValid(Checker.violations(problem, schedule));
            return Checker.of(problem).cost(goal.objective(), schedule);
        }
        Shop shop = goal.shop().get().shop;
        requireValid(ShopChecker.violations(shop, schedule));
        return ShopChecker.cost(shop, goal.objective(), schedule);
    }

    private static void requireValid(List<String> violations) {
        if (!violations.isEmpty()) {
            throw new IllegalStateException("the solver made an invalid schedule, which is a bug: " + violations);
        }
    }
}
