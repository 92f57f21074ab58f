package org.nomdd.solve;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nomdd.bound.CompletionBound;
import org.nomdd.bound.EndCostBound;
import org.nomdd.bound.Multipliers;
import org.nomdd.bound.Strengthening;
import org.nomdd.bound.TrivialBound;
import org.nomdd.cost.CostModel;
import org.nomdd.instance.Instance;
import org.nomdd.label.Outcome;
import org.nomdd.label.Plan;
import org.nomdd.label.RestrictedDiagram;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.Machine;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;
import org.nomdd.work.WorkerPool;

/**
 * Rounds of growing width. Each compiles a restricted diagram, which ends the search if it drops nothing that could
 * beat the best schedule. Otherwise the round spends work in proportion on improving that schedule, on a stronger
 * bound, and on a diagram in the other direction of time.
 */
public final class Search {
    /** The width at which tight windows are solved in one pass. */
    public static final int FIRST_WIDTH = 256;

    static final int GROWTH = 4;
    /** Work on the bound per unit of work on the diagram. It pays to be generous: a gap costs exponential width. */
    private static final int BOUND_SHARE = 8;
    /** About what the first diagram may take. If width 1 would take more, the search starts from neighbourhoods. */
    private static final long FIRST_EFFORT = 1 << 25;
    /** A first diagram narrower than this is slow and poor, so plain orders are tried before it. */
    private static final int NARROW = 64;

    private static final int WORK_PER_TRY = 4;

    private final Incumbent incumbent;
    private final Budget budget;
    private final WorkerPool pool;
    private final Neighbourhood neighbourhood;
    private final Presolve presolve;
    private @Nullable Strengthening strengthening;
    private Instance instance;
    private long narrowedFor;

    private Search(Presolve presolve, Instance instance, Incumbent incumbent, Budget budget, WorkerPool pool) {
        this.presolve = presolve;
        this.instance = instance;
        narrowedFor = incumbent.cutoff();
        this.incumbent = incumbent;
        this.budget = budget;
        this.pool = pool;
        neighbourhood = new Neighbourhood(incumbent, budget, pool);
    }

    /** Improves the incumbent until it is proved or the budget is spent. */
    public static void run(Problem problem, Objective objective, Incumbent incumbent, Budget budget, int firstWidth) {
        try (WorkerPool pool = new WorkerPool(budget.threads())) {
            Machine machine = Machine.of(problem, objective, budget);
            Horizon horizon = Horizon.keepingOptimum(problem, machine, objective.costs());
            Windows windows = horizon.windows();
            windows.meter = budget.meter();
            CostModel costs = new CostModel(
                    objective, windows, task -> problem.tasks().get(task).name());
            // The empty schedule needs no setups at all, so the diagrams leave it out.
            if (problem.tasks().stream().allMatch(Task::isOptional)) {
                incumbent.offer(List.of());
            }
            if (costs.latenessWeight() > 0) {
                new LatenessSearch(problem, horizon, costs, incumbent, budget, pool).run();
            } else {
                Presolve presolve =
                        new Presolve(windows, new PrecedenceGraph(machine.size(), problem.precedences()), costs);
                run(presolve, incumbent, budget, pool, firstWidth, Integer.MAX_VALUE);
            }
        } catch (Meter.Stopped | Budget.Full spent) {
            // What the incumbent holds is the answer.
        }
    }

    /** Searches the schedules that have a task in them, with diagrams between two widths. */
    static void run(
            Presolve presolve, Incumbent incumbent, Budget budget, WorkerPool pool, int firstWidth, int lastWidth) {
        presolve.narrow(incumbent.cutoff())
                .ifPresentOrElse(
                        instance ->
                                new Search(presolve, instance, incumbent, budget, pool).widen(firstWidth, lastWidth),
                        () -> incumbent.raise(Times.NEVER));
    }

    private void widen(int firstWidth, int lastWidth) {
        double width = FIRST_EFFORT / workPerWidth();
        if (width < NARROW) {
            incumbent.raise(TrivialBound.of(instance));
            neighbourhood.start(instance);
        }
        for (long effort = FIRST_EFFORT / 16; width < 1 && isOpen(); width *= GROWTH, effort *= 2) {
            neighbourhood.improve(instance, effort);
        }
        rounds((int) Math.min(width, firstWidth), lastWidth);
    }

    /** A round that outgrows the memory is tried again at half its width, if that is still wider than the last. */
    private void rounds(int firstWidth, int lastWidth) {
        int done = 0;
        int fits = lastWidth;
        int width = Math.min(firstWidth, RestrictedDiagram.widest(budget));
        while (width > done && isOpen()) {
            try {
                round(width);
                done = width;
            } catch (Budget.Full full) {
                fits = width / 2;
            }
            width = Math.min(Math.min(GROWTH * width, fits), RestrictedDiagram.widest(budget));
        }
    }

