package org.nomdd.ortools.encode;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraintProto;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.nomdd.model.Lag;
import org.nomdd.model.Mode;
import org.nomdd.model.Options;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;
import org.nomdd.ortools.read.Goal;
import org.nomdd.ortools.read.MachineGoal;
import org.nomdd.ortools.read.Protos;
import org.nomdd.ortools.read.ShopGoal;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.MachineProblem;
import org.nomdd.shop.SharedResources;

/**
 * A shop written into a model. Each task has an interval, and with a choice also an optional one for each mode, which
 * shares its start and its end. Each machine is a {@link PostedSequence}.
 */
public final class PostedShop {
    /** An interval, as the model and as core know it. */
    public record Posted(IntervalVar variable, Interval interval) {}

    public final Formulation formulation;
    public final List<Posted> tasks = new ArrayList<>();
    /** By task, and then by the mode's index. */
    public final List<List<Posted>> modes = new ArrayList<>();

    public final List<PostedSequence> sequences;
    /** Equal to the objective in every solution. */
    public final Linear cost;

    private final CpModel model;
    private final ModelWriter writer;
    private final Shop shop;
    private final int never;
    private final int always;

    /** Every task ends by the horizon. Overflow raises an {@link ArithmeticException}. */
    public PostedShop(CpModel model, Formulation formulation, long horizon, Options options) {
        this.model = model;
        this.formulation = formulation;
        shop = formulation.shop;
        writer = new ModelWriter(model);
        never = writer.newVariable(0, 0);
        always = writer.newVariable(1, 1);
        IntStream.range(0, shop.tasks().size()).forEach(task -> addTask(task, horizon));
        for (Lag lag : shop.lags()) {
            tasks.get(lag.before())
                    .interval
                    .before(tasks.get(lag.after()).interval, lag)
                    .forEach(writer::add);
        }
        sequences = formulation.machines.stream()
                .map(machine -> new PostedSequence(model, disjunctive(machine), options))
                .toList();
        for (MachineProblem calendar : formulation.calendars) {
            calendar.modes().stream()
                    .findAny()
                    .ifPresent(mode -> sequences.get(mode.machine()).encoding.placeIn(disjunctive(calendar)));
        }
        // They count as part of a sequence, so that the oracle does not read back what was declared.
        sequences.stream().findFirst().ifPresent(sequence -> addResources(sequence.encoding.writer));
        Disjunctive all =
                new Disjunctive("shop", tasks.stream().map(Posted::interval).toList());
        cost = CostEncoding.of(formulation, model, all, sequences);
    }

    private void addTask(int index, long horizon) {
        Task task = shop.tasks().get(index);
        long deadline = Math.min(task.deadline().orElse(horizon), horizon);
        if (deadline > Task.TIME_LIMIT) {
            throw new IllegalArgumentException(
                    "task " + task.name() + ": it may end beyond the limit of 2^58; give a deadline");
        }
        // An empty domain would be an invalid model, so a window that is too short becomes a constraint instead.
        long earliestEnd = task.release() + task.duration();
        long latestEnd = Math.max(deadline, earliestEnd);
        long room = latestEnd - task.release();
        Linear start = Linear.variable(model.newIntVar(task.release(), latestEnd - task.duration(), task.name())
                .getIndex());
        Linear size = size(task, shop.modes(index).stream().anyMatch(mode -> Formulation.pauses(shop, mode)), room);
        Linear end = size.size() == 0 ? start.plus(size) : Linear.variable(writer.newVariable(earliestEnd, latestEnd));
        Posted whole = post(task.name(), start, size, end, task.isOptional());
        if (deadline < earliestEnd) {
            writer.add(Row.never(whole.interval.presence()));
        }
        shop.pin(index).ifPresent(pin -> pin(whole.interval, pin));
        tasks.add(whole);
        modes.add(shop.modes(index).size() == 1 ? List.of(whole) : alternatives(index, latestEnd));
        // Now, so that no literal that is asked for after a solve is missing from the solution.
        shop.modes(index).forEach(mode -> runsOn(index, mode.machine()));
    }

    /** In the domain where that can say it, since the domains decide which arcs are posted. */
    private void pin(Interval task, long time) {
        long[] window = Protos.ranges(model.getBuilder()).apply(task.start().first());
        if (task.presence().isEmpty() && window[0] <= time && time <= window[1]) {
            writer.setDomain(task.start().first(), time, time);
        } else {
            writer.add(task.presence(), task.start(), time, time);
        }
    }

