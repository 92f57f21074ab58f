package org.nomdd.cli.choco;

import java.util.function.BooleanSupplier;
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
import org.nomdd.cli.instance.Machine;
import org.nomdd.cli.instance.Shop;
import org.nomdd.model.Schedule;

/** Branch and bound in Choco, on one thread. */
public final class ChocoEngine implements Engine {
    @Override
    public Outcome solve(Instance instance, Settings settings) {
        Stopwatch watch = new Stopwatch(settings);
        Incumbent incumbent = new Incumbent(instance::cost, settings.progress());
        Formulation formulation;
        if (instance instanceof Shop shop) {
            // It is the answer if time runs out while the model is being built.
            Schedule dispatched = Dispatching.schedule(shop);
            incumbent.offer(dispatched);
            formulation = ShopModel.of(shop, shop.cost(dispatched), settings);
        } else {
            formulation = MachineModel.of((Machine) instance, settings);
        }
        return new Run(formulation, incumbent).until(watch::isOver);
    }

    /** One search, and the best that it knows. */
    private static final class Run implements IMonitorInitialize {
        private final Formulation formulation;
        private final Incumbent incumbent;

        Run(Formulation formulation, Incumbent incumbent) {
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
                return Outcome.optimal(best.schedule().get(), best.objective().orElseThrow());
            }
            if (formulation.isCapped()) {
                throw Ints.tooLarge("any schedule would cost more than " + Ints.LIMIT + " in whole units");
            }
            return Outcome.infeasible();
        }
    }
}
