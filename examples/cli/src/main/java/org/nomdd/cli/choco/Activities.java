package org.nomdd.cli.choco;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Layout;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.network.Shop.Lag;
import org.nomdd.network.ShopSchedule;

/** The variables of the tasks and of their modes, tied by the lags and by the choices of machine. */
final class Activities {
    private final Model model;
    private final Instance instance;
    private final List<Activity> tasks = new ArrayList<>();
    private final List<List<Activity>> machines = new ArrayList<>();

    Activities(Model model, Instance instance, long horizon) {
        this.model = model;
        this.instance = instance;
        instance.layout().machines().forEach(machine -> machines.add(new ArrayList<>()));
        for (Task task : instance.tasks()) {
            Activity main = Activity.of(model, tasks.size(), task, horizon);
            tasks.add(main);
            addModes(main, task);
        }
        instance.layout().lags().forEach(this::post);
    }

    private void addModes(Activity main, Task task) {
        Layout layout = instance.layout();
        List<Layout.Mode> modes =
                layout.modesOf(main.index()).stream().map(layout.modes()::get).toList();
        if (modes.size() == 1) {
            List<Activity> machine = machines.get(modes.get(0).machine());
            machine.add(main.at(machine.size()));
            return;
        }
        BoolVar[] chosen = model.boolVarArray(modes.size());
        model.sum(chosen, "=", main.present()).post();
        for (int k = 0; k < chosen.length; k++) {
            Task work = modes.get(k).work();
            List<Activity> machine = machines.get(modes.get(k).machine());
            machine.add(main.alternative(machine.size(), task, work, chosen[k]));
            if (work.duration() > task.duration()) {
                // Once the quicker machines are ruled out, the task is known to be this long.
                BoolVar slow = model.boolVar();
                Stream<BoolVar> quicker = IntStream.range(0, chosen.length)
                        .filter(other -> modes.get(other).work().duration() < work.duration())
                        .mapToObj(other -> chosen[other]);
                model.max(
                                slow.not(),
                                Stream.concat(quicker, Stream.of(main.present().not()))
                                        .toArray(BoolVar[]::new))
                        .post();
                model.impXrelC(main.duration(), ">=", (int) work.duration(), slow);
            }
        }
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

    /** One activity for each task, whichever machine it runs on. */
    List<Activity> tasks() {
        return tasks;
    }

    /** One for each task of the machine's problem. */
    List<Activity> on(int machine) {
        return machines.get(machine);
    }

    Stream<IntVar> presences() {
        return machines.stream().flatMap(List::stream).map(Activity::present);
    }

    Stream<IntVar> times() {
        return Stream.concat(tasks.stream(), machines.stream().flatMap(List::stream))
                .flatMap(activity -> Stream.of(activity.start(), activity.end()))
                .distinct();
    }

    /** The schedule of the solution at which the solver stands. */
    Schedule schedule() {
        return instance.layout()
                .join(new ShopSchedule(machines.stream()
                        .map(machine -> Schedule.of(machine.stream()
                                .filter(activity -> activity.present().getValue() == 1)
                                .map(Activity::placement)
                                .toList()))
                        .toList()));
    }
}
