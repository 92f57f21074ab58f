package org.nomdd.benchmarks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.SearchState;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.chocosolver.solver.variables.Task;
import org.nomdd.NoMdd;
import org.nomdd.Solution;
import org.nomdd.choco.ChocoShop;
import org.nomdd.choco.NoOverlap;
import org.nomdd.choco.PairSearch;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Cost;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;

/** Shops in Choco, as the adapter writes them and on the caller's own variables. */
final class ChocoTables {
    private static final int PROOF_SECONDS = 30;

    private ChocoTables() {}

    private static Model model() {
        return new Model(SettingsBuilder.prod().build());
    }

    /** The {@link HostTable.Host}. */
    static Optional<Schedule> solve(
            Instance instance, Optional<Solution> start, Optional<HostTable.InProgress> side, BooleanSupplier isOver) {
        Model model = model();
        ChocoShop.Builder builder = ChocoShop.builder(model, instance.shop(), instance.objective());
        ChocoShop shop;
        try {
            shop = start.map(builder::startFrom).orElseGet(builder::plain).post();
        } catch (IllegalArgumentException tooLarge) {
            System.err.println(tooLarge.getMessage());
            return Optional.empty();
        }
        side.ifPresent(limit -> post(limit, instance.shop(), shop));
        if (start.isPresent()) {
            model.getSolver().setSearch(shop.search());
        } else {
            model.getSolver().setSearch(firstSchedule(instance.shop(), shop), shop.search());
        }
        return minimise(shop.cost(), shop::schedule, isOver);
    }

    /** Beside a cumulative, a search over pairs may find no schedule. So the first is built in the order of time. */
    private static AbstractStrategy<IntVar> firstSchedule(Shop given, ChocoShop shop) {
        Model model = shop.cost().getModel();
        Random random = new Random(0);
        IntFunction<List<IntVar>> open = task -> Stream.concat(
                        given.modes(task).stream().map(mode -> shop.mode(task, mode.index())),
                        Stream.of(shop.start(task)))
                .filter(variable -> !variable.isInstantiated())
                .toList();
        return Search.intVarSearch(
                unused -> IntStream.range(
                                0,
                                model.getSolver().getSolutionCount() == 0
                                        ? given.tasks().size()
                                        : 0)
                        .filter(task -> !shop.start(task).isInstantiated())
                        .boxed()
                        .min(Comparator.comparingInt(task -> shop.start(task).getLB()))
                        .map(open::apply)
                        .map(some -> some.get(random.nextInt(Math.max(1, some.size() - 1))))
                        .orElse(null),
                variable -> variable instanceof BoolVar ? 1 : variable.getLB(),
                shop.cost());
    }

    private static void post(HostTable.InProgress side, Shop given, ChocoShop shop) {
        Model model = shop.cost().getModel();
        Task[] spans = side.orders().stream()
                .map(order -> new Task(
                        shop.start(order.before()),
                        model.intVar(
                                (int) given.tasks().get(order.before()).duration(),
                                shop.end(order.after()).getUB(),
                                true),
                        shop.end(order.after())))
                .toArray(Task[]::new);
        IntVar[] ones = Stream.of(spans).map(span -> model.intVar(1)).toArray(IntVar[]::new);
        model.cumulative(spans, ones, model.intVar(side.limit())).post();
    }

    private static <T> Optional<T> minimise(IntVar cost, Supplier<T> reader, BooleanSupplier isOver) {
        cost.getModel().setObjective(Model.MINIMIZE, cost);
        Solver solver = cost.getModel().getSolver();
        solver.addStopCriterion(isOver::getAsBoolean);
        Optional<T> best = Optional.empty();
        while (solver.solve()) {
            best = Optional.of(reader.get());
        }
        return best;
    }

    /** The time to prove 10 x 10 job shops with no setting, the shop solver's run included. */
    static Table proofs(Bench bench) {
        Table table = new Table("Shop", "ChocoShop", "Plain Choco");
        List<Known> shops = bench.sample(Family.JOBSHOP.instances(bench.data(), "ft10|abz[56]|la(1[6-9]|20)|orb.."), 6);
        // These runs are so short that the JIT would otherwise decide the first.
        Stream.of(false, true).forEach(plain -> prove(shops.get(0), plain));
        List<Trial> ours = new ArrayList<>();
        List<Trial> plain = new ArrayList<>();
        for (Known known : shops) {
            ours.add(prove(known, false));
            plain.add(prove(known, true));
            table.add(known.name(), time(ours.get(ours.size() - 1)), time(plain.get(plain.size() - 1)));
        }
        return table.add(
                "Geometric mean", Table.seconds(Trial.geometricMean(ours)), Table.seconds(Trial.geometricMean(plain)));
    }

    private static String time(Trial trial) {
        return (trial.proved() ? "" : "over ") + Table.seconds(trial.seconds());
    }

    private static Trial prove(Known known, boolean plain) {
        Instance instance = known.read();
        long begin = System.nanoTime();
        Model model = model();
        ChocoShop.Builder builder = ChocoShop.builder(model, instance.shop(), instance.objective());
        ChocoShop shop = (plain ? builder.plain() : builder).post();
        model.getSolver().setSearch(shop.search());
        Optional<BigDecimal> cost = minimise(
                shop.cost(),
                () -> BigDecimal.valueOf(NoMdd.cost(instance.shop(), instance.objective(), shop.schedule())),
                HostTable.after(PROOF_SECONDS));
        boolean proved = model.getSolver().getSearchState() == SearchState.TERMINATED;
        return new Trial((System.nanoTime() - begin) / 1e9, proved, cost, proved ? cost : Optional.empty())
                .agreeingWith(known);
    }

