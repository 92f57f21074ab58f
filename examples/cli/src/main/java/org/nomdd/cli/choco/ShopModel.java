package org.nomdd.cli.choco;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.nomdd.choco.NoOverlap;
import org.nomdd.choco.PairSearch;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.instance.Shop;
import org.nomdd.model.Breaks;
import org.nomdd.model.Options;
import org.nomdd.model.Schedule;

/**
 * A job shop with a Boolean for each pair of operations on a machine, and one No-Overlap a machine if wanted. Neither
 * clause learning nor {@code cumulative} is used: both save nodes here, but not time.
 */
final class ShopModel implements Formulation {
    private final Model model = new Model(SettingsBuilder.prod().build());
    private final List<Activity> activities;
    private final List<List<Activity>> machines;
    private final List<Choice> choices = new ArrayList<>();
    private final List<IntVar> ranks = new ArrayList<>();
    private final IntVar makespan;

    /** The model with its own Booleans, without No-Overlap and without a search. */
    ShopModel(Shop shop) {
        this(shop, shop.cost(Dispatching.schedule(shop)));
        separatePairs();
    }

    private ShopModel(Shop shop, long knownMakespan) {
        int horizon = Ints.checked(knownMakespan, "the makespan of a first schedule");
        makespan = model.intVar("makespan", 0, horizon, true);
        activities = IntStream.range(0, shop.tasks().size())
                .mapToObj(task -> Activity.of(model, task, shop.tasks().get(task), horizon))
                .toList();
        for (List<Integer> job : shop.jobs()) {
            for (int step = 0; step < job.size(); step++) {
                Activity activity = activities.get(job.get(step));
                IntVar next = step + 1 < job.size()
                        ? activities.get(job.get(step + 1)).start()
                        : makespan;
                model.arithm(
                                next,
                                ">=",
                                activity.start(),
                                "+",
                                activity.duration().getValue())
                        .post();
            }
        }
        machines = IntStream.range(0, shop.layout().machines().size())
                .mapToObj(shop.layout()::modesOn)
                .map(tasks -> tasks.stream().map(activities::get).toList())
                .toList();
    }

    private void separatePairs() {
        for (List<Activity> machine : machines) {
            Sequencing sequencing = new Sequencing(model, machine, new Calendar(Breaks.none()));
            choices.addAll(sequencing.separatePairs((from, to) -> 0));
            sequencing.ranks().forEach(ranks::add);
        }
    }

    static ShopModel of(Shop shop, long knownMakespan, Settings settings) {
        ShopModel result = new ShopModel(shop, knownMakespan);
        if (settings.useMdd() && !result.machines.isEmpty()) {
            // Two constraints for each pair.
            Sequencing.checkSize(result.machines.stream()
                    .mapToLong(machine -> machine.size() * (machine.size() - 1L))
                    .sum());
            result.model.getSolver().setSearch(PairSearch.of(result.postNoOverlaps(settings.options())));
        } else {
            result.separatePairs();
            result.setPlainSearch();
        }
        return result;
    }

    NoOverlap[] postNoOverlaps(Options options) {
        NoOverlap[] constraints = machines.stream()
                .map(machine -> NoOverlap.builder(model, tasks(machine))
                        .options(options)
                        .build())
                .toArray(NoOverlap[]::new);
        model.post(constraints);
        return constraints;
    }

    private static Task[] tasks(List<Activity> machine) {
        return machine.stream().map(Activity::asTask).toArray(Task[]::new);
    }

    /**
     * Once every pair is ordered, the earliest starts are a schedule. There are no strides: they pay only where the
     * filtering refutes a too bold one quickly.
     */
    void setPlainSearch() {
        Stream<IntVar> rest = Stream.of(activities.stream().map(Activity::start), ranks.stream(), Stream.of(makespan))
                .flatMap(variables -> variables);
        model.getSolver().setSearch(Choice.search(choices), Sequencing.leastFirst(model, rest));
    }

    List<Choice> choices() {
        return choices;
    }

    @Override
    public IntVar objective() {
        return makespan;
    }

    @Override
    public Schedule schedule() {
        return Schedule.of(activities.stream().map(Activity::placement).toList());
    }
}
