package org.nomdd.maxicp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.maxicp.Constants;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPBoolVar;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.nomdd.Solution;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;
import org.nomdd.search.ShopStrategy;
import org.nomdd.shop.CostRanges;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.MachineProblem;
import org.nomdd.shop.SharedResources;

/**
 * A {@link Shop} and its objective in a solver of MaxiCP's raw API, with a {@link NoOverlapMdd} on each machine. Add
 * your own constraints over its variables, and minimise {@link #cost()}. A task is given by its index or its name.
 *
 * <p>MaxiCP's times run from 0 to 100,000,000, and a cost must stay within +/-1,000,000,000. A shop that may leave
 * either range raises an {@link IllegalArgumentException} before anything is posted.
 */
public final class MaxiCpShop {
    private final Shop shop;
    private final ShopIntervals intervals;
    private final ShopCost cost;
    private final List<CPIntVar> starts;
    private final List<CPIntVar> ends;
    private final List<NoOverlapMdd> machines = new ArrayList<>();
    private final ShopStrategy strategy;
    private @Nullable ShopRounds search;

    private MaxiCpShop(CPSolver solver, ShopStrategy strategy, CostRanges ranges, Options options) {
        this.strategy = strategy;
        Formulation formulation = ranges.formulation();
        shop = formulation.shop;
        intervals = new ShopIntervals(solver, formulation, ranges.horizon());
        starts =
                intervals.tasks.stream().map(task -> CPFactory.startOr(task, 0)).toList();
        ends = intervals.tasks.stream().map(task -> CPFactory.endOr(task, 0)).toList();
        cost = new ShopCost(intervals, ranges);
        for (MachineProblem machine : formulation.machines) {
            if (!machine.modes().isEmpty()) {
                post(machine, options);
            }
        }
        for (MachineProblem machine : formulation.calendars) {
            solver.post(
                    builder(machine.problem(), intervals.on(machine), options).build());
        }
        for (SharedResources.Clique clique : formulation.resources.cliques) {
            CPIntervalVar[] users = clique.tasks().stream().map(this::interval).toArray(CPIntervalVar[]::new);
            post(builder(clique.problem(), users, options).build());
        }
        if (strategy.bound() > cost.total.min()) {
            cost.total.removeBelow((int) Math.min(strategy.bound(), cost.total.max() + 1L));
        }
        solver.post(cost);
    }

    /** Posts the shop with the defaults of {@link Builder}. */
    public static MaxiCpShop post(CPSolver solver, Shop shop, Objective objective) {
        return builder(solver, shop, objective).post();
    }

    /** Starts to post a shop. The objective must fit it. */
    public static Builder builder(CPSolver solver, Shop shop, Objective objective) {
        return new Builder(Objects.requireNonNull(solver, "solver"), new Formulation(shop, objective));
    }

    private NoOverlapBuilder<CPIntVar, CPBoolVar, NoOverlapMdd> builder(
            Problem problem, CPIntervalVar[] own, Options options) {
        var builder = NoOverlapMdd.builder(intervals.solver, own)
                .options(options)
                .breaks(problem.breaks())
                .precedences(problem.precedences());
        problem.setups().ifPresent(builder::setups);
        for (int task = 0; task < own.length; task++) {
            Task work = problem.tasks().get(task);
            if (work.isPausable()) {
                builder.pausable(task, work.duration(), work.maxDuration());
            }
        }
        return builder;
    }

    private void post(NoOverlapMdd machine) {
        machine.scope().core().preferRules(strategy.prefersRules());
        machines.add(machine);
        intervals.solver.post(machine);
    }

    private void post(MachineProblem machine, Options options) {
        var builder = builder(machine.problem(), intervals.on(machine), options);
        if (machine.isPriced()) {
            builder.cost(machine.objective(), cost.addMachine(machine));
        }
        post(builder.build());
        if (machine.longestClosing() > 0) {
            // A constraint holds one cost, so the setup to the end state, which counts in the makespan, takes a second.
            cost.makespan()
                    .ifPresent(makespan -> intervals.solver.post(
                            builder.cost(Objective.makespan(), makespan).build()));
        }
    }

    /** The task's interval, whichever mode it runs in. */
    public CPIntervalVar interval(int task) {
        return intervals.tasks.get(task);
    }

    /** The same by name. */
    public CPIntervalVar interval(String task) {
        return interval(shop.indexOf(task));
    }

    /** The interval of one of the task's {@linkplain Shop#modes modes}, which is present if the task runs in it. */
    public CPIntervalVar interval(int task, int mode) {
        return intervals.of(shop.modes(task).get(mode));
    }

    /** The task's start, or 0 if it is absent. */
    public CPIntVar start(int task) {
        return starts.get(task);
    }

    /** The same by name. */
    public CPIntVar start(String task) {
        return start(shop.indexOf(task));
    }

    /** The task's end, or 0 if it is absent. */
    public CPIntVar end(int task) {
        return ends.get(task);
    }

