package org.nomdd.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.plan.Plan;
import org.nomdd.cli.read.ProblemFile;
import org.nomdd.cli.read.ScheduleFile;
import org.nomdd.cli.write.CheckReport;
import org.nomdd.cli.write.Report;
import org.nomdd.model.Options;
import org.nomdd.model.Schedule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Check a schedule against its problem, and give its cost.",
        footer = {
            "  nomdd solve examples/samples/jobs.csv --output schedule.csv",
            "  nomdd check examples/samples/jobs.csv schedule.csv"
        })
@SuppressWarnings("NullAway.Init")
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "FILE", description = "The problem.")
    private String file;

    @Parameters(
            index = "1",
            paramLabel = "SCHEDULE",
            description = "A CSV file or a workbook with name, start, perhaps end and machine.")
    private Path scheduleFile;

    @Mixin
    private Input input;

    @Mixin
    private Input.Aim aim;

    @Mixin
    private ChartOptions chart;

    @Option(names = "--json", description = "Print a JSON object.")
    private boolean json;

    @Override
    public Integer call() {
        new Outputs(spec, List.of(file)).keep(Optional.of(scheduleFile)).check("--gantt", chart.file, ".svg");
        Console console = Console.of(spec);
        return console.attempt(file, () -> {
            ScheduleFile.Claim claim = ScheduleFile.read(scheduleFile, file, input.options(), console::warn);
            ProblemFile problem = aim.applyTo(claim.problem(), console);
            Instance instance = problem.instance();
            long began = System.nanoTime();
            Schedule schedule = claim.schedule();
            chart.range(instance);
            List<String> violations = violations(claim, instance);
            OptionalLong cost = violations.isEmpty() ? OptionalLong.of(instance.cost(schedule)) : OptionalLong.empty();
            Report.Subject subject = new Report.Subject(problem, List.of(), System.nanoTime() - began);
            new CheckReport(subject, violations, cost).print(console.out(), json);
            if (violations.isEmpty()) {
                chart.draw(new Plan(problem, schedule), OptionalLong.empty(), Options.defaults());
            } else if (chart.file != null) {
                console.say(chart.file + " is not written, as the schedule is invalid");
            }
            return violations.isEmpty() ? Exit.ANSWER : Exit.NEGATIVE;
        });
    }

    private static List<String> violations(ScheduleFile.Claim claim, Instance instance) {
        List<String> found = new ArrayList<>(claim.misplaced().values());
        claim.gone().forEach(name -> found.add("task " + name + " is not in the problem"));
        // The checker sees no row for a misplaced task.
        Set<String> repeats = claim.misplaced().keySet().stream()
                .map(task -> "task " + instance.tasks().get(task).name() + " is missing")
                .collect(Collectors.toSet());
        instance.violations(claim.schedule()).stream()
                .filter(fault -> !repeats.contains(fault))
                .forEach(found::add);
        // The checker stops at a machine's first fault of this kind.
        Plan plan = new Plan(claim.problem(), claim.schedule());
        plan.crampedSetups()
                .forEach(pair -> found.add("the setup from task " + plan.name(pair.before()) + " to task "
                        + plan.name(pair.after()) + " does not fit"));
        return found.stream().distinct().toList();
    }
}
