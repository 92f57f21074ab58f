package org.nomdd.benchmarks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nomdd.Solver;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Lag;
import org.nomdd.model.Objective;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;

/**
 * The shop solver alone, beside plain CP-SAT. The property {@code nomdd.rows} keeps only the rows whose names match,
 * and {@code nomdd.seconds} replaces their time limits.
 */
final class ShopSolverTables {
    private static final int ALL = Integer.MAX_VALUE;

    /** The solver's run on one instance. */
    private record Run(Known known, Trial trial) {
        double boundShare() {
            return 100 - trial.shortfall(known.value());
        }
    }

    /** Of the family's instances whose names match, the solver gets so many. */
    private record Row(String label, Family family, String names, int count, int seconds) {
        Row(String label, Family family) {
            this(label, family, ".*", 6, 10);
        }
    }

    private static final List<Row> ROWS = List.of(
            new Row("jobshop-large", Family.JOBSHOP_LARGE),
            new Row("jobshop-tardiness", Family.JOBSHOP_TARDINESS),
            new Row("flexible", Family.FLEXIBLE_LARGE),
            new Row("plants", Family.PLANTS, ".*", ALL, 10),
            new Row("unrelated-completion, up to 100 jobs", Family.UNRELATED_COMPLETION, "wct_n(0..|100)_.*", ALL, 30),
            new Row("parallel, 40 jobs", Family.SHOP_DUE_DATES, "parallel/wt40_.*", 14, 10),
            new Row("unrelated-setups", Family.UNRELATED_SETUPS),
            new Row("no-wait-flowshop", Family.NO_WAIT),
            new Row("blocking-jobshop", Family.BLOCKING),
            new Row("openshop", Family.OPENSHOP),
            new Row("just-in-time", Family.SHOP_DUE_DATES, "just-in-time/.*", 5, 10));

    private ShopSolverTables() {}

    static Table families(Bench bench) {
        return measure(bench, ROWS, 2);
    }

    static Table huge(Bench bench) {
        return measure(bench, List.of(new Row("jobshop-huge", Family.JOBSHOP_HUGE, ".*", 3, 60)), 1);
    }

    private static Table measure(Bench bench, List<Row> rows, int sharedCount) {
        Table table = new Table(
                "Instances",
                "Limit",
                "Proved",
                "Schedule",
                "Worst schedule",
                "Bound",
                "Weakest bound",
                "Also",
                "On CP-SAT's files",
                "Plain CP-SAT");
        for (Row row : rows) {
            if (row.label().matches(System.getProperty("nomdd.rows", ".*"))) {
                add(table, bench, row, sharedCount);
            }
        }
        return table;
    }

    private static void add(Table table, Bench bench, Row row, int sharedCount) {
        int seconds = Integer.getInteger("nomdd.seconds", row.seconds());
        List<Known> sample = bench.sample(instances(bench, row), row.count());
        List<Trial> trials = bench.solve(sample, seconds);
        List<Run> runs = IntStream.range(0, sample.size())
                .mapToObj(k -> new Run(sample.get(k), trials.get(k)))
                .toList();
        List<Run> shared = bench.sample(runs, sharedCount);
        table.add(
                row.label(),
                seconds + " s",
                Trial.provedOf(trials),
                meanExcess(runs),
                Tables.worstSchedule(sample, trials),
                meanBound(runs),
                share(runs.stream().mapToDouble(Run::boundShare).min().orElseThrow()),
                remark(row.family(), runs),
                summary(shared),
                plain(bench, row.family(), shared.stream().map(Run::known).toList(), seconds));
    }

    /** An optimum of zero has no percentages. A few published optima of parallel machines are off by one. */
    private static List<Known> instances(Bench bench, Row row) {
        return row.family().instances(bench.data(), row.names()).stream()
                .filter(known -> known.value().signum() > 0)
                .map(known -> known.name().startsWith("parallel/") ? known.offByOneAtMost() : known)
                .toList();
    }

