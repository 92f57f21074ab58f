package org.nomdd.experiments;

import static org.nomdd.cli.replay.Variant.BASELINE;
import static org.nomdd.cli.replay.Variant.EXACT_ALONE;
import static org.nomdd.cli.replay.Variant.PRECEDENCE_16;
import static org.nomdd.cli.replay.Variant.RELAXED_16;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.nomdd.cli.Console;
import org.nomdd.cli.Exit;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.maxicp.MaxiCpSolver;
import org.nomdd.cli.replay.Charts;
import org.nomdd.cli.replay.ChocoSolver;
import org.nomdd.cli.replay.Limits;
import org.nomdd.cli.replay.Replay;
import org.nomdd.cli.replay.ReplaySolver;
import org.nomdd.cli.replay.Results;
import org.nomdd.cli.replay.RowFile;
import org.nomdd.cli.replay.Variant;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs every experiment, and rewrites the tables and figures of their page. */
@Command(name = "Experiments", description = "Run the paper's experiments and refresh their page.")
@SuppressWarnings("NullAway.Init")
public final class Experiments implements Callable<Integer> {
    private static final List<Variant> ALL = List.of(Variant.values());
    private static final List<Integer> GROWING = List.of(20, 40, 80, 160, 320);
    private static final List<Variant> PER_NODE = List.of(BASELINE, PRECEDENCE_16, RELAXED_16, EXACT_ALONE);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FOLDER", description = "The paper's instances, in jit18, jit25, jit30 and jit40.")
    private Path data;

    @Option(names = "--page", defaultValue = "docs/experiments.md", description = "Default: ${DEFAULT-VALUE}.")
    private Path page;

    @Option(
            names = "--output",
            defaultValue = "target/experiments",
            description = "The folder for all rows and charts. Default: ${DEFAULT-VALUE}.")
    private Path output;

    @Option(names = "--nodes", defaultValue = "15000", description = "The node limit. Default: ${DEFAULT-VALUE}.")
    private int nodes;

    @Option(names = "--instances", defaultValue = "20", description = "In a full set. Default: ${DEFAULT-VALUE}.")
    private int instances;

    private RowFile rows;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Experiments()).execute(args));
    }

    @Override
    public Integer call() {
        return Console.of(spec).attempt(page.toString(), () -> {
            if (nodes < 1 || instances < 1 || instances > 20) {
                throw new IllegalArgumentException("--nodes must be at least 1, and --instances from 1 to 20");
            }
            Page target = new Page(page);
            rows = new RowFile(output.resolve("replay.csv"));
            target.refresh(run(), output);
            return Exit.ANSWER;
        });
    }

    private Map<String, Object> run() {
        long began = System.nanoTime();
        int few = (instances + 4) / 5;
        List<Family> narrow = Stream.concat(
                        Stream.of(12, 14, 16).map(size -> Family.generated(size, 2, instances)),
                        Stream.of(18, 25, 30, 40).map(size -> Family.published(data, size, instances)))
                .toList();
        List<Family> wide = Stream.of(4, 6)
                .map(overlap -> Family.generated(16, overlap, 3 * few))
                .toList();
        List<Family> growing =
                GROWING.stream().map(size -> Family.generated(size, 2, few)).toList();
        List<Family> inMaxiCp = Stream.of(Family.generated(16, 2, instances), narrow.getLast())
                .map(Family::inMaxiCp)
                .toList();

        // A node takes longer in MaxiCP and with hundreds of jobs, so those trees are smaller.
        int fewerNodes = (nodes + 2) / 3;
        List<Study> sizes = replay(narrow, new ChocoSolver(), ALL, nodes);
        List<Study> overlaps = replay(wide, new ChocoSolver(), ALL, nodes);
        List<Study> growth = replay(growing, new ChocoSolver(), PER_NODE, fewerNodes);
        List<Study> maxiCp = replay(inMaxiCp, new MaxiCpSolver(), ALL, fewerNodes);
        List<Study> all =
                Stream.of(sizes, overlaps, maxiCp).flatMap(List::stream).toList();
        Console.of(spec).say("timing single filterings");

        Map<String, Object> parts = new LinkedHashMap<>();
        parts.put("nodes", Tables.nodes(all));
        parts.put("expansion", Tables.expansion(all));
        parts.put("time-ratios", Tables.timeRatios(all));
        parts.put("cost-per-node", Tables.costPerNode(growth, PER_NODE));
        parts.put("cost-per-filtering", OneFiltering.growth(GROWING));
        parts.put("against-no-overlap-bc", OneFiltering.againstNoOverlapBc(Family.generated(16, 2, few)));
        draw("overlap-2", sizes);
        draw("overlap-4-and-6", overlaps);
        parts.put("run", describeRun(began, fewerNodes));
        return parts;
    }

    private List<Study> replay(List<Family> families, ReplaySolver solver, List<Variant> variants, int nodeLimit) {
        Replay replay = new Replay(solver, Limits.ofNodes(nodeLimit), variants, () -> false);
        List<Study> studies = new ArrayList<>();
        for (Family family : families) {
            Console.of(spec).say("replaying " + family.instances().size() + " instances of the set " + family.name());
            Results results = new Results();
            family.instances()
                    .forEach((name, jobs) -> replay.run(name, jobs, row -> {
                        rows.add(row, Scale.WHOLE);
                        results.add(row);
                    }));
            studies.add(new Study(family.name(), family.size(), results));
        }
        return studies;
    }

    private void draw(String name, List<Study> studies) {
        Results together = new Results();
        studies.forEach(
                study -> ALL.forEach(variant -> study.results().rows(variant).forEach(together::add)));
        Charts.write(together, output, name + "-");
    }

    private String describeRun(long began, int fewerNodes) {
        return Table.format(
                "Trees have at most %,d nodes, or %,d in MaxiCP and for the cost per node.\n"
                        + "The run used Java %d on %s %s with %d cores,"
                        + " and took %.1f minutes of CPU time and %.1f of wall time.",
                nodes,
                fewerNodes,
                Runtime.version().feature(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors(),
                ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 60e9,
                (System.nanoTime() - began) / 60e9);
    }
}
