package org.nomdd.benchmarks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.nomdd.cli.instance.Instance;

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
                    known.name(),
                    Contender.CHOCO.toString(),
                    new SideModel(instance.shop(), instance.objective(), List.of()).withNomdd(10));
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
}
