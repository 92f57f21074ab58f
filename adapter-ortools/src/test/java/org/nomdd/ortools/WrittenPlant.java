package org.nomdd.ortools;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import com.google.ortools.util.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A seeded plant of three jobs with tardiness, small enough for all its solutions to be listed. */
final class WrittenPlant {
    static final int JOBS = 3;

    private static final int HORIZON = 7;
    /** The one break is from here to the next moment. */
    private static final int NIGHT = 3;

    /** A job's interval, and those of its alternatives. */
    record Job(IntervalVar whole, List<IntervalVar> modes) {}

    /** A task on a machine. */
    private record Visit(LinearArgument start, LinearArgument end, Literal runs) {}

    private final CpModel model = CpSat.newModel();
    private final SplittableRandom random;
    private final List<Job> jobs = new ArrayList<>();
    private final List<List<IntervalVar>> machines = List.of(new ArrayList<>(), new ArrayList<>());
    private final List<List<Visit>> visits = List.of(new ArrayList<>(), new ArrayList<>());
    /** No-overlaps that are stated after the machines. */
    private final List<List<IntervalVar>> further = new ArrayList<>();

    private final LinearExprBuilder cost = LinearExpr.newBuilder();

    WrittenPlant(long seed) {
        random = new SplittableRandom(seed);
    }

    private IntVar time() {
        return model.newIntVar(0, HORIZON, "");
    }

    private IntervalVar task() {
        return CpSat.task(model, "", 0, HORIZON, random.nextInt(1, 3));
    }

    private void charge(LinearArgument end) {
        IntVar late = time();
        model.addMaxEquality(
                late, new LinearArgument[] {LinearExpr.affine(end, 1, -random.nextInt(2)), LinearExpr.constant(0)});
        cost.addTerm(late, random.nextInt(1, 5));
    }

    private void add(IntervalVar whole, List<IntervalVar> modes) {
        jobs.add(new Job(whole, modes));
        charge(whole.getEndExpr());
    }

    /** Jobs on no machine. */
    WrittenPlant fixed() {
        IntStream.range(0, JOBS).forEach(job -> add(task(), List.of()));
        return this;
    }

    /** Each job has a choice of two machines, and a duration on each. Some modes reach its end only by its size. */
    WrittenPlant flexible() {
        for (int job = 0; job < JOBS; job++) {
            IntVar start = time();
            IntVar end = time();
            IntVar size = model.newIntVar(1, 2, "");
            List<Literal> runs = List.of(model.newBoolVar(""), model.newBoolVar(""));
            model.addExactlyOne(runs);
            boolean sharesEnd = job % 2 == 0;
            List<IntervalVar> modes = new ArrayList<>();
            for (int machine = 0; machine < 2; machine++) {
                LinearExpr duration = LinearExpr.constant(random.nextInt(1, 3));
                if (sharesEnd) {
                    modes.add(model.newOptionalIntervalVar(start, duration, end, runs.get(machine), ""));
                } else {
                    modes.add(
                            model.newOptionalFixedSizeIntervalVar(start, duration.getOffset(), runs.get(machine), ""));
                    model.addEquality(size, duration).onlyEnforceIf(runs.get(machine));
                }
                machines.get(machine).add(modes.get(machine));
                visits.get(machine).add(new Visit(start, end, runs.get(machine)));
            }
            add(model.newIntervalVar(start, size, end, ""), modes);
        }
        return this;
    }

    /** Jobs on one machine, with a literal that says whether each stretches across the break. */
    WrittenPlant pausing() {
        for (int job = 0; job < JOBS; job++) {
            int work = job == 0 ? 2 : 1;
            IntVar start = time();
            IntVar end = time();
            IntVar size = model.newIntVar(work, work + 1, "");
            Literal across = model.newBoolVar("");
            model.addEquality(size, work + 1).onlyEnforceIf(across);
            model.addEquality(size, work).onlyEnforceIf(across.not());
            model.addLinearExpressionInDomain(
                            start,
                            Domain.fromValues(
                                    LongStream.range(NIGHT - work + 1, NIGHT).toArray()))
                    .onlyEnforceIf(across);
            model.addLinearExpressionInDomain(start, outsideTheNight(work)).onlyEnforceIf(across.not());
            IntervalVar whole = model.newIntervalVar(start, size, end, "");
            machines.get(0).add(whole);
            visits.get(0).add(new Visit(start, end, model.trueLiteral()));
            add(whole, List.of());
        }
        return this;
    }

    private static Domain outsideTheNight(long size) {
        return Domain.fromFlatIntervals(new long[] {0, NIGHT - size, NIGHT + 1, HORIZON});
    }

    WrittenPlant nights() {
        machines.forEach(machine -> machine.add(random.nextInt(JOBS), model.newFixedInterval(NIGHT, 1, "")));
        return this;
    }

    WrittenPlant holes() {
        for (int machine = 0; machine < 2; machine++) {
            for (int job = 0; job < JOBS; job++) {
                Visit visit = visits.get(machine).get(job);
                long size = machines.get(machine).get(job).getSizeExpr().getOffset();
                model.addLinearExpressionInDomain(visit.start, outsideTheNight(size))
                        .onlyEnforceIf(visit.runs);
            }
        }
        return this;
    }

