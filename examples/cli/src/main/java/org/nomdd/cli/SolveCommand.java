package org.nomdd.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nomdd.NoMdd;
import org.nomdd.Solution;
import org.nomdd.cli.engine.ChocoEngine;
import org.nomdd.cli.engine.CpSatEngine;
import org.nomdd.cli.engine.Engine;
import org.nomdd.cli.engine.MddEngine;
import org.nomdd.cli.engine.Route;
import org.nomdd.cli.engine.Search;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.engine.Stopwatch;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.plan.Plan;
import org.nomdd.cli.read.ProblemFile;
import org.nomdd.cli.read.TableOptions;
import org.nomdd.cli.write.AtomicFile;
import org.nomdd.cli.write.PlanWorkbook;
import org.nomdd.cli.write.ProgressLine;
import org.nomdd.cli.write.Report;
import org.nomdd.cli.write.ScheduleTable;
import org.nomdd.cli.write.SolveReport;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.TooWideException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = "Find a best schedule. Ctrl-C prints the best so far.",
        footer = {
            "  nomdd solve examples/samples/jobs.csv --output schedule.csv --gantt schedule.svg",
            "  nomdd solve examples/samples/week.csv --setups examples/samples/week-setups.csv \\",
            "    --shifts \"Mon-Fri 08:00-12:00,13:00-17:00\" --output plan.xlsx",
            "  nomdd solve orders.csv --from plan.xlsx --now \"2026-03-04 10:00\" --output plan2.xlsx",
            "  nomdd solve examples/samples/paint.json --objective setup --json",
            "  nomdd solve examples/samples/workshop.json --objective \"tardiness + 0.5*setup\"",
            "  nomdd solve examples/samples/machines.json --gantt machines.svg",
            "  nomdd solve examples/samples/shop.txt --solver cpsat --time-limit 10"
        })
@SuppressWarnings("NullAway.Init")
final class SolveCommand implements Callable<Integer> {
    enum Solver {
        MDD,
        CHOCO,
        CPSAT;

