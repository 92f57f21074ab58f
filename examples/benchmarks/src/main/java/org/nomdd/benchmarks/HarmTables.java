package org.nomdd.benchmarks;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.nomdd.cli.cpsat.NativeLibrary;
import org.nomdd.ortools.Oracle;

/** The oracle beside plain CP-SAT on models as people write them. Each figure is the median of three seeds. */
final class HarmTables {
    private static final int SEEDS = 3;

    /** What counts as no harm: a proof within so many times plain CP-SAT's time plus so long, or a cost this close. */
    private static final double SLOWER = 1.2;

    private static final double SECONDS_MORE = 0.2;
    private static final double PERCENT_DEARER = 1;

    enum Way {
        PLAIN,
        APPLY,
        SOLVE
    }

    private HarmTables() {}

    /** A row for each kind of model. */
    static Table noHarm(Bench bench, int seconds) {
        Table table = new Table(
                "Models", "Proved, plain", "Proved, `solve`", "Time where plain proves", "Cost elsewhere", "Unharmed");
        warmUp(bench);
        for (ModelKind kind : ModelKind.values()) {
            if (!kind.name().matches(System.getProperty("nomdd.kinds", ".*"))) {
                continue;
            }
            List<Trial> plains = new ArrayList<>();
            List<Trial> helped = new ArrayList<>();
            List<String> times = new ArrayList<>();
            List<String> costs = new ArrayList<>();
            int unharmed = 0;
            for (int index = 0; index < ModelKind.MODELS; index++) {
                List<Trial> both = medians(bench, kind, index, seconds, Way.PLAIN, Way.SOLVE);
                Trial plain = both.get(0);
                Trial ours = both.get(1);
                plains.add(plain);
                helped.add(ours);
                if (plain.proved()) {
                    times.add(Table.seconds(plain.seconds()) + " → "
                            + (ours.proved() ? Table.seconds(ours.seconds()) : "open"));
                    unharmed += ours.proved() && ours.seconds() <= SLOWER * plain.seconds() + SECONDS_MORE ? 1 : 0;
                } else {
                    double dearer = 100 * (cost(ours) / cost(plain) - 1);
                    costs.add(plain.cost().isEmpty() ? "plain has none" : Table.percent(dearer));
                    unharmed += plain.cost().isEmpty() || dearer <= PERCENT_DEARER ? 1 : 0;
                }
            }
            table.add(
                    kind,
                    Trial.provedOf(plains),
                    Trial.provedOf(helped),
                    String.join(", ", times),
                    String.join(", ", costs),
                    unharmed + " of " + ModelKind.MODELS);
        }
        return table;
    }

    /** Both ways to call the oracle, on one model of each of the first four kinds. */
    static Table ways(Bench bench, int seconds) {
        Table table = new Table("Model", "Plain CP-SAT", "`apply`, then CP-SAT", "`solve`");
        warmUp(bench);
        for (ModelKind kind : List.of(ModelKind.values()).subList(0, 4)) {
            List<Object> cells = new ArrayList<>(List.of(kind));
            for (Trial trial : medians(bench, kind, 0, seconds, Way.values())) {
                String cost = trial.cost().map(BigDecimal::toPlainString).orElse("no schedule");
                cells.add(cost + (trial.proved() ? ", proved in " + Table.seconds(trial.seconds()) : ", open"));
            }
            table.add(cells.toArray());
        }
        return table;
    }

    private static void warmUp(Bench bench) {
        NativeLibrary.load();
        for (ModelKind kind : ModelKind.values()) {
            run(Way.SOLVE, kind.model(0, bench.data()), 0, 1);
        }
    }

    /** The ways take turns, so that a drift of the machine touches them all alike. */
    private static List<Trial> medians(Bench bench, ModelKind kind, int index, int seconds, Way... ways) {
        List<List<Trial>> runs = new ArrayList<>();
        List.of(ways).forEach(way -> runs.add(new ArrayList<>()));
        for (int seed = 1; seed <= SEEDS; seed++) {
            for (int way = 0; way < ways.length; way++) {
                Trial trial = run(ways[way], kind.model(index, bench.data()), seed, seconds);
                runs.get(way).add(ConstraintTable.logged(kind.name() + " " + index, ways[way].name(), trial));
            }
        }
        List<Trial> all = runs.stream().flatMap(List::stream).toList();
        double least = all.stream().mapToDouble(HarmTables::cost).min().orElseThrow();
        if (all.stream().flatMap(trial -> trial.bound().stream()).anyMatch(bound -> bound.doubleValue() > least)) {
            throw new IllegalStateException(kind + " " + index + ": a bound is above a cost in " + all);
        }
        Comparator<Trial> bestFirst = Comparator.comparing((Trial trial) -> !trial.proved())
                .thenComparingDouble(HarmTables::cost)
                .thenComparingDouble(Trial::seconds);
        return runs.stream()
                .map(trials -> trials.stream().sorted(bestFirst).toList().get(SEEDS / 2))
                .toList();
    }

    static double cost(Trial trial) {
        return trial.cost().map(BigDecimal::doubleValue).orElse(Double.POSITIVE_INFINITY);
    }

    static Trial run(Way way, CpModel model, int seed, int seconds) {
        long begin = System.nanoTime();
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(8).setRandomSeed(seed).setMaxTimeInSeconds(seconds);
        if (way == Way.APPLY) {
            Oracle.of(model)
                    .withTimeLimit(Duration.ofSeconds(seconds).dividedBy(2))
                    .apply();
            solver.getParameters().setMaxTimeInSeconds(Math.max(0, seconds - (System.nanoTime() - begin) / 1e9));
        }
        CpSolverStatus status =
                way == Way.SOLVE ? Oracle.of(model).solve(solver).status() : solver.solve(model);
        double elapsed = (System.nanoTime() - begin) / 1e9;
        if (status == CpSolverStatus.INFEASIBLE || status == CpSolverStatus.MODEL_INVALID) {
            throw new IllegalStateException("a feasible model was found " + status);
        }
        boolean solved = status != CpSolverStatus.UNKNOWN;
        return new Trial(
                elapsed,
                status == CpSolverStatus.OPTIMAL,
                solved ? Optional.of(BigDecimal.valueOf(Math.round(solver.objectiveValue()))) : Optional.empty(),
                solved ? Optional.of(BigDecimal.valueOf(Math.round(solver.bestObjectiveBound()))) : Optional.empty());
    }
}
