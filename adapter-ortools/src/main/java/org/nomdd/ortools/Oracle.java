package org.nomdd.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.nomdd.NoMdd;
import org.nomdd.Solution;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Linear;
import org.nomdd.ortools.read.DeclaredCost;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.Protos;
import org.nomdd.ortools.strengthen.OracleConfig;
import org.nomdd.ortools.strengthen.OracleRun;
import org.nomdd.ortools.strengthen.OracleRun.Step;
import org.nomdd.ortools.strengthen.Race;
import org.nomdd.ortools.strengthen.TimeLimit;

/**
 * Helps CP-SAT with a finished model, by what the diagrams of its machines show. {@code Oracle.of(model).solve(solver)}
 * takes the place of {@code solver.solve(model)}, and {@link #apply()} strengthens the model for a solve of your own.
 *
 * <p>The model keeps every solution unless {@link #withUpperBoundCuts} is on. No variable is added. An oracle is
 * immutable and reads the model anew at each call, which raises an {@link IllegalArgumentException} if CP-SAT finds the
 * model invalid.
 */
public final class Oracle {
    private final CpModel model;
    private final OracleConfig config;

    private Oracle(CpModel model, OracleConfig config) {
        this.model = model;
        this.config = config;
    }

    /** An oracle with the default options and five seconds for a call. */
    public static Oracle of(CpModel model) {
        return new Oracle(Objects.requireNonNull(model, "model"), new OracleConfig());
    }

    private Oracle with(Consumer<OracleConfig> change) {
        OracleConfig copy = config.copy();
        change.accept(copy);
        return new Oracle(model, copy);
    }

    /** This oracle with another filter, or removing impossible starts inside the windows too. */
    public Oracle withOptions(Options options) {
        return with(copy -> copy.options = Objects.requireNonNull(options, "options"));
    }

