package org.nomdd.cli.engine;

import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.SearchState;
import org.chocosolver.solver.search.loop.monitors.IMonitorInitialize;
import org.nomdd.choco.ChocoShop;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Setups;

/** Branch and bound in Choco, on one thread, for a schedule that is cheaper than the best known. */
public final class ChocoEngine implements Engine {
    private static final int RECURSIVE_MINIMISATION = 2;

    @Override
    public void run(Search search) {
        Model model = model(search.instance, search.settings.useMdd());
        ChocoShop shop = post(model, search);
        model.setObjective(Model.MINIMIZE, shop.cost());
        Solver solver = model.getSolver();
        solver.addStopCriterion(search::isOver);
        solver.plugMonitor(new IMonitorInitialize() {
            @Override
            public void afterInitialize(boolean consistent) {
                if (consistent) {
                    search.raise(shop.cost().getLB());
                }
            }
        });
        while (solver.solve()) {
            search.offer(shop.schedule());
        }
        if (solver.getSearchState() != SearchState.TERMINATED) {
            return;
        }
        long cap = shop.costCap().orElse(Long.MAX_VALUE);
        if (search.best().objective().orElse(Long.MAX_VALUE) > cap) {
            throw new IllegalArgumentException("any schedule that Choco could find would cost more than " + cap
                    + " in whole units, the limit of its integers; use coarser units or another --solver");
        }
        search.learn(search.best().asProved());
    }

    /** Learning pays on the plain model's pairs, and slows its successors down. In a job shop it saves no time. */
    private static Model model(Instance instance, boolean useMdd) {
        if (useMdd
                || instance.isJobShop()
                || instance.shop().machines().stream()
                        .flatMap(machine -> machine.setups().stream())
                        .anyMatch(setups -> setups.rule() == Setups.Rule.NEXT
                                || instance.objective().setupWeight() > 0)) {
            return new Model(SettingsBuilder.prod().build());
        }
        // Beside breaks or lags, weak bounds can trip an assertion in Choco's lazy literals.
        return new Model(SettingsBuilder.prod()
                .setLCG(true)
                .setIntVarLazyLitWithWeakBounds(
                        instance.isOneMachine() && instance.problem().breaks().size() == 0)
                .setSatCCMinMode(RECURSIVE_MINIMISATION)
                .build());
    }

    private static ChocoShop post(Model model, Search search) {
        Instance instance = search.instance;
        ChocoShop.Builder builder = ChocoShop.builder(model, instance.shop(), instance.objective())
                .options(search.settings.options())
                .startFrom(search.best());
        search.best().objective().ifPresent(known -> builder.costLimit(known - 1));
        try {
            ChocoShop shop = (search.settings.useMdd() ? builder : builder.plain()).post();
            model.getSolver().setSearch(shop.search());
            return shop;
        } catch (IllegalArgumentException tooLarge) {
            throw new IllegalArgumentException(tooLarge.getMessage() + "; or use another --solver", tooLarge);
        }
    }
}