    /** Each layer tries the jobs that overlap, and each try may look at those jobs again for its bound. */
    private double workPerWidth() {
        double overlap = instance.overlap();
        double bound = instance.hasEndCosts() ? Math.min(overlap, EndCostBound.SPAN) : 0;
        double waits = instance.changeovers.lingers() ? overlap : 1;
        return instance.size() * overlap * waits * (WORK_PER_TRY + bound);
    }

    private void round(int width) {
        long effort = forward(width);
        if (isOpen() && incumbent.cutoff() == Times.NEVER && !instance.isMakespanOnly()) {
            findAny(width);
        }
        if (isOpen()) {
            incumbent.raise(TrivialBound.of(instance));
            neighbourhood.improve(instance, effort / 2);
        }
        // A backward schedule ends as late as it may, so for makespan each one found is moved up and challenged again.
        while (isOpen() && backward(width) && instance.isMakespanOnly()) {
            neighbourhood.retime(instance);
            if (isOpen()) {
                neighbourhood.improve(instance, effort / 2);
            }
        }
        if (isOpen() && incumbent.cutoff() < Times.NEVER) {
            strengthen(BOUND_SHARE * effort);
        }
    }

    /** Narrows the instance to the best schedule's cost, and tells whether anything is left to search. */
    private boolean isOpen() {
        if (!incumbent.isProved() && incumbent.cutoff() < narrowedFor) {
            narrowedFor = incumbent.cutoff();
            Optional<Instance> narrowed = presolve.narrow(narrowedFor);
            instance = narrowed.orElse(instance);
            if (narrowed.isEmpty()) {
                incumbent.raise(Times.NEVER);
            }
        }
        return !incumbent.isProved();
    }

    /** Returns the work it took. */
    private long forward(int width) {
        Outcome outcome = compile(instance, bound(instance), incumbent.cutoff(), width);
        offer(outcome.placements());
        incumbent.raise(outcome.bound());
        return outcome.work();
    }

    /**
     * Returns whether it found a better schedule. The mirror image of a makespan is not a makespan, so there it looks
     * for any schedule that closes in time, and proves something only if there is none.
     */
    private boolean backward(int width) {
        boolean timed = instance.isMakespanOnly();
        if (!timed && instance.frame.makespanWeight() > 0) {
            return false;
        }
        Instance image = instance.mirror();
        long cutoff =
                timed ? image.frame.constant() + image.frame.finishCost(image.frame.closes()) + 1 : incumbent.cutoff();
        Outcome outcome = compile(image, bound(image), cutoff, width);
        boolean better = offer(outcome.placements());
        if (!timed) {
            incumbent.raise(outcome.bound());
        } else if (outcome.isExact() && outcome.placements().isEmpty()) {
            incumbent.raise(Times.NEVER);
        }
        return better;
    }

    /** Looks for a first schedule, with no regard to cost. */
    private void findAny(int width) {
        Instance timed = instance.byMakespan();
        Outcome outcome = compile(timed, CompletionBound.simple(timed), Times.NEVER, width);
        offer(outcome.placements());
        if (outcome.placements().isEmpty() && outcome.isExact()) {
            incumbent.raise(Times.NEVER);
        }
    }

    private void strengthen(long effort) {
        if (strengthening == null) {
            strengthening = strengthening(instance, budget, pool).orElse(null);
        }
        if (strengthening != null) {
            incumbent.raise(strengthening.strengthen(instance, incumbent.cutoff(), effort));
        }
    }

    /** The stronger bound that suits the instance, if any does. */
    static Optional<Strengthening> strengthening(Instance instance, Budget budget, WorkerPool pool) {
        if (instance.hasOptionalJobs() || !(instance.hasEndCosts() || Multipliers.suit(instance))) {
            return Optional.empty();
        }
        return Optional.of(
                instance.hasEndCosts() ? new RussianDoll(instance, budget, pool) : new Multipliers(instance, budget));
    }

    private CompletionBound bound(Instance of) {
        return strengthening == null ? CompletionBound.simple(of) : strengthening.bound(of);
    }

    private Outcome compile(Instance of, CompletionBound bound, long cutoff, int width) {
        return RestrictedDiagram.compile(new Plan(of, bound, cutoff, width), budget, pool);
    }

    private boolean offer(List<Placement> placements) {
        return !placements.isEmpty() && incumbent.offer(placements);
    }
}
