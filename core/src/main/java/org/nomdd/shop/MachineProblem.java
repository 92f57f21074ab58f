package org.nomdd.shop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/**
 * One machine of a shop, as a problem of its own. Every solution of the shop gives a solution of it.
 *
 * @param name what messages call it
 * @param modes the mode that each of the problem's tasks stands for
 * @param problem the modes' work, with the machine's breaks, setups and precedences
 * @param objective the machine's share of the shop's: end costs and setup costs alone
 */
public record MachineProblem(String name, List<Mode> modes, Problem problem, Objective objective) {
    static MachineProblem of(Shop shop, int index, Objective whole) {
        Shop.Machine machine = shop.machines().get(index);
        Problem bare = Problem.of(distinctlyNamed(machine.modes()))
                .withBreaks(machine.breaks())
                .withPrecedences(machine.precedences());
        Objective share =
                share(whole, machine.modes().stream().mapToInt(Mode::task).toArray());
        return new MachineProblem(
                machine.name(),
                machine.modes(),
                machine.setups().map(bare::withSetups).orElse(bare),
                whole.machineCosts().isEmpty()
                        ? share
                        : share.plus(whole.machineCosts().get(index)));
    }

    private static List<Task> distinctlyNamed(List<Mode> modes) {
        Set<String> taken = new HashSet<>();
        List<Task> tasks = new ArrayList<>();
        for (Mode mode : modes) {
            String name = mode.work().name();
            while (!taken.add(name)) {
                name += " #" + tasks.size();
            }
            tasks.add(mode.work().withName(name));
        }
        return tasks;
    }

    /** The end costs and the setup costs of these tasks, in this order. */
    public static Objective share(Objective whole, int[] tasks) {
        Objective setups = whole.setupPrices()
                .map(prices -> Objective.setupCost(prices.select(tasks)))
                .orElseGet(Objective::setupCost)
                .times(whole.setupWeight());
        if (whole.costs().isEmpty()) {
            return setups;
        }
        Objective ends =
                Objective.sum(Arrays.stream(tasks).mapToObj(whole.costs()::get).toList());
        return whole.setupWeight() == 0 ? ends : ends.plus(setups);
    }
}
