package org.nomdd.cli.choco;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.cli.engine.Horizon;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Layout;
import org.nomdd.model.Objective;
import org.nomdd.model.Range;

/** The variable to minimise, and its terms. Each is bounded from below only. */
final class ShopCost {
    private final Model model;
    private final Instance instance;
    private final Objective objective;
    private final List<Activity> tasks;
    private final CostRange ranges;
    private final CostTerms terms;
    private final IntVar total;
    private final boolean capped;
    private Optional<IntVar> makespan = Optional.empty();

    ShopCost(Model model, Instance instance, List<Activity> tasks) {
        this.model = model;
        this.instance = instance;
        this.tasks = tasks;
        objective = instance.objective();
        ranges = new CostRange(instance, objective, tasks);
        terms = new CostTerms(model);
        Range range = ranges.total();
        int least = Ints.checked(range.min(), "the lower bound on the cost");
        total = model.intVar("cost", least, (int) Math.min(range.max(), Ints.LIMIT), true);
        capped = range.max() > Ints.LIMIT;
    }

    static boolean isMakespan(Objective objective) {
        return objective.makespanWeight() == 1
                && objective.setupWeight() == 0
                && objective.latenessWeight() == 0
                && objective.costs().isEmpty()
                && objective.absenceCosts().isEmpty();
    }

    IntVar total() {
        return total;
    }

    /** Whether the total's domain was cut short to fit Choco, so that a failed search proves nothing. */
    boolean isCapped() {
        return capped;
    }

    CostTerms terms() {
        return terms;
    }

    /** After {@link #postGreatestTerms}, the makespan if it counts. The setups to the end state are left to add. */
    Optional<IntVar> makespan() {
        return makespan;
    }

    /** Adds the makespan and the greatest lateness, which no one machine of a shop knows. */
    void postGreatestTerms() {
        if (objective.makespanWeight() > 0) {
            makespan = Optional.of(
                    isMakespan(objective) ? total : terms.add(ranges.makespan(), objective.makespanWeight()));
            postGreatest(makespan.get(), Horizon.lastTasks(instance), task -> 0);
        }
        if (objective.latenessWeight() > 0) {
            postGreatest(
                    terms.add(ranges.lateness(), objective.latenessWeight()),
                    IntStream.range(0, tasks.size())
                            .filter(task -> instance.due(task).isPresent()),
                    task -> instance.due(task).orElseThrow());
        }
    }

    /** {@code greatest >= end - due} for each of the tasks that runs, and at least 0 if none does. */
    private void postGreatest(IntVar greatest, IntStream counted, IntToLongFunction due) {
        List<Activity> some = counted.mapToObj(tasks::get).toList();
        some.forEach(task -> task.endBy(greatest, -due.applyAsLong(task.index()), task.present()));
        if (greatest.getLB() < 0) {
            BoolVar negative = model.boolVar();
            model.reifyXltC(greatest, 0, negative);
            model.or(Stream.concat(Stream.of(negative.not()), some.stream().map(Activity::present))
                            .toArray(BoolVar[]::new))
                    .post();
        }
    }

    void addAbsences(IntPredicate counted) {
        IntStream.range(0, objective.absenceCosts().size())
                .filter(counted)
                .forEach(task -> terms.addAbsence(
                        tasks.get(task), objective.absenceCosts().get(task)));
    }

    void addEndCosts() {
        for (int task = 0; task < objective.costs().size(); task++) {
            terms.addEndCost(tasks.get(task), objective.costs().get(task));
        }
    }

    /** A term for what one machine's tasks cost. It need not hold more than the total leaves for it. */
    IntVar addMachine(int machine) {
        Layout layout = instance.layout();
        Range range = ranges.of(layout.modesOn(machine).stream().mapToInt(layout::taskOf), 1);
        return terms.add(new Range(range.min(), Math.min(range.max(), (long) total.getUB() - total.getLB())), 1);
    }

    /** A variable that the makespan must reach if any of these activities runs. */
    IntVar addFinish(List<Activity> machine) {
        IntVar last = makespan.orElseThrow();
        IntVar finish = terms.add(ranges.makespan(), 0);
        machine.forEach(activity -> model.impXrelYC(finish, "<=", last, 0, activity.present()));
        return finish;
    }
}
