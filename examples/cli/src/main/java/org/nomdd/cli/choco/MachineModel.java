package org.nomdd.cli.choco;

import java.util.List;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.nomdd.choco.NoOverlap;
import org.nomdd.cli.engine.Horizon;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.instance.Machine;
import org.nomdd.model.Options;
import org.nomdd.model.Range;
import org.nomdd.model.Schedule;

/** One machine: a single No-Overlap that also holds the cost, or else the {@link PlainMachine}. */
record MachineModel(Machine machine, List<Activity> activities, IntVar objective, boolean isCapped)
        implements Formulation {
    static MachineModel of(Machine machine, Settings settings) {
        Model model = new Model(settings.useMdd() ? SettingsBuilder.prod().build() : PlainMachine.settings(machine));
        long horizon = Horizon.of(machine.problem(), machine.objective());
        List<Activity> activities = IntStream.range(0, machine.tasks().size())
                .mapToObj(task -> Activity.of(model, task, machine.tasks().get(task), horizon))
                .toList();
        Range costs = new CostRange(machine.problem(), machine.objective(), activities).total();
        int least = Ints.checked(costs.min(), "the lower bound on the cost");
        IntVar cost = model.intVar("cost", least, (int) Math.min(costs.max(), Ints.LIMIT), true);
        MachineModel result = new MachineModel(machine, activities, cost, costs.max() > Ints.LIMIT);
        if (settings.useMdd()) {
            result.postNoOverlap(settings.options());
        } else {
            new PlainMachine(machine, activities, cost).post();
        }
        return result;
    }

    private void postNoOverlap(Options options) {
        Model model = objective.getModel();
        Task[] tasks = activities.stream().map(Activity::asTask).toArray(Task[]::new);
        NoOverlap.Builder builder =
                NoOverlap.builder(model, tasks).options(options).cost(machine.objective(), objective);
        builder.breaks(machine.problem().breaks());
        for (Activity activity : activities) {
            org.nomdd.model.Task task = machine.tasks().get(activity.index());
            // A window without slack leaves no room for a break.
            if (task.isPausable() && !activity.duration().isInstantiated()) {
                builder.pausable(activity.index(), task.duration(), task.maxDuration());
            }
        }
        machine.problem().setups().ifPresent(builder::setups);
        machine.problem().precedences().forEach(pair -> builder.precedence(pair.before(), pair.after()));
        NoOverlap constraint = builder.build();
        constraint.post();
        model.getSolver().setSearch(constraint.cheapestPathSearch());
    }

    @Override
    public Schedule schedule() {
        return Schedule.of(activities.stream()
                .filter(activity -> activity.present().getValue() == 1)
                .map(Activity::placement)
                .toList());
    }
}
