package org.nomdd.ortools.strengthen;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.nomdd.NoMdd;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.network.Domains;
import org.nomdd.network.Resource;
import org.nomdd.network.Shop;
import org.nomdd.network.ShopSchedule;
import org.nomdd.network.ShopSolution;
import org.nomdd.ortools.read.Goal;
import org.nomdd.ortools.read.MachineGoal;
import org.nomdd.ortools.read.ShopGoal;

/**
 * Core's solvers for one machine and for a shop, within a time limit. A first schedule may be sought until the grace is
 * spent. They raise an {@link IllegalArgumentException} if the numbers are too large.
 */
final class GoalSolver {
    /**
     * What a solver found.
     *
     * @param schedules none, or one for each machine and perhaps one more for an anchor
     * @param bound a cost that no schedules undercut
     * @param isOptimal whether the schedules meet the bound
     * @param isInfeasible whether it is proved that there are none
     */
    record Outcome(List<Schedule> schedules, OptionalLong bound, boolean isOptimal, boolean isInfeasible) {}

    private final TimeLimit grace;
    private final Duration patience;

    /** A solver that has a schedule is stopped once it has gained nothing for longer than the patience. */
    GoalSolver(TimeLimit grace, Duration patience) {
        this.grace = grace;
        this.patience = patience;
    }

    /** Whether there is no time even for a first schedule. */
    boolean isOver(TimeLimit time) {
        return time.orLonger(grace).isSpent();
    }

    /** The listener hears only of a lone machine, and only of schedules that have just its tasks. */
    Outcome best(Goal goal, Domains domains, TimeLimit time, Consumer<Solution> listener) {
        if (!(goal instanceof MachineGoal lone)) {
            return solve(Anchored.of(((ShopGoal) goal).shop()), time, false);
        }
        Problem problem = lone.problem(domains);
        Optional<Anchored> anchored = lone.isTardiness() ? Anchored.of(problem, lone.objective()) : Optional.empty();
        if (anchored.isEmpty()) {
            return LateJobs.withoutHorizon(problem, lone.objective())
                    .map(relaxed -> solve(relaxed, lone.objective(), time, false, listener))
                    .filter(found -> found.schedules.stream()
                            .allMatch(one -> NoMdd.violations(problem, one).isEmpty()))
                    .orElseGet(() -> solve(problem, lone.objective(), time, false, listener));
        }
        Outcome outcome = solve(anchored.get().problem(), anchored.get().objective(), time, false, solution -> {});
        List<Schedule> schedules =
                outcome.schedules.stream().map(Anchored::strip).toList();
        return new Outcome(schedules, outcome.bound, outcome.isOptimal, outcome.isInfeasible);
    }

    Outcome any(Resource machine, Domains domains, TimeLimit time) {
        return solve(machine.problem(domains), Objective.makespan(), time, true, solution -> {});
    }

    /** For a shop without costs. Its makespan stands in for them, unless the first schedule will do. */
    Outcome any(Shop shop, TimeLimit time, boolean firstOnly) {
        return solve(new Shop(shop.machines(), shop.operations(), shop.lags(), 1, 0), time, firstOnly);
    }

    private Outcome solve(
            Problem problem, Objective objective, TimeLimit time, boolean firstOnly, Consumer<Solution> listener) {
        Progress progress = new Progress();
        Solution solution = Solver.of(problem, objective)
                .withTimeLimit(time.orLonger(grace).left())
                .withCancellation(stop(progress, time, firstOnly))
                .withListener(better -> {
                    progress.hear(better.schedule().isPresent());
                    listener.accept(better);
                })
                .solve();
        return new Outcome(
                solution.schedule().stream().toList(),
                solution.bound(),
                solution.status() == Solution.Status.OPTIMAL,
                solution.status() == Solution.Status.INFEASIBLE);
    }

    private Outcome solve(Shop shop, TimeLimit time, boolean firstOnly) {
        Progress progress = new Progress();
        ShopSolution solution = shop.solve(
                stop(progress, time, firstOnly),
                better -> progress.hear(better.schedule().isPresent()));
        return new Outcome(
                solution.schedule().map(ShopSchedule::machines).orElse(List.of()),
                solution.bound(),
                solution.isOptimal(),
                solution.infeasible());
    }

    private BooleanSupplier stop(Progress progress, TimeLimit time, boolean firstOnly) {
        return () ->
                progress.hasSchedule() ? firstOnly || time.isSpent() || progress.hasStalled(patience) : isOver(time);
    }
}
