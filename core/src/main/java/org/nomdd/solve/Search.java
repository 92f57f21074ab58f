package org.nomdd.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;

/**
 * Rounds of growing width. Each compiles a restricted diagram, which ends the search if it drops nothing that could
 * beat the best schedule. Otherwise the round spends work in proportion on improving that schedule, on a stronger
 * bound, and on a diagram in the other direction of time.
 */
public final class Search {
    /** The width at which tight windows are solved in one pass. */
    public static final int FIRST_WIDTH = 256;

    private static final int GROWTH = 4;
    /** Work on the bound per unit of work on the diagram. It pays to be generous: a gap costs exponential width. */
    private static final int BOUND_SHARE = 8;
    /** About what the first diagram may take. If width 1 would take more, the search starts from neighbourhoods. */
    private static final long FIRST_EFFORT = 1 << 25;
    /** A first diagram narrower than this is slow and poor, so plain orders are tried before it. */
    private static final int NARROW = 64;

    private static final int WORK_PER_TRY = 4;

    private final Incumbent incumbent;
    private final Budget budget;
    private final Crew crew;
    private final Neighbourhood neighbourhood;
    private Strengthening strengthening = new Strengthening.None();
    private Instance instance;
    private long narrowedFor = Long.MAX_VALUE;

    private Search(Instance instance, Incumbent incumbent, Budget budget, Crew crew) {
        this.instance = instance;
        this.incumbent = incumbent;
        this.budget = budget;
        this.crew = crew;
        neighbourhood = new Neighbourhood(incumbent, budget, crew);
    }

    /** Improves the incumbent until it is proved or the budget is spent. */
    public static void run(Problem problem, Objective objective, Incumbent incumbent, Budget budget, int firstWidth) {
        try (Crew crew = new Crew(budget.threads())) {
            Instance instance = Translation.of(problem, objective, budget);
            // The empty schedule needs no setups at all, so the diagrams leave it out.
            if (instance.optionalJobs() == instance.size()) {
                incumbent.offer(List.of());
            }
            Instance ordered = Interchange.order(instance, problem.precedences(), budget.meter());
            new Search(ordered, incumbent, budget, crew).widen(firstWidth);
        } catch (Budget.Stopped | Budget.Full spent) {
            // What the incumbent holds is the answer.
        }
    }

    private void widen(int firstWidth) {
        if (!isOpen()) {
            return;
        }
        double width = FIRST_EFFORT / workPerWidth();
        if (width < NARROW) {
            incumbent.raise(Floor.of(instance));
            neighbourhood.start(instance);
        }
        for (long effort = FIRST_EFFORT / 16; width < 1 && isOpen(); width *= GROWTH, effort *= 2) {
            neighbourhood.improve(instance, effort);
        }
        rounds((int) Math.min(width, firstWidth));
    }

    /** A round that outgrows the memory is tried again at half its width, if that is still wider than the last. */
    private void rounds(int firstWidth) {
        int done = 0;
        int fits = Integer.MAX_VALUE;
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
        double bound = instance.goal == Objective.Kind.END_COSTS ? Math.min(overlap, LatenessBound.SPAN) : 0;
        double waits = instance.changeovers.lingers() ? overlap : 1;
        return instance.size() * overlap * waits * (WORK_PER_TRY + bound);
    }

    private void round(int width) {
        long effort = forward(width);
        if (isOpen() && incumbent.schedule().isEmpty() && instance.goal != Objective.Kind.MAKESPAN) {
            findAny(width);
        }
        if (isOpen()) {
            incumbent.raise(Floor.of(instance));
            neighbourhood.improve(instance, effort / 2);
        }
        // A backward schedule ends as late as it may, so for makespan each one found is moved up and challenged again.
        while (isOpen() && backward(width) && instance.goal == Objective.Kind.MAKESPAN) {
            neighbourhood.retime(instance);
            if (isOpen()) {
                neighbourhood.improve(instance, effort / 2);
            }
        }
        if (isOpen() && incumbent.schedule().isPresent()) {
            strengthen(BOUND_SHARE * effort);
        }
    }

    /** Narrows the instance to the best schedule's cost, and tells whether anything is left to search. */
    private boolean isOpen() {
        if (!incumbent.isProved() && incumbent.cutoff() < narrowedFor) {
            narrowedFor = incumbent.cutoff();
            Optional<Instance> narrowed = Presolve.narrow(instance, narrowedFor, budget.meter());
            instance = narrowed.orElse(instance);
            if (narrowed.isEmpty()) {
                incumbent.raise(Instance.NEVER);
            }
        }
        return !incumbent.isProved();
    }

    /** Returns the work it took. */
    private long forward(int width) {
        Outcome outcome = compile(instance, strengthening.bound(instance, false), incumbent.cutoff(), width);
        offer(outcome.placements());
        incumbent.raise(outcome.bound());
        return outcome.work();
    }

    /**
     * Returns whether it found a better schedule. The mirror image of a makespan is not a makespan, so there it looks
     * for any schedule that closes in time, and proves something only if there is none.
     */
    private boolean backward(int width) {
        Instance image = instance.mirror();
        boolean timed = instance.goal == Objective.Kind.MAKESPAN;
        long cutoff = timed ? image.frame.closes() + 1 : incumbent.cutoff();
        Outcome outcome = compile(image, strengthening.bound(image, true), cutoff, width);
        boolean better = offer(mirror(outcome.placements()));
        if (!timed) {
            incumbent.raise(outcome.bound());
        } else if (outcome.isExact() && outcome.placements().isEmpty()) {
            incumbent.raise(Instance.NEVER);
        }
        return better;
    }

    /** Looks for a first schedule, with no regard to cost. */
    private void findAny(int width) {
        Instance timed = instance.byMakespan();
        Outcome outcome = compile(timed, Bound.simple(timed), Instance.NEVER, width);
        if (!offer(outcome.placements()) && outcome.isExact()) {
            incumbent.raise(Instance.NEVER);
        }
    }

    private void strengthen(long effort) {
        if (strengthening instanceof Strengthening.None) {
            strengthening = Strengthening.of(instance, budget, crew);
        }
        incumbent.raise(strengthening.strengthen(instance, incumbent.cutoff(), effort));
    }

    private Outcome compile(Instance of, Bound bound, long cutoff, int width) {
        return RestrictedDiagram.compile(new Plan(of, bound, cutoff, width), budget, crew);
    }

    private boolean offer(List<Placement> placements) {
        return !placements.isEmpty() && incumbent.offer(placements);
    }

    private static List<Placement> mirror(List<Placement> placements) {
        List<Placement> images = new ArrayList<>();
        for (int k = placements.size() - 1; k >= 0; k--) {
            Placement placement = placements.get(k);
            images.add(new Placement(placement.task(), -placement.end(), -placement.start()));
        }
        return images;
    }
}
