package org.nomdd.benchmarks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Cost;
import org.nomdd.model.Task;
import org.nomdd.network.Shop;

/** Just-in-time job shops of ten jobs on two machines. The routings are constraints of the host. */
final class JitShopTable {
    private JitShopTable() {}

    static Table measure(Bench bench) {
        List<Trial> runs = new ArrayList<>();
        SideTables.warmUp();
        List<Known> shops = Family.SHOP_DUE_DATES.instances(bench.data(), "just-in-time/.*_10x2\\.json");
        for (Known known : shops) {
            Instance instance = known.read();
            Trial whole = ConstraintTable.logged(
                    known.name(), Contender.CHOCO.toString(), PlantModel.withNomdd(plant(instance.shop()), 10));
            UnaryOperator<BigDecimal> scaled = cost -> instance.costScale().toDecimal(cost.longValueExact());
            Trial run = new Trial(
                            whole.seconds(),
                            whole.proved(),
                            whole.cost().map(scaled),
                            whole.bound().map(scaled))
                    .agreeingWith(known);
            runs.add(run);
        }
        return new Table("Proved", "Slowest proof", "Worst schedule")
                .add(Trial.provedOf(runs), Trial.slowestProof(runs), Tables.worstSchedule(shops, runs));
    }

    private static Plant plant(Shop shop) {
        List<Task> tasks = new ArrayList<>();
        List<Cost> costs = new ArrayList<>();
        Map<String, List<Integer>> machines = new TreeMap<>();
        for (Shop.Operation operation : shop.operations()) {
            Shop.Mode mode = operation.modes().get(0);
            Shop.Machine machine = shop.machines().get(mode.machine());
            machines.computeIfAbsent(machine.name(), unused -> new ArrayList<>())
                    .add(tasks.size());
            tasks.add(shop.task(mode));
            costs.add(machine.objective().costs().get(mode.task()));
        }
        List<SideConstraint> routings = shop.lags().stream()
                .<SideConstraint>map(lag -> new SideConstraint.Lag(
                        lag.before(),
                        lag.after(),
                        Math.toIntExact(tasks.get(lag.before()).duration())))
                .toList();
        return new Plant(tasks, costs, List.copyOf(machines.values()), routings);
    }
}
