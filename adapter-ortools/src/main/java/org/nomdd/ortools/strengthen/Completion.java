package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.network.Refuted;
import org.nomdd.network.Row;
import org.nomdd.ortools.encode.ModelWriter;
import org.nomdd.ortools.encode.PostedShop;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.Protos;

/**
 * Extends the machines' schedules to a solution of the whole model. CP-SAT does that on a copy with every constraint,
 * so a solution found here is a true upper bound, which a machine's own schedule is not.
 */
public final class Completion {
    /** CP-SAT's deterministic seconds for one attempt. Solving the model is the user's own call. */
    private static final double EFFORT = 0.25;

    private final ModelRelaxation relaxation;
    private final List<Row> presences = new ArrayList<>();
    private final List<Row> absences = new ArrayList<>();
    private final List<Row> encodings = new ArrayList<>();
    private final List<Row> times = new ArrayList<>();
    private final List<Row> orders = new ArrayList<>();
    private Fit fit = Fit.OPEN;

    Completion(ModelRelaxation relaxation, Map<Disjunctive, Schedule> schedules) {
        this.relaxation = relaxation;
        schedules.forEach(this::add);
    }

    /** A solution of the model from a schedule of its shop, if one is found in the usual time of a call. */
    public static Optional<long[]> of(CpModel model, PostedShop shop, Schedule schedule, BooleanSupplier cancelled) {
        TimeLimit time = new TimeLimit(OracleRun.USUAL_LIMIT, cancelled);
        Completion completion = new Completion(ModelRelaxation.of(model, shop.sequences, time::isSpent), Map.of());
        List<Schedule> parts = shop.formulation.split(schedule);
        for (int machine = 0; machine < parts.size(); machine++) {
            completion.add(shop.sequences.get(machine).machine(), parts.get(machine));
        }
        return completion.solve(time);
    }

    private void add(Disjunctive machine, Schedule schedule) {
        Interval previous = null;
        for (Placement placement : schedule.sequence()) {
            Interval interval = machine.get(placement.task());
            interval.presence().forEach(literal -> presences.add(Row.never(List.of(~literal))));
            pin(times, interval.start(), placement.start());
            pin(times, interval.end(), placement.end());
            if (previous != null) {
                orders.add(previous.before(interval, 0));
            }
            previous = interval;
        }
        machine.tasks().stream()
                .filter(task -> schedule.placement(task).isEmpty())
                .forEach(task -> absences.add(Row.never(machine.get(task).presence())));
        relaxation
                .sequence(machine)
                .ifPresent(sequence -> sequence.values(schedule)
                        .forEach((variable, value) -> pin(encodings, Linear.variable(variable), value)));
    }

    private static void pin(List<Row> rows, Linear expression, long value) {
        rows.add(Row.always(expression.minus(value)));
        rows.add(Row.always(expression.times(-1).plus(value)));
    }

    /** Keeps the times if the model allows them, or else the orders, or else takes the schedules as mere advice. */
    Optional<long[]> solve(TimeLimit time) {
        Optional<long[]> asTheyAre = restricted(times, time);
        fit = asTheyAre.isPresent() ? Fit.GOOD : time.isSpent() ? Fit.OPEN : Fit.POOR;
        return asTheyAre.or(() -> restricted(orders, time)).or(() -> guided(time));
    }

    /** Whether the model took the schedules as they were, or time ran out before it could. */
    Fit fit() {
        return fit;
    }

    /** The values that the schedules give. Where two machines disagree about a variable, the first has its way. */
    Map<Integer, Long> partial() {
        Domains pinned = new Domains(relaxation.domains);
        for (List<Row> rows : List.of(presences, encodings, times)) {
            for (Row row : rows) {
                try {
                    row.propagate(pinned);
                } catch (Refuted disagreement) {
                    // The variable keeps what it has.
                }
            }
        }
        Map<Integer, Long> values = new TreeMap<>();
        for (int variable = 0; variable < pinned.size(); variable++) {
            if (pinned.isFixed(variable) && !relaxation.domains.isFixed(variable)) {
                values.put(variable, pinned.min(variable));
            }
        }
        return values;
    }

    private Optional<long[]> restricted(List<Row> kept, TimeLimit time) {
        if (time.isSpent()) {
            return Optional.empty();
        }
        List<Row> rows = new ArrayList<>();
        List.of(presences, absences, encodings, kept).forEach(rows::addAll);
        Domains pinned = new Domains(relaxation.domains);
        try {
            Row.propagate(rows, pinned, time::isSpent);
            Row.propagate(relaxation.rows, pinned, time::isSpent);
        } catch (Refuted rejected) {
            return Optional.empty();
        }
        CpModel copy = copy(Map.of());
        ModelWriter writer = new ModelWriter(copy);
        for (int variable = 0; variable < pinned.size(); variable++) {
            if (!Arrays.equals(pinned.ranges(variable), relaxation.domains.ranges(variable))) {
                writer.setDomain(variable, pinned.ranges(variable));
            }
        }
        rows.stream().filter(row -> !row.isEntailed(pinned)).forEach(writer::add);
        return solve(copy, false, time);
    }

    private Optional<long[]> guided(TimeLimit time) {
        return time.isSpent() ? Optional.empty() : solve(copy(partial()), true, time);
    }

    private CpModel copy(Map<Integer, Long> hint) {
        CpModel copy = new CpModel();
        copy.getBuilder().mergeFrom(relaxation.model);
        new ModelWriter(copy).setHint(hint);
        return copy;
    }

    private static Optional<long[]> solve(CpModel model, boolean firstOnly, TimeLimit time) {
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setNumWorkers(1)
                .setCatchSigintSignal(false)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0)
                .setStopAfterFirstSolution(firstOnly)
                .setMaxDeterministicTime(EFFORT)
                .setMaxTimeInSeconds(time.seconds());
        CpSolverStatus status = NativeSolve.until(time::isSpent, solver, model);
        return status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE
                ? Optional.of(Protos.unbox(solver.response().getSolutionList()))
                : Optional.empty();
    }
}
