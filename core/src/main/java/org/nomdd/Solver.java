package org.nomdd;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.nomdd.check.Checker;
import org.nomdd.machine.Machine;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.solve.Driver;
import org.nomdd.solve.Incumbent;
import org.nomdd.work.Budget;

/**
 * Finds a cheapest schedule for one machine, with no other solver. A solver is immutable: each {@code with} method
 * returns a new one, and {@link #solve} may be called again, or from several threads.
 */
public final class Solver {
    private static final Duration FOR_EVER = Duration.ofNanos(Long.MAX_VALUE);

    private record Limits(Duration time, long bytes, int threads, BooleanSupplier cancelled) {}

    private final Problem problem;
    private final Objective objective;
    private final Limits limits;
    private final Consumer<Solution> listener;

    private Solver(Problem problem, Objective objective, Limits limits, Consumer<Solution> listener) {
        this.problem = problem;
        this.objective = objective;
        this.limits = limits;
        this.listener = listener;
    }

    /** A solver on one thread, with no time limit, and half the JVM's greatest heap as its memory budget. */
    public static Solver of(Problem problem, Objective objective) {
        Machine.requireFit(objective, problem.tasks().size());
        Limits limits = new Limits(FOR_EVER, Runtime.getRuntime().maxMemory() / 2, 1, () -> false);
        return new Solver(problem, objective, limits, solution -> {});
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
        return new Solver(problem, objective, limits, Objects.requireNonNull(listener, "listener"));
    }

    private Solver with(Limits others) {
        return new Solver(problem, objective, others, listener);
    }

    /**
     * Searches until it has a proof or meets a limit, and returns what it knows then.
     *
     * @throws IllegalArgumentException if costs could add up beyond 2<sup>60</sup>, or one falls for ever
     */
    public Solution solve() {
        Budget budget = new Budget(limits.time().toNanos(), limits.bytes(), limits.cancelled(), limits.threads());
        Incumbent incumbent = new Incumbent(this::checkedCost, news -> listener.accept(new Solution(news)));
        Driver.run(problem, objective, incumbent, budget, Driver.FIRST_WIDTH);
        return new Solution(incumbent);
    }

    private long checkedCost(Schedule schedule) {
        List<String> violations = Checker.violations(problem, schedule);
        if (!violations.isEmpty()) {
            throw new IllegalStateException("the solver made an invalid schedule, which is a bug: " + violations);
        }
        return Checker.of(problem).cost(objective, schedule);
    }
}
