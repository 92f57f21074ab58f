package org.nomdd.cli.write;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.plan.Changes;
import org.nomdd.cli.plan.Load;
import org.nomdd.cli.plan.Plan;
import org.nomdd.cli.plan.Waits;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.model.Placement;

/** What a planner reads before the list of tasks: the late jobs, the machines' loads, and what has changed. */
final class Summary {
    /** The most rows of a table, or names in a list. The workbook and JSON have all. */
    private static final int MOST = 30;

    private final Plan plan;
    private final Scale time;
    private final PrintWriter out;

    Summary(Plan plan, PrintWriter out) {
        this.plan = plan;
        this.out = out;
        time = plan.instance.timeScale();
    }

    void printLateJobs() {
        long withDueDate =
                plan.jobs().stream().filter(job -> job.due().isPresent()).count();
        List<Plan.Job> late = plan.lateJobs();
        if (withDueDate == 0) {
            return;
        }
        String kind = plan.instance.shop().jobs().isEmpty() ? "task" : "job";
        out.println(
                late.isEmpty()
                        ? "No " + kind + " is late."
                        : "Late " + kind + "s: " + late.size() + " of " + withDueDate);
        Waits waits = new Waits(plan);
        print(
                late,
                table -> table.column(kind, Plan.Job::name)
                        .column("due", job -> time.formatDue(job.due().orElseThrow()))
                        .column("end", job -> time.format(job.end()))
                        .column("late by", job -> time.formatDelay(job.delay()))
                        .column("waits longest at", job -> waits.longest(job).machine())
                        .column("for", job -> unlessZero(waits.longest(job).length())));
    }

    void printLoads() {
        out.println("Machines:");
        print(
                Load.of(plan),
                table -> table.column("machine", load -> load.station().name())
                        .column(
                                "tasks",
                                load -> Integer.toString(
                                        load.station().sequence().size()))
                        .column("work", load -> time.formatBriefly(load.work()))
                        .column("setups", load -> unlessZero(load.setups()))
                        .column("load", load -> load.percent() + "%")
                        .column(
                                "last end",
                                load -> load.station().sequence().stream()
                                        .map(Placement::end)
                                        .max(Comparator.naturalOrder())
                                        .map(time::format)
                                        .orElse("")));
    }

    void printChanges(Changes changes) {
        printNames("Now late", changes.nowLate());
        printNames("Back on time", changes.backOnTime());
        printNames("New", changes.added().stream().map(plan::name).toList());
        printNames("Now absent", changes.dropped().stream().map(plan::name).toList());
        Plan earlier = changes.earlier();
        int shared = earlier.schedule.sequence().size() - changes.dropped().size();
        out.println(
                changes.moved().isEmpty()
                        ? "No task moved."
                        : "Moved tasks: " + changes.moved().size() + " of " + shared);
        print(
                changes.moved(),
                table -> table.column("task", plan::name)
                        .column("old start", task -> start(earlier, task))
                        .column("new start", task -> start(plan, task))
                        .column(
                                "machine",
                                task -> earlier.machineName(task).equals(plan.machineName(task))
                                        ? plan.machineName(task)
                                        : earlier.machineName(task) + " -> " + plan.machineName(task)));
    }

    private String unlessZero(long length) {
        return length == 0 ? "" : time.formatBriefly(length);
    }

    private String start(Plan in, int task) {
        return time.format(in.schedule.placement(task).orElseThrow().start());
    }

    private void printNames(String heading, List<String> names) {
        if (!names.isEmpty()) {
            out.println(heading + ": " + Text.visible(Spelling.some(names, MOST)));
        }
    }

    private <T> void print(List<T> items, UnaryOperator<Table<T>> columns) {
        columns.apply(new Table<>(items.subList(0, Math.min(MOST, items.size()))))
                .print(out);
        if (items.size() > MOST) {
            out.println("  and " + (items.size() - MOST) + " more");
        }
    }
}
