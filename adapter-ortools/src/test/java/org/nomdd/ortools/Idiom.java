package org.nomdd.ortools;

import static org.nomdd.ortools.HandWritten.HORIZON;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import com.google.ortools.util.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.nomdd.ortools.HandWritten.Job;

/** The ways in which people write a machine, each in several seeded spellings. */
@SuppressWarnings("ImmutableEnumChecker")
enum Idiom {
    CIRCUIT(hand -> circuit(hand.withJobs(true).withNoOverlap(), 3)),
    CIRCUIT_ALONE(hand -> circuit(hand.withJobs(true).withIntervals(), 3)),
    CIRCUIT_WITHOUT_INTERVALS(hand -> circuit(hand.withJobs(true), 3)),
    /** No setup is longer than the break, so core's model is exact. */
    CIRCUIT_AND_HOLES(hand -> {
        long[] night = {4, hand.isNearMiss ? 5 : 7};
        circuit(hand.withJobs(true, night).withNoOverlap(), 0);
    }),
    PAIRS(hand -> pairs(hand.withJobs(true).withNoOverlap())),
    PAIRS_ALONE(hand -> pairs(hand.withJobs(true).withIntervals())),
    PAIRS_WITHOUT_INTERVALS(hand -> pairs(hand.withJobs(false))),
    PAIRS_AND_HOLES(hand -> pairs(hand.withJobs(true, hand.breaks()).withNoOverlap())),
    PAIRS_AND_FIXED(hand -> pairs(fixed(hand.withJobs(true).withIntervals()))),
    HOLES(hand -> hand.withJobs(true, hand.breaks()).withNoOverlap()),
    FIXED(hand -> fixed(hand.withJobs(true).withIntervals())),
    SMALL_NO_OVERLAPS(hand -> smallNoOverlaps(hand.withJobs(true).withNoOverlap())),
    COPIES(hand -> copies(hand.withJobs(true).withNoOverlap())),
    STRETCH(Idiom::stretch),
    CUMULATIVE(hand -> cumulative(hand.withJobs(true).withIntervals()));

    private final Consumer<HandWritten> writer;

    Idiom(Consumer<HandWritten> writer) {
        this.writer = writer;
    }

    HandWritten write(long seed, boolean isNearMiss) {
        HandWritten hand = new HandWritten(seed * values().length + ordinal(), isNearMiss);
        writer.accept(hand);
        hand.finish();
        return hand;
    }

    /** With {@code limits} of 0, every arc is there and the depot's arcs say nothing. */
    private static void circuit(HandWritten hand, int limits) {
        CpModel model = hand.model;
        CircuitConstraint circuit = model.addCircuit();
        int count = hand.jobs.size();
        int depot = hand.below(count + 1);
        boolean isRanked = hand.oneIn(3);
        IntVar[] ranks = new IntVar[count];
        Arrays.setAll(ranks, job -> isRanked ? model.newIntVar(0, count - 1, "") : model.newConstant(0));
        BoolVar empty = model.newBoolVar("");
        circuit.addArc(depot, depot, empty);
        boolean guardsEmpty = hand.oneIn(2);
        for (int i = 0; i < count; i++) {
            Job job = hand.jobs.get(i);
            int node = i < depot ? i : i + 1;
            loop(hand, circuit, node, job);
            if (guardsEmpty) {
                model.addBoolOr(List.of(
                        empty.not(), job.presence().orElse(model.trueLiteral()).not()));
            }
            IntVar rank = ranks[i];
            job.presence().ifPresent(present -> model.addEquality(rank, 0).onlyEnforceIf(present.not()));
            BoolVar first = model.newBoolVar("");
            circuit.addArc(depot, node, first);
            model.addEquality(rank, 0).onlyEnforceIf(first);
            if (limits > 0) {
                model.addLinearConstraint(job.start(), hand.below(limits), hand.slips(4) ? limits : HORIZON)
                        .onlyEnforceIf(first);
            }
            if (i == 0 || limits == 0 || !hand.oneIn(6)) {
                BoolVar last = model.newBoolVar("");
                circuit.addArc(node, depot, last);
                if (limits > 0 && hand.oneIn(4)) {
                    model.addLessOrEqual(job.end(), HORIZON - 3).onlyEnforceIf(last);
                }
            }
            for (int j = 0; j < count; j++) {
                for (int copies = hand.slips(40) ? 2 : 1; i != j && copies > 0; copies--) {
                    if (j == (i + 1) % count || limits == 0 || !hand.oneIn(4)) {
                        Literal arc = hand.oneIn(4) ? model.newBoolVar("").not() : model.newBoolVar("");
                        circuit.addArc(node, j < depot ? j : j + 1, arc);
                        delay(hand, job, hand.jobs.get(j), List.of(arc));
                        if (isRanked) {
                            model.addEquality(ranks[j], LinearExpr.affine(rank, 1, 1))
                                    .onlyEnforceIf(arc);
                        }
                    }
                }
            }
        }
    }

