package org.nomdd.solve;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nomdd.bound.CompletionBound;
import org.nomdd.bound.EndCostBound;
import org.nomdd.bound.Multipliers;
import org.nomdd.bound.Strengthening;
import org.nomdd.bound.TrivialBound;
import org.nomdd.instance.Instance;
import org.nomdd.label.Outcome;
import org.nomdd.label.Plan;
import org.nomdd.label.RestrictedDiagram;
import org.nomdd.machine.Times;
import org.nomdd.model.Placement;
import org.nomdd.work.Budget;

/**
 * Rounds of growing width. Each compiles a restricted diagram, which ends the search if it drops nothing that could
 * beat the best schedule. Otherwise the round spends work in proportion on improving that schedule, on a stronger
 * bound, and on a diagram in the other direction of time. Where windows are wide, a {@link PricedSearch} takes over.
 */
final class Search {

    static final int GROWTH = 4;

    /** Work on the bound per unit of work on the diagram. It pays to be generous: a gap costs exponential width. */
    private static final int BOUND_SHARE = 8;

    /** Work on prices per unit of local search, where there are no setups. With them good orders are harder to find. */
    private static final int PRICED_SHARE = 4;

    /** About what the first diagram may take. If width 1 would take more, the search starts from neighbourhoods. */
    private static final long FIRST_EFFORT = 1 << 25;

    /** A first diagram narrower than this is slow and poor, so plain orders are tried before it. */
    private static final int NARROW = 64;

    /** The priced diagram may cost this many times the work that it replaces, since it tends to end the search. */
    private static final int EAGERNESS = 4;

    private static final int WORK_PER_TRY = 4;

    private final Presolve presolve;
    private final Context context;
    private final Incumbent incumbent;
    private final Neighbourhood neighbourhood;
    private final LocalSearch localSearch;
    private @Nullable Strengthening strengthening;
    private boolean priced;
    private Instance instance;
    private long narrowedFor;

    private Search(Presolve presolve, Instance instance, Context context) {
        this.presolve = presolve;
        this.instance = instance;
        this.context = context;
        incumbent = context.incumbent();
        narrowedFor = incumbent.cutoff();
        neighbourhood = new Neighbourhood(context);
        localSearch = new LocalSearch(context, instance);
    }

    /** Searches the schedules that have a task in them, with diagrams between two widths. */
    static void between(Presolve presolve, Context context, int firstWidth, int lastWidth) {
        presolve.narrow(context.incumbent().cutoff())
                .ifPresentOrElse(
                        instance -> new Search(presolve, instance, context).widen(firstWidth, lastWidth),
                        () -> context.incumbent().raise(Times.NEVER));
    }

    private void widen(int firstWidth, int lastWidth) {
        double perWidth = workPerWidth();
        double width = FIRST_EFFORT / perWidth;
        double firstDiagram = Math.min(firstWidth, Math.pow(2, instance.overlap())) * perWidth;
        boolean pricesFirst = lastWidth == Integer.MAX_VALUE
                && instance.changeovers.edge() == 1
                && firstDiagram > FIRST_EFFORT / 8.0
                && wantsPrices(firstDiagram);
        if (width < NARROW || pricesFirst) {
            incumbent.raise(TrivialBound.of(instance));
            neighbourhood.start(instance);
        }
        if (pricesFirst && incumbent.cutoff() < Times.NEVER) {
            price();
        }
        for (long effort = FIRST_EFFORT / 16; width < 1 && isOpen(); width *= GROWTH, effort *= 2) {
            neighbourhood.improve(instance, effort);
            if (isOpen()) {
                localSearch.run(instance);
            }
        }
        rounds((int) Math.min(width, firstWidth), lastWidth);
    }

    /** A round that outgrows the memory is tried again at half its width, if that is still wider than the last. */
    private void rounds(int firstWidth, int lastWidth) {
        int done = 0;
        int fits = lastWidth;
        int width = Math.min(firstWidth, RestrictedDiagram.widest(context.budget()));
        while (width > done && isOpen()) {
            try {
                long effort = round(width);
                if (lastWidth == Integer.MAX_VALUE
                        && incumbent.cutoff() < Times.NEVER
                        && wantsPrices(BOUND_SHARE * Math.max((double) effort, width * workPerWidth()))) {
                    price();
                }
                if (isOpen() && incumbent.cutoff() < Times.NEVER) {
                    localSearch.earn(BOUND_SHARE * effort);
                    localSearch.beside(instance, any -> strengthen(BOUND_SHARE * effort));
                }
                done = width;
            } catch (Budget.Full full) {
                fits = width / 2;
            }
            width = Math.min(Math.min(GROWTH * width, fits), RestrictedDiagram.widest(context.budget()));
        }
    }

    /** Each layer tries the jobs that overlap, and each try may look at those jobs again for its bound. */
    private double workPerWidth() {
        double overlap = instance.overlap();
        double bound = instance.hasEndCosts() ? Math.min(overlap, EndCostBound.SPAN) : 0;
        double waits = instance.changeovers.lingers() ? overlap : 1;
        return instance.size() * overlap * waits * (WORK_PER_TRY + bound);
    }

    /** Whether the priced diagram is yet to be tried, and is no dearer than this much other work. */
    private boolean wantsPrices(double otherWork) {
        return !priced
                && PricedSearch.suits(instance)
                && PricedSearch.work(instance) + (double) localSearch.length() <= EAGERNESS * otherWork;
    }

    /** Lets the priced diagram run for as long as it can come to a proof, and then serve as the bound. */
    private void price() {
        priced = true;
        PricedSearch search = isOpen() ? PricedSearch.of(instance, context).orElse(null) : null;
        // Without its arcs it knows little of setups, and the Russian doll bound is then the better one.
        if (search != null && !search.leads() && instance.changeovers.edge() > 1 && !instance.hasOptionalJobs()) {
            search.close();
        } else if (search != null) {
            strengthening = search;
            if (isOpen()) {
                localSearch.run(instance);
            }
            while (search.leads() && isOpen()) {
                localSearch.beside(
                        instance,
                        effort -> localSearch.earn(
                                search.advance(effort) / (instance.changeovers.edge() > 1 ? 1 : PRICED_SHARE)));
            }
        }
    }

    /** Returns the work of its first diagram. */
    private long round(int width) {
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
        return effort;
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
            strengthening = strengthening(instance, context).orElse(null);
        }
        if (strengthening != null) {
            incumbent.raise(strengthening.strengthen(instance, incumbent.cutoff(), effort));
        }
    }

    /** The stronger bound that suits the instance, if any does. */
    static Optional<Strengthening> strengthening(Instance instance, Context context) {
        if (instance.hasOptionalJobs() || !(instance.hasEndCosts() || Multipliers.suit(instance))) {
            return Optional.empty();
        }
        return Optional.of(
                instance.hasEndCosts()
                        ? new RussianDoll(instance, context)
                        : new Multipliers(instance, context.budget()));
    }

    private CompletionBound bound(Instance of) {
        return strengthening == null ? CompletionBound.simple(of) : strengthening.bound(of);
    }

    private Outcome compile(Instance of, CompletionBound bound, long cutoff, int width) {
        return RestrictedDiagram.compile(new Plan(of, bound, cutoff, width), context.budget(), context.pool());
    }

    private boolean offer(List<Placement> placements) {
        return !placements.isEmpty() && incumbent.offer(placements);
    }
}
