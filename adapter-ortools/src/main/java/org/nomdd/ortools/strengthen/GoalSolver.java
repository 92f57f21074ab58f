package org.nomdd.ortools.strengthen;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.model.Objective;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.network.Domains;
import org.nomdd.ortools.read.Goal;
import org.nomdd.ortools.read.ShopGoal;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.Interleaving;

/**
 * Runs core's solver within a time limit. A first schedule may be sought until the grace is spent. It raises an
 * {@link IllegalArgumentException} if the numbers are too large.
 */
final class GoalSolver {
    /** However short the time limit, a first schedule is sought for this long, and so is a repair. */
    static final Duration GRACE = Duration.ofMillis(400);

    private static final int ROUNDS = 6;

    private final TimeLimit grace;
    private final Duration patience;
    private final int threads;

    /** A solver that has a schedule is stopped once it has gained nothing for longer than the patience. */
    GoalSolver(TimeLimit grace, Duration patience, int threads) {
        this.threads = threads;
        this.grace = grace;
        this.patience = patience;
    }

    /** Whether there is no time even for a first schedule. */
    boolean isOver(TimeLimit time) {
        return time.orLonger(grace).isSpent();
    }

    /** The listener hears only of a goal whose tasks the user knows: a lone machine, or a shop that was declared. */
    Solution best(Goal goal, Domains domains, Optional<Schedule> start, TimeLimit time, Consumer<Solution> listener) {
        boolean isKnown = !(goal instanceof ShopGoal shop) || shop.isDeclared();
        Solver solver = goal.solver(domains);
        return solve(start.map(solver::withStart).orElse(solver), time, false, isKnown ? listener : solution -> {});
    }

    /** For a shop without costs. Its makespan stands in for them, unless the first schedule will do. */
    Solution any(Shop shop, TimeLimit time, boolean firstOnly) {
        return solve(Solver.of(shop, Objective.makespan()), time, firstOnly, solution -> {});
    }

    /**
     * A schedule with at most so many jobs in progress. Each round chains the jobs anew, by the last one's schedule.
     */
    Optional<Schedule> withJobsInProgress(Formulation shop, Schedule guide, int most, TimeLimit time) {
        Optional<Schedule> best = Optional.empty();
        for (int left = ROUNDS; left > 0 && (best.isEmpty() || !time.isSpent()); left--) {
            Schedule last = best.orElse(guide);
            Solver solver = Solver.of(Interleaving.limited(shop.shop, last, most), shop.objective);
            Optional<Schedule> found = solve(solver.withStart(last), time.share(1.0 / left), false, solution -> {})
                    .schedule();
            if (found.isEmpty()) {
                break;
            }
            best = found;
        }
        return best;
    }

    private Solution solve(Solver solver, TimeLimit time, boolean firstOnly, Consumer<Solution> listener) {
        Progress progress = new Progress();
        // Without a time limit of its own, the shop solver also stops by counted work, which is at once on a small
        // shop.
        return solver.withThreads(threads)
                .withCancellation(() -> {
                    progress.poll();
                    return progress.hasSchedule()
                            ? firstOnly || time.isSpent() || progress.hasStalled(patience)
                            : isOver(time) && (grace.isCancelled() || progress.hasWorked(GRACE));
                })
                .withListener(better -> {
                    progress.hear(better.schedule().isPresent());
                    listener.accept(better);
                })
                .solve();
    }
}
