package org.nomdd.cli.engine;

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
        Solver solver = solver(search).withThreads(threads);
        search.solveWith(search.left().map(solver::withTimeLimit).orElse(solver));
    }

    /** A solver without a time limit that reports to the search. */
    static Solver solver(Search search) {
        Solver solver = Solver.of(search.instance.shop(), search.instance.objective());
        return search.instance
                .plan()
                .map(solver::withStart)
                .orElse(solver)
                .withThreads(threads(search))
                .withCancellation(search::isCancelled)
                .withListener(search::learn);
    }

    static int threads(Search search) {
        return search.settings.workers() > 0
                ? search.settings.workers()
                : Runtime.getRuntime().availableProcessors();
    }
}
