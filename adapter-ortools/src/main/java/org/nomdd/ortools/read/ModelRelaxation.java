package org.nomdd.ortools.read;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.nomdd.model.Schedule;
import org.nomdd.network.Calendar;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.network.Network;
import org.nomdd.network.Refuted;
import org.nomdd.network.Row;
import org.nomdd.ortools.idiom.Idioms;
import org.nomdd.ortools.idiom.Reading;
import org.nomdd.ortools.idiom.Shifts;
import org.nomdd.ortools.rows.Aliases;
import org.nomdd.ortools.rows.Lists;
import org.nomdd.ortools.rows.Written;

/**
 * What is understood of a model: its machines, and the rows that follow from its linear, maximum and Boolean
 * constraints. Leaving the rest out only relaxes the model, so whatever follows from it is sound.
 */
public final class ModelRelaxation {
    private static final int STEPS_PER_POLL = 256;

    public final CpModelProto model;
    /** The domains as the model states them. Never reduced. */
    public final Domains domains;

    final Aliases aliases;
    final Written written;
    public final List<Row> rows;
    public final List<Disjunctive> machines = new ArrayList<>();
    private final Map<Disjunctive, EncodedMachine> sequences = new HashMap<>();
    /** Those that were not read as machines. */
    final List<Written.Cumulative> cumulatives = new ArrayList<>();

    private final Map<Disjunctive, Shifts> shifts = new HashMap<>();
    private final Map<String, List<Disjunctive>> byIntervals = new HashMap<>();
    private final Map<Integer, List<Changeover>> changeovers = new HashMap<>();
    /** A no-overlap and the machine that it was read into, each under the other. */
    private final Map<Disjunctive, List<Disjunctive>> twins = new HashMap<>();

    private final List<String> unread = new ArrayList<>();
    private final BooleanSupplier stop;
    private int steps;
    private boolean isCutShort;

    /** Once {@code stop} says true, only the no-overlaps are read. */
    public static ModelRelaxation of(CpModel model, List<? extends EncodedMachine> posted, BooleanSupplier stop) {
        String fault = model.validate();
        if (!fault.isEmpty()) {
            // The fault may quote a constraint of any length.
            String brief = fault.substring(0, Math.min(fault.length(), 400)).replaceAll("\\s+", " ");
            throw new IllegalArgumentException("CP-SAT finds the model invalid: " + brief);
        }
        return new ModelRelaxation(model.model(), posted, stop);
    }

    private ModelRelaxation(CpModelProto model, List<? extends EncodedMachine> posted, BooleanSupplier stop) {
        this.model = model;
        this.stop = stop;
        domains = new Domains(model.getVariablesCount(), Protos.ranges(model));
        written = new Written(domains);
        aliases = written.aliases;
        rows = written.inequalities;
        // A sequence's machine says more than the many rows that encode it.
        BitSet encoding = new BitSet();
        for (EncodedMachine sequence : posted) {
            sequence.constraints().forEach(encoding::set);
            machines.add(sequence.machine());
            sequences.put(sequence.machine(), sequence);
        }
        Statements reader = new Statements(model, written);
        List<Integer> noOverlaps = new ArrayList<>();
        for (int index = encoding.nextClearBit(0);
                index < model.getConstraintsCount();
                index = encoding.nextClearBit(index + 1)) {
            if (model.getConstraints(index).hasNoOverlap()) {
                noOverlaps.add(index);
            }
            if (!isOver()) {
                read(index, reader);
            }
        }
        StatedOrder order = new StatedOrder(isCutShort ? List.of() : rows, aliases, domains);
        noOverlaps.forEach(index -> written.noOverlaps.add(machine(index, reader, order)));
        readMachines(order);
        // A no-overlap that was read as part of a machine can still be asked for.
        Stream.concat(machines.stream(), written.noOverlaps.stream())
                .distinct()
                .forEach(
                        machine -> Lists.at(byIntervals, key(machine.indices())).add(machine));
        machines.forEach(machine -> arcs(machine)
                .forEach((arc, literal) -> Lists.at(changeovers, literal).add(arc)));
    }

    private boolean isOver() {
        isCutShort = isCutShort || (++steps % STEPS_PER_POLL == 0 && stop.getAsBoolean());
        return isCutShort;
    }

    private void readMachines(StatedOrder order) {
        try {
            Idioms idioms = new Idioms(written, machines, order::among, () -> {
                if (isOver()) {
                    throw new CancellationException();
                }
            });
            for (Reading reading : idioms.readings) {
                machines.add(reading.machine());
                reading.shifts().ifPresent(found -> shifts.put(reading.machine(), found));
                if (!reading.arcs().isEmpty() || !reading.orders().isEmpty()) {
                    sequences.put(reading.machine(), new WrittenSequence(reading));
                }
            }
            cumulatives.addAll(idioms.cumulatives);
            unread.addAll(idioms.unread());
            idioms.hosts.forEach((stated, host) -> {
                Lists.at(twins, stated).add(host);
                Lists.at(twins, host).add(stated);
            });
        } catch (CancellationException | Refuted nothingToGain) {
            machines.addAll(written.noOverlaps);
        } catch (ArithmeticException | IllegalArgumentException tooLarge) {
            machines.addAll(written.noOverlaps);
            unread.add("reading: the model's numbers are too large to look for setups and breaks");
        }
    }

