package org.nomdd.cli.choco;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.SearchState;
import org.chocosolver.solver.search.loop.monitors.IMonitorInitialize;
import org.nomdd.cli.engine.Engine;
import org.nomdd.cli.engine.Outcome;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Machine;
import org.nomdd.cli.instance.Shop;
import org.nomdd.model.Schedule;

/** Branch and bound in Choco, on one thread. */
public final class ChocoEngine implements Engine {
    @Override
    public Outcome solve(Instance instance, Settings settings) {
        long begin = System.nanoTime();
        BooleanSupplier stop = () -> settings.cancelled().getAsBoolean()
                || settings.timeLimit()
                        .map(limit ->
                                Duration.ofNanos(System.nanoTime() - begin).compareTo(limit) >= 0)
                        .orElse(false);
        Formulation formulation = instance instanceof Shop shop
                ? ShopModel.of(shop, settings)
                : MachineModel.of((Machine) instance, settings);
        return new Run(formulation, settings).until(stop);
    }

    /** One search, and the best that it knows. */
    private static final class Run implements IMonitorInitialize {
        private final Formulation formulation;
        private final Settings settings;
        private Outcome best = Outcome.unknown(OptionalLong.empty());

        Run(Formulation formulation, Settings settings) {
            this.formulation = formulation;
            this.settings = settings;
        }

        Outcome until(BooleanSupplier stop) {
            Model model = formulation.objective().getModel();
            model.setObjective(Model.MINIMIZE, formulation.objective());
            Solver solver = model.getSolver();
            solver.plugMonitor(this);
            solver.addStopCriterion(stop::getAsBoolean);
            while (best.status() != Outcome.Status.OPTIMAL && solver.solve()) {
                offer(formulation.schedule());
            }
            return solver.getSearchState() == SearchState.TERMINATED && best.status() != Outcome.Status.OPTIMAL
                    ? exhausted()
                    : best;
        }

        @Override
        public void afterInitialize(boolean consistent) {
            if (consistent) {
                report(Outcome.unknown(OptionalLong.of(formulation.objective().getLB())));
                formulation.knownSchedule().ifPresent(this::offer);
            }
        }

        private void offer(Schedule schedule) {
            long cost = formulation.cost(schedule);
            if (cost < best.objective().orElse(Long.MAX_VALUE)) {
                report(Outcome.feasible(schedule, cost, best.bound()));
            }
        }

        private void report(Outcome outcome) {
            best = outcome;
            settings.progress().accept(outcome);
        }

        private Outcome exhausted() {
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
