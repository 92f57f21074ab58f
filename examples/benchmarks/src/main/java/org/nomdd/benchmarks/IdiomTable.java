package org.nomdd.benchmarks;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.nomdd.ortools.Oracle;
import org.nomdd.ortools.Report;

/** The oracle on each idiom, beside the preferred form and plain CP-SAT. Times include writing the model. */
final class IdiomTable {
    private static final int JOBS = 40;
    private static final int WORKERS = 8;
    private static final int WARM_UPS = 3;

    private IdiomTable() {}

    static Table measure(int seeds, int seconds) {
        Table table = new Table(
                "Written as",
                "Oracle proves",
                "Geometric mean",
                "`Sequence` proves",
                "Geometric mean",
                "Ratio",
                "Plain CP-SAT proves",
                "Its worst schedule");
        for (Idiom idiom : Idiom.values()) {
            List<Trial> read = new ArrayList<>();
            List<Trial> preferred = new ArrayList<>();
            List<Trial> plain = new ArrayList<>();
            double worst = Double.NEGATIVE_INFINITY;
            for (int run = -WARM_UPS; run < seeds; run++) {
                int seed = run;
                int jobs = seed < 0 ? JOBS / 2 : JOBS;
                Trial byHand = apply(() -> Oracle.of(IdiomModel.byHand(idiom, jobs, seed)), seconds);
                Trial bySequence = apply(() -> IdiomModel.bySequence(idiom, jobs, seed), seconds);
                if (seed >= 0) {
                    Trial alone = solve(IdiomModel.byHand(idiom, jobs, seed), seconds);
                    requireAgreement(idiom, byHand, alone);
                    if (idiom != Idiom.CIRCUIT_AND_HOLES) {
                        requireAgreement(idiom, byHand, bySequence);
                    }
                    read.add(byHand);
                    preferred.add(bySequence);
                    plain.add(alone);
                    worst = Math.max(worst, excess(alone, byHand));
                }
            }
            table.add(
                    idiom,
                    Trial.provedOf(read),
                    Table.seconds(Trial.geometricMean(read)),
                    Trial.provedOf(preferred),
                    Table.seconds(Trial.geometricMean(preferred)),
                    Table.figure(Trial.geometricMean(read) / Trial.geometricMean(preferred)),
                    Trial.provedOf(plain),
                    Table.percent(worst));
        }
        return table;
    }

    private static Trial apply(Supplier<Oracle> oracle, int seconds) {
        long begin = System.nanoTime();
        Report report = oracle.get().withTimeLimit(Duration.ofSeconds(seconds)).apply();
        return new Trial(
                (System.nanoTime() - begin) / 1e9,
                report.isOptimal(),
                report.objective().stream().mapToObj(BigDecimal::valueOf).findAny(),
                report.bound().stream().mapToObj(BigDecimal::valueOf).findAny());
    }

    private static Trial solve(CpModel model, int seconds) {
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(WORKERS).setMaxTimeInSeconds(seconds);
        CpSolverStatus status = solver.solve(model);
        boolean found = status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE;
        return new Trial(
                solver.wallTime(),
                status == CpSolverStatus.OPTIMAL,
                found ? Optional.of(BigDecimal.valueOf(Math.round(solver.objectiveValue()))) : Optional.empty(),
                Optional.of(BigDecimal.valueOf(Math.round(solver.bestObjectiveBound()))));
    }

    /** By how many percent the one's schedule costs more than the other's. */
    private static double excess(Trial one, Trial other) {
        return one.cost()
                .flatMap(cost -> other.cost().map(base -> 100 * (cost.doubleValue() / base.doubleValue() - 1)))
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static void requireAgreement(Idiom idiom, Trial one, Trial other) {
        if (beats(one, other) || beats(other, one)) {
            throw new IllegalStateException(idiom + ": " + one + " contradicts " + other);
        }
    }

    private static boolean beats(Trial schedule, Trial bound) {
        return schedule.cost()
                .flatMap(cost -> bound.bound().map(least -> cost.compareTo(least) < 0))
                .orElse(false);
    }
}