    /** Whether the model has nothing to schedule. */
    public boolean isEmpty() {
        return machines.isEmpty() && cumulatives.isEmpty();
    }

    List<Interval> intervalsOnNoMachine() {
        Set<Integer> taken = new HashSet<>();
        machines.forEach(machine -> taken.addAll(machine.indices()));
        return written.intervals.stream()
                .filter(interval -> !taken.contains(interval.index()))
                .toList();
    }

    Optional<Shifts> shifts(Disjunctive machine) {
        return Optional.ofNullable(shifts.get(machine));
    }

    /** Whether the task only stands for a break beside delays. */
    public boolean isBreak(Disjunctive machine, int task) {
        return shifts(machine).filter(found -> found.breakTasks().get(task)).isPresent();
    }

    boolean hasBreaks(Disjunctive machine) {
        return machine.calendar.breaks.size() > 0 || shifts.containsKey(machine);
    }

    /** Whether the machine has no sequence, and no fixed intervals that were read as its breaks. */
    boolean isPlain(Disjunctive machine) {
        return machine.setups.isEmpty() && !sequences.containsKey(machine) && !twins.containsKey(machine);
    }

    public Network network() {
        return new Network(machines, rows);
    }

    /** Whether some constraints were left unread for lack of time. */
    public boolean isCutShort() {
        return isCutShort;
    }

    /** What looks like part of a machine but was not understood, and what to write instead: a sentence each. */
    public List<String> unread() {
        return List.copyOf(unread);
    }

    /** The arcs of recognised circuits that carry this very literal. Ask again for its negation. */
    public List<Changeover> changeovers(int literal) {
        return changeovers.getOrDefault(literal, List.of());
    }

    /** Each arc of the machine's circuit with its literal, if it has one. Tasks without an arc are never neighbours. */
    public Map<Changeover, Integer> arcs(Disjunctive machine) {
        return sequence(machine).map(EncodedMachine::arcs).orElse(Map.of());
    }

    /** The machines that have exactly these intervals, in any order. */
    public List<Disjunctive> machinesOf(List<Integer> intervals) {
        return byIntervals.getOrDefault(key(intervals), List.of());
    }

    /** A set hashes to the sum of its numbers, on which thousands of small no-overlaps would collide. */
    private static String key(List<Integer> intervals) {
        return new TreeSet<>(intervals).toString();
    }

    public Optional<EncodedMachine> sequence(Disjunctive machine) {
        return Optional.ofNullable(sequences.get(machine));
    }

    /** The machine's schedule in an assignment of the model's variables. */
    public Schedule schedule(Disjunctive machine, ToLongFunction<Linear> values) {
        return machine.schedule(
                values,
                sequence(machine).map(sequence -> sequence.order(values)).orElseGet(machine::tasks));
    }

    /** The machine's schedule among these, or the one that its twin's schedule gives it. */
    public Optional<Schedule> scheduleAmong(Map<Disjunctive, Schedule> schedules, Disjunctive machine) {
        return Optional.ofNullable(schedules.get(machine))
                .or(() -> twins.getOrDefault(machine, List.of()).stream()
                        .flatMap(twin -> Stream.ofNullable(schedules.get(twin))
                                .flatMap(schedule -> machine.scheduleLike(twin, schedule, domains).stream()))
                        .findFirst());
    }

    /** A machine's conflict, with the fixed intervals within its span that were read as that machine's breaks. */
    public List<Interval> withBreaks(List<Interval> conflict) {
        long from = conflict.stream()
                .mapToLong(task -> domains.min(task.start()))
                .min()
                .orElse(0);
        long to = conflict.stream()
                .mapToLong(task -> domains.max(task.end()))
                .max()
                .orElse(0);
        Stream<Interval> breaks = machines.stream()
                .filter(machine ->
                        !conflict.isEmpty() && twins.containsKey(machine) && machine.intervals.containsAll(conflict))
                .limit(1)
                .flatMap(machine -> twins.getOrDefault(machine, List.of()).stream()
                        .flatMap(stated -> stated.intervals.stream())
                        .filter(fixed -> !machine.intervals.contains(fixed)))
                .filter(fixed -> domains.min(fixed.start()) < to && domains.max(fixed.end()) > from);
        return Stream.concat(conflict.stream(), breaks.distinct()).toList();
    }

    private Disjunctive machine(int index, Statements reader, StatedOrder order) {
        ConstraintProto constraint = model.getConstraints(index);
        List<Interval> intervals = reader.intervals(constraint.getNoOverlap().getIntervalsList());
        return new Disjunctive(
                reader.name("no-overlap", index),
                intervals,
                constraint.getEnforcementLiteralList(),
                Optional.empty(),
                order.among(intervals),
                Calendar.NONE);
    }

    private static void read(int index, Statements reader) {
        try {
            reader.read(index);
        } catch (ArithmeticException tooLarge) {
            // The rest of the constraint is left out, like any other that is not understood.
        }
    }
}
