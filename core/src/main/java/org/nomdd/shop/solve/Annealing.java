package org.nomdd.shop.solve;

import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nomdd.solve.Cooling;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * One run of simulated annealing, for any objective and any feature. While a deadline, a pin or a lag is missed, only
 * that amount counts; afterwards no move may miss one.
 */
final class Annealing extends Worker {
    /** The share of the moves that go uphill, at the start and at the end of a run. */
    private static final double HOT = 0.08;

    private static final double COLD = 0.008;

    /** Only routings need so much heat, to get whole jobs past each other. */
    private static final double COLDER_IF_INDEPENDENT = 0.3;

    /**
     * The weight of {@link Evaluation#smooth} beside the cost. On parallel machines the loads are all that matters,
     * while routings and resources make most machines' ends say little.
     */
    private static final double SMOOTH = 0.2;

    private static final double SMOOTH_IF_INDEPENDENT = 8;

    private static final int WORK_PER_MOVE = 200;

    /** The list is sorted again after this many accepted moves for each operation. */
    private static final double SORT = 0.5;

    private final Supplier<Plan> first;
    private final SplittableRandom random;
    private final long length;
    private final double smoothWeight;
    private @Nullable Run run;

    /** A run of about this much work. */
    Annealing(Operations operations, Budget budget, Function<Meter, Plan> first, long length, long seed) {
        super(operations, budget);
        this.first = () -> first.apply(meter);
        this.length = length;
        smoothWeight = operations.isIndependent() ? SMOOTH_IF_INDEPENDENT : SMOOTH;
        random = new SplittableRandom(seed);
    }

    @Override
    void advance(Known known, long until) {
        run = run == null ? new Run(first.get()) : run;
        run.advance(known, until);
    }

    private final class Run {
        private final Evaluation evaluation;
        private final Timing timing;
        private final Moves moves;
        private final Cooling cooling;
        private Plan best = new Plan(operations.size);

        /** Whether {@link #best} has been handed on, and so must not be overwritten. */
        private boolean shared;

        private double energy;

        private double violation;
        private int critical;
        private int stage;
        private int accepted;

        Run(Plan from) {
            evaluation = new Evaluation(new Sequences(operations, from.order, from.modes, from.start), meter);
            timing = evaluation.timing;
            moves = new Moves(timing, random, meter);
            evaluation.copyTo(best);
            sort();
            double scale = operations.isIndependent() ? COLDER_IF_INDEPENDENT : 1;
            cooling = new Cooling(scale * HOT, scale * COLD, energy, operations.size);
        }

        void advance(Known known, long until) {
            try {
                while (meter.work() < until && !finished) {
                    step();
                    if (meter.work() > (stage + 1) * (length / Cooling.STAGES)) {
                        cooling.endStage(stage++);
                    }
                    finished = stage == Cooling.STAGES || (best.isValid() && best.cost <= (double) known.floor());
                }
            } finally {
                shared = true;
                offer(best);
            }
        }

        private void step() {
            meter.add(WORK_PER_MOVE);
            if (!moves.move(critical)) {
                return;
            }
            double allowance = cooling.allowance(random);
            boolean taken;
            double rise;
            if (violation > 0) {
                taken = evaluation.follow(moves, Double.POSITIVE_INFINITY, violation + allowance);
                rise = timing.costs.violation - violation;
            } else {
                taken = evaluation.follow(
                        moves, operations.hasMaxima() ? Double.POSITIVE_INFINITY : energy + allowance, 0);
                rise = evaluation.cost + smoothWeight * evaluation.smooth - energy;
                taken &= rise <= allowance;
            }
            cooling.count(taken && rise > 0);
            if (!taken) {
                evaluation.undo();
                return;
            }
            evaluation.commit();
            accept();
            if (++accepted > SORT * operations.size) {
                sort();
            }
        }

        private void sort() {
            accepted = 0;
            meter.add((long) Timing.WORK_PER_VISIT * operations.size);
            evaluation.now.sortByStart();
            evaluation.refresh();
            accept();
        }

        private void accept() {
            energy = evaluation.cost + smoothWeight * evaluation.smooth;
            violation = timing.costs.violation;
            critical = evaluation.critical;
            if (violation < best.violation || (violation == 0 && evaluation.cost < best.cost)) {
                meter.add(operations.size);
                best = shared ? new Plan(operations.size) : best;
                shared = false;
                evaluation.copyTo(best);
            }
        }
    }
}
