package org.nomdd.choco;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.constraints.Constraint;
import org.chocosolver.solver.constraints.PropagatorPriority;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.chocosolver.solver.variables.Task;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Breaks;
import org.nomdd.model.Counters;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;
import org.nomdd.model.Setups;
import org.nomdd.spi.NoOverlapPropagator;

/**
 * {@code end(i) <= start(j)} or {@code end(j) <= start(i)} for all present tasks {@code i != j}, and {@code start +
 * duration = end} for each of them. A task of length zero may touch another, but not lie inside it.
 *
 * <p>It is an ordinary Choco constraint, to be posted or reified, and needs no other beside it. The tasks need not be
 * posted, and may be given to other constraints too. The variables of an absent {@link OptionalTask} are free. Any
 * variable may be a view, and a present task's duration loses its negative values.
 *
 * <p>It needs Choco 6. With an older one, {@code of} and {@code builder} throw {@link IllegalStateException}.
 */
public final class NoOverlap extends Constraint {
    private final MachinePropagator propagator;
    private final Optional<Setups> setups;
    private final Optional<Objective> objective;

    private NoOverlap(MachinePropagator propagator, Optional<Setups> setups, Optional<Objective> objective) {
        super("NOOVERLAP", propagator);
        this.propagator = propagator;
        this.setups = setups;
        this.objective = objective;
    }

    /** The constraint over these tasks, with the default options. */
    public static NoOverlap of(Model model, Task... tasks) {
        return builder(model, tasks).build();
    }

    /** The constraint over tasks of fixed durations, with the default options. */
    public static NoOverlap of(Model model, IntVar[] starts, int[] durations) {
        return builder(model, starts, durations).build();
    }

    /** Starts a constraint over these tasks. From here on a task is known by its index. */
    public static Builder builder(Model model, Task... tasks) {
        ChocoVersion.require();
        return new Builder(
                model,
                IntStream.range(0, tasks.length)
                        .mapToObj(i -> TaskVariables.of(Objects.requireNonNull(tasks[i], "task " + i + " is null")))
                        .toList());
    }

    /** Starts a constraint over tasks of fixed durations. From here on a task is known by its index. */
    public static Builder builder(Model model, IntVar[] starts, int[] durations) {
        ChocoVersion.require();
        if (starts.length != durations.length) {
            throw new IllegalArgumentException(
                    "there are " + starts.length + " starts but " + durations.length + " durations");
        }
        return new Builder(
                model,
                IntStream.range(0, starts.length)
                        .mapToObj(i -> TaskVariables.of(
                                Objects.requireNonNull(starts[i], "task " + i + ": start is null"), durations[i]))
                        .toList());
    }

    /** What the filtering has done so far. */
    public Counters counters() {
        return propagator.core().counters();
    }

    /**
     * A search strategy over this constraint's variables. With a cost it follows the machine's best
     * schedule, and splits a window where other constraints object to that. Otherwise it decides presence, present
     * first, and times, earliest first. Order Booleans and the cost come last. It leaves the variables of absent tasks
     * open. In a larger model, follow it with a strategy for the other variables.
     *
     * <p>A view such as {@code k.eq(1).boolVar()} is decided by halving {@code k}, lower half first, if {@code k} is
     * bounded or learning is on.
     */
    public AbstractStrategy<IntVar> cheapestPathSearch() {
        return cheapestPathSearch(List.of(this));
    }

    /** The same over several machines of one model, whose best schedules it plays off against each other. */
    public static AbstractStrategy<IntVar> cheapestPathSearch(List<NoOverlap> machines) {
        if (machines.stream()
                        .map(machine -> machine.propagator.getModel())
                        .distinct()
                        .count()
                != 1) {
            throw new IllegalArgumentException("machines: the search needs at least one, and all of one model");
        }
        return new CheapestPathSearch(
                machines.stream().map(machine -> machine.propagator).toList());
    }

    Scope scope() {
        return propagator.scope();
    }

    NoOverlapPropagator<ContradictionException> core() {
        return propagator.core();
    }

    Optional<Objective> objective() {
        return objective;
    }

    Optional<Setups> setups() {
        return setups;
    }

    /** The optional parts of the constraint. */
    public static final class Builder {
        private final Model model;
        private final List<TaskVariables> tasks;
        private final List<Precedence> precedences = new ArrayList<>();
        private final List<Order> orders = new ArrayList<>();
        private final Map<Integer, Range> pausable = new TreeMap<>();
        private Breaks breaks = Breaks.none();
        private Options options = Options.defaults();
        private @Nullable Setups setups;
        private @Nullable Objective objective;
        private @Nullable IntVar cost;
        private boolean narrowsUndecided;

        private Builder(Model model, List<TaskVariables> tasks) {
            this.model = Objects.requireNonNull(model, "model");
            this.tasks = tasks;
            for (int i = 0; i < tasks.size(); i++) {
                TaskVariables task = tasks.get(i);
                String name = "task " + i + " (" + task.start().getName() + ")";
                task.variables().forEach(variable -> checkModel(variable, name));
            }
        }

        /** Sets the filter, the width, the size limit and whether enumerated starts lose values inside a window. */
        public Builder options(Options options) {
            this.options = Objects.requireNonNull(options, "options");
            return this;
        }

