package org.nomdd.benchmarks;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import com.google.ortools.util.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nomdd.cli.cpsat.NativeLibrary;
import org.nomdd.model.Breaks;
import org.nomdd.model.Setups;
import org.nomdd.ortools.Oracle;
import org.nomdd.ortools.Sequence;

/** An order book as a CP-SAT model: written by hand in an idiom, or with the same data through a {@link Sequence}. */
final class IdiomModel {
    final CpModel model;

    private final Idiom idiom;
    private final OrderBook book;
    private final List<IntervalVar> jobs = new ArrayList<>();

    /** The jobs and their weighted tardiness, as yet without a machine. */
    private IdiomModel(Idiom idiom, int size, long seed, boolean byHand) {
        NativeLibrary.load();
        model = new CpModel();
        this.idiom = idiom;
        book = new OrderBook(size, idiom.hasNights, seed);
        IntVar[] lateness = new IntVar[size];
        for (int job = 0; job < size; job++) {
            jobs.add(interval(job, byHand));
            lateness[job] = model.newIntVar(0, book.horizon, "");
            model.addMaxEquality(lateness[job], new LinearArgument[] {
                LinearExpr.affine(jobs.get(job).getEndExpr(), 1, -book.dueDates[job]), LinearExpr.constant(0)
            });
        }
        model.minimize(LinearExpr.weightedSum(lateness, book.weights));
    }

    static CpModel byHand(Idiom idiom, int size, long seed) {
        IdiomModel written = new IdiomModel(idiom, size, seed, true);
        written.addMachine();
        return written.model;
    }

    /** The oracle of the preferred form. */
    static Oracle bySequence(Idiom idiom, int size, long seed) {
        IdiomModel written = new IdiomModel(idiom, size, seed, false);
        OrderBook book = written.book;
        Sequence.Builder sequence = Sequence.on(written.model, written.jobs).breaks(Breaks.of(book.nights));
        if (idiom.hasSetups) {
            boolean onPairs = idiom == Idiom.ORDER_BOOLEANS || idiom == Idiom.ORDER_BOOLEANS_ALONE;
            sequence.setups(
                    Setups.byFamily(book.families, book.setups).withRule(onPairs ? Setups.Rule.ALL : Setups.Rule.NEXT));
        }
        for (int job = 0; job < size && idiom == Idiom.STRETCH; job++) {
            sequence.pausable(job, book.durations[job]);
        }
        return Oracle.of(written.model).withSequence(sequence.post());
    }

    private IntervalVar interval(int job, boolean byHand) {
        long duration = book.durations[job];
        boolean hasHoles = byHand && (idiom == Idiom.HOLES || idiom == Idiom.CIRCUIT_AND_HOLES);
        IntVar start = hasHoles
                ? model.newIntVarFromDomain(starts(time -> book.span(job, time) == duration), "")
                : model.newIntVar(0, book.horizon, "");
        LinearArgument size = idiom == Idiom.STRETCH
                ? model.newIntVar(duration, duration + OrderBook.DAY - OrderBook.SHIFT, "")
                : LinearExpr.constant(duration);
        return model.newIntervalVar(start, size, model.newIntVar(0, book.horizon, ""), "job " + job);
    }

    /** The times in a shift that pass the test. */
    private Domain starts(LongPredicate test) {
        return Domain.fromValues(LongStream.rangeClosed(0, book.horizon)
                .filter(time -> time % OrderBook.DAY < OrderBook.SHIFT && test.test(time))
                .toArray());
    }

    private void addMachine() {
        switch (idiom) {
            case CIRCUIT, CIRCUIT_ALONE, CIRCUIT_AND_HOLES -> addCircuit();
            case ORDER_BOOLEANS, ORDER_BOOLEANS_ALONE -> addOrderBooleans();
            case SMALL_NO_OVERLAPS ->
                nights().forEach(night -> jobs.forEach(job -> model.addNoOverlap(List.of(job, night))));
            case STRETCH -> addStretches();
            case FIXED_INTERVALS, HOLES, CUMULATIVE -> {}
        }
        if (idiom == Idiom.CUMULATIVE) {
            CumulativeConstraint machine = model.addCumulative(1);
            jobs.forEach(job -> machine.addDemand(job, 1));
        } else if (idiom == Idiom.FIXED_INTERVALS) {
            model.addNoOverlap(Stream.concat(jobs.stream(), nights()).toList());
        } else if (idiom != Idiom.CIRCUIT_ALONE && idiom != Idiom.ORDER_BOOLEANS_ALONE) {
            model.addNoOverlap(jobs);
        }
    }

    private Stream<IntervalVar> nights() {
        return Arrays.stream(book.nights).map(night -> model.newFixedInterval(night[0], night[1] - night[0], ""));
    }

    private void addCircuit() {
        CircuitConstraint circuit = model.addCircuit();
        for (int from = 0; from < book.size; from++) {
            circuit.addArc(0, from + 1, model.newBoolVar(""));
            circuit.addArc(from + 1, 0, model.newBoolVar(""));
            for (int to = 0; to < book.size; to++) {
                if (from != to) {
                    BoolVar arc = model.newBoolVar("");
                    circuit.addArc(from + 1, to + 1, arc);
                    delay(from, to, arc);
                }
            }
        }
    }

    private void addOrderBooleans() {
        for (int first = 0; first < book.size; first++) {
            for (int second = first + 1; second < book.size; second++) {
                BoolVar inOrder = model.newBoolVar("");
                delay(first, second, inOrder);
                delay(second, first, inOrder.not());
            }
        }
    }

    private void delay(int from, int to, Literal condition) {
        LinearExpr ready = LinearExpr.affine(jobs.get(from).getEndExpr(), 1, book.setup(from, to));
        model.addGreaterOrEqual(jobs.get(to).getStartExpr(), ready).onlyEnforceIf(condition);
    }

    private void addStretches() {
        for (int job = 0; job < book.size; job++) {
            BoolVar across = model.newBoolVar("");
            addSpan(job, book.durations[job], across.not());
            addSpan(job, book.durations[job] + OrderBook.DAY - OrderBook.SHIFT, across);
        }
    }

    private void addSpan(int job, long span, Literal condition) {
        model.addLinearExpressionInDomain(jobs.get(job).getStartExpr(), starts(time -> book.span(job, time) == span))
                .onlyEnforceIf(condition);
        model.addEquality(jobs.get(job).getSizeExpr(), span).onlyEnforceIf(condition);
    }
}
