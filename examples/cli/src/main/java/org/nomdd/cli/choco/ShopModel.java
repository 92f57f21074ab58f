package org.nomdd.cli.choco;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.nomdd.choco.NoOverlap;
import org.nomdd.choco.PairSearch;
import org.nomdd.cli.engine.Horizon;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Layout;
import org.nomdd.cli.instance.Machine;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.network.Shop;

/** One machine or many in Choco: each is a No-Overlap that also holds its cost, or else a {@link PlainMachine}. */
final class ShopModel {
    private static final int RECURSIVE_MINIMISATION = 2;

    private final Model model;
    private final Instance instance;
    private final Shop shop;
    private final Activities activities;
    private final ShopCost cost;
    private final List<PlainMachine> plainMachines = new ArrayList<>();
    private final Map<List<Integer>, BoolVar> ties = new HashMap<>();

    /** The variables and the lags, without the machines or a search. {@code known} is the cost of some schedule. */
    ShopModel(Instance instance, OptionalLong known, boolean learns) {
        this.instance = instance;
        shop = instance.shop();
        // Beside breaks or lags, weak bounds can trip an assertion in Choco's lazy literals.
        boolean weakBounds =
                instance instanceof Machine && instance.problem().breaks().size() == 0;
        model = new Model(
                learns
                        ? SettingsBuilder.prod()
                                .setLCG(true)
                                .setIntVarLazyLitWithWeakBounds(weakBounds)
                                .setSatCCMinMode(RECURSIVE_MINIMISATION)
                                .build()
                        : SettingsBuilder.prod().build());
        long horizon = Horizon.of(shop);
        if (known.isPresent() && ShopCost.isMakespan(instance.objective())) {
            horizon = Math.min(horizon, known.getAsLong());
        }
        activities = new Activities(model, instance, horizon);
        cost = new ShopCost(model, instance, activities.tasks());
    }

    /** The whole model with its search, ready to be minimised. */
    static ShopModel of(Instance instance, OptionalLong known, Settings settings) {
        ShopModel result = new ShopModel(instance, known, !settings.useMdd() && learningPays(instance));
        if (settings.useMdd()) {
            result.postWithDiagrams(settings.options());
        } else {
            result.postPlainMachines();
            result.setPlainSearch();
        }
        return result;
    }

    /** It pays on pairs, and slows the successor model down. In a job shop it saves nodes, but not time. */
    private static boolean learningPays(Instance instance) {
        return !PlainMachine.needsSuccessors(instance.problem(), instance.objective())
                && !(instance instanceof org.nomdd.cli.instance.Shop some && some.isJobShop());
    }

    /** Whether each machine has a cost of its own. If not, the search orders pairs. */
    static boolean pricesMachines(Objective objective) {
        return !objective.costs().isEmpty() || objective.setupWeight() > 0;
    }

    private IntStream busyMachines() {
        return IntStream.range(0, shop.machines().size())
                .filter(machine -> !activities.on(machine).isEmpty());
    }

    void postPlainMachines() {
        cost.postGreatestTerms();
        cost.addAbsences(task -> true);
        cost.addEndCosts();
        busyMachines()
                .forEach(machine -> plainMachines.add(
                        new PlainMachine(model, shop.machines().get(machine), activities.on(machine), cost)));
        cost.terms().postAtMost(cost.total());
    }

    /** There are no strides: they pay only where the filtering refutes a too bold one quickly. */
    void setPlainSearch() {
        IntVar[] successors =
                plainMachines.stream().flatMap(PlainMachine::successors).toArray(IntVar[]::new);
        model.getSolver()
                .setSearch(
                        successors.length > 0 ? Search.domOverWDegSearch(successors) : null,
                        Choice.search(choices()),
                        rest());
    }

    /** Once every pair is ordered, the least values are a schedule. */
    private AbstractStrategy<IntVar> rest() {
        Stream<IntVar> variables = Stream.of(
                        activities.presences(),
                        cost.terms().variables(),
                        activities.times(),
                        plainMachines.stream().flatMap(PlainMachine::ranks),
                        Stream.of(cost.total()))
                .flatMap(some -> some);
        return Sequencing.leastFirst(model, variables);
    }

