package org.nomdd.cli.write;

import static org.nomdd.cli.write.JsonLine.writeList;
import static org.nomdd.cli.write.JsonLine.writeSeconds;
import static org.nomdd.cli.write.JsonLine.writeValue;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import org.nomdd.Solution;
import org.nomdd.cli.instance.Goal.Term;
import org.nomdd.cli.plan.Changes;
import org.nomdd.cli.plan.Plan;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;

/** A schedule: by time in the table, in input order in JSON. */
public final class SolveReport extends Report {
    private static final int MOST_ABSENT_NAMES = 50;

    private final Solution solution;

    private final Optional<Plan> plan;
    private final Optional<Changes> changes;

    /** The plan is that of the solution's schedule. */
    public SolveReport(Subject subject, Solution solution, Optional<Plan> plan) {
        super(subject);
        this.plan = plan;
        changes = plan.flatMap(found ->
                instance.plan().map(earlier -> Changes.between(new Plan(subject.problem(), earlier), found)));
        this.solution = solution;
    }

    @Override
    void printText(PrintWriter out) {
        String standing = ProgressLine.standing(solution, instance.costScale());
        printHeading(
                out,
                switch (solution.status()) {
                    case OPTIMAL ->
                        "optimal, "
                                + instance.goal().at(cost(solution.objective().orElseThrow()));
                    case FEASIBLE -> "feasible, " + instance.goal().at(standing);
                    case INFEASIBLE ->
                        subject.conflict().isEmpty()
                                ? "infeasible; no smaller set of tasks was found to blame"
                                : "infeasible";
                    case UNKNOWN -> "unknown, " + standing;
                });
        printConflict(out);
        plan.ifPresent(found -> {
            Summary summary = new Summary(found, out);
            if (found.isShop()) {
                summary.printLateJobs();
            }
            changes.ifPresent(summary::printChanges);
            if (found.isShop()) {
                summary.printLoads();
            }
            if (found.isShop() || changes.isPresent()) {
                out.println("Schedule:");
            }
            printSchedule(out, found);
        });
    }

    private void printSchedule(PrintWriter out, Plan found) {
        Schedule schedule = found.schedule;
        Table<Placement> table = new Table<>(schedule.sequence())
                .column("task", placed -> name(placed.task()))
                .column("start", placed -> time.format(placed.start()))
                .column("end", placed -> time.format(placed.end()))
                .column("machine", placed -> found.machineName(placed.task()));
        if (instance.goal().weights().keySet().stream().anyMatch(Term::usesDueDates)) {
            table.column("due", placed -> formatDue(instance.due(placed.task())));
        }
        if (!instance.objective().costs().isEmpty()) {
            long[] shares = shares(schedule);
            table.column("cost", placed -> cost(shares[placed.task()]));
        }
        table.print(out);
        List<String> absent = allTasks().stream()
                .filter(task -> schedule.placement(task).isEmpty())
                .map(task -> name(task) + worth(task))
                .toList();
        if (!absent.isEmpty()) {
            out.println("Absent: " + Text.visible(Spelling.some(absent, MOST_ABSENT_NAMES)));
        }
    }

    /** What each task's end costs. A job's cost goes to the task that ends it. */
    private long[] shares(Schedule schedule) {
        Objective objective = instance.objective();
        long[] shares = new long[tasks.size()];
        schedule.sequence()
                .forEach(placed -> shares[placed.task()] =
                        objective.costs().get(placed.task()).at(placed.end()));
        for (int job = 0; job < objective.jobCosts().size(); job++) {
            Cost cost = objective.jobCosts().get(job);
            instance.shop().jobs().get(job).tasks().stream()
                    .flatMap(task -> schedule.placement(task).stream())
                    .max(Comparator.comparingLong(Placement::end))
                    .ifPresent(last -> shares[last.task()] += cost.at(last.end()));
        }
        return shares;
    }

    private String worth(int task) {
        return instance.value(task)
                .map(value -> " (value " + value.stripTrailingZeros().toPlainString() + ")")
                .orElse("");
    }

    @Override
    void writeFields(JsonGenerator json) throws IOException {
        json.writeStringField("status", solution.status().name().toLowerCase(Locale.ROOT));
        writeValue(json, "objective", solution.objective(), instance.costScale());
        writeValue(json, "bound", solution.bound(), instance.costScale());
        writeSeconds(json, subject.nanos());
        json.writeArrayFieldStart("tasks");
        for (int task = 0; task < tasks.size() && solution.schedule().isPresent(); task++) {
            Optional<Placement> placed = solution.schedule().get().placement(task);
            json.writeStartObject();
            json.writeStringField("name", name(task));
            writeValue(json, "start", timeOf(placed, Placement::start), time);
            writeValue(json, "end", timeOf(placed, Placement::end), time);
            if (instance.namesMachines()) {
                json.writeStringField(
                        "machine",
                        placed.flatMap(at -> plan.orElseThrow().machine(at.task()))
                                .map(Shop.Machine::name)
                                .orElse(null));
            }
            if (tasks.get(task).isOptional()) {
                json.writeBooleanField("absent", placed.isEmpty());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
        if (plan.isPresent() && !instance.shop().jobs().isEmpty()) {
            writeJobs(json, plan.get());
        }
        if (changes.isPresent()) {
            json.writeObjectFieldStart("changes");
            writeList(json, "moved", names(changes.get().moved()));
            writeList(json, "new", names(changes.get().added()));
            writeList(json, "now_absent", names(changes.get().dropped()));
            writeList(json, "now_late", changes.get().nowLate());
            writeList(json, "back_on_time", changes.get().backOnTime());
            json.writeEndObject();
        }
    }

    private void writeJobs(JsonGenerator json, Plan found) throws IOException {
        json.writeArrayFieldStart("jobs");
        for (Plan.Job job : found.jobs()) {
            json.writeStartObject();
            json.writeStringField("name", job.name());
            writeValue(json, "start", OptionalLong.of(job.start()), time);
            writeValue(json, "end", OptionalLong.of(job.end()), time);
            writeValue(json, "due", job.due(), time);
            json.writeFieldName("tardiness");
            json.writeNumber(time.toDecimal(job.delay()).toPlainString());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static OptionalLong timeOf(Optional<Placement> placed, ToLongFunction<Placement> time) {
        return placed.stream().mapToLong(time).findFirst();
    }
}
