package org.nomdd.cli.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.Constraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nomdd.cli.engine.Horizon;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Layout;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.network.Calendar;
import org.nomdd.ortools.Sequence;

/** A shop's objective. A task's cost is on its own end, whichever machine it runs on; setups are the machines'. */
final class ShopCost {
    /** A quantity within {@code min..max} that counts if the literals hold. */
    private record Candidate(LinearArgument value, long min, long max, List<Literal> conditions) {
        Constraint enforce(Constraint constraint) {
            conditions.forEach(constraint::onlyEnforceIf);
            return constraint;
        }
    }

    private final CpModel model;
    private final Instance instance;
    private final Objective objective;
    private final List<Span> spans;
    private final List<List<Literal>> presences;
    private final LinearExprBuilder sum = LinearExpr.newBuilder();

    /** With a span for each task, and the presence of each mode. */
    ShopCost(CpModel model, Instance instance, List<Span> spans, List<List<Literal>> presences) {
        this.model = model;
        this.instance = instance;
        this.spans = spans;
        this.presences = presences;
        objective = instance.objective();
    }

    LinearExpr of(Map<Integer, Sequence> sequences) {
        for (int task = 0; task < objective.costs().size(); task++) {
            addEndCost(
                    spans.get(task),
                    instance.due(task).orElse(0),
                    objective.costs().get(task));
        }
        for (int task = 0; task < objective.absenceCosts().size(); task++) {
            for (Literal present : spans.get(task).presence()) {
                sum.addTerm(present.not(), objective.absenceCosts().get(task));
            }
        }
        if (objective.setupWeight() > 0) {
            sequences.values().forEach(one -> sum.addTerm(one.cost(Objective.setupCost()), objective.setupWeight()));
        }
        if (objective.makespanWeight() > 0) {
            sum.addTerm(greatest("makespan", ends(sequences)), objective.makespanWeight());
        }
        if (objective.latenessWeight() > 0) {
            List<Candidate> delays = new ArrayList<>();
            IntStream.range(0, spans.size())
                    .forEach(task -> instance.due(task).ifPresent(due -> delays.add(delay(spans.get(task), due))));
            sum.addTerm(greatest("lateness", delays), objective.latenessWeight());
        }
        return sum.build();
    }

    private static Candidate delay(Span span, long due) {
        return new Candidate(
                LinearExpr.affine(span.end(), 1, -due),
                span.earliestEnd() - due,
                span.latestEnd() - due,
                span.presence());
    }

    /** The ends of the tasks that may be last, and of the setups to the end state. */
    private List<Candidate> ends(Map<Integer, Sequence> sequences) {
        List<Candidate> ends = new ArrayList<>();
        Horizon.lastTasks(instance).forEach(task -> ends.add(delay(spans.get(task), 0)));
        Layout layout = instance.layout();
        instance.problem()
                .setups()
                .ifPresent(setups -> sequences.forEach((machine, sequence) -> {
                    List<Integer> modes = layout.modesOn(machine);
                    long setup = modes.stream()
                            .mapToLong(mode -> setups.toEnd(layout.taskOf(mode)))
                            .reduce(0, Math::max);
                    if (setup > 0) {
                        LinearExpr done = sequence.cost(Objective.makespan());
                        Calendar calendar =
                                new Calendar(layout.machines().get(machine).breaks(), Map.of());
                        for (int mode : modes) {
                            Span span = spans.get(layout.taskOf(mode));
                            ends.add(new Candidate(
                                    done,
                                    span.earliestEnd(),
                                    calendar.done(span.latestEnd(), setup),
                                    presences.get(mode)));
                        }
                    }
                }));
        return ends;
    }

    /** At least each candidate that counts, and at least 0 if none does. */
    private IntVar greatest(String name, List<Candidate> candidates) {
        IntVar greatest = model.newIntVar(
                candidates.stream().mapToLong(Candidate::min).reduce(0, Math::min),
                candidates.stream().mapToLong(Candidate::max).reduce(0, Math::max),
                name);
        long sure =
                candidates.stream().filter(one -> one.conditions().isEmpty()).count();
        if (sure == candidates.size() && sure > 0) {
            model.addMaxEquality(
                    greatest, candidates.stream().map(Candidate::value).toList());
            return greatest;
        }
        candidates.forEach(one -> one.enforce(model.addGreaterOrEqual(greatest, one.value())));
        if (sure == 0) {
            Constraint idle = model.addGreaterOrEqual(greatest, 0);
            candidates.forEach(one -> idle.onlyEnforceIf(one.conditions().get(0).not()));
        }
        return greatest;
    }

    /** A goal's costs are straight but at the due date, where they may bend and, for a late job, jump. */
    private void addEndCost(Span span, long due, Cost cost) {
        Candidate delay = delay(span, due);
        long before = cost.slopeAfter(due - 1);
        long after = cost.slopeAfter(due + 1);
        long jump = cost.slopeAfter(due) - after;
        sum.addTerm(span.task().isOptional() ? span.presence().get(0) : LinearExpr.constant(1), cost.at(due));
        if (before == after && !span.task().isOptional()) {
            sum.addTerm(delay.value(), after);
        } else {
            addHinge(
                    new Candidate(LinearExpr.term(delay.value(), -1), -delay.max(), -delay.min(), span.presence()),
                    -before);
            addHinge(delay, after);
        }
        if (jump > 0) {
            BoolVar late = model.newBoolVar("");
            delay.enforce(model.addLessOrEqual(span.end(), due)).onlyEnforceIf(late.not());
            sum.addTerm(late, jump);
        }
    }

    /** Adds {@code weight * max(0, excess)} if it counts. */
    private void addHinge(Candidate excess, long weight) {
        if (weight == 0 || excess.max() <= 0) {
            return;
        }
        IntVar hinge = model.newIntVar(0, excess.max(), "");
        excess.enforce(model.addMaxEquality(hinge, List.of(excess.value(), LinearExpr.constant(0))));
        excess.conditions().forEach(present -> model.addEquality(hinge, 0).onlyEnforceIf(present.not()));
        sum.addTerm(hinge, weight);
    }
}