        /** Sets the filter, and keeps the other options. */
        public Builder filter(Filter filter) {
            return options(options.withFilter(filter));
        }

        /** Sets the width of the relaxed diagram, and keeps the other options. */
        public Builder width(int width) {
            return options(options.withWidth(width));
        }

        /** Separates the tasks by setup times. */
        public Builder setups(Setups setups) {
            this.setups = Objects.requireNonNull(setups, "setups");
            return this;
        }

        /** Stops the machine at these times. Setups and pausable tasks pause; other tasks avoid them. */
        public Builder breaks(Breaks breaks) {
            this.breaks = Objects.requireNonNull(breaks, "breaks");
            return this;
        }

        /** Lets a task with this much work stop for breaks; see {@link #pausable(int, long, long)}. */
        public Builder pausable(int task, long work) {
            return pausable(task, work, work);
        }

        /**
         * Lets a task stop for breaks, and do between {@code minWork} and {@code maxWork} of work. Its duration is
         * {@code end - start}, breaks included, so it must be a variable with room for them.
         */
        public Builder pausable(int task, long minWork, long maxWork) {
            pausable.put(task, new Range(minWork, maxWork));
            return this;
        }

        /** If both tasks are present, {@code before} comes earlier on the machine than {@code after}. */
        public Builder precedence(int before, int after) {
            precedences.add(new Precedence(before, after));
            return this;
        }

        /** Adds each of these as a {@link #precedence}. */
        public Builder precedences(List<Precedence> precedences) {
            this.precedences.addAll(List.copyOf(precedences));
            return this;
        }

        /** If both tasks are present, {@code firstIsEarlier} is true exactly when {@code first} comes earlier. */
        public Builder order(int first, int second, BoolVar firstIsEarlier) {
            String name = "order of tasks " + first + " and " + second;
            orders.add(new Order(first, second, checkModel(firstIsEarlier, name)));
            return this;
        }

        /**
         * Adds {@code objective <= cost}, which raises the variable's lower bound and filters by its upper bound. A
         * task whose absence would cost too much becomes present.
         */
        public Builder cost(Objective objective, IntVar cost) {
            this.objective = Objects.requireNonNull(objective, "objective");
            this.cost = checkModel(cost, "cost");
            return this;
        }

        /**
         * Narrows the times of an optional task while its presence is still open, as Choco's own constraints do. By
         * default they are left alone until it is present.
         *
         * <p>This loses solutions unless the task's variables mean nothing when it is absent, so never use it when they
         * are shared with another task. Under clause learning it has no effect.
         */
        public Builder narrowUndecidedTasks() {
            narrowsUndecided = true;
            return this;
        }

        /**
         * The constraint, still to be posted or reified.
         *
         * @throws IllegalStateException during a search, whose backtracking would widen the domains that it relies on
         */
        public NoOverlap build() {
            if (model.getEnvironment().getWorldIndex() > 0) {
                throw new IllegalStateException(
                        "build the constraint before the search starts, or after Solver.reset(); post it at any time");
            }
            IntStream.range(0, tasks.size()).forEach(this::checkRoomToPause);
            Scope scope = new Scope(model, tasks, List.copyOf(orders), Optional.ofNullable(cost));
            PropagatorPriority priority =
                    options.filter() == Filter.CLASSIC ? PropagatorPriority.QUADRATIC : PropagatorPriority.CUBIC;
            return new NoOverlap(
                    new MachinePropagator(scope, priority, narrowsUndecided, this::coreOn),
                    Optional.ofNullable(setups),
                    Optional.ofNullable(objective));
        }

        /** Giving the work as a constant duration is an easy slip, and would silently keep the task off every break. */
        private void checkRoomToPause(int index) {
            TaskVariables task = tasks.get(index);
            Range work = pausable.get(index);
            if (work != null && task.endIsOffset() && task.endOffset() == work.min()) {
                throw new IllegalArgumentException("task " + index + " ("
                        + task.start().getName() + ") cannot pause: its duration is fixed at its work, " + work.min()
                        + ". A duration includes the breaks, so give a Task whose duration is a variable");
            }
        }

        private NoOverlapPropagator<ContradictionException> coreOn(ChocoHost host) {
            // The solver inside the constraint can run for seconds, and must not outlast the search's own limits.
            BooleanSupplier cancelled = () -> options.cancellation().getAsBoolean()
                    || (objective != null && model.getSolver().isStopCriterionMet());
            var core = NoOverlapPropagator.on(host)
                    .options(options.withCancellation(cancelled))
                    .precedences(precedences)
                    .breaks(breaks);
            pausable.forEach((task, work) -> core.pausable(task, work.min(), work.max()));
            if (setups != null) {
                core.setups(setups);
            }
            if (objective != null && cost != null) {
                core.cost(objective, host.bind(cost));
            }
            orders.forEach(order -> core.order(host.bind(order)));
            return core.build();
        }

        private <V extends IntVar> V checkModel(V variable, String owner) {
            Objects.requireNonNull(variable, owner + ": the variable is null");
            if (!model.equals(variable.getModel())) {
                throw new IllegalArgumentException(owner + ": " + variable.getName() + " belongs to another model");
            }
            return variable;
        }
    }
}