    /** In a near miss, a task may be present without its node, or absent with it. */
    private static void loop(HandWritten hand, CircuitConstraint circuit, int node, Job job) {
        CpModel model = hand.model;
        Literal absent = job.presence().orElse(model.trueLiteral()).not();
        if (hand.slips(8)) {
            BoolVar loop = model.newBoolVar("");
            circuit.addArc(node, node, loop);
            model.addImplication(hand.oneIn(2) ? loop : absent, hand.oneIn(2) ? absent : loop);
        } else if (hand.oneIn(2)) {
            BoolVar loop = model.newBoolVar("");
            circuit.addArc(node, node, loop);
            model.addEquality(loop, absent);
        } else if (job.presence().isPresent()) {
            circuit.addArc(node, node, absent);
        }
    }

    private static void delay(HandWritten hand, Job first, Job second, List<Literal> conditions) {
        List<Literal> literals = new ArrayList<>(conditions);
        if (hand.slips(20)) {
            literals.add(hand.model.newBoolVar(""));
        }
        LinearExprBuilder gap = hand.gap(first, second);
        long setup = hand.setup();
        if (hand.oneIn(5)) {
            literals.forEach(literal -> gap.addTerm(literal.not(), 2 * HORIZON));
            hand.model.addGreaterOrEqual(gap, setup);
        } else if (!hand.slips(20)) {
            hand.model
                    .addLinearConstraint(gap, setup, hand.slips(4) ? setup : Long.MAX_VALUE)
                    .onlyEnforceIf(literals.toArray(Literal[]::new));
        }
    }

    private static void pairs(HandWritten hand) {
        CpModel model = hand.model;
        for (int i = 0; i < hand.jobs.size(); i++) {
            for (Job second : hand.jobs.subList(i + 1, hand.jobs.size())) {
                Job first = hand.jobs.get(i);
                List<Literal> present = hand.present(first, second);
                Literal forth = model.newBoolVar("");
                Literal back = hand.oneIn(2) ? forth.not() : model.newBoolVar("");
                List<Literal> either = new ArrayList<>(List.of(forth, back));
                present.forEach(literal -> either.add(literal.not()));
                present.forEach(literal -> model.addImplication(forth, literal));
                if (hand.slips(5)) {
                    model.addAtMostOne(List.of(forth, back));
                } else if (present.isEmpty() && hand.oneIn(2)) {
                    model.addEquality(LinearExpr.sum(new Literal[] {forth, back}), 1);
                } else {
                    model.addBoolOr(either);
                }
                delay(hand, first, second, List.of(forth));
                present.add(back);
                delay(hand, second, first, present);
            }
        }
    }

    /** In a near miss it may be optional, or have two places. */
    private static IntervalVar pause(HandWritten hand, long[] times) {
        CpModel model = hand.model;
        long size = hand.slips(8) ? 0 : times[1] - times[0];
        if (hand.slips(8)) {
            return model.newOptionalFixedInterval(times[0], size, model.newBoolVar(""), "");
        }
        return hand.slips(8)
                ? model.newFixedSizeIntervalVar(model.newIntVar(times[0], times[0] + 1, ""), size, "")
                : model.newFixedInterval(times[0], size, "");
    }