    /** The figures of the runs that have a schedule, and what became of the others. */
    private static String plain(Bench bench, Family family, List<Known> sample, int seconds) {
        List<Run> scheduled = new ArrayList<>();
        Map<String, Integer> failures = new TreeMap<>();
        for (Known known : sample) {
            PlainCpSatProcess.Result result = PlainCpSatProcess.run(bench.data(), family, known, seconds);
            result.trial()
                    .ifPresentOrElse(
                            trial -> scheduled.add(new Run(known, trial.agreeingWith(known))),
                            () -> failures.merge(result.failure(), 1, Integer::sum));
        }
        List<String> parts = new ArrayList<>(scheduled.isEmpty() ? List.of() : List.of(summary(scheduled)));
        failures.forEach((failure, count) -> parts.add(failure + " on " + count));
        return String.join("; ", parts);
    }

    private static String summary(List<Run> runs) {
        return meanExcess(runs) + ", bound " + meanBound(runs) + ", " + proved(runs);
    }

    private static String proved(List<Run> runs) {
        return Trial.provedOf(runs.stream().map(Run::trial).toList()) + " proved";
    }

    private static String meanExcess(List<Run> runs) {
        return Table.percent(runs.stream()
                .mapToDouble(run -> run.trial().excess(run.known()))
                .average()
                .orElseThrow());
    }

    private static String meanBound(List<Run> runs) {
        return share(runs.stream().mapToDouble(Run::boundShare).average().orElseThrow());
    }

    private static String share(double percent) {
        return String.format(Locale.ROOT, "%.1f%%", percent);
    }

    private static String remark(Family family, List<Run> runs) {
        return switch (family) {
            case JOBSHOP_TARDINESS ->
                about(
                        runs,
                        "la(1[1-5]|2[6-9]|3[0-5])_.*",
                        some -> "from 20 jobs up, bound " + meanBound(some) + " on " + some.size());
            case NO_WAIT -> about(runs, "ta0([0-2].|30).json", some -> "with 20 jobs, " + proved(some));
            case PLANTS ->
                "bound above each job alone on "
                        + runs.stream()
                                .filter(ShopSolverTables::exceedsJobsAlone)
                                .count();
            default -> "";
        };
    }

    private static String about(List<Run> runs, String names, Function<List<Run>, String> text) {
        List<Run> some =
                runs.stream().filter(run -> run.known().name().matches(names)).toList();
        return some.isEmpty() ? "" : text.apply(some);
    }

    private static boolean exceedsJobsAlone(Run run) {
        Instance plant = run.known().read();
        BigDecimal alone = plant.costScale()
                .toDecimal(IntStream.range(0, plant.shop().jobs().size())
                        .mapToLong(job -> costAlone(plant.shop(), plant.objective(), job))
                        .sum());
        return run.trial().bound().filter(bound -> bound.compareTo(alone) > 0).isPresent();
    }

    /** What a job costs if it has the machines to itself, with their breaks but without setups. */
    private static long costAlone(Shop plant, Objective objective, int job) {
        List<Integer> tasks = plant.jobs().get(job).tasks();
        ShopBuilder alone = Shop.builder();
        plant.machines().forEach(machine -> alone.machine(machine.name()).breaks(machine.breaks()));
        for (int task : tasks) {
            ShopBuilder.TaskBuilder copy = alone.task(plant.tasks().get(task)).job("alone");
            plant.modes(task).forEach(mode -> copy.on(plant.machineName(mode).orElseThrow(), mode.work()));
        }
        List<Lag> lags = plant.lags().stream()
                .filter(lag -> tasks.contains(lag.before()) && tasks.contains(lag.after()))
                .map(lag -> new Lag(tasks.indexOf(lag.before()), tasks.indexOf(lag.after()), lag.min(), lag.max()))
                .toList();
        Objective own = objective.jobCosts().isEmpty()
                ? Objective.sum(tasks.stream().map(objective.costs()::get).toList())
                : Objective.jobSum(List.of(objective.jobCosts().get(job)));
        return Solver.of(alone.build().withLags(lags), own).solve().objective().orElseThrow();
    }
}
