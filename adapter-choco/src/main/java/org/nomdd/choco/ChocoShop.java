package org.nomdd.choco;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solution;
import org.chocosolver.solver.constraints.Constraint;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.search.ShopStrategy;
import org.nomdd.shop.Formulation;

/**
 * A {@link Shop} in a Choco model, with the variables on which to post side constraints. The cost starts at the shop
 * solver's bound. It sets neither the model's objective nor its search. The times of an absent task are free within its
 * window.
 *
 * <p>Times and weights beyond +/-1,073,741,823 raise an {@link IllegalArgumentException}. For costs see
 * {@link #costCap}.
 */
public final class ChocoShop {
    private final Formulation formulation;
    private final Shop shop;
    private final Activities activities;
    private final IntVar cost;
    private final OptionalLong costCap;
    private final Function<IntVar, AbstractStrategy<?>> newSearch;
    private @Nullable AbstractStrategy<?> search;

    private ChocoShop(Builder given) {
        Model model = given.model;
        formulation = given.formulation;
        shop = formulation.shop;
        ShopStrategy strategy =
                new ShopStrategy(formulation, given.plain ? Optional.of(org.nomdd.Solution.unknown()) : given.start);
        long lastEnd = Math.min(given.horizon.orElseGet(strategy::horizon), formulation.lastEndWithin(given.costLimit));
        activities = new Activities(model, shop, lastEnd);
        ShopCost encoder = new ShopCost(model, given.formulation, lastEnd, activities.tasks());
        ShopMachines machines = new ShopMachines(model, given.formulation, activities, encoder);
        newSearch = given.plain ? machines.postPlain() : machines.post(strategy, given.options);
        cost = encoder.terms.post();
        costCap = encoder.terms.cap().stream()
                .filter(cap -> cap < given.costLimit)
                .findAny();
        new Constraint("SHOPCOST", new ExactCost(given.formulation, activities, cost)).post();
        if (strategy.bound() > cost.getLB()) {
            model.arithm(cost, ">=", (int) Math.min(strategy.bound(), cost.getUB() + 1L))
                    .post();
        }
        if (given.costLimit < cost.getUB()) {
            model.arithm(cost, "<=", (int) Math.max(given.costLimit, cost.getLB() - 1L))
                    .post();
        }
    }

    /** Posts the shop with the default settings. */
    public static ChocoShop post(Model model, Shop shop, Objective objective) {
        return builder(model, shop, objective).post();
    }

    /** Starts the settings. Raises an {@link IllegalArgumentException} unless the objective fits the shop. */
    public static Builder builder(Model model, Shop shop, Objective objective) {
        ChocoVersion.require();
        return new Builder(Objects.requireNonNull(model, "model"), new Formulation(shop, objective));
    }

    /** The task's start. */
    public IntVar start(int task) {
        return activities.tasks().get(task).start();
    }

    /** The same by the task's name. */
    public IntVar start(String task) {
        return start(shop.indexOf(task));
    }

    /** The task's end. */
    public IntVar end(int task) {
        return activities.tasks().get(task).end();
    }

    /** The same by the task's name. */
    public IntVar end(String task) {
        return end(shop.indexOf(task));
    }

    /** Whether the task runs. */
    public BoolVar presence(int task) {
        return activities.tasks().get(task).present();
    }

    /** The same by the task's name. */
    public BoolVar presence(String task) {
        return presence(shop.indexOf(task));
    }

    /** The task in whichever mode it runs, as a new object that is not posted. */
    public OptionalTask interval(int task) {
        return activities.tasks().get(task).asTask();
    }

    /** The same by the task's name. */
    public OptionalTask interval(String task) {
        return interval(shop.indexOf(task));
    }

    /** Whether the task runs on this machine. If it has several modes there, each call posts a new variable. */
    public BoolVar runsOn(int task, String machine) {
        BoolVar[] modes = formulation
                .modesOn(task, formulation.machineNamed(machine))
                .map(mode -> mode(task, mode.index()))
                .toArray(BoolVar[]::new);
        if (modes.length <= 1) {
            return modes.length == 0 ? cost.getModel().boolVar(false) : modes[0];
        }
        BoolVar any = cost.getModel().boolVar();
        cost.getModel().max(any, modes).post();
        return any;
    }

    /** The same by the task's name. */
    public BoolVar runsOn(String task, String machine) {
        return runsOn(shop.indexOf(task), machine);
    }

    /** Whether the task runs in this one of its {@linkplain Shop#modes modes}. */
    public BoolVar mode(int task, int mode) {
        return activities.modes(task).get(mode).present();
    }

    /**
     * The task in one of its modes, as a new object that is not posted. The modes share one start, so give it only to
     * constraints that leave an undecided task alone, as {@link NoOverlap} does.
     */
    public OptionalTask interval(int task, int mode) {
        return activities.modes(task).get(mode).asTask();
    }

    /** In every solution, the value that {@link org.nomdd.NoMdd#cost(Shop, Objective, Schedule)} gives. */
    public IntVar cost() {
        return cost;
    }

    /**
     * Empty unless costs can pass Choco's integers. Then schedules that cost more than this may be missing, so a search
     * that finds none within it has proved neither infeasibility nor an optimum.
     */
    public OptionalLong costCap() {
        return costCap;
    }

    /** The schedule of the solution at which the solver stands. */
    public Schedule schedule() {
        return activities.schedule(IntVar::getValue);
    }

    /** The schedule of a recorded solution. */
    public Schedule schedule(Solution solution) {
        return activities.schedule(
                variable -> variable.isAConstant() ? variable.getValue() : solution.getIntVal(variable));
    }

    /**
     * A complete search over all the model's integers and Booleans. It tries the shop solver's schedule first, and
     * keeps its modes and order where other constraints reject its times. With an objective, it then takes turns
     * between neighbourhoods of the best schedule and the whole model. The first call may post constraints and set
     * restarts, so make it before the search starts.
     */
    public AbstractStrategy<?> search() {
        if (search == null) {
            search = newSearch.apply(cost);
        }
        return search;
    }

    /** How to write the shop. */
    public static final class Builder {
        private final Model model;
        private final Formulation formulation;
        private Options options = Options.defaults();
        private OptionalLong horizon = OptionalLong.empty();
        private long costLimit = Long.MAX_VALUE;
        private Optional<org.nomdd.Solution> start = Optional.empty();
        private boolean plain;

        private Builder(Model model, Formulation formulation) {
            this.model = model;
            this.formulation = formulation;
        }

        /** Sets the filtering of each machine. */
        public Builder options(Options options) {
            this.options = Objects.requireNonNull(options, "options");
            return this;
        }

        /**
         * Every task ends by this time. The default is {@link org.nomdd.NoMdd#horizon}, which keeps a best schedule of
         * the shop alone, so side constraints may need a later one.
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
        public Builder startFrom(org.nomdd.Solution solution) {
            start = Optional.of(Objects.requireNonNull(solution, "solution"));
            return this;
        }

        /** Allows only schedules that cost at most this. With a makespan it can also shorten the horizon. */
        public Builder costLimit(long limit) {
            costLimit = limit;
            return this;
        }

        /**
         * Filters with Choco's own constraints alone: a Boolean for each pair of tasks and for each task and break, and
         * successor variables where neighbours count. More than 500,000 constraints are refused. The shop solver plays
         * no part.
         */
        public Builder plain() {
            plain = true;
            return this;
        }

        /** Adds the variables and the constraints to the model. */
        public ChocoShop post() {
            return new ChocoShop(this);
        }
    }
}
