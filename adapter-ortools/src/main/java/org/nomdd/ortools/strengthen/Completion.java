package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.network.Refuted;
import org.nomdd.network.Row;
import org.nomdd.ortools.encode.PostedShop;
import org.nomdd.ortools.read.ModelRelaxation;

/**
 * Extends the machines' schedules to a solution of the whole model. CP-SAT does that on a copy with every constraint,
 * so a solution found here is a true upper bound, which a machine's own schedule is not.
 */
public final class Completion {
    private final ModelRelaxation relaxation;
    private final List<Row> presences = new ArrayList<>();
    private final List<Row> absences = new ArrayList<>();
    private final List<Row> encodings = new ArrayList<>();
    private final List<Row> times = new ArrayList<>();
    private final List<Row> orders = new ArrayList<>();
    private final Map<Linear, Long> starts = new LinkedHashMap<>();

    Completion(ModelRelaxation relaxation, Map<Disjunctive, Schedule> schedules) {
        this.relaxation = relaxation;
        schedules.forEach(this::add);
    }

    /** A solution of the model from a schedule of its shop, if one is found in the usual time of a call. */
    public static Optional<long[]> of(CpModel model, PostedShop shop, Schedule schedule, BooleanSupplier cancelled) {
        TimeLimit time = new TimeLimit(OracleRun.USUAL_LIMIT, cancelled);
        Completion completion = new Completion(ModelRelaxation.of(model, shop.sequences, time::isSpent), Map.of());
        List<Schedule> parts = shop.goal().split(schedule);
        for (int machine = 0; machine < parts.size(); machine++) {
            completion.add(shop.sequences.get(machine).machine(), parts.get(machine));
        }
        return completion
                .asTheyAre()
                .solve(time)
                .solution()
                .or(() -> completion.inOrder(time))
                .or(() -> completion.freely(time));
    }

    private void add(Disjunctive machine, Schedule schedule) {
        Interval previous = null;
        for (Placement placement : schedule.sequence()) {
            Interval interval = machine.get(placement.task());
            interval.presence().forEach(literal -> presences.add(Row.never(List.of(~literal))));
            Restriction.pin(times, interval.start(), placement.start());
            starts.put(interval.start(), placement.start());
            Restriction.pin(times, interval.end(), placement.end());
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
                        .forEach((variable, value) -> Restriction.pin(encodings, Linear.variable(variable), value)));
    }

    /** The model with the schedules' times. */
    Restriction asTheyAre() {
        return restricted(times);
    }

    /** Keeps the assignment and the orders, and has CP-SAT time them. */
    Optional<long[]> inOrder(TimeLimit time) {
        List<Linear> earliestFirst = starts.keySet().stream()
                .sorted(Comparator.comparing(starts::get))
                .toList();
        return restricted(orders).solveInOrder(earliestFirst, time).solution();
    }

    /** Takes the schedules as mere advice. */
    Optional<long[]> freely(TimeLimit time) {
        return new Restriction(relaxation, List.of()).solveFrom(partial(), time).solution();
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

    private Restriction restricted(List<Row> kept) {
        return new Restriction(
                relaxation,
                Stream.of(presences, absences, encodings, kept)
                        .flatMap(List::stream)
                        .toList());
    }
}
