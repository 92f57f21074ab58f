package org.nomdd.choco;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.search.ShopStrategy;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.MachineProblem;
import org.nomdd.shop.SharedResources;

/** Posts a shop's machines and their costs. Each way to do so returns what makes its search, given the total cost. */
final class ShopMachines {
    private final Model model;
    private final Formulation formulation;
    private final Activities activities;
    private final ShopCost cost;
    private final List<MachineProblem> busy;

    ShopMachines(Model model, Formulation formulation, Activities activities, ShopCost cost) {
        this.model = model;
        this.formulation = formulation;
        this.activities = activities;
        this.cost = cost;
        busy = formulation.machines.stream()
                .filter(machine -> !machine.modes().isEmpty())
                .toList();
        formulation.resources.cumulatives.forEach(
                resource -> new Cumulative(model, resource, activities.tasks()).post());
    }

    /** The search takes no strides: they pay only where the filtering refutes a too bold one quickly. */
    Function<IntVar, AbstractStrategy<?>> postPlain() {
        cost.addShared(task -> true);
        List<PlainMachine> machines = busy.stream()
                .map(machine -> new PlainMachine(model, machine, activities.on(machine), cost))
                .toList();
        IntVar[] successors = machines.stream()
                .flatMap(machine -> Stream.of(machine.successors))
                .toArray(IntVar[]::new);
        List<PairSearch.Pair> pairs = new ArrayList<>();
        machines.forEach(machine -> pairs.addAll(machine.pairs));
        for (MachineProblem machine : formulation.calendars) {
            Calendar calendar = new Calendar(machine.problem().breaks());
            activities
                    .on(machine)
                    .forEach(one -> calendar.post(one, machine.problem().tasks().get(one.index())));
        }
        for (SharedResources.Clique clique : formulation.resources.cliques) {
            pairs.addAll(new Sequencing(model, activities.in(clique), new Calendar(Breaks.none()))
                    .separatePairs((a, b) -> 0));
        }
        return total -> {
            List<AbstractStrategy<?>> phases = new ArrayList<>();
            if (successors.length > 0) {
                phases.add(Search.domOverWDegSearch(successors));
            }
            if (!pairs.isEmpty()) {
                phases.add(PairSearch.over(pairs));
            }
            return completed(phases);
        };
    }

    /** A No-Overlap for each machine, which also holds as much of the cost as it can know. */
    Function<IntVar, AbstractStrategy<?>> post(ShopStrategy strategy, Options options) {
        if (busy.isEmpty()) {
            return postPlain();
        }
        List<NoOverlap> machines = formulation
                .asOneMachine()
                .map(whole -> List.of(posted(builder(busy.get(0), options).cost(whole, cost.addWhole()))))
                .orElseGet(() -> postSeveral(options));
        machines.forEach(machine -> machine.core().preferRules(strategy.prefersRules()));
        return total -> completed(List.of(new ShopRounds(strategy, activities, machines, total)));
    }

    private static NoOverlap posted(NoOverlap.Builder builder) {
        NoOverlap constraint = builder.build();
        constraint.post();
        return constraint;
    }

    private List<NoOverlap> postSeveral(Options options) {
        boolean priced = busy.stream().anyMatch(MachineProblem::isPriced);
        cost.addShared(task -> !priced || !hasOneMode(task));
        List<NoOverlap> machines = new ArrayList<>();
        busy.forEach(machine -> machines.add(post(machine, options, priced)));
        formulation.calendars.forEach(
                machine -> builder(machine, options).build().post());
        for (SharedResources.Clique clique : formulation.resources.cliques) {
            machines.add(posted(builder(clique.problem(), activities.in(clique), options)));
        }
        return machines;
    }

    private boolean hasOneMode(int task) {
        return formulation.shop.modes(task).size() == 1;
    }

    private NoOverlap post(MachineProblem machine, Options options, boolean priced) {
        NoOverlap.Builder builder = builder(machine, options);
        if (priced) {
            // The absence of a task that has no other mode is the machine's own affair.
            long[] values = machine.modes().stream()
                    .mapToLong(mode -> hasOneMode(mode.task()) ? formulation.absenceCost(mode.task()) : 0)
                    .toArray();
            Objective own = LongStream.of(values).anyMatch(value -> value > 0)
                    ? machine.objective().plus(Objective.absence(values))
                    : machine.objective();
            builder.cost(own, cost.addMachine(machine, own.absenceCosts()));
        }
        if (cost.makespan().isPresent() && machine.longestClosing() > 0) {
            // A constraint holds one cost, so the setup to the end state, which counts in the makespan, takes a second.
            NoOverlap.Builder second =
                    builder(machine, options).cost(Objective.makespan(), cost.addFinish(activities.on(machine)));
            if (machine.objective().setupWeight() > 0) {
                shareTies(machine, builder, second);
            }
            second.build().post();
        }
        return posted(builder);
    }

    /** The two constraints must agree on the order of tasks without length, which their times do not tell. */
    private void shareTies(MachineProblem machine, NoOverlap.Builder one, NoOverlap.Builder other) {
        List<Task> tasks = machine.problem().tasks();
        int[] instants = IntStream.range(0, tasks.size())
                .filter(task -> tasks.get(task).duration() == 0)
                .toArray();
        Sequencing.checkSize((long) instants.length * instants.length);
        for (int second = 0; second < instants.length; second++) {
            for (int first = 0; first < second; first++) {
                BoolVar order = model.boolVar();
                one.order(instants[first], instants[second], order);
                other.order(instants[first], instants[second], order);
            }
        }
    }

    private NoOverlap.Builder builder(MachineProblem machine, Options options) {
        return builder(machine.problem(), activities.on(machine), options);
    }

    private NoOverlap.Builder builder(Problem problem, List<Activity> own, Options options) {
        NoOverlap.Builder builder = NoOverlap.builder(
                        model, own.stream().map(Activity::asTask).toArray(OptionalTask[]::new))
                .options(options)
                .breaks(problem.breaks())
                .precedences(problem.precedences());
        for (Activity activity : own) {
            Task task = problem.tasks().get(activity.index());
            // A window without slack leaves no room for a break.
            if (task.isPausable() && !activity.duration().isInstantiated()) {
                builder.pausable(activity.index(), task.duration(), task.maxDuration());
            }
        }
        problem.setups().ifPresent(builder::setups);
        return builder;
    }

    /** Once the tasks are in order, the least values are a schedule. */
    private AbstractStrategy<?> completed(List<AbstractStrategy<?>> phases) {
        List<IntVar> own = Stream.of(activities.presences(), cost.terms.variables(), activities.times())
                .flatMap(some -> some)
                .toList();
        return Search.sequencer(Stream.concat(
                        phases.stream(), Stream.of(new LeastValues(model, own::stream), LeastValues.ofAll(model)))
                .toArray(AbstractStrategy<?>[]::new));
    }
}