    /** The same by name. */
    public CPIntVar end(String task) {
        return end(shop.indexOf(task));
    }

    /** Whether the task runs. */
    public CPBoolVar presence(int task) {
        return interval(task).status();
    }

    /** The same by name. */
    public CPBoolVar presence(String task) {
        return presence(shop.indexOf(task));
    }

    /** Whether the task runs in this one of its {@linkplain Shop#modes modes}. */
    public CPBoolVar mode(int task, int mode) {
        return interval(task, mode).status();
    }

    /** Whether the task runs on this machine, which must exist. It may post a constraint, so ask before the search. */
    public CPBoolVar runsOn(int task, String machine) {
        CPBoolVar[] there = intervals
                .formulation
                .modesOn(task, intervals.formulation.machineNamed(machine))
                .map(mode -> intervals.of(mode).status())
                .toArray(CPBoolVar[]::new);
        return switch (there.length) {
            case 0 -> CPFactory.makeBoolVar(intervals.solver, false, true);
            case 1 -> there[0];
            default -> CPFactory.isOr(there);
        };
    }

    /** The same by name. */
    public CPBoolVar runsOn(String task, String machine) {
        return runsOn(shop.indexOf(task), machine);
    }

    /** The objective's value. It is fixed as soon as the schedule is. */
    public CPIntVar cost() {
        return cost.total;
    }

    /** The solution at which the solver stands; an {@link IllegalStateException} while some task is not fixed. */
    public Schedule schedule() {
        return intervals
                .schedule()
                .orElseThrow(
                        () -> new IllegalStateException("some task is not fixed; read the schedule in onSolution"));
    }

    /**
     * A complete branching over the modes and the times, which meets no schedule twice. It tries the shop solver's
     * schedule first, and keeps its modes and order where other constraints reject its times. While {@link #cost()} is
     * minimised, it then takes turns between neighbourhoods of the best schedule and the whole model. In a larger
     * model, follow it with a branching on the other variables. The first call may post constraints, so make it before
     * the search.
     */
    public Supplier<Runnable[]> search() {
        if (search == null) {
            search = new ShopRounds(strategy, intervals, machines, cost.total);
        }
        return search;
    }

    /** The optional settings. */
    public static final class Builder {
        private final CPSolver solver;
        private final Formulation formulation;
        private Options options = Options.defaults();
        private OptionalLong horizon = OptionalLong.empty();
        private Optional<Solution> start = Optional.empty();

        private Builder(CPSolver solver, Formulation formulation) {
            this.solver = solver;
            this.formulation = formulation;
        }

        /** Sets the filtering of each machine. */
        public Builder options(Options options) {
            this.options = Objects.requireNonNull(options, "options");
            return this;
        }

        /**
         * Every task ends by this time. The default is {@link org.nomdd.NoMdd#horizon}, which keeps a best schedule of
         * the shop alone, so your own constraints may need a later one.
         */
        public Builder horizon(long time) {
            horizon = OptionalLong.of(time);
            return this;
        }

        /**
         * Takes the bound and the first schedule from this result of the {@link org.nomdd.Solver} for the same shop and
         * objective, so that its time limit and threads are yours to set. Without one, {@link #post} runs that solver
         * on one thread for 0.05 to 5 seconds, by the number of tasks. {@code Solution.unknown()} does without it.
         */
        public Builder startFrom(Solution solution) {
            start = Optional.of(Objects.requireNonNull(solution, "solution"));
            return this;
        }

        /**
         * Posts the shop, and sets no objective or search. Like any {@code post} of MaxiCP, it raises an {@link
         * org.maxicp.util.exception.InconsistencyException} if propagation alone shows that there is no solution.
         */
        public MaxiCpShop post() {
            for (Task task : formulation.shop.tasks()) {
                if (task.release() < 0) {
                    throw new IllegalArgumentException("task " + task.name() + ": release " + task.release()
                            + " is below MaxiCP's limit of 0; count the shop's times from an earlier origin");
                }
            }
            for (Shop.Resource resource : formulation.resources.cumulatives) {
                if (resource.uses().stream().mapToDouble(Shop.Use::amount).sum() > Integer.MAX_VALUE) {
                    throw new IllegalArgumentException(
                            "resource " + resource.name() + ": the demands add up beyond MaxiCP's limit of "
                                    + Integer.MAX_VALUE + "; use coarser units");
                }
            }
            ShopStrategy strategy = new ShopStrategy(formulation, start);
            long time = horizon.orElseGet(strategy::horizon);
            if (time > Constants.HORIZON) {
                throw new IllegalArgumentException("horizon: " + time + " is beyond MaxiCP's limit of "
                        + Constants.HORIZON + "; use a coarser unit of time or an earlier horizon");
            }
            CostRanges ranges = new CostRanges(formulation, time);
            ShopCost.requireFit(ranges.total());
            return new MaxiCpShop(solver, strategy, ranges, options);
        }
    }
}