    /** The size of a task that pauses includes the breaks. */
    private Linear size(Task work, boolean pauses, long room) {
        long most = pauses ? room : Math.min(work.maxDuration(), room);
        return most > work.duration()
                ? Linear.variable(writer.newVariable(work.duration(), most))
                : Linear.constant(work.duration());
    }

    private List<Posted> alternatives(int index, long latestEnd) {
        Task task = shop.tasks().get(index);
        Interval whole = tasks.get(index).interval;
        ConstraintProto.Builder choice = ConstraintProto.newBuilder();
        whole.presence().forEach(present -> choice.getExactlyOneBuilder().addLiterals(~present));
        List<Posted> alternatives = new ArrayList<>();
        for (Mode mode : shop.modes(index)) {
            Task work = mode.work();
            Linear size = size(work, Formulation.pauses(shop, mode), latestEnd - work.release());
            Posted own = post(task.name(), whole.start(), size, whole.end(), true);
            List<Integer> chosen = own.interval.presence();
            writer.add(chosen, whole.size().minus(size), 0, 0);
            if (work.release() > task.release()) {
                writer.add(new Row(chosen, whole.start().minus(work.release())));
            }
            work.deadline().stream()
                    .filter(deadline -> deadline < latestEnd)
                    .forEach(deadline ->
                            writer.add(new Row(chosen, whole.end().times(-1).plus(deadline))));
            choice.getExactlyOneBuilder().addAllLiterals(chosen);
            alternatives.add(own);
        }
        writer.add(choice);
        return alternatives;
    }

    private Posted post(String name, Linear start, Linear size, Linear end, boolean optional) {
        LinearExpr from = Protos.expression(start);
        LinearExpr length = Protos.expression(size);
        LinearExpr to = Protos.expression(end);
        IntervalVar variable = optional
                ? model.newOptionalIntervalVar(from, length, to, model.newBoolVar(""), name)
                : model.newIntervalVar(from, length, to, name);
        return new Posted(variable, Protos.interval(model.getBuilder(), variable.getIndex()));
    }

    private void addResources(ModelWriter to) {
        for (SharedResources.Clique clique : formulation.resources.cliques) {
            ConstraintProto.Builder constraint = ConstraintProto.newBuilder();
            clique.tasks()
                    .forEach(task -> constraint
                            .getNoOverlapBuilder()
                            .addIntervals(tasks.get(task).interval.index()));
            to.add(constraint);
        }
        for (Shop.Resource resource : formulation.resources.cumulatives) {
            ConstraintProto.Builder constraint = ConstraintProto.newBuilder();
            CumulativeConstraintProto.Builder cumulative = constraint.getCumulativeBuilder();
            cumulative.getCapacityBuilder().setOffset(resource.capacity());
            for (Shop.Use use : resource.uses()) {
                cumulative.addIntervals(tasks.get(use.task()).interval.index());
                cumulative.addDemandsBuilder().setOffset(use.amount());
            }
            to.add(constraint);
        }
    }

    private Disjunctive disjunctive(MachineProblem machine) {
        return Disjunctive.of(
                ("machine " + machine.name()).strip(),
                machine,
                mode -> modes.get(mode.task()).get(mode.index()).interval);
    }

    /** A variable that is true if the task runs on the machine. */
    public int runsOn(int task, int machine) {
        return anyOf(formulation
                .modesOn(task, machine)
                .map(mode -> modes.get(task).get(mode.index()))
                .toList());
    }

    /** A variable that is true if one of these intervals, which exclude each other, is present. */
    public int anyOf(List<Posted> intervals) {
        List<Linear> presences = intervals.stream()
                .map(posted -> posted.interval.presence())
                .map(literals -> literals.isEmpty() ? Linear.constant(1) : Linear.literal(literals.get(0)))
                .toList();
        Linear sum = Linear.sum(presences);
        if (sum.size() == 0) {
            return sum.constant() == 0 ? never : always;
        }
        return sum.size() == 1 ? sum.first() : writer.reify(List.of(), sum.minus(1));
    }

    /** The shop for the oracle. A single machine is solved within the windows that the model leaves it. */
    public Goal goal() {
        List<Disjunctive> machines =
                sequences.stream().map(PostedSequence::machine).toList();
        return formulation.isProblem()
                ? new MachineGoal(cost, machines.get(0), formulation.objective)
                : ShopGoal.declared(cost, machines, formulation);
    }

    /** The schedule in a solution of the model. */
    public Schedule schedule(ToLongFunction<Linear> values) {
        return formulation
                .join(sequences.stream()
                        .map(sequence -> sequence.machine().schedule(values, sequence.order(values)))
                        .toList())
                .orElseThrow(() -> new IllegalArgumentException("values: they are no solution of the model"));
    }
}