        Engine engine() {
            return switch (this) {
                case MDD -> new MddEngine();
                case CHOCO -> Route.through(new ChocoEngine());
                case CPSAT -> Route.through(new CpSatEngine());
            };
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** How long after the time limit the conflict and the picture's windows may still be worked on. */
    private static final Duration OVERTIME = Duration.ofMillis(800);

    private static final Duration LONG_RUN = Duration.ofSeconds(10);

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The problems, or - for standard input.")
    private List<String> files;

    @Mixin
    private Input input;

    @Option(
            names = "--solver",
            paramLabel = "SOLVER",
            description =
                    "${COMPLETION-CANDIDATES}. Default: mdd; for a small shop, then choco or cpsat to seek a proof.")
    private @Nullable Solver solver;

    @Option(names = "--no-mdd", description = "Run choco's or cpsat's own best plain model, for comparison.")
    private boolean plain;

    @Mixin
    private Filtering filtering;

    @Mixin
    private Input.Aim aim;

    @Mixin
    private TimeLimit timeLimit;

    @Option(
            names = "--workers",
            paramLabel = "N",
            converter = Filtering.Positive.class,
            description = "The threads to use. Default: the solver's choice.")
    private int workers;

    @Option(names = "--json", description = "Print one JSON object a file.")
    private boolean json;

    @Option(
            names = "--output",
            paramLabel = "SCHEDULE",
            description = "Save the schedule: as a workbook if the name ends in .xlsx, else as CSV.")
    private @Nullable Path output;

    @Mixin
    private ChartOptions chart;

    @Mixin
    private Replanning replanning;

    @Option(
            names = "--progress",
            negatable = true,
            description = "Show cost, bound and gap on standard error. Default: on a terminal.")
    private @Nullable Boolean progress;

    @Override
    public Integer call() {
        timeLimit.check(spec);
        replanning.check(spec);
        TableOptions tables = input.options().tables();
        new Outputs(spec, files)
                .keep(tables.setups())
                .keep(tables.machines())
                .keep(tables.breaks())
                .keep(Optional.ofNullable(replanning.from))
                .check("--output", output)
                .check("--gantt", chart.file, ".svg");
        Console console = Console.of(spec);
        int status = Exit.ANSWER;
        for (int at = 0; at < files.size() && status != Exit.INTERRUPTED; at++) {
            String file = files.get(at);
            status = Math.max(
                    status, console.attempt(file, () -> solve(replanning.read(file, input.options(), console))));
        }
        return status;
    }

    private int solve(Replanning.Outset outset) {
        Console console = Console.of(spec);
        ProblemFile problem = aim.applyTo(outset.problem(), console);
        String file = problem.name();
        Instance instance = outset.remaining(problem.withinCalendar());
        chart.range(instance);
        Instance whole = instance.forSolver();
        Engine engine = solver != null ? solver.engine() : Route.usualFor(whole, !plain);
        if (filtering.isGiven() && (engine instanceof MddEngine || plain)) {
            console.warn(file + ": --filter, --width and --size-limit steer the diagram in choco and cpsat only");
        }
        try (Interrupt interrupt = new Interrupt()) {
            long began = System.nanoTime();
            Settings settings = settings().withCancellation(interrupt::isRequested);
            Stopwatch watch = new Stopwatch(settings);
            Options inTime = Options.defaults().withCancellation(() -> watch.isOverBy(OVERTIME));
            List<Throwable> faults = new ArrayList<>();
            Solution solution;
            try (ProgressLine line = new ProgressLine(console.err(), instance.costScale(), showsProgress())) {
                if (settings.timeLimit().isEmpty()) {
                    line.noticeAfter(
                            LONG_RUN,
                            () -> console.say(file + ": still searching, and without --time-limit that can"
                                    + " take very long; Ctrl-C stops, and keeps the best plan so far"));
                }
                solution =
                        instance.fromSolver(Search.run(engine, whole, settings.withListeners(line::show, faults::add)));
            }
            faults.forEach(
                    fault -> console.warn(file + ": the search ended early, and this is the best that was found: "
                            + (fault instanceof IllegalArgumentException ? fault.getMessage() : fault)));
            List<Integer> conflict =
                    solution.status() == Solution.Status.INFEASIBLE ? conflict(instance, inTime) : List.of();
            long nanos = System.nanoTime() - began;
            Optional<Plan> plan = solution.schedule().map(schedule -> new Plan(problem, schedule));
            // A conflict is shown with the pins and releases that --now has added.
            new SolveReport(
                            new Report.Subject(
                                    plan.isEmpty() && outset.now().isPresent() ? problem.with(instance) : problem,
                                    conflict,
                                    nanos),
                            solution,
                            plan)
                    .print(console.out(), json);
            console.out().flush();
            plan.ifPresent(found -> save(found, outset.now(), inTime));
            if (plan.isEmpty() && (output != null || chart.file != null)) {
                console.say(file + ": there is no schedule, so no file is written");
            }
            if (interrupt.isRequested()) {
                console.say(file + ": interrupted; this is the best that was found");
                return Exit.INTERRUPTED;
            }
            return solution.status() == Solution.Status.INFEASIBLE ? Exit.NEGATIVE : Exit.ANSWER;
        }
    }

    /** A search can refute what the default filter cannot; the exact diagram may then still find the tasks to blame. */
    private static List<Integer> conflict(Instance instance, Options options) {
        if (!instance.isOneMachine()) {
            return NoMdd.tighten(instance.shop(), options).conflict();
        }
        Problem problem = instance.problem();
        List<Integer> conflict = NoMdd.conflict(problem, options);
        try {
            return conflict.isEmpty() ? NoMdd.conflict(problem, options.withFilter(Filter.EXACT)) : conflict;
        } catch (TooWideException tooWide) {
            return conflict;
        }
    }

    private Settings settings() {
        return timeLimit.applyTo(Settings.defaults()
                .withOptions(filtering.options())
                .withMdd(!plain)
                .withWorkers(workers));
    }

    private boolean showsProgress() {
        return progress != null ? progress : ProgressLine.isOnTerminal();
    }

    private void save(Plan plan, OptionalLong now, Options options) {
        if (output != null && Outputs.extension(output).equals(".xlsx")) {
            AtomicFile.writeBytes(output, out -> PlanWorkbook.write(plan, out));
        } else if (output != null) {
            AtomicFile.write(output, new ScheduleTable(plan)::writeCsv);
        }
        chart.draw(plan, now, options);
    }
}
