package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.nomdd.model.Precedence;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Interval;
import org.nomdd.network.Refuted;
import org.nomdd.ortools.idiom.Notes.Reason;
import org.nomdd.ortools.rows.Written;

/**
 * A model's machines, with the setups and breaks that other constraints give them. Its no-overlaps and cumulatives give
 * drafts, its circuits and order Booleans give those their setups or make new ones, and last come the breaks.
 */
public final class Idioms {
    /** Those of the no-overlaps come first, in the model's order. */
    public final List<Reading> readings = new ArrayList<>();

    /** For each no-overlap that is not a machine as it stands, the machine that has its movable intervals. */
    public final Map<Disjunctive, Disjunctive> hosts = new LinkedHashMap<>();

    /** Those in which some tasks fit together. */
    public final List<Written.Cumulative> cumulatives = new ArrayList<>();

    private final Reader reader;
    private final Drafts machines = new Drafts();
    /** The machines and guests that have fixed intervals. */
    private final Drafts obstacles = new Drafts();

    private final Guests guests;

    /**
     * Raises {@link Refuted} if the model plainly has no solution, and an {@link ArithmeticException} on overflow.
     *
     * @param known machines that are fully described already, and that nothing should repeat
     * @param statedOrder the precedences that the model states among some intervals
     * @param poll run often; it may end the reading by raising an exception
     */
    public Idioms(
            Written model,
            List<Disjunctive> known,
            Function<List<Interval>, List<Precedence>> statedOrder,
            Runnable poll) {
        reader = new Reader(model, poll);
        guests = new Guests(reader, machines);
        gather();
        readSetups();
        Drafts described = new Drafts();
        known.forEach(machine -> described.add(draft(machine)));
        Assembly assembly = new Assembly(reader, obstacles, statedOrder);
        Map<Draft, Reading> read = new LinkedHashMap<>();
        for (Draft machine : machines.all) {
            if (machine.stated.isPresent()
                    || described.withAll(machine.intervals).isEmpty()) {
                read.put(machine, assembly.of(machine));
            }
        }
        read.putAll(guests.remaining(assembly::plain));
        list(read);
        machines.all.forEach(machine -> addHost(machine, machine, read));
        guests.absorbed.forEach((guest, host) -> addHost(guest, host, read));
        if (reader.isSpent()) {
            reader.notes.add("the model", Reason.TOO_TANGLED);
        }
    }

    /** What looks like an idiom but was not understood, and what to write instead: a sentence each. */
    public List<String> unread() {
        return reader.notes.sentences();
    }

    private Draft draft(Disjunctive stated) {
        reader.poll.run();
        return new Draft(stated.name, stated.intervals, Optional.of(stated), reader.model.domains);
    }

    private void gather() {
        List<Draft> drafts = new ArrayList<>();
        reader.model.noOverlaps.stream()
                .filter(stated -> stated.isSure(reader.model.domains))
                .forEach(stated -> drafts.add(draft(stated)));
        reader.model.cumulatives.forEach(cumulative ->
                Cumulatives.read(reader, cumulative).ifPresentOrElse(drafts::add, () -> cumulatives.add(cumulative)));
        // Each comes after those that it could be a guest of.
        drafts.sort(Comparator.<Draft>comparingInt(draft -> -draft.movable.size())
                .thenComparingInt(draft -> draft.fixed.length));
        for (Draft draft : drafts) {
            reader.poll.run();
            if (draft.fixed.length > 0) {
                obstacles.add(draft);
            }
            if (!guests.take(draft)) {
                machines.add(draft);
            }
        }
    }

    private void readSetups() {
        Written model = reader.model;
        model.circuits.forEach(circuit -> new CircuitReader(reader, circuit).read(machines));
        if (model.rows.stream().anyMatch(row -> Delays.mayOrder(row, model) && !reader.hasArc(row.conditions()))) {
            for (Draft machine : machines.all) {
                machine.sequencing = machine.sequencing.or(() -> new PairReader(reader, machine, true).read());
            }
            new Cliques(reader, machines).read();
        }
    }

    private void addHost(Draft draft, Draft host, Map<Draft, Reading> read) {
        Reading reading = read.get(host);
        if (reading != null) {
            draft.stated
                    .filter(stated -> !stated.indices().equals(reading.machine().indices()))
                    .ifPresent(stated -> hosts.put(stated, reading.machine()));
        }
    }

    /** A no-overlap that is not always enforced stays as it is. */
    private void list(Map<Draft, Reading> read) {
        Map<Disjunctive, Reading> ofStated = new HashMap<>();
        read.forEach((draft, reading) -> draft.stated.ifPresent(stated -> ofStated.put(stated, reading)));
        for (Disjunctive stated : reader.model.noOverlaps) {
            Optional.ofNullable(stated.isSure(reader.model.domains) ? ofStated.get(stated) : Reading.of(stated))
                    .ifPresent(readings::add);
        }
        read.keySet().stream()
                .filter(draft -> draft.stated.isEmpty())
                .map(read::get)
                .forEach(readings::add);
    }
}
