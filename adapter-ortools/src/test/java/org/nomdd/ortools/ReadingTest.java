package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.util.Domain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.ortools.read.Protos;

/** What users see of the idioms: the machines in the report, their own lists of intervals, and the advice. */
class ReadingTest {
    private static final long NO_DELAY = Long.MIN_VALUE;

    private final CpModel model = CpSat.newModel();

    /** Of lengths 1, 2, 3 and so on. */
    private List<IntervalVar> jobs(int count, long deadline) {
        return IntStream.range(0, count)
                .mapToObj(job -> CpSat.task(model, "job " + job, 0, deadline, job + 1))
                .toList();
    }

    private static LinearExpr ends(List<IntervalVar> jobs) {
        LinearExprBuilder sum = LinearExpr.newBuilder();
        jobs.forEach(job -> sum.add(job.getEndExpr()));
        return sum.build();
    }

    /** Returns the total of the chosen delays. */
    private LinearExpr circuit(List<IntervalVar> jobs, LongBinaryOperator delays) {
        CircuitConstraint circuit = model.addCircuit();
        LinearExprBuilder total = LinearExpr.newBuilder();
        for (int from = -1; from < jobs.size(); from++) {
            for (int to = -1; to < jobs.size(); to++) {
                if (from != to) {
                    BoolVar arc = model.newBoolVar("");
                    circuit.addArc(from + 1, to + 1, arc);
                    long delay = Math.min(from, to) < 0 ? NO_DELAY : delays.applyAsLong(from, to);
                    if (delay != NO_DELAY) {
                        delay(jobs.get(from), jobs.get(to), delay, arc);
                        total.addTerm(arc, delay);
                    }
                }
            }
        }
        return total.build();
    }

    private void delay(IntervalVar first, IntervalVar second, long delay, BoolVar condition) {
        model.addGreaterOrEqual(second.getStartExpr(), LinearExpr.affine(first.getEndExpr(), 1, delay))
                .onlyEnforceIf(condition);
    }

    private List<String> advice() {
        return Oracle.of(model).check().skipped().stream()
                .filter(note -> note.startsWith("reading"))
                .toList();
    }

    private Report assertProved() {
        var optimum = CpSat.optimum(model);
        Report report = Oracle.of(model).apply();
        assertThat(report.isOptimal()).as(report.toString()).isTrue();
        assertThat(report.objective()).isEqualTo(optimum);
        CpSat.assertHintIsCompleteAndFeasible(model);
        return report;
    }

    @Test
    void pricedArcsAreProved() {
        List<IntervalVar> jobs = jobs(5, 60);
        model.addNoOverlap(jobs);
        model.minimize(circuit(jobs, (from, to) -> 1 + (3 * from + 5 * to) % 7));
        assertProved();
    }

    @Test
    void aDelayRunsOnThroughABreak() {
        List<IntervalVar> jobs = jobs(3, 30);
        model.addNoOverlap(jobs);
        circuit(jobs, (from, to) -> 2);
        List<IntervalVar> night = List.of(jobs.get(2), model.newFixedInterval(5, 1, "night"));
        model.addNoOverlap(night);
        jobs.subList(0, 2).forEach(job -> model.addNoOverlap(List.of(job, night.get(1))));
        model.minimize(ends(jobs));

        Report report = assertProved();

        assertThat(report.schedule(jobs).orElseThrow().sequence())
                .containsExactly(new Placement(0, 0, 1), new Placement(1, 3, 5), new Placement(2, 7, 10));
        assertThat(report.schedule(night).orElseThrow().sequence())
                .containsExactly(new Placement(1, 5, 6), new Placement(0, 7, 10));
        assertThat(Oracle.of(model).violations(report::value)).isEmpty();
    }

