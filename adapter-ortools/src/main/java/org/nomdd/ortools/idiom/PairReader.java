package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.nomdd.model.Setups;
import org.nomdd.network.Domains;
import org.nomdd.ortools.idiom.Delays.Gap;
import org.nomdd.ortools.idiom.Notes.Reason;
import org.nomdd.ortools.rows.Link;
import org.nomdd.ortools.rows.Slot;

/**
 * Reads delays under order Booleans as setups between all pairs. If one of a pair's two delays holds whenever both
 * tasks are present, and each puts them in its order, then the delay of their order in time is the one that holds.
 */
final class PairReader {
    /** Of the delays from one task to another. */
    private static final int MOST_TRIED = 8;

    private record Pair(int first, int second) {}

    /** The gap in each order. Only an order that cannot occur may lack one. */
    private record Choice(Optional<Gap> forth, Optional<Gap> back) {}

    private final Reader reader;
    private final Draft machine;
    private final boolean disjoint;
    private final Delays delays;
    private final List<Slot> tasks;

    /** Unless the tasks are known to be {@code disjoint}, the delays have to keep every pair apart. */
    PairReader(Reader reader, Draft machine, boolean disjoint) {
        this.reader = reader;
        this.machine = machine;
        this.disjoint = disjoint;
        delays = reader.delays();
        tasks = machine.intervals.stream().map(delays::slot).toList();
    }

    /** Nothing if no Boolean orders a pair. */
    Optional<Sequencing> read() {
        Set<Pair> pairs = delayedPairs();
        if (pairs.isEmpty()) {
            return Optional.empty();
        } else if (!reader.fitsMatrix(tasks.size(), pairs.size())) {
            if (pairs.stream()
                    .anyMatch(pair -> choice(pair).filter(PairReader::isOpen).isPresent())) {
                reader.notes.add(machine.name, Reason.FEW_PAIRS);
            }
            return Optional.empty();
        }
        int[] members = IntStream.range(0, tasks.size()).toArray();
        Sequencing read = new Sequencing(Setups.Rule.ALL, members, new ArrayList<>());
        for (int first : members) {
            for (int second = first + 1; second < tasks.size(); second++) {
                reader.poll.run();
                Pair pair = new Pair(first, second);
                Optional<Choice> choice = pairs.contains(pair) ? choice(pair) : Optional.empty();
                choice.ifPresent(found -> add(pair, found, read));
                if (choice.isEmpty() && !disjoint && !endsBefore(first, second) && !endsBefore(second, first)) {
                    reader.notes.add(machine.name, Reason.NO_CLIQUE);
                    return Optional.empty();
                }
            }
        }
        return read.links.isEmpty() ? Optional.empty() : Optional.of(read);
    }

    private Set<Pair> delayedPairs() {
        Map<Integer, Integer> owners = new HashMap<>();
        for (int task = 0; task < tasks.size(); task++) {
            for (int variable : delays.clocks(tasks.get(task))) {
                owners.putIfAbsent(variable, task);
            }
        }
        Set<Pair> pairs = new LinkedHashSet<>();
        owners.forEach((earlier, task) -> {
            reader.poll.run();
            Set<Integer> delayed = delays.after(earlier).keySet();
            for (int later : delayed.size() < owners.size() ? delayed : owners.keySet()) {
                int other = owners.getOrDefault(later, task);
                if (other != task && delayed.contains(later)) {
                    pairs.add(new Pair(Math.min(task, other), Math.max(task, other)));
                }
            }
        });
        return pairs;
    }

    private boolean endsBefore(int first, int second) {
        Domains values = reader.prober().values;
        return values.max(tasks.get(first).interval().end())
                <= values.min(tasks.get(second).interval().start());
    }

    private Optional<Choice> choice(Pair pair) {
        Slot first = tasks.get(pair.first);
        Slot second = tasks.get(pair.second);
        List<Gap> forths = ordering(first, second);
        List<Gap> backs = ordering(second, first);
        List<Integer> present = new ArrayList<>(first.interval().presence());
        present.addAll(second.interval().presence());
        for (Gap forth : forths) {
            for (Gap back : backs) {
                if (forth.literals().isEmpty()
                        || back.literals().isEmpty()
                        || reader.prober()
                                .refutes(
                                        present,
                                        ~forth.literals().get(0),
                                        ~back.literals().get(0))) {
                    return Optional.of(new Choice(Optional.of(forth), Optional.of(back)));
                }
            }
        }
        Choice forced = new Choice(forced(forths), forced(backs));
        if (forced.forth.isPresent() || forced.back.isPresent()) {
            return Optional.of(forced);
        } else if (disjoint && !forths.isEmpty() && !backs.isEmpty()) {
            reader.notes.add(machine.name, Reason.NO_ORDER);
        }
        return Optional.empty();
    }

    /** The gaps that put the tasks in this order under one literal at most, the longest first. */
    private List<Gap> ordering(Slot first, Slot second) {
        return delays.between(first, second).stream()
                .filter(gap -> gap.literals().size() <= 1 && !reader.hasArc(gap.literals()))
                .filter(gap -> delays.orders(gap.length(), first, second, disjoint))
                .sorted((left, right) -> Long.compare(right.length(), left.length()))
                .limit(MOST_TRIED)
                .toList();
    }

    private static Optional<Gap> forced(List<Gap> gaps) {
        return gaps.stream().filter(gap -> gap.literals().isEmpty()).findFirst();
    }

    private static boolean isOpen(Choice choice) {
        return choice.forth.isPresent() && choice.back.isPresent();
    }

    private void add(Pair pair, Choice choice, Sequencing read) {
        long forth = choice.forth.map(Gap::length).orElse(0L);
        long back = choice.back.map(Gap::length).orElse(0L);
        // Booleans can put three tasks of size zero at one instant in a cycle, which no sequence does.
        boolean mayCoincide = Math.min(forth, back) <= 0
                && delays.minSize(tasks.get(pair.first)) + delays.minSize(tasks.get(pair.second)) == 0;
        if (!mayCoincide) {
            read.gaps[pair.first][pair.second] = forth;
            read.gaps[pair.second][pair.first] = back;
        }
        choice.forth.ifPresent(
                gap -> gap.literals().forEach(literal -> read.links.add(new Link(pair.first, pair.second, literal))));
        choice.back.ifPresent(
                gap -> gap.literals().forEach(literal -> read.links.add(new Link(pair.second, pair.first, literal))));
    }
}
