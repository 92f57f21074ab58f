package org.nomdd.cli.choco;

import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.SearchState;
import org.chocosolver.solver.search.loop.monitors.IMonitorInitialize;
import org.nomdd.cli.engine.Engine;
import org.nomdd.cli.engine.Incumbent;
import org.nomdd.cli.engine.Outcome;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.engine.Stopwatch;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Shop;
import org.nomdd.network.ShopSolution;

/** Branch and bound in Choco, on one thread. */
public final class ChocoEngine implements Engine {
    /** The pair search often has a proof where the heuristic has none, so that gets one part in this many. */
    private static final int SHARE_BEFORE_PAIR_SEARCH = 2;

    @Override
    public Outcome solve(Instance instance, Settings settings) {
        Stopwatch watch = new Stopwatch(settings);
        Incumbent incumbent = new Incumbent(instance::cost, settings.progress());
        boolean jobShop = instance instanceof Shop shop && shop.isJobShop();
        if (jobShop) {
            // It is the answer if time runs out while the model is being built.
            incumbent.offer(Dispatching.schedule((Shop) instance));
        } else if (instance instanceof Shop && settings.useMdd()) {
            if (consult(instance, incumbent, settings).infeasible()) {
                return Outcome.infeasible();
            }
            if (incumbent.outcome().status() == Outcome.Status.OPTIMAL || watch.isOver()) {
                return incumbent.outcome();
            }
        }
        OptionalLong known = incumbent.outcome().objective();
        ShopModel model;
        try {
            model = ShopModel.of(instance, known, settings);
        } catch (IllegalArgumentException tooLarge) {
            if (jobShop || known.isEmpty()) {
                throw tooLarge;
            }
            // The heuristic's schedule and bound are worth more than a refusal.
            return incumbent.outcome();
        }
        // The pair search of a job shop is quicker if it finds a first schedule of its own to follow.
        known.stream().filter(cost -> !jobShop).forEach(model::requireBelow);
        return new Run(model, incumbent).until(watch::isOver);
    }

    /** Core's heuristic and its bound, until they stop gaining. */
    private static ShopSolution consult(Instance instance, Incumbent incumbent, Settings settings) {
        int share = ShopModel.pricesMachines(instance.objective()) ? 1 : SHARE_BEFORE_PAIR_SEARCH;
        Stopwatch watch = new Stopwatch(settings.timeLimit()
                .map(limit -> settings.withTimeLimit(limit.dividedBy(share)))
                .orElse(settings));
        Consumer<ShopSolution> learn = found -> {
            found.schedule().map(instance.layout()::join).ifPresent(incumbent::offer);
            found.bound().ifPresent(incumbent::raise);
        };
        ShopSolution last = instance.shop().solve(watch::isOver, learn);
        learn.accept(last);
        return last;
    }

    /** One search, and the best that it knows. */
    private static final class Run implements IMonitorInitialize {
        private final ShopModel formulation;
        private final Incumbent incumbent;

        Run(ShopModel formulation, Incumbent incumbent) {
            this.formulation = formulation;
            this.incumbent = incumbent;
        }

        Outcome until(BooleanSupplier stop) {
            Model model = formulation.objective().getModel();
            model.setObjective(Model.MINIMIZE, formulation.objective());
            Solver solver = model.getSolver();
            solver.plugMonitor(this);
            solver.addStopCriterion(stop::getAsBoolean);
            while (!isProved() && solver.solve()) {
                incumbent.offer(formulation.schedule());
            }
            Outcome best = incumbent.outcome();
            return solver.getSearchState() == SearchState.TERMINATED && !isProved() ? exhausted(best) : best;
        }

        @Override
        public void afterInitialize(boolean consistent) {
            if (consistent) {
                incumbent.raise(formulation.objective().getLB());
            }
        }

        private boolean isProved() {
            return incumbent.outcome().status() == Outcome.Status.OPTIMAL;
        }

        private Outcome exhausted(Outcome best) {
            if (best.schedule().isPresent()) {
                return formulation.isCapped() && best.objective().orElseThrow() > Ints.LIMIT
                        ? best
                        : Outcome.optimal(
                                best.schedule().get(), best.objective().orElseThrow());
            }
            if (formulation.isCapped()) {
                throw Ints.tooLarge("any schedule would cost more than " + Ints.LIMIT + " in whole units");
            }
            return Outcome.infeasible();
        }
    }
}