    @Test
    void noOverlapsThatOnlySayABreakAreNoMachines() {
        List<IntervalVar> jobs = jobs(5, 1000);
        model.addNoOverlap(jobs);
        for (int day = 0; day < 100; day++) {
            IntervalVar night = model.newFixedInterval(10L * day + 6, 4, "");
            jobs.forEach(job -> model.addNoOverlap(List.of(job, night)));
        }
        model.minimize(ends(jobs));
        long[] atNight = {0, 1, 3, 6, 10};

        assertThat(Oracle.of(model).violations(sum -> Protos.linear(sum).value(job -> atNight[job])))
                .singleElement()
                .asString()
                .contains("job 3", "break");
        assertThat(Oracle.of(model).apply().done()).contains("check: no conflict on 1 of 1 machines");
    }

    @Test
    void theBreaksOfOneTaskAloneStillCutItsWindow() {
        List<IntervalVar> jobs = jobs(3, 30);
        model.addNoOverlap(jobs);
        for (long start : new long[] {1, 4, 8}) {
            model.addNoOverlap(List.of(jobs.get(2), model.newFixedInterval(start, 2, "")));
        }

        Report report = Oracle.of(model).cut();

        assertThat(report.done()).contains("check: no conflict on 2 of 2 machines");
        assertThat(CpSat.starts(model, jobs.get(2))).containsExactly(10L, 27L);
    }

    @Test
    void aConflictNamesTheFixedIntervalsThatWereReadAsBreaks() {
        List<IntervalVar> all =
                new ArrayList<>(List.of(CpSat.task(model, "a", 0, 9, 4), CpSat.task(model, "b", 0, 9, 4)));
        IntStream.range(0, 6).forEach(day -> all.add(model.newFixedInterval(4 + 10L * day, 2, "night " + day)));
        model.addNoOverlap(all);

        assertThat(Oracle.of(model).check().conflict())
                .containsExactly(
                        all.get(0).getIndex(), all.get(1).getIndex(), all.get(2).getIndex());
    }

    @Test
    void aListWithFixedIntervalsStillTakesACostAndGivesASchedule() {
        List<IntervalVar> all = new ArrayList<>(jobs(3, 30));
        all.add(0, model.newFixedInterval(2, 2, "lunch"));
        IntStream.range(0, 4).forEach(day -> all.add(model.newFixedInterval(10 + 5L * day, 1, "")));
        model.addNoOverlap(all);
        IntVar product = model.newIntVar(0, 1000, "");
        IntVar total = model.newIntVar(0, 100, "");
        model.addEquality(total, ends(all));
        model.addMultiplicationEquality(product, total, model.newIntVar(1, 2, ""));
        model.minimize(product);
        Cost end = Cost.tardiness(0, 1);

        Report report = Oracle.of(model)
                .withCost(product, all, Objective.sum(Collections.nCopies(all.size(), end)))
                .apply();

        assertThat(report.isOptimal()).isTrue();
        assertThat(report.objective()).hasValue(2 + 4 + 5 + 8 + 11 + 16 + 21 + 26);
        assertThat(report.schedule(all).orElseThrow().placement(0)).contains(new Placement(0, 2, 4));
    }

    @Test
    void withoutASolutionAListWithFixedIntervalsGetsTheMachinesOwnSchedule() {
        List<IntervalVar> all = new ArrayList<>(jobs(3, 30));
        all.add(0, model.newFixedInterval(2, 2, "lunch"));
        IntStream.range(0, 4).forEach(day -> all.add(model.newFixedInterval(10 + 5L * day, 1, "")));
        model.addNoOverlap(all);
        model.minimize(ends(all));
        IntVar root = model.newIntVar(1, 2, "");
        model.addMultiplicationEquality(model.newConstant(2), root, root);

        Report report = Oracle.of(model).apply();

        assertThat(report.hasSolution()).isFalse();
        assertThat(report.schedule(all).orElseThrow().sequence())
                .hasSize(all.size())
                .startsWith(
                        new Placement(2, 0, 2), new Placement(0, 2, 4), new Placement(1, 4, 5), new Placement(3, 5, 8));
    }

