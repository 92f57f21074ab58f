package org.nomdd.cli.instance;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.network.Shop.Lag;

/** Tasks on several machines, or on one with lags. */
public final class Shop extends Instance {
    private final Layout layout;

    /** Made on demand: a command that prices nothing must not fail because the costs overflow. */
    private volatile org.nomdd.network.@Nullable Shop priced;

    /** The problem's setups and precedences hold on each machine, among the tasks that run there. */
    public Shop(Problem problem, Layout layout, Prices prices, Scale timeScale, Goal goal) {
        super(problem, prices, timeScale, goal);
        this.layout = layout;
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Shop withGoal(Goal goal) {
        return new Shop(problem(), layout, prices, timeScale(), goal);
    }

    @Override
    public Shop with(UnaryOperator<Task> tasks, UnaryOperator<Breaks> breaks) {
        return new Shop(problemWith(tasks, breaks), layout.with(tasks, breaks), prices, timeScale(), goal());
    }

    /** Of the lateness it has only the weight, since a shop's tasks need not all have a due date. */
    @Override
    public Objective objective() {
        return pricing.objective(() -> Objective.maxLateness(new long[tasks().size()]));
    }

    @Override
    public org.nomdd.network.Shop shop() {
        org.nomdd.network.Shop known = priced;
        if (known == null) {
            known = super.shop();
            priced = known;
        }
        return known;
    }

    /** The same rules, under which every schedule costs 0. */
    public org.nomdd.network.Shop unpriced() {
        return CoreShop.of(this, Objective.makespan().times(0));
    }

    /** The tasks that precedences join, directly or through others, each group in input order. */
    public List<List<Integer>> jobs() {
        int[] leaders = IntStream.range(0, tasks().size()).toArray();
        layout.lags().forEach(lag -> leaders[leader(leaders, lag.after())] = leader(leaders, lag.before()));
        return List.copyOf(IntStream.range(0, leaders.length)
                .boxed()
                .collect(Collectors.groupingBy(task -> leader(leaders, task), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private static int leader(int[] leaders, int task) {
        int at = task;
        while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
        }
        return at;
    }

    /** Whether it is no more than the {@code jobshop} format can say: chains of plain tasks, and the makespan. */
    public boolean isJobShop() {
        return goal().equals(Goal.MAKESPAN)
                && problem().setups().isEmpty()
                && layout.modes().size() == tasks().size()
                && layout.machines().stream()
                        .allMatch(machine -> machine.breaks().size() == 0)
                && layout.lags().stream()
                        .allMatch(lag -> lag.equals(new Lag(lag.before(), lag.before() + 1, 0, OptionalLong.empty())))
                && tasks().stream()
                        .allMatch(task -> task.release() == 0
                                && task.deadline().isEmpty()
                                && task.duration() == task.maxDuration()
                                && !task.isOptional());
    }

    @Override
    public List<String> violations(Schedule schedule) {
        return layout.split(schedule).violations(unpriced()).stream().distinct().toList();
    }

    @Override
    public long cost(Schedule schedule) {
        try {
            return layout.split(schedule).cost(shop());
        } catch (ArithmeticException overflow) {
            throw new IllegalArgumentException("the schedule's cost is beyond the limit of +/-2^63", overflow);
        }
    }
}
