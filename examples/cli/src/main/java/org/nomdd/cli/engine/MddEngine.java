package org.nomdd.cli.engine;

import java.time.Duration;
import java.util.Optional;
import org.nomdd.Solver;

/** Core's own solver. It chooses its own diagrams, so the filter and the width do not apply. */
public final class MddEngine implements Engine {
    @Override
    public void run(Search search) {
        if (!search.settings.useMdd()) {
            throw new IllegalArgumentException("--no-mdd needs a host solver: --solver choco or cpsat");
        }
        run(search, threads(search));
    }

    static void run(Search search, int threads) {
        Optional<Duration> left = search.left();
        Solver solver = solver(search, left).withThreads(threads);
        search.solveWith(
                left.map(overtime(search)::plus).map(solver::withTimeLimit).orElse(solver));
    }

    /**
     * A solver that reports to the search, and stops after {@code time} or, without a schedule, after some overtime.
     * It does not know of that limit, so it stops sooner if it gains no more.
     */
    static Solver solver(Search search, Optional<Duration> time) {
        Stopwatch watch = new Stopwatch(time.map(search.settings::withTimeLimit).orElse(search.settings));
        Duration overtime = overtime(search);
        Solver solver = Solver.of(search.instance.shop(), search.instance.objective());
        return search.instance
                .plan()
                .map(solver::withStart)
                .orElse(solver)
                .withThreads(threads(search))
                .withCancellation(() -> search.isCancelled()
                        || watch.isOverBy(search.best().schedule().isPresent() ? Duration.ZERO : overtime))
                .withListener(search::learn);
    }

    /** A shop's first schedule takes about linear time, and is worth the wait: 0.4 s, or 5.4 s for 100,000 tasks. */
    private static Duration overtime(Search search) {
        return search.instance.isOneMachine()
                ? Duration.ZERO
                : Duration.ofMillis(400 + search.instance.tasks().size() / 20);
    }

    static int threads(Search search) {
        return search.settings.workers() > 0
                ? search.settings.workers()
                : Runtime.getRuntime().availableProcessors();
    }
}
