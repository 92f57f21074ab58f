package org.nomdd.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.Solution;
import org.nomdd.cli.engine.Engine;
import org.nomdd.cli.engine.Search;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.engine.Stopwatch;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.write.AtomicFile;

/** The constraint in a host beside the solver on one thread. Public for hosts that live in other modules. */
public final class ConstraintTable {
    private static final int SAMPLE = 100;
    private static final int MOST_JOBS = 100;
    private static final int WARM_UPS = 12;
    private static final int SOLVER_SECONDS = 10;
    private static final int HOST_SECONDS = 30;
    private static final int TABLE_SECONDS = 300;

    private final Bench bench;
    private final String label;
    private final Engine host;

    private ConstraintTable(Bench bench, String label, Engine host) {
        this.bench = bench;
        this.label = label;
        this.host = host;
    }

    static Table inChoco(Bench bench) {
        return new ConstraintTable(bench, Contender.CHOCO.toString(), Contender.CHOCO.engine()).measure(SAMPLE);
    }

    /** Prints the table of another host on {@code count} instances of the sample, and places it in the page if any. */
    public static void print(Path data, String name, String label, Engine host, int count, @Nullable Path page)
            throws IOException {
        Table table = new ConstraintTable(new Bench(data, System.err, false), label, host).measure(count);
        System.out.println(name + "\n\n" + table);
        if (page != null) {
            String updated = table.placedIn(Files.readString(page), name);
            AtomicFile.write(page, out -> out.write(updated));
        }
    }

    private Table measure(int count) {
        Map<String, List<Known>> families = families(bench.data());
        List<Known> all = families.values().stream().flatMap(List::stream).toList();
        List<Known> sample = new ArrayList<>(bench.sample(bench.sample(all, SAMPLE), count));
        // So that a table that runs out of time has cut no family more than another.
        Collections.shuffle(sample, new Random(0));
        Stopwatch watch = new Stopwatch(limit(TABLE_SECONDS * Math.max(1, sample.size() / SAMPLE)));
        for (Known known : sample.subList(0, Math.min(WARM_UPS, sample.size()))) {
            run("warm-up of mdd", Contender.MDD.engine(), known, 1);
            run("warm-up of " + label, host, known, 1);
        }
        List<Row> rows = new ArrayList<>();
        for (int k = 0; k < sample.size() && !watch.isOver(); k++) {
            Known known = sample.get(k);
            Trial solver = run("mdd", Contender.MDD.engine(), known, SOLVER_SECONDS);
            rows.add(new Row(
                    known,
                    solver,
                    solver.proved() ? Optional.of(run(label, host, known, HOST_SECONDS)) : Optional.empty()));
        }
        Table table = new Table("Family", "Sample", "Not reached", "Left out", "Proved", "mdd", label, "Ratio");
        families.forEach((name, members) ->
                add(table, name, sample.stream().filter(members::contains).toList(), rows));
        add(table, "All", sample, rows);
        return table;
    }

    private static Map<String, List<Known>> families(Path data) {
        Map<String, List<Known>> families = new LinkedHashMap<>();
        families.put("tsptw", Family.TSPTW_TRAVEL.instances(data));
        families.put("airland", Family.AIRLAND.instances(data, "airland([1-9]|1[01])"));
        families.put(
                "due-dates",
                Family.DUE_DATES.instances(data, "(wt40|wt50|wt100|common-due|idle|release)/.*").stream()
                        .filter(known -> known.read().tasks().size() <= MOST_JOBS)
                        .toList());
        return families;
    }

    /** The host does not run on what the solver leaves open. */
    private record Row(Known known, Trial solver, Optional<Trial> host) {}

    private static void add(Table table, String name, List<Known> sample, List<Row> rows) {
        List<Row> reached =
                rows.stream().filter(row -> sample.contains(row.known)).toList();
        List<Trial> solver =
                reached.stream().map(Row::solver).filter(Trial::proved).toList();
        List<Trial> host = reached.stream().flatMap(row -> row.host.stream()).toList();
        List<Object> cells = new ArrayList<>(List.of(
                name,
                sample.size(),
                sample.size() - reached.size(),
                reached.size() - host.size(),
                Trial.provedOf(host)));
        Stream.of(
                        Table.seconds(Trial.geometricMean(solver)),
                        Table.seconds(Trial.geometricMean(host)),
                        Table.figure(Trial.geometricMean(host) / Trial.geometricMean(solver)))
                .forEach(cell -> cells.add(host.isEmpty() ? "" : cell));
        table.add(cells.toArray());
    }

    private static Settings limit(int seconds) {
        return Settings.defaults().withWorkers(1).withTimeLimit(Duration.ofSeconds(seconds));
    }

    private static Trial run(String who, Engine engine, Known known, int seconds) {
        Instance instance = known.read();
        long begin = System.nanoTime();
        Solution outcome = Search.run(engine, instance, limit(seconds));
        double elapsed = (System.nanoTime() - begin) / 1e9;
        if (outcome.status() == Solution.Status.INFEASIBLE) {
            throw new IllegalStateException(known.name() + ": " + who + " calls a feasible instance infeasible");
        }
        return logged(
                        known.name(),
                        who,
                        new Trial(
                                elapsed,
                                outcome.status() == Solution.Status.OPTIMAL,
                                inUnits(outcome.objective(), instance),
                                inUnits(outcome.bound(), instance)))
                .agreeingWith(known);
    }

    private static Optional<BigDecimal> inUnits(OptionalLong cost, Instance instance) {
        return cost.isPresent() ? Optional.of(instance.costScale().toDecimal(cost.getAsLong())) : Optional.empty();
    }

    static Trial logged(String name, String who, Trial trial) {
        String cost = trial.cost().map(BigDecimal::toPlainString).orElse("-");
        System.err.println(String.join(
                "\t", name, who, trial.proved() ? "optimal" : "open", cost, Table.seconds(trial.seconds())));
        return trial;
    }
}