    /** The pair search on hand-written models with tardiness. */
    static Table ownVariables(Bench bench, int seconds) {
        Table table = new Table("Shop", "With costs in the constraints", "Without");
        Map<String, OwnModel> shops = new LinkedHashMap<>();
        for (Known known : Family.JOBSHOP_TARDINESS.instances(bench.data(), "la(03|17)_f13.json")) {
            Instance instance = known.read();
            shops.put(
                    known.name(),
                    new OwnModel(instance.shop(), instance.objective().costs()));
        }
        shops.put("30 jobs, each optional on 3 machines", parallelMachines());
        // The JIT would otherwise slow the first run alone.
        shops.values().forEach(shop -> shop.search(true, 1));
        shops.forEach((name, shop) -> table.add(name, shop.search(true, seconds), shop.search(false, seconds)));
        return table;
    }

    private static OwnModel parallelMachines() {
        Random random = new Random(0);
        ShopBuilder shop = Shop.builder();
        List<String> machines = List.of("a", "b", "c");
        machines.forEach(shop::machine);
        List<Cost> costs = new ArrayList<>();
        for (int job = 0; job < 30; job++) {
            ShopBuilder.TaskBuilder task = shop.task("j" + job);
            machines.forEach(machine -> task.on(machine, random.nextInt(10, 50)));
            costs.add(Cost.tardiness(random.nextInt(30, 180), random.nextInt(1, 6)));
        }
        return new OwnModel(shop.build(), costs);
    }

    /** Tasks of fixed lengths with lags, and a tardiness or nothing as each one's cost. */
    private record OwnModel(Shop shop, List<Cost> costs) {
        String search(boolean givesCosts, int seconds) {
            long begin = System.nanoTime();
            Model model = model();
            int horizon = Math.toIntExact(NoMdd.horizon(shop, Objective.sum(costs)));
            int size = shop.tasks().size();
            IntVar[] starts = model.intVarArray(size, 0, horizon, true);
            IntVar[] ends = model.intVarArray(size, 0, horizon, true);
            IntVar[] terms = IntStream.range(0, size)
                    .mapToObj(task -> tardiness(ends[task], costs.get(task)))
                    .toArray(IntVar[]::new);
            Map<Mode, Task> tasks = new HashMap<>();
            IntStream.range(0, size).forEach(task -> addModes(shop.modes(task), starts[task], ends[task], tasks));
            shop.lags()
                    .forEach(lag -> model.arithm(ends[lag.before()], "<=", starts[lag.after()])
                            .post());
            IntVar total =
                    model.intVar(0, Stream.of(terms).mapToInt(IntVar::getUB).sum(), true);
            model.sum(terms, "=", total).post();

            IntVar[] shares = model.intVarArray(givesCosts ? shop.machines().size() : 0, 0, total.getUB(), true);
            NoOverlap[] machines = new NoOverlap[shop.machines().size()];
            for (int k = 0; k < machines.length; k++) {
                List<Mode> modes = shop.machines().get(k).modes();
                NoOverlap.Builder builder =
                        NoOverlap.builder(model, modes.stream().map(tasks::get).toArray(Task[]::new));
                if (givesCosts) {
                    builder.cost(
                            Objective.sum(modes.stream()
                                    .map(mode -> costs.get(mode.task()))
                                    .toList()),
                            shares[k]);
                }
                machines[k] = builder.build();
            }
            model.post(machines);
            if (givesCosts) {
                model.sum(shares, "<=", total).post();
            }
            model.getSolver().setSearch(PairSearch.of(machines));
            int best =
                    minimise(total, total::getValue, HostTable.after(seconds)).orElseThrow();
            boolean proved = model.getSolver().getSearchState() == SearchState.TERMINATED;
            return best + (proved ? ", proved in " + Table.seconds((System.nanoTime() - begin) / 1e9) : "");
        }

        private static IntVar tardiness(IntVar end, Cost cost) {
            Model model = end.getModel();
            int weight = (int) cost.slopeAfter(end.getUB());
            IntVar term = model.intVar(0, (int) cost.at(end.getUB()), true);
            model.scalar(new IntVar[] {term, end}, new int[] {1, -weight}, ">=", term.getUB() - weight * end.getUB())
                    .post();
            return term;
        }

        private static void addModes(List<Mode> modes, IntVar start, IntVar end, Map<Mode, Task> tasks) {
            Model model = start.getModel();
            BoolVar[] chosen = model.boolVarArray(modes.size());
            model.sum(chosen, "=", 1).post();
            for (Mode mode : modes) {
                int length = (int) mode.work().duration();
                model.impXrelYC(start, "<=", end, -length, chosen[mode.index()]);
                tasks.put(
                        mode,
                        modes.size() == 1
                                ? new Task(start, length)
                                : new OptionalTask(start, length, chosen[mode.index()]));
            }
        }
    }
}