    /** The size is work plus idle time, and the literals that settle them lie a few steps from the presence. */
    @Test
    void aStretchIsReadThroughModesAndSums() {
        List<IntervalVar> jobs = new ArrayList<>();
        for (int work = 2; work < 6; work++) {
            IntVar start = model.newIntVar(0, 1000, "");
            IntVar size = model.newIntVar(0, 1000, "");
            IntVar idle = model.newIntVar(0, 1000, "");
            BoolVar mode = model.newBoolVar("");
            BoolVar present = model.newBoolVar("");
            BoolVar[] across = {model.newBoolVar(""), model.newBoolVar("")};
            model.addExactlyOne(List.of(mode));
            model.addEquality(present, 1).onlyEnforceIf(mode);
            model.addEquality(size, LinearExpr.affine(idle, 1, work)).onlyEnforceIf(mode);
            model.addEquality(LinearExpr.sum(across), mode);
            model.addEquality(idle, 0).onlyEnforceIf(across[0]);
            model.addEquality(idle, 5).onlyEnforceIf(across[1]);
            model.addLinearExpressionInDomain(start, Domain.fromFlatIntervals(new long[] {0, 6 - work, 11, 900}))
                    .onlyEnforceIf(across[0]);
            model.addLinearConstraint(start, 7 - work, 5).onlyEnforceIf(across[1]);
            jobs.add(model.newOptionalIntervalVar(start, size, model.newIntVar(0, 1000, ""), present, ""));
        }
        model.addNoOverlap(jobs);
        model.minimize(ends(jobs));

        assertThat(assertProved().objective()).hasValue(2 + 5 + 14 + 19);
    }

    @Test
    void aTaskThatUsesNothingMayLieInsideAnother() {
        List<IntervalVar> jobs = jobs(3, 6);
        CumulativeConstraint machine = model.addCumulative(1);
        jobs.forEach(job -> machine.addDemand(job, 1));
        machine.addDemand(model.newFixedInterval(0, 6, "free"), 0);
        machine.addDemand(model.newFixedInterval(4, 0, "point"), 1);
        machine.addDemand(model.newFixedInterval(1, 2, "perhaps"), model.newIntVar(0, 1, ""));
        model.minimize(ends(jobs));

        assertThat(advice()).singleElement().asString().contains("cumulative", "may be zero");
        assertThat(assertProved().objective()).hasValue(1 + 3 + 6);
    }

    @Test
    void circuitsThatAreNotUnderstoodAreNamedInOneSentence() {
        for (int machine = 0; machine < 20; machine++) {
            List<IntervalVar> jobs = jobs(3, 30);
            model.addNoOverlap(jobs);
            circuit(jobs, (from, to) -> from == 0 && to == 1 ? NO_DELAY : 1);
        }
        assertThat(advice())
                .singleElement()
                .asString()
                .contains("circuit 4 and 19 more", "enforce end + setup <= start on every arc");
    }

    @Test
    void orderBooleansThatMayBothBeFalseAreNamed() {
        List<IntervalVar> jobs = jobs(2, 30);
        model.addNoOverlap(jobs);
        delay(jobs.get(0), jobs.get(1), 5, model.newBoolVar(""));
        delay(jobs.get(1), jobs.get(0), 5, model.newBoolVar(""));
        model.minimize(ends(jobs));

        assertThat(advice()).singleElement().asString().contains("may both be false");
        assertThat(assertProved().objective()).hasValue(1 + 3);
    }

    @Test
    void holesThatOneTaskHasAloneAreNamed() {
        List<IntervalVar> jobs = jobs(3, 30);
        model.addNoOverlap(jobs);
        model.addDifferent(jobs.get(0).getStartExpr(), 4);
        assertThat(advice()).singleElement().asString().contains("holes that only some");
    }

    @Test
    void aCircuitOverSomethingElseAndAWideCumulativeGetNoAdvice() {
        List<IntervalVar> jobs = jobs(3, 30);
        circuit(jobs, (from, to) -> NO_DELAY);
        CumulativeConstraint crew = model.addCumulative(2);
        jobs.forEach(job -> crew.addDemand(job, 1));

        assertThat(Oracle.of(model).check().skipped()).isEmpty();
    }
}