    /** Setups, half of the time with a price. */
    void circuits() {
        circuits(1, random.nextInt(2));
    }

    private void circuits(int longest, int price) {
        for (List<Visit> machine :
                visits.stream().filter(list -> !list.isEmpty()).toList()) {
            CircuitConstraint circuit = model.addCircuit();
            Literal idle = model.newBoolVar("");
            circuit.addArc(JOBS, JOBS, idle);
            for (int from = 0; from < JOBS; from++) {
                circuit.addArc(from, from, machine.get(from).runs.not());
                model.addImplication(idle, machine.get(from).runs.not());
                circuit.addArc(JOBS, from, model.newBoolVar(""));
                circuit.addArc(from, JOBS, model.newBoolVar(""));
                for (int step = 1; step < JOBS; step++) {
                    int to = (from + step) % JOBS;
                    int setup = from == 0 ? longest : random.nextInt(longest + 1);
                    BoolVar arc = model.newBoolVar("");
                    circuit.addArc(from, to, arc);
                    model.addGreaterOrEqual(machine.get(to).start, LinearExpr.affine(machine.get(from).end, 1, setup))
                            .onlyEnforceIf(arc);
                    cost.addTerm(arc, (long) price * random.nextInt(3));
                }
            }
        }
    }

    /** No intervals, and times that count no further than a rank would. */
    void unitCircuits() {
        for (int job = 0; job < JOBS; job++) {
            IntVar start = model.newIntVar(0, JOBS, "");
            IntVar end = model.newIntVar(0, JOBS, "");
            model.addEquality(end, LinearExpr.affine(start, 1, 1));
            List<Literal> runs = List.of(model.newBoolVar(""), model.newBoolVar(""));
            model.addExactlyOne(runs);
            IntStream.range(0, 2).forEach(machine -> visits.get(machine).add(new Visit(start, end, runs.get(machine))));
            charge(end);
        }
        circuits(0, 0);
    }

    void tool(Function<Job, List<IntervalVar>> holds) {
        further.add(jobs.stream()
                .skip(random.nextInt(2))
                .map(holds)
                .flatMap(List::stream)
                .toList());
    }

    void toolWithService() {
        further.add(List.of(jobs.get(0).whole, CpSat.task(model, "service", 0, 2, 1), jobs.get(1).whole));
    }

    /** The alternatives are the operators of one machine, whose presences each of them implies. */
    void oneMachineForAll() {
        List<IntervalVar> held = new ArrayList<>();
        for (int job = 0; job < JOBS; job++) {
            IntervalVar whole = jobs.get(job).whole;
            Literal needed = model.newBoolVar("");
            for (List<Visit> operator : visits) {
                model.addImplication(operator.get(job).runs, needed);
            }
            held.add(model.newOptionalIntervalVar(
                    whole.getStartExpr(), whole.getSizeExpr(), whole.getEndExpr(), needed, ""));
        }
        model.addNoOverlap(held);
    }

    /** The first job fits with the last, but not with the second. */
    void crew(Function<Job, List<IntervalVar>> holds) {
        CumulativeConstraint crew = model.addCumulative(3);
        for (int job = 0; job < JOBS; job++) {
            long demand = job < 2 ? 2 : 1;
            holds.apply(jobs.get(job)).forEach(interval -> crew.addDemand(interval, demand));
        }
    }

    void pool() {
        int demand = random.nextInt(1, 4);
        CumulativeConstraint pool = model.addCumulative(2L * demand + random.nextInt(demand));
        jobs.forEach(job -> pool.addDemand(job.whole, demand));
    }

    /** Two jobs, each of which ends with the later of two tasks. */
    void lots() {
        for (int job = 0; job < 2; job++) {
            List<IntervalVar> lots = List.of(task(), CpSat.task(model, "", 0, HORIZON, 1));
            machines.get(0).add(lots.get(0));
            machines.get(random.nextInt(2)).add(lots.get(1));
            IntVar end = time();
            model.addMaxEquality(end, lots.stream().map(IntervalVar::getEndExpr).toArray(LinearExpr[]::new));
            charge(end);
            cost.addTerm(end, random.nextInt(2));
        }
    }

    /** A job comes back to its machine after a step on none, and another job may use the gap. */
    void drying() {
        List<IntervalVar> steps = List.of(task(), task(), task());
        model.addLessOrEqual(steps.get(0).getEndExpr(), steps.get(1).getStartExpr());
        model.addLessOrEqual(steps.get(1).getEndExpr(), steps.get(2).getStartExpr());
        IntervalVar other = CpSat.task(model, "", 0, HORIZON, 1);
        machines.get(0).addAll(List.of(steps.get(0), steps.get(2), other));
        List.of(steps.get(1), steps.get(2), other).forEach(task -> charge(task.getEndExpr()));
    }

    CpModel finish() {
        Stream.concat(machines.stream(), further.stream())
                .filter(intervals -> !intervals.isEmpty())
                .forEach(model::addNoOverlap);
        model.minimize(cost);
        return model;
    }
}
