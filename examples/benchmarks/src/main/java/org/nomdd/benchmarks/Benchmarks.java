package org.nomdd.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.write.AtomicFile;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The benchmark command. */
@Command(
        name = "benchmarks",
        mixinStandardHelpOptions = true,
        description = "Runs nomdd beside its peers, checks every schedule, and prints Markdown tables.")
public final class Benchmarks implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "DATA", description = "The folder of public instances.")
    private Path data = Path.of("");

    @Parameters(
            index = "1..*",
            paramLabel = "TABLE",
            completionCandidates = Names.class,
            description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--page",
            paramLabel = "FILE",
            description = "Also replaces each table in this page once it is done.")
    private @Nullable Path page;

    @Option(names = "--whole", description = "Runs every instance of the tables that otherwise take a sample.")
    private boolean whole;

    private static Map<String, Function<Bench, Table>> tables() {
        Map<String, Function<Bench, Table>> tables = new LinkedHashMap<>();
        tables.put("calls", FilterTables::calls);
        tables.put("scale", FilterTables::scale);
        tables.put("overhead", OverheadTable::measure);
        tables.put("jit", JitTables::allFiles);
        tables.put("jit40", JitTables::fortyJobs);
        tables.put("generated", JitTables::generated);
        tables.put("tsptw-travel", bench -> TsptwTables.bySet(bench, Family.TSPTW_TRAVEL));
        tables.put("tsptw-makespan", bench -> TsptwTables.bySet(bench, Family.TSPTW_MAKESPAN));
        tables.put("tsptw-cpsat", TsptwTables::onCpSat);
        tables.put(
                "airland",
                bench -> Tables.byContender(
                        bench, Family.AIRLAND.instances(bench.data()), 30, Contender.MDD, Contender.PLAIN_CPSAT));
        tables.put("due-dates", WideTables::dueDates);
        tables.put("changeovers", WideTables::changeovers);
        tables.put("ordering", WideTables::ordering);
        tables.put("tsptw-wide", TsptwTables::wide);
        tables.put("objectives", WideTables::objectives);
        tables.put("thousand", WideTables::thousandJobs);
        tables.put("calendar", WideTables::calendar);
        tables.put("shop-solver", ShopSolverTables::families);
        tables.put("shop-solver-huge", ShopSolverTables::huge);
        tables.put("shop-solver-scale", bench -> FirstScheduleTable.measure(20_000, 200_000));
        tables.put("idioms", bench -> IdiomTable.measure(2, 10));
        tables.put("machines", MachinesTable::measure);
        tables.put("oracle-calls", bench -> HarmTables.ways(bench, 10));
        tables.put("no-harm", bench -> HarmTables.noHarm(bench, 5));
        tables.put("oracle-shops", OracleTables::shops);
        tables.put("oracle-in-progress", OracleTables::inProgress);
        tables.put("oracle-files", OracleTables::files);
        tables.put("constraint", ConstraintTable::inChoco);
        tables.put("side-constraints", SideTables::precedences);
        tables.put("side-families", bench -> SideTables.families());
        tables.put("choco-shops", bench -> HostTable.measure(bench, 1, 10, ChocoTables::solve));
        tables.put("choco-proofs", ChocoTables::proofs);
        tables.put("choco-own", bench -> ChocoTables.ownVariables(bench, 10));
        tables.put("jit-shops", JitShopTable::measure);
        tables.put(
                "small-shops",
                bench -> shops(bench, "ft06|la0[1-5]", Contender.CHOCO, Contender.CPSAT, Contender.PLAIN_CPSAT));
        tables.put(
                "shops",
                bench -> shops(
                        bench,
                        "ft10|abz[56]|la(1[6-9]|20)|orb..",
                        Contender.CHOCO,
                        Contender.CLASSIC_CHOCO,
                        Contender.PLAIN_CHOCO));
        return tables;
    }

    private static Table shops(Bench bench, String names, Contender... contenders) {
        // These runs are so short that the JIT would otherwise decide the first few.
        bench.compare(Family.JOBSHOP.instances(bench.data(), "la2[149]"), 2, contenders);
        return Tables.byContender(bench, Family.JOBSHOP.instances(bench.data(), names), 60, contenders);
    }

    /** The tables' names, for the help text. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return tables().keySet().iterator();
        }
    }

    @Override
    public Integer call() throws IOException {
        Map<String, Function<Bench, Table>> tables = tables();
        if (!tables.keySet().containsAll(names)) {
            throw new ParameterException(new CommandLine(this), "a table must be one of " + tables.keySet());
        }
        if (!Files.isDirectory(data)) {
            throw new ParameterException(new CommandLine(this), data + " is not a folder");
        }
        Bench bench = new Bench(data, System.err, whole);
        for (String name : names.isEmpty() ? List.copyOf(tables.keySet()) : names) {
            Table table = Objects.requireNonNull(tables.get(name)).apply(bench);
            System.out.println(name + "\n\n" + table);
            if (page != null) {
                String updated = table.placedIn(Files.readString(page), name);
                AtomicFile.write(page, out -> out.write(updated));
            }
        }
        return 0;
    }

    /** Runs the command. */
    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks()).execute(args));
    }
}