    private void postWithDiagrams(Options options) {
        if (instance instanceof Machine) {
            NoOverlap only =
                    builder(0, options).cost(instance.objective(), cost.total()).build();
            only.post();
            model.getSolver().setSearch(only.cheapestPathSearch());
            return;
        }
        cost.postGreatestTerms();
        boolean priced = pricesMachines(instance.objective());
        cost.addAbsences(task -> !priced || shop.operations().get(task).modes().size() > 1);
        List<NoOverlap> machines = priced ? postPriced(options) : postNoOverlaps(options);
        busyMachines().forEach(machine -> postFinish(machine, options));
        cost.terms().postAtMost(cost.total());
        if (machines.isEmpty()) {
            model.getSolver().setSearch(rest());
        } else if (priced) {
            model.getSolver().setSearch(NoOverlap.cheapestPathSearch(machines), rest());
        } else {
            // Two constraints for each pair.
            Sequencing.checkSize(busyMachines()
                    .mapToLong(machine -> activities.on(machine).size())
                    .map(tasks -> tasks * (tasks - 1))
                    .sum());
            model.getSolver().setSearch(PairSearch.of(machines.toArray(NoOverlap[]::new)));
        }
    }

    /** One for each machine, without costs. */
    List<NoOverlap> postNoOverlaps(Options options) {
        return post(machine -> builder(machine, options));
    }

    /** Each machine prices its ends and setups, and the absence of the tasks that have no other machine. */
    private List<NoOverlap> postPriced(Options options) {
        Layout layout = instance.layout();
        return post(machine -> {
            long[] values = layout.modesOn(machine).stream()
                    .map(mode -> shop.operations().get(layout.taskOf(mode)))
                    .mapToLong(operation -> operation.modes().size() == 1 ? operation.absenceCost() : 0)
                    .toArray();
            Objective own = shop.machines().get(machine).objective();
            Objective objective =
                    Arrays.stream(values).anyMatch(value -> value > 0) ? own.plus(Objective.absence(values)) : own;
            return builder(machine, options).cost(objective, cost.addMachine(machine));
        });
    }

    private List<NoOverlap> post(IntFunction<NoOverlap.Builder> builder) {
        List<NoOverlap> machines =
                busyMachines().mapToObj(builder).map(NoOverlap.Builder::build).toList();
        machines.forEach(NoOverlap::post);
        return machines;
    }

    /** A constraint holds one cost, so the setup to the end state, which counts in the makespan, takes a second. */
    private void postFinish(int machine, Options options) {
        if (hasFinish(machine)) {
            builder(machine, options)
                    .cost(Objective.makespan(), cost.addFinish(activities.on(machine)))
                    .build()
                    .post();
        }
    }

    private boolean hasFinish(int machine) {
        Optional<Setups> setups = shop.machines().get(machine).problem().setups();
        return !(instance instanceof Machine)
                && cost.makespan().isPresent()
                && setups.map(CostRange::longestToEnd).orElse(0L) > 0;
    }

    /** The two constraints must agree on the order of tasks without length, which their times do not tell. */
    private void shareTies(int machine, NoOverlap.Builder builder) {
        int[] instants = activities.on(machine).stream()
                .filter(activity ->
                        shop.task(new Shop.Mode(machine, activity.index())).duration() == 0)
                .mapToInt(Activity::index)
                .toArray();
        Sequencing.checkSize((long) instants.length * instants.length);
        for (int first : instants) {
            Arrays.stream(instants)
                    .filter(second -> first < second)
                    .forEach(second -> builder.order(
                            first,
                            second,
                            ties.computeIfAbsent(List.of(machine, first, second), pair -> model.boolVar())));
        }
    }

    private NoOverlap.Builder builder(int machine, Options options) {
        Problem problem = shop.machines().get(machine).problem();
        Task[] tasks = activities.on(machine).stream().map(Activity::asTask).toArray(Task[]::new);
        NoOverlap.Builder builder =
                NoOverlap.builder(model, tasks).options(options).breaks(problem.breaks());
        for (Activity activity : activities.on(machine)) {
            org.nomdd.model.Task task = problem.tasks().get(activity.index());
            // A window without slack leaves no room for a break.
            if (task.isPausable() && !activity.duration().isInstantiated()) {
                builder.pausable(activity.index(), task.duration(), task.maxDuration());
            }
        }
        problem.setups().ifPresent(builder::setups);
        if (hasFinish(machine) && instance.objective().setupWeight() > 0) {
            shareTies(machine, builder);
        }
        problem.precedences().forEach(pair -> builder.precedence(pair.before(), pair.after()));
        return builder;
    }

    void requireBelow(long known) {
        if (known <= Ints.LIMIT) {
            model.arithm(cost.total(), "<", (int) known).post();
        }
    }

    List<Choice> choices() {
        return plainMachines.stream()
                .flatMap(machine -> machine.choices().stream())
                .toList();
    }

    /** A variable that is at least the schedule's cost. */
    IntVar objective() {
        return cost.total();
    }

    boolean isCapped() {
        return cost.isCapped();
    }

    /** The schedule of the solution at which the solver stands. */
    Schedule schedule() {
        return activities.schedule();
    }
}
