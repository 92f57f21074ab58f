package org.nomdd.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.choco.NoOverlap;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;

/** What {@code auto} costs where a diagram cannot help: the same search tree in Choco, under it and under the rules. */
final class OverheadTable {
    private static final int SHOP_NODES = 5_000;
    private static final int WIDE_TASKS = 1_000;
    private static final int WIDE_NODES = 3_000;
    private static final int REPEATS = 3;

    private OverheadTable() {}

    /** Under the classic rules and under {@code auto}. */
    private record Pair(long classicNodes, long autoNodes, double classic, double auto) {}

    static Table measure(Bench bench) {
        Table table = new Table(
                "Instances", "Nodes, classic", "Nodes, auto", "Time, classic", "Time, auto", "Ratio", "Worst ratio");
        // The JIT compiles the diagrams late, since they run so seldom here.
        addShops(new Table(), bench, "la2[1-5]");
        addShops(table, bench, "la(2[6-9]|3.|40)");
        add(table, "1,000 tasks, one window", List.of(time(OverheadTable::enumerateWide)));
        return table;
    }

    private static void addShops(Table table, Bench bench, String names) {
        List<Pair> pairs = Family.JOBSHOP.instances(bench.data(), names).stream()
                .map(known -> time(ShopTree.record(known.read().shop(), SHOP_NODES)::replay))
                .toList();
        add(table, pairs.size() + " job shops", pairs);
    }

    private static void add(Table table, String name, List<Pair> pairs) {
        double classic = pairs.stream().mapToDouble(Pair::classic).sum();
        double auto = pairs.stream().mapToDouble(Pair::auto).sum();
        table.add(
                name,
                pairs.stream().mapToLong(Pair::classicNodes).sum(),
                pairs.stream().mapToLong(Pair::autoNodes).sum(),
                Table.seconds(classic),
                Table.seconds(auto),
                Table.figure(auto / classic),
                Table.figure(pairs.stream()
                        .mapToDouble(pair -> pair.auto / pair.classic)
                        .max()
                        .orElseThrow()));
    }

    /** Takes the two filters in turn, and keeps the best time of each. */
    private static Pair time(ToLongFunction<Options> search) {
        Filter[] filters = {Filter.CLASSIC, Filter.AUTO};
        long[] nodes = new long[2];
        double[] seconds = {Double.MAX_VALUE, Double.MAX_VALUE};
        for (int run = 0; run < 2 * REPEATS; run++) {
            long begin = System.nanoTime();
            nodes[run % 2] = search.applyAsLong(Options.defaults().withFilter(filters[run % 2]));
            seconds[run % 2] = Math.min(seconds[run % 2], (System.nanoTime() - begin) / 1e9);
        }
        return new Pair(nodes[0], nodes[1], seconds[0], seconds[1]);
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
