package org.nomdd.choco;

import static org.nomdd.testkit.BruteForce.position;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.OptionalTask;
import org.chocosolver.solver.variables.Task;
import org.chocosolver.solver.variables.view.integer.IntAffineView;
import org.nomdd.choco.Terms.Term;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;

/** A random machine with a {@link Term} in every role, and the constraint's definition on the values of those terms. */
final class ViewModel {
    private record Interval(Term start, Term duration, Term end, Optional<Term> presence) {
        Task task() {
            return presence.<Task>map(runs ->
                            new OptionalTask(start.variable(), duration.variable(), end.variable(), runs.bool()))
                    .orElseGet(() -> new Task(start.variable(), duration.variable(), end.variable()));
        }

        /** Choco's {@link Task} throws on these, before our constraint sees them. */
        boolean isRefusedByChoco() {
            return duration.variable().isInstantiated()
                    && end.variable() instanceof IntAffineView<?> view
                    && !view.p
                    && !(start.variable() instanceof IntAffineView<?>);
        }
    }

    private record Pair(int first, int second, Term firstIsEarlier) {}

    final Terms terms;
    private final Model model;
    private final SplittableRandom random;
    private final List<Interval> intervals = new ArrayList<>();
    private final List<Boolean> varies = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();

    /** Lends its breaks, its due dates and the work of its pausable tasks, but not its windows. */
    private final Problem data;

    private final Objective objective;
    private final Optional<Term> cost;

    ViewModel(Model model, SplittableRandom random) {
        this.model = model;
        this.random = random;
        terms = new Terms(model, random);
        int size = random.nextInt(2, 4);
        while (intervals.size() < size) {
            Interval interval = interval();
            if (interval.duration().variable().getUB() >= 0 && !interval.isRefusedByChoco()) {
                intervals.add(interval);
                varies.add(!interval.duration().variable().isInstantiated());
            }
        }
        for (int count = random.nextInt(3); count > 0; count--) {
            int first = random.nextInt(size);
            pairs.add(new Pair(first, (first + random.nextInt(1, size)) % size, terms.bool()));
        }
        Problem plain = Cases.shifted(Cases.random(random.nextLong(), size, 3, 4), 4);
        data = random.nextInt(3) == 0 ? Cases.withBreaks(random.nextLong(), plain) : plain;
        objective = random.nextBoolean()
                ? Cases.objective(random.nextLong(), data)
                : Cases.generalObjective(random.nextLong(), data);
        cost = random.nextBoolean()
                ? Optional.of(terms.affine(random.nextInt(1, 5), terms.integer(), random.nextInt(8)))
                : Optional.empty();
    }

    private Interval interval() {
        Optional<Term> presence = random.nextInt(3) > 0 ? Optional.of(terms.bool()) : Optional.empty();
        int kind = random.nextInt(8);
        Term start = kind < 2 ? terms.operand() : terms.integer();
        if (kind == 0) {
            Term end = terms.operand();
            return new Interval(start, terms.difference(end, start), end, presence);
        }
        if (kind == 1) {
            Term duration = terms.operand();
            return new Interval(start, duration, terms.sum(start, duration), presence);
        }
        if (kind == 2) {
            // Nothing but our constraint makes these add up.
            return new Interval(start, terms.integer(), terms.integer(), presence);
        }
        int length = random.nextInt(4);
        if (kind == 3) {
            return new Interval(terms.constant(length), start, terms.affine(1, start, length), presence);
        }
        return new Interval(start, terms.constant(length), terms.affine(1, start, length), presence);
    }

    NoOverlap.Builder builder() {
        NoOverlap.Builder builder =
                NoOverlap.builder(model, intervals.stream().map(Interval::task).toArray(Task[]::new));
        builder.breaks(data.breaks());
        for (int task = 0; task < intervals.size(); task++) {
            if (rules(task).isPausable()) {
                builder.pausable(task, rules(task).duration(), rules(task).maxDuration());
            }
        }
        pairs.forEach(pair ->
                builder.order(pair.first(), pair.second(), pair.firstIsEarlier().bool()));
        cost.ifPresent(term -> builder.cost(objective, term.variable()));
        return builder;
    }

    /** The work that the task may do, and whether it may pause. */
    private org.nomdd.model.Task rules(int task) {
        org.nomdd.model.Task given = data.tasks().get(task);
        return given.isPausable() && varies.get(task)
                ? given.withMaxDuration(given.duration() + task)
                : org.nomdd.model.Task.of("any length", 0).withMaxDuration(1000);
    }

    /** Whether the constraint holds for these values of the unknowns. */
    boolean holds(int[] values) {
        List<Placement> present = new ArrayList<>();
        for (int task = 0; task < intervals.size(); task++) {
            Interval interval = intervals.get(task);
            if (interval.presence().map(runs -> runs.at(values) == 1).orElse(true)) {
                int start = interval.start().at(values);
                int duration = interval.duration().at(values);
                if (duration < 0
                        || start + duration != interval.end().at(values)
                        || !BruteForce.fits(data.breaks(), rules(task), start, start + duration)) {
                    return false;
                }
                present.add(new Placement(task, start, start + duration));
            }
        }
        return canFollow(List.of(), present, values);
    }

    private boolean canFollow(List<Placement> sequence, List<Placement> present, int[] values) {
        if (sequence.size() == present.size()) {
            return pairs.stream().allMatch(pair -> agrees(pair, sequence, values))
                    && cost.map(term -> BruteForce.cost(data, objective, sequence) <= term.at(values))
                            .orElse(true);
        }
        return present.stream()
                .filter(next ->
                        !sequence.contains(next) && sequence.stream().allMatch(one -> one.end() <= next.start()))
                .anyMatch(next -> canFollow(
                        Stream.concat(sequence.stream(), Stream.of(next)).toList(), present, values));
    }

    private static boolean agrees(Pair pair, List<Placement> sequence, int[] values) {
        int first = position(sequence, pair.first());
        int second = position(sequence, pair.second());
        return first < 0
                || second < 0
                || (first < second) == (pair.firstIsEarlier().at(values) == 1);
    }

    @Override
    public String toString() {
        return terms + " " + intervals + " " + pairs + " " + data
                + cost.map(term -> " " + objective + " <= " + term).orElse("");
    }
}
