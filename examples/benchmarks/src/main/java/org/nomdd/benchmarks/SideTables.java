package org.nomdd.benchmarks;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.nomdd.Solution;
import org.nomdd.cli.engine.Search;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Cost;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Task;

/** One machine in Choco, beside constraints that the No-Overlap does not know of. */
final class SideTables {
    private static final String NOMDD = Contender.CHOCO.toString();
    private static final String PLAIN = Contender.PLAIN_CHOCO.toString();
    private static final int PRECEDENCES = 3;
    private static final int JOBS = 20;
    private static final int SEEDS = 4;
    private static final int LAGS = 4;

    private SideTables() {}

    /** Weighted tardiness with precedences that the free optimum breaks. */
    static Table precedences(Bench bench) {
        List<Known> positive = Family.DUE_DATES.instances(bench.data(), "wt40/.*").stream()
                .filter(known -> known.value().signum() > 0)
                .toList();
        warmUp();
        List<Trial> runs = new ArrayList<>();
        List<Known> references = new ArrayList<>();
        for (Known free : bench.sample(positive, 10)) {
            Instance machine = free.read();
            List<Precedence> added =
                    against(solve(machine), new Random(free.name().hashCode()));
            List<Cost> costs = machine.objective().costs();
            Instance ordered = Instance.of(machine.problem().withPrecedences(added), costs);
            Solution reference = solve(ordered);
            boolean proven = reference.status() == Solution.Status.OPTIMAL;
            BigDecimal value = BigDecimal.valueOf(reference.objective().orElseThrow());
            Known known = new Known(free.name(), () -> ordered, value, proven, Double.NaN);
            List<SideConstraint> sides = added.stream()
                    .<SideConstraint>map(pair -> new SideConstraint.Lag(
                            pair.before(),
                            pair.after(),
                            Math.toIntExact(machine.tasks().get(pair.before()).duration())))
                    .toList();
            Trial run = SideModel.oneMachine(machine.tasks(), costs, sides).withNomdd(30);
            runs.add(ConstraintTable.logged(free.name(), NOMDD, run).agreeingWith(known));
            references.add(known);
        }
        return new Table("Proved", "Slowest proof", "Worst schedule", "Proved by mdd")
                .add(
                        Trial.provedOf(runs),
                        Trial.slowestProof(runs),
                        Tables.worstSchedule(references, runs),
                        references.stream().filter(Known::proven).count());
    }

    private static Solution solve(Instance machine) {
        return Search.run(Contender.MDD.engine(), machine, Settings.defaults().withTimeLimit(Duration.ofSeconds(5)));
    }

    /** Reverses pairs of the schedule. They share no task, so they form no cycle. */
    private static List<Precedence> against(Solution free, Random random) {
        List<Placement> drawn = new ArrayList<>(free.schedule().orElseThrow().sequence());
        Collections.shuffle(drawn, random);
        return IntStream.range(0, PRECEDENCES)
                .mapToObj(k -> {
                    Placement one = drawn.get(2 * k);
                    Placement other = drawn.get(2 * k + 1);
                    return one.start() > other.start()
                            ? new Precedence(one.task(), other.task())
                            : new Precedence(other.task(), one.task());
                })
                .toList();
    }

    /** Time lags, and a budget on early starts, beside the plain model. */
    static Table families() {
        warmUp();
        for (PlainSearch search : PlainSearch.values()) {
            generate(true, SEEDS, JOBS).plain(search, 1);
        }
        Table table = new Table(
                "Side constraints", NOMDD + " proves", "Slowest proof", PLAIN + " proves", "Its worst schedule");
        for (boolean lags : List.of(true, false)) {
            String family = lags ? "time lags" : "early starts";
            List<Trial> ours = new ArrayList<>();
            List<Trial> theirs = new ArrayList<>();
            double worst = Double.NEGATIVE_INFINITY;
            for (int seed = 0; seed < SEEDS; seed++) {
                SideModel model = generate(lags, seed, JOBS);
                Trial one = ConstraintTable.logged(family + " " + seed, NOMDD, model.withNomdd(5));
                Trial other = bestPlain(family + " " + seed, model, one);
                ours.add(one);
                theirs.add(other);
                worst = Math.max(worst, 100 * (cost(other) / cost(one) - 1));
            }
            table.add(
                    family,
                    Trial.provedOf(ours),
                    Trial.slowestProof(ours),
                    Trial.provedOf(theirs),
                    Table.percent(worst));
        }
        return table;
    }

    /** A proof counts first, and then the cost. */
    private static Trial bestPlain(String name, SideModel model, Trial peer) {
        List<Trial> runs = new ArrayList<>();
        for (PlainSearch search : PlainSearch.values()) {
            Trial run = ConstraintTable.logged(name, PLAIN + " " + search, model.plain(search, 5));
            requireNoCheaper(run, peer);
            requireNoCheaper(peer, run);
            runs.add(run);
        }
        return Collections.min(
                runs,
                Comparator.comparing((Trial run) -> !run.proved())
                        .thenComparingLong(
                                run -> run.cost().map(BigDecimal::longValue).orElse(Long.MAX_VALUE)));
    }

    private static void requireNoCheaper(Trial run, Trial peer) {
        if (run.cost()
                .flatMap(cost -> peer.bound().filter(bound -> cost.compareTo(bound) < 0))
                .isPresent()) {
            throw new IllegalStateException(run + " contradicts " + peer);
        }
    }

    /** Weighted earliness and tardiness, with due dates in the first 80% of the work. */
    static SideModel generate(boolean lags, int seed, int jobs) {
        Random random = new Random(seed);
        int[] durations = random.ints(jobs, 1, 21).toArray();
        int work = IntStream.of(durations).sum();
        List<Task> tasks = new ArrayList<>();
        List<Cost> costs = new ArrayList<>();
        for (int job = 0; job < jobs; job++) {
            tasks.add(Task.of("j" + job, durations[job]));
            costs.add(Cost.earlinessTardiness(
                    random.nextInt(work / 5, 4 * work / 5), random.nextInt(1, 6), random.nextInt(1, 11)));
        }
        List<SideConstraint> sides = new ArrayList<>();
        if (lags) {
            for (int job = 0; job < Math.min(2 * LAGS, jobs - 1); job += 2) {
                int least = durations[job] + random.nextInt(5, 21);
                sides.add(new SideConstraint.Lag(job, job + 1, least));
                sides.add(new SideConstraint.Lag(job + 1, job, -least - random.nextInt(10, 31)));
            }
        } else {
            sides.add(new SideConstraint.EarlyStarts(
                    IntStream.range(0, jobs / 2).boxed().toList(), work / 2, jobs / 7));
        }
        return SideModel.oneMachine(tasks, costs, sides);
    }

    static void warmUp() {
        generate(true, SEEDS, JOBS).withNomdd(1);
        generate(false, SEEDS, JOBS).withNomdd(1);
    }

    private static double cost(Trial run) {
        return run.cost().map(BigDecimal::doubleValue).orElse(Double.POSITIVE_INFINITY);
    }
}
