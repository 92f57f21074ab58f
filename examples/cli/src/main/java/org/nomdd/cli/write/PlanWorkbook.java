package org.nomdd.cli.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.plan.Plan;
import org.nomdd.cli.plan.Waits;
import org.nomdd.cli.read.ScheduleFile;
import org.nomdd.model.Mode;
import org.nomdd.model.Placement;

/** A plan as a workbook: the schedule, which is read back, and for people the jobs and each machine's dispatch list. */
public final class PlanWorkbook {
    /** A sheet's name may have 31 characters. Some are left for a number that tells equal ones apart. */
    private static final int LONGEST_NAME = 26;

    private final Plan plan;
    private final Instance instance;
    private final Workbook book;

    /** Only where some task takes less than a minute. */
    private final boolean showsSeconds;

    /** In lower case, as spreadsheets compare them. Excel reserves the first. */
    private final Set<String> names = new HashSet<>(List.of("history"));

    private PlanWorkbook(Plan plan, OutputStream out) {
        this.plan = plan;
        instance = plan.instance;
        long minute =
                instance.timeScale().dates().map(dates -> 60 / dates.step()).orElse(0L);
        showsSeconds = instance.tasks().stream().anyMatch(task -> task.duration() > 0 && task.duration() < minute);
        book = new Workbook(out, "nomdd", null);
    }

    public static void write(Plan plan, OutputStream out) throws IOException {
        new PlanWorkbook(plan, out).write();
    }

    private void write() throws IOException {
        Worksheet first = newSheet(ScheduleFile.SHEET);
        new ScheduleTable(plan).writeSheet(first);
        first.finish();
        if (!instance.shop().jobs().isEmpty()
                || plan.jobs().stream().anyMatch(job -> job.due().isPresent())) {
            writeJobs();
        }
        for (Plan.Station station : plan.stations()) {
            writeDispatchList(station);
        }
        book.finish();
    }

    private Worksheet newSheet(String wanted) {
        String legal = Text.visible(wanted).replaceAll("[\\\\/?*:'\\[\\]]", "-");
        int length = legal.length() <= LONGEST_NAME ? legal.length() : legal.offsetByCodePoints(LONGEST_NAME + 1, -1);
        String name = legal.substring(0, length);
        for (int copy = 2; !names.add(name.toLowerCase(Locale.ROOT)); copy++) {
            name = legal.substring(0, length) + " " + copy;
        }
        return book.newWorksheet(name);
    }

    /** Of the user's own columns, a job shows those on which its tasks agree. */
    private void writeJobs() throws IOException {
        Worksheet sheet = newSheet("jobs");
        Waits waits = new Waits(plan);
        SheetWriter<Plan.Job> columns = new SheetWriter<>(sheet, plan.jobs(), instance.timeScale())
                .forPrint(showsSeconds)
                .text("job", Plan.Job::name);
        plan.file.notes().ownColumns().forEach((heading, cells) -> {
            Function<Plan.Job, List<String>> values = job -> job.steps().stream()
                    .map(step -> cells.get(step.task()))
                    .filter(cell -> !cell.isEmpty())
                    .distinct()
                    .toList();
            if (plan.jobs().stream().allMatch(job -> values.apply(job).size() <= 1)) {
                columns.textIfAny(heading, job -> String.join("", values.apply(job)));
            }
        });
        columns.times("start", job -> OptionalLong.of(job.start()))
                .times("end", job -> OptionalLong.of(job.end()))
                .dueDates("due", Plan.Job::due)
                .lengths("late by", Plan.Job::delay)
                .textIfAny("waits longest at", job -> waits.longest(job).machine())
                .lengths("for", job -> waits.longest(job).length())
                .highlight(Plan.Job::isLate);
        sheet.finish();
    }

    private void writeDispatchList(Plan.Station station) throws IOException {
        Worksheet sheet = newSheet(
                station.name().isEmpty() && station.machine() != Mode.NO_MACHINE ? "dispatch list" : station.title());
        SheetWriter<Placement> columns = new SheetWriter<>(sheet, station.sequence(), instance.timeScale())
                .forPrint(showsSeconds)
                .times("start", placed -> OptionalLong.of(placed.start()))
                .times("end", placed -> OptionalLong.of(placed.end()))
                .text("task", placed -> plan.name(placed.task()))
                .textIfAny("job", placed -> plan.jobName(placed.task()))
                .textIfAny("family", placed -> plan.family(placed.task()));
        plan.file
                .notes()
                .ownColumns()
                .forEach((heading, cells) -> columns.textIfAny(heading, placed -> cells.get(placed.task())));
        columns.lengths("setup before", placed -> plan.setupBefore(placed.task()))
                .lengths("work", plan::work)
                .dueDates("due", placed -> instance.due(placed.task()))
                .highlight(plan::isLate);
        sheet.finish();
    }
}
