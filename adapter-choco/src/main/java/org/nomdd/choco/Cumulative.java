package org.nomdd.choco;

import java.util.List;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.constraints.Constraint;
import org.chocosolver.solver.constraints.nary.cumulative.PropagatorCumulative;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.chocosolver.util.ESat;
import org.nomdd.model.Shop;

/**
 * A shop's resource in Choco's own constraints. Choco's cumulative is unsound with optional tasks, so an absent
 * task has a height of 0 instead. Under learning, and where an energy may pass an int, the resource is decomposed.
 */
final class Cumulative {
    private final Model model;
    private final List<Activity> users;
    private final int[] amounts;
    private final int capacity;

    Cumulative(Model model, Shop.Resource resource, List<Activity> tasks) {
        this.model = model;
        users = resource.uses().stream().map(use -> tasks.get(use.task())).toList();
        capacity = Ints.checked(resource.capacity(), "resource " + resource.name() + ": capacity");
        amounts = resource.uses().stream().mapToInt(use -> (int) use.amount()).toArray();
    }

    void post() {
        long span = (long) users.stream()
                        .mapToInt(user -> user.end().getUB())
                        .max()
                        .orElseThrow()
                - users.stream().mapToInt(user -> user.start().getLB()).min().orElseThrow();
        if (model.getSolver().isLCG() || span * capacity > Ints.LIMIT) {
            IntStream.range(0, users.size()).forEach(this::limitAtStart);
            return;
        }
        Task[] tasks = new Task[users.size()];
        IntVar[] heights = new IntVar[users.size()];
        for (int k = 0; k < tasks.length; k++) {
            Activity user = users.get(k);
            tasks[k] = new Task(user.start(), user.duration(), user.end());
            heights[k] = model.intVar(amounts[k]);
            if (user.isOptional() || user.duration().getLB() == 0) {
                heights[k] = model.intVar(0, amounts[k], true);
                model.arithm(heights[k], "=", model.mul(holdsAt(user, user.start()), amounts[k]))
                        .post();
            }
        }
        new Constraint("CUMULATIVE", new PropagatorCumulative(tasks, heights, model.intVar(capacity)) {
                    /** Choco's own check needs memory in proportion to the span. */
                    @Override
                    public ESat isEntailed() {
                        return isCompletelyInstantiated()
                                ? ESat.eval(users.stream()
                                        .allMatch(user -> loadAt(user.start().getValue()) <= capacity))
                                : ESat.UNDEFINED;
                    }
                })
                .post();
    }

    private long loadAt(int time) {
        return IntStream.range(0, users.size())
                .filter(k -> !users.get(k).isOptional()
                        && users.get(k).start().getValue() <= time
                        && time < users.get(k).end().getValue())
                .mapToLong(k -> amounts[k])
                .sum();
    }

    /** The load is greatest at some start. */
    private void limitAtStart(int index) {
        Sequencing.checkSize(model);
        BoolVar[] holders = users.stream()
                .map(user -> holdsAt(user, users.get(index).start()))
                .toArray(BoolVar[]::new);
        model.scalar(holders, amounts, "<=", capacity).post();
    }

    /** Whether the user runs, with {@code start <= time < end}. */
    private BoolVar holdsAt(Activity user, IntVar time) {
        BoolVar holds = model.boolVar();
        BoolVar started = model.boolVar(true);
        BoolVar unfinished = model.boolVar();
        if (time.equals(user.start())) {
            model.reifyXgtC(user.duration(), 0, unfinished);
        } else {
            started = model.boolVar();
            model.reifyXltYC(user.start(), time, 1, started);
            model.reifyXltYC(time, user.end(), 0, unfinished);
        }
        model.min(holds, new BoolVar[] {user.present(), started, unfinished}).post();
        return holds;
    }
}
