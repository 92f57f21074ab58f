package org.nomdd.cli.instance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nomdd.model.Objective;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.network.Shop;
import org.nomdd.network.Shop.Operation;

/** Deals an instance's tasks and costs out to its machines, as core states a shop. */
final class CoreShop {
    private final Instance instance;
    private final Layout layout;
    private final Objective objective;

    private CoreShop(Instance instance, Objective objective) {
        this.instance = instance;
        this.layout = instance.layout();
        this.objective = objective;
    }

    /** The objective is over the instance's tasks. Its due dates are not read: the instance has the real ones. */
    static Shop of(Instance instance, Objective objective) {
        CoreShop dealer = new CoreShop(instance, objective);
        return new Shop(
                IntStream.range(0, dealer.layout.machines().size())
                        .mapToObj(dealer::machine)
                        .toList(),
                IntStream.range(0, instance.tasks().size())
                        .mapToObj(dealer::operation)
                        .toList(),
                dealer.layout.lags(),
                objective.makespanWeight(),
                objective.latenessWeight());
    }

    private Shop.Machine machine(int machine) {
        Problem pool = instance.problem();
        List<Integer> modes = layout.modesOn(machine);
        int[] tasks = modes.stream().mapToInt(layout::taskOf).toArray();
        Problem problem = Problem.of(modes.stream().map(this::work).toList())
                .withBreaks(layout.machines().get(machine).breaks())
                .withPrecedences(pool.precedences().stream()
                        .map(pair -> new Precedence(
                                Arrays.binarySearch(tasks, pair.before()), Arrays.binarySearch(tasks, pair.after())))
                        .filter(pair -> pair.before() >= 0 && pair.after() >= 0)
                        .toList());
        return new Shop.Machine(
                layout.machines().get(machine).name(),
                pool.setups()
                        .map(setups -> problem.withSetups(setups.select(tasks)))
                        .orElse(problem),
                share(tasks));
    }

    private Task work(int mode) {
        Task work = layout.modes().get(mode).work();
        return layout.modesOf(layout.taskOf(mode)).size() > 1 ? work.withOptional(true) : work;
    }

    private Objective share(int[] tasks) {
        Objective setups = Objective.setupCost().times(objective.setupWeight());
        if (objective.costs().isEmpty()) {
            return setups;
        }
        Objective ends = Objective.sum(
                Arrays.stream(tasks).mapToObj(objective.costs()::get).toList());
        return objective.setupWeight() == 0 ? ends : ends.plus(setups);
    }

    private Operation operation(int task) {
        return new Operation(
                instance.tasks().get(task).name(),
                layout.modesOf(task).stream()
                        .map(mode -> new Shop.Mode(layout.modes().get(mode).machine(), layout.placeOnMachine(mode)))
                        .toList(),
                instance.tasks().get(task).isOptional(),
                objective.absenceCosts().isEmpty()
                        ? 0
                        : objective.absenceCosts().get(task),
                instance.due(task));
    }
}
