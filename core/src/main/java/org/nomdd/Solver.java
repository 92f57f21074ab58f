package org.nomdd;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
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

    /** An algorithm, and the checker of what it finds. */
    private record Search(BiConsumer<Incumbent, Budget> algorithm, ToLongFunction<Schedule> checkedCost) {}

    private final Search search;
    private final Limits limits;
    private final Consumer<Solution> listener;

    private Solver(Search search, Limits limits, Consumer<Solution> listener) {
        this.search = search;
        this.limits = limits;
        this.listener = listener;
    }

    /** A solver on one thread, with no time limit, and half the JVM's greatest heap as its memory budget. */
    public static Solver of(Problem problem, Objective objective) {
        Machine.requireFit(objective, problem.tasks().size());
        return of(new Search(
                (incumbent, budget) -> Driver.run(problem, objective, incumbent, budget, Driver.FIRST_WIDTH),
                schedule -> {
                    requireValid(Checker.violations(problem, schedule));
                    return Checker.of(problem).cost(objective, schedule);
                }));
    }

    /**
     * The same for a shop. On several machines it proves an optimum only where its bound meets its schedule, and
     * without a proof it stops when it gains no more.
     */
    public static Solver of(Shop shop, Objective objective) {
        Optional<Problem> problem = shop.asProblem().filter(only -> Machine.fitsOneMachine(objective));
        if (problem.isPresent()) {
            return of(problem.get(), objective);
        }
        Formulation formulation = new Formulation(shop, objective);
        return of(new Search((incumbent, budget) -> ShopSolver.run(formulation, incumbent, budget), schedule -> {
            requireValid(ShopChecker.violations(shop, schedule));
            return ShopChecker.cost(shop, objective, schedule);
        }));
    }

    private static Solver of(Search search) {
        Limits limits = new Limits(FOR_EVER, Runtime.getRuntime().maxMemory() / 2, 1, () -> false);
        return new Solver(search, limits, solution -> {});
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

    /** Expands wide layers on up to this many threads, the caller's included. The answer does not depend on it. */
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
        return new Solver(search, limits, Objects.requireNonNull(listener, "listener"));
    }

    private Solver with(Limits others) {
        return new Solver(search, others, listener);
    }

    /**
     * Searches until it has a proof or meets a limit, and returns what it knows then.
     *
     * @throws IllegalArgumentException if costs could add up beyond 2<sup>60</sup>, or one falls for ever
     */
    public Solution solve() {
        Budget budget = new Budget(limits.time().toNanos(), limits.bytes(), limits.cancelled(), limits.threads());
        Incumbent incumbent = new Incumbent(search.checkedCost(), news -> listener.accept(new Solution(news)));
        search.algorithm().accept(incumbent, budget);
        return new Solution(incumbent);
    }

    private static void requireValid(List<String> violations) {
        if (!violations.isEmpty()) {
            throw new IllegalStateException("the solver made an invalid schedule, which is a bug: " + violations);
        }
    }
}