    private static HandWritten fixed(HandWritten hand) {
        for (long[] times : hand.breaks()) {
            hand.intervals.add(hand.below(hand.intervals.size()), pause(hand, times));
        }
        hand.model.addNoOverlap(hand.intervals);
        return hand;
    }

    private static void smallNoOverlaps(HandWritten hand) {
        for (long[] times : hand.breaks()) {
            IntervalVar pause = pause(hand, times);
            for (IntervalVar task : hand.intervals) {
                if (hand.slips(10)) {
                    hand.model.addNoOverlap(List.of(task, pause)).onlyEnforceIf(hand.model.newBoolVar(""));
                } else if (!hand.slips(6)) {
                    hand.model.addNoOverlap(List.of(task, pause));
                }
            }
        }
    }

    private static void copies(HandWritten hand) {
        for (long[] times : hand.breaks()) {
            List<IntervalVar> copies = new ArrayList<>(List.of(pause(hand, times)));
            hand.jobs.stream().filter(job -> !hand.slips(6)).forEach(job -> copies.add(hand.interval(job)));
            hand.model.addNoOverlap(copies);
        }
    }

    /** Each job has a literal for each size that the breaks can give it, as in OR-Tools' sample and in PyJobShop. */
    private static void stretch(HandWritten hand) {
        CpModel model = hand.model;
        long[][] breaks = hand.breaks();
        for (int count = 0; count < 3; count++) {
            long work = 1 + hand.below(3);
            boolean pauses = !hand.oneIn(4);
            Map<Long, List<Long>> startsBySize = new TreeMap<>();
            for (long start = 0; start < HORIZON; start++) {
                long end = start;
                for (long left = work; left > 0; end++) {
                    left -= HandWritten.avoids(end, 1, breaks) ? 1 : 0;
                }
                if ((HandWritten.avoids(start, 1, breaks) && (pauses || end - start == work)) || hand.slips(30)) {
                    startsBySize
                            .computeIfAbsent(hand.slips(30) ? hand.below(5) : end - start, size -> new ArrayList<>())
                            .add(start);
                }
            }
            IntVar start = hand.start(LongStream.range(0, HORIZON));
            IntVar size = model.newIntVar(0, HORIZON, "");
            hand.add(start, size, false);
            List<Literal> chosen = new ArrayList<>();
            boolean isOneBoolean = startsBySize.size() == 2 && hand.oneIn(2);
            startsBySize.forEach((length, starts) -> {
                Literal literal =
                        isOneBoolean && chosen.size() == 1 ? chosen.get(0).not() : model.newBoolVar("");
                chosen.add(literal);
                long[] values = starts.stream().mapToLong(Long::longValue).toArray();
                model.addLinearExpressionInDomain(start, Domain.fromValues(values))
                        .onlyEnforceIf(literal);
                model.addLinearConstraint(size, length, hand.slips(12) ? length + 1 : length)
                        .onlyEnforceIf(literal);
            });
            if (hand.slips(12)) {
                model.addLinearConstraint(size, work, work + 2);
            } else if (!isOneBoolean) {
                model.addEquality(LinearExpr.sum(chosen.toArray(Literal[]::new)), 1);
            }
        }
        hand.withNoOverlap();
        if (hand.slips(4)) {
            pairs(hand);
        }
    }

    private static void cumulative(HandWritten hand) {
        CpModel model = hand.model;
        int capacity = 1 + hand.below(4);
        CumulativeConstraint cumulative = hand.slips(5)
                ? model.addCumulative(model.newIntVar(capacity, capacity + 1, ""))
                : model.addCumulative(capacity);
        for (IntervalVar task : hand.intervals) {
            long demand = hand.slips(4) ? hand.below(capacity) : capacity / 2 + 1;
            if (hand.slips(6)) {
                cumulative.addDemand(task, model.newIntVar(0, demand, ""));
            } else {
                cumulative.addDemand(task, demand);
            }
        }
    }
}