    /**
     * This oracle with another budget for one call. It may be overrun to read the model, and to find and
     * confirm a first schedule. Under {@link #solve}, where the solver's
     * limit is that of the call, this one limits only the oracle's turns.
     */
    public Oracle withTimeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("time limit is " + limit + ", but must not be negative");
        }
        return with(copy -> copy.timeLimit = Optional.of(TimeLimit.countable(limit)));
    }

    /** This oracle, returning what it has soon after {@code cancelled} turns true. */
    public Oracle withCancellation(BooleanSupplier cancelled) {
        return with(copy -> copy.cancellation = Objects.requireNonNull(cancelled, "cancelled"));
    }

    /**
     * This oracle, telling the listener of each better schedule or bound of a machine that it solves in isolation, or
     * of a shop given to {@link #withShop}.
     */
    public Oracle withListener(Consumer<Solution> listener) {
        return with(copy -> copy.listener = Objects.requireNonNull(listener, "listener"));
    }

    /** This oracle, replacing the model's own hint if {@code replace} is true. By default that hint is left alone. */
    public Oracle withHintsReplaced(boolean replace) {
        return with(copy -> copy.replaceHints = replace);
    }

    /**
     * This oracle, letting {@link #apply()} also cut by the best solution that it finds. That loses solutions, but
     * keeps an optimum of the model as it stands, so do not change the model afterwards.
     */
    public Oracle withUpperBoundCuts(boolean cut) {
        return with(copy -> copy.upperBoundCuts = cut);
    }

    /** This oracle, knowing the setups, breaks and costs of a sequence that was posted on its model. */
    public Oracle withSequence(Sequence sequence) {
        if (!sequence.isIn(model)) {
            throw new IllegalArgumentException("the sequence was posted on another model");
        }
        return config.sequences.contains(sequence.posted())
                ? this
                : with(copy -> copy.sequences.add(sequence.posted()));
    }

    /**
     * This oracle, taking a shop that was posted on its model as it was declared. Solving the shop gives a bound
     * on its cost, and a schedule that CP-SAT then checks against the model's other constraints.
     */
    public Oracle withShop(CpSatShop shop) {
        if (!shop.isIn(model)) {
            throw new IllegalArgumentException("the shop was posted on another model");
        }
        return config.shops.contains(shop.posted())
                ? this
                : with(copy -> {
                    copy.shops.add(shop.posted());
                    copy.sequences.addAll(shop.posted().sequences);
                });
    }

    /**
     * This oracle, taking your word that in every solution {@code cost} is at least the objective's value. It is for
     * costs that the oracle does not recognise, whether or not they are part of the model's objective. A setup cost is
     * an error: only {@link Sequence#cost} knows the sequence.
     *
     * @param intervals those of one no-overlap, in the order of the objective's costs, values and due dates
     */
    public Oracle withCost(LinearArgument cost, List<IntervalVar> intervals, Objective objective) {
        DeclaredCost declared = new DeclaredCost(
                Protos.linear(cost),
                intervals.stream().map(IntervalVar::getIndex).toList(),
                objective);
        return with(copy -> copy.declaredCosts.add(declared));
    }

    /** {@link #solve(CpSolver, Consumer)} without a listener. */
    public Report solve(CpSolver solver) {
        return solve(solver, report -> {});
    }

    /**
     * Solves the model with the solver and the oracle side by side, within the solver's time limit, and returns the
     * better solution with the stronger bound. That is never worse than a feasible hint of the model, and
     * the solver's getters then give it too. The model and the
     * solver's parameters are left as they were.
     *
     * @param progress hears of better solutions and bounds, on the calling thread, whenever the oracle is not at work
     */
    public Report solve(CpSolver solver, Consumer<Report> progress) {
        Objects.requireNonNull(progress, "progress");
        return new Report(Race.run(model, config, solver, findings -> progress.accept(new Report(findings))));
    }

    /**
     * Checks the model and adds cuts, and also a bound and a hint where they are likely to help. It stops early when it
     * gains no more. Call it last: a further {@code addHint} can make the model invalid, and a domain that is widened
     * afterwards keeps the cuts.
     *
     * <p>The bound is posted if it is within 1% of a solution, and so is that solution as the hint. A hint is also
     * posted if the whole objective was read and the model took the schedules, or their assignment at other times.
     * Solving goes on while it has gained something in the last tenth of the time limit, or in the last two thirds of
     * its run.
     */
    public Report apply() {
        Set<Step> steps = EnumSet.of(Step.CUTS, Step.BOUND, Step.HINT, Step.ONLY_WHAT_HELPS);
        if (config.upperBoundCuts) {
            steps.add(Step.UPPER_BOUND_CUTS);
        }
        return run(steps);
    }

    /** Looks for a machine that cannot be scheduled. The model is not changed. */
    public Report check() {
        return run(Set.of());
    }

    /** Narrows the tasks' domains and adds the implied precedences, to a fixpoint over all machines. */
    public Report cut() {
        return run(Set.of(Step.CUTS));
    }

    /** Bounds the objective and the tied costs. */
    public Report bound() {
        return run(Set.of(Step.BOUND));
    }

    /** Hints a schedule, completed to all of the model's variables where that succeeds. */
    public Report hint() {
        return run(Set.of(Step.HINT));
    }

    private Report run(Set<Step> steps) {
        return new Report(new OracleRun(model, config, steps).run());
    }

    /**
     * What is wrong with the machines' schedules in a solution: windows, durations, overlaps, setups, breaks and
     * precedences. Nothing, if they are valid.
     *
     * @param values the solution, such as {@code solver::value}
     */
    public List<String> violations(ToLongFunction<LinearArgument> values) {
        ModelRelaxation relaxation = ModelRelaxation.of(model, config.sequences, () -> false);
        ToLongFunction<Linear> valueOf = Protos.valuation(values);
        List<String> violations = new ArrayList<>();
        for (Disjunctive machine : relaxation.machines) {
            if (Linear.allHold(machine.enforcement, valueOf)) {
                NoMdd.violations(machine.problem(relaxation.domains), relaxation.schedule(machine, valueOf))
                        .forEach(violation -> violations.add(machine.name + ": " + violation));
            }
        }
        return List.copyOf(violations);
    }
}
