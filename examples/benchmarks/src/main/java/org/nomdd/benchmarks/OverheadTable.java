package org.nomdd.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToLongFunction;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.choco.NoOverlap;
import org.nomdd.cli.choco.ShopTree;
import org.nomdd.cli.instance.Shop;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;

/** What {@code auto} costs where a diagram cannot help: the same search tree in Choco, under it and under the rules. */
final class OverheadTable {
    private static final int SHOP_NODES = 5_000;
    private static final int WIDE_TASKS = 1_000;
    private static final int WIDE_NODES = 3_000;
    private static final int REPEATS = 3;

    private OverheadTable() {}

    static Table measure(Bench bench) {
        Table table = new Table("Instance", "Nodes, classic", "Nodes, auto", "Time, classic", "Time, auto", "Ratio");
        // The JIT compiles the diagrams late, since they run so seldom here.
        addShops(new Table(), bench, "la2[1-5]");
        addShops(table, bench, "la(2[6-9]|3.|40)");
        add(table, "1,000 tasks, one window", OverheadTable::enumerateWide);
        return table;
    }

    private static void addShops(Table table, Bench bench, String names) {
        for (Known known : Family.JOBSHOP.instances(bench.data(), names)) {
            add(table, known.name(), ShopTree.record((Shop) known.read(), SHOP_NODES)::replay);
        }
    }

    /** Takes the two filters in turn, and keeps the best time of each. */
    private static void add(Table table, String name, ToLongFunction<Options> search) {
        Filter[] filters = {Filter.CLASSIC, Filter.AUTO};
        long[] nodes = new long[2];
        double[] seconds = {Double.MAX_VALUE, Double.MAX_VALUE};
        for (int run = 0; run < 2 * REPEATS; run++) {
            long begin = System.nanoTime();
            nodes[run % 2] = search.applyAsLong(Options.defaults().withFilter(filters[run % 2]));
            seconds[run % 2] = Math.min(seconds[run % 2], (System.nanoTime() - begin) / 1e9);
        }
        table.add(
                name,
                nodes[0],
                nodes[1],
                Table.seconds(seconds[0]),
                Table.seconds(seconds[1]),
                Table.figure(seconds[1] / seconds[0]));
    }

    /** Lists schedules in a fixed order of variables and values, with no other constraint to share the time. */
    private static long enumerateWide(Options options) {
        int[] durations = new Random(1).ints(WIDE_TASKS, 1, 26).toArray();
        int deadline = 2 * Arrays.stream(durations).sum();
        Model model = new Model(SettingsBuilder.prod().build());
        IntVar[] starts = Arrays.stream(durations)
                .mapToObj(duration -> model.intVar(0, deadline - duration, true))
                .toArray(IntVar[]::new);
        NoOverlap.builder(model, starts, durations).options(options).build().post();
        Solver solver = model.getSolver();
        solver.setSearch(Search.inputOrderLBSearch(starts));
        solver.limitNode(WIDE_NODES);
        while (solver.solve()) {
            // Only the walk is of interest.
        }
        return solver.getNodeCount();
    }
}
