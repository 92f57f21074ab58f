package org.nomdd.cli.engine;

import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Machine;

/** Core's own solver, for one machine. It chooses its own diagrams, so the filter and the width do not apply. */
public final class MddEngine implements Engine {
    @Override
    public Outcome solve(Instance instance, Settings settings) {
        if (!(instance instanceof Machine machine)) {
            throw new IllegalArgumentException(
                    "--solver mdd takes one machine without lags; for a shop use choco or cpsat");
        }
        if (!settings.useMdd()) {
            throw new IllegalArgumentException("--no-mdd needs a host solver: --solver choco or cpsat");
        }
        Solver solver = Solver.of(machine.problem(), machine.objective())
                .withThreads(
                        settings.workers() > 0
                                ? settings.workers()
                                : Runtime.getRuntime().availableProcessors())
                .withCancellation(settings.cancelled())
                .withListener(solution -> settings.progress().accept(outcome(solution)));
        return outcome(
                settings.timeLimit().map(solver::withTimeLimit).orElse(solver).solve());
    }

    private static Outcome outcome(Solution solution) {
        Outcome.Status status = Outcome.Status.valueOf(solution.status().name());
        return new Outcome(status, solution.schedule(), solution.objective(), solution.bound());
    }
}
