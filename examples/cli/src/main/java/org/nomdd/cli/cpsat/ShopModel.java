package org.nomdd.cli.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.Constraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.nomdd.cli.engine.Horizon;
import org.nomdd.cli.engine.Incumbent;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Layout;
import org.nomdd.cli.instance.Machine;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.network.Shop;
import org.nomdd.network.ShopSchedule;
import org.nomdd.ortools.Oracle;
import org.nomdd.ortools.Sequence;

/**
 * One machine or many as a CP-SAT model, which is complete without the oracle. Each task has a start and an end, and
 * an optional interval for each machine if it has a choice. Each machine is a {@link Sequence}, which is a bare
 * no-overlap unless it has setups or breaks.
 */
final class ShopModel {
    private final CpModel model = new CpModel();
    private final Instance instance;
    private final Layout layout;
    private final List<Span> spans = new ArrayList<>();

    /** One for each mode. */
    private final List<IntervalVar> intervals = new ArrayList<>();

    private final List<List<Literal>> presences = new ArrayList<>();

    /** By machine, for those that have tasks. */
    private final Map<Integer, Sequence> sequences = new TreeMap<>();

    ShopModel(Instance instance, Options options) {
        this.instance = instance;
        layout = instance.layout();
        Shop shop = instance.shop();
        long horizon = Horizon.of(shop);
        IntStream.range(0, instance.tasks().size()).forEach(task -> addTask(task, horizon));
        shop.lags().forEach(this::addLag);
        for (int machine = 0; machine < shop.machines().size(); machine++) {
            if (!layout.modesOn(machine).isEmpty() || instance instanceof Machine) {
                sequences.put(
                        machine, sequence(machine, shop.machines().get(machine).problem(), options));
            }
        }
        model.minimize(
                instance instanceof Machine
                        ? sequences.values().iterator().next().cost(instance.objective())
                        : new ShopCost(model, instance, spans, presences).of(sequences));
    }

    private boolean pauses(int mode) {
        return layout.modes().get(mode).work().isPausable()
                && layout.machineOf(mode).breaks().size() > 0;
    }

    private void addTask(int task, long horizon) {
        List<Integer> modes = layout.modesOf(task);
        Span span = Span.of(model, instance.tasks().get(task), modes.stream().anyMatch(this::pauses), horizon);
        spans.add(span);
        IntervalVar main = span.interval(model);
        if (modes.size() == 1) {
            intervals.add(main);
            presences.add(span.presence());
            return;
        }
        List<Literal> cases = new ArrayList<>();
        for (int mode : modes) {
            BoolVar chosen = model.newBoolVar("");
            cases.add(chosen);
            presences.add(List.of(chosen));
            intervals.add(span.alternative(model, layout.modes().get(mode).work(), pauses(mode), chosen));
        }
        span.presence().stream().map(Literal::not).forEach(cases::add);
        model.addExactlyOne(cases);
    }

    private void addLag(Shop.Lag lag) {
        Span before = spans.get(lag.before());
        Span after = spans.get(lag.after());
        LinearArgument gap = LinearExpr.newBuilder().add(after.start()).addTerm(before.end(), -1);
        Constraint within = model.addLinearConstraint(gap, lag.min(), lag.max().orElse(Long.MAX_VALUE));
        before.presence().forEach(within::onlyEnforceIf);
        after.presence().forEach(within::onlyEnforceIf);
    }

    private Sequence sequence(int machine, Problem problem, Options options) {
        List<Integer> modes = layout.modesOn(machine);
        Sequence.Builder builder = Sequence.on(
                        model, modes.stream().map(intervals::get).toList())
                .precedences(problem.precedences())
                .breaks(problem.breaks())
                .options(options);
        problem.setups().ifPresent(builder::setups);
        for (int index = 0; index < modes.size(); index++) {
            Task task = problem.tasks().get(index);
            if (pauses(modes.get(index))) {
                builder.pausable(index, task.duration(), task.maxDuration());
            }
        }
        return builder.post();
    }

    CpModel model() {
        return model;
    }

    /** Whether the times can neither rule out a sequence nor change its cost. */
    boolean ignoresTimes() {
        Objective objective = instance.objective();
        return objective.setupWeight() > 0
                && objective.costs().isEmpty()
                && objective.makespanWeight() == 0
                && objective.latenessWeight() == 0
                && instance.tasks().stream().allMatch(task -> task.deadline().isEmpty());
    }

    /** The oracle for this model. It tells the incumbent of whatever it finds that holds for the whole instance. */
    Oracle oracle(Incumbent incumbent) {
        Oracle oracle = Oracle.of(model);
        for (Sequence sequence : sequences.values()) {
            oracle = oracle.withSequence(sequence);
        }
        if (!(instance instanceof Machine)) {
            return oracle;
        }
        return oracle.withListener(solution -> {
            solution.schedule().ifPresent(incumbent::offer);
            solution.bound().ifPresent(incumbent::raise);
        });
    }

    /** The schedule in a solution of the model. */
    Schedule schedule(ToLongFunction<LinearArgument> values) {
        return layout.join(new ShopSchedule(IntStream.range(0, layout.machines().size())
                .mapToObj(machine -> Optional.ofNullable(sequences.get(machine))
                        .map(sequence -> sequence.schedule(values))
                        .orElseGet(() -> Schedule.of(List.of())))
                .toList()));
    }
}
