package org.nomdd.choco;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.model.Lag;
import org.nomdd.model.Mode;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;
import org.nomdd.search.Interval;
import org.nomdd.search.PairOrder;
import org.nomdd.search.ShopVariables;
import org.nomdd.shop.MachineProblem;
import org.nomdd.shop.SharedResources;

/** The variables of a shop's tasks and of their modes, tied by the lags and by the choices of mode. */
final class Activities {
    private final Model model;
    private final Shop shop;
    private final List<Activity> tasks = new ArrayList<>();
    private final List<List<Activity>> modes = new ArrayList<>();

    Activities(Model model, Shop shop, long horizon) {
        this.model = model;
        this.shop = shop;
        for (Task task : shop.tasks()) {
            Activity main = Activity.of(model, tasks.size(), task, horizon);
            tasks.add(main);
            shop.pin(main.index()).ifPresent(main::pin);
            modes.add(postModes(main, task, shop.modes(main.index())));
        }
        shop.lags().forEach(this::post);
    }

    private List<Activity> postModes(Activity main, Task task, List<Mode> own) {
        if (own.size() == 1) {
            return List.of(main.at(own.get(0).position()));
        }
        BoolVar[] chosen = model.boolVarArray(own.size());
        model.sum(chosen, "=", main.present()).post();
        List<Activity> alternatives = new ArrayList<>();
        for (Mode mode : own) {
            long length = mode.work().duration();
            alternatives.add(main.alternative(mode.position(), task, mode.work(), chosen[mode.index()]));
            if (length > task.duration()) {
                // Once the quicker modes are ruled out, the task is known to be this long.
                BoolVar slow = model.boolVar();
                Stream<BoolVar> quicker = own.stream()
                        .filter(other -> other.work().duration() < length)
                        .map(other -> chosen[other.index()]);
                BoolVar[] excuses =
                        Stream.concat(quicker, Stream.of(main.present().not())).toArray(BoolVar[]::new);
                model.max(slow.not(), excuses).post();
                model.impXrelC(main.duration(), ">=", (int) length, slow);
            }
        }
        return alternatives;
    }

    private void post(Lag lag) {
        Activity before = tasks.get(lag.before());
        Activity after = tasks.get(lag.after());
        BoolVar both = before.ifBothRun(after, model.boolVar(true));
        before.endBy(after.start(), lag.min(), both);
        lag.max().stream()
                .filter(max -> (long) after.start().getUB() - before.end().getLB() > max)
                .forEach(max -> model.impXrelYC(after.start(), "<=", before.end(), Ints.checked(max, "a lag"), both));
    }

    /** One activity for each task, whichever mode it runs in. */
    List<Activity> tasks() {
        return tasks;
    }

    /** One for each mode of the task. */
    List<Activity> modes(int task) {
        return modes.get(task);
    }

    /** One for each task of the machine's problem. */
    List<Activity> on(MachineProblem machine) {
        return machine.modes().stream()
                .map(mode -> modes(mode.task()).get(mode.index()))
                .toList();
    }

    /** One for each task of the clique's problem. */
    List<Activity> in(SharedResources.Clique clique) {
        return IntStream.range(0, clique.tasks().size())
                .mapToObj(place -> tasks.get(clique.tasks().get(place)).at(place))
                .toList();
    }

    Stream<IntVar> presences() {
        return modes.stream().flatMap(List::stream).map(Activity::present);
    }

    ShopVariables<ChocoDomain> variables(IntVar cost, PairOrder<ChocoDomain> pairs) {
        Function<List<Activity>, List<Interval<ChocoDomain>>> intervals =
                some -> some.stream().map(Activity::interval).toList();
        return new ShopVariables<>(
                intervals.apply(tasks), modes.stream().map(intervals).toList(), new ChocoDomain(cost), pairs);
    }

    /** The starts and the durations of all modes. */
    Stream<IntVar> timesOfModes() {
        return modes.stream().flatMap(List::stream).flatMap(mode -> Stream.of(mode.start(), mode.duration()));
    }

    Stream<IntVar> times() {
        return tasks.stream().flatMap(task -> Stream.of(task.start(), task.end()));
    }

    /** The schedule that these values of the variables stand for. */
    Schedule schedule(ToIntFunction<IntVar> values) {
        List<Placement> placements = new ArrayList<>();
        int[] chosen = new int[tasks.size()];
        for (Activity task : tasks) {
            IntStream.range(0, shop.modes(task.index()).size())
                    .filter(mode ->
                            values.applyAsInt(modes(task.index()).get(mode).present()) == 1)
                    .findFirst()
                    .ifPresent(mode -> {
                        chosen[task.index()] = mode;
                        int start = values.applyAsInt(task.start());
                        placements.add(new Placement(task.index(), start, start + values.applyAsInt(task.duration())));
                    });
        }
        return Schedule.of(placements, task -> chosen[task]);
    }
}
