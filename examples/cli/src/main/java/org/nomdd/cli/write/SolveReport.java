package org.nomdd.cli.write;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import org.nomdd.cli.engine.Outcome;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Term;
import org.nomdd.model.Cost;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;

/** A schedule: by time in the table, in input order in JSON. */
public final class SolveReport extends Report {
    private static final int MOST_ABSENT_NAMES = 50;

    private final Outcome outcome;

    public SolveReport(Subject subject, Outcome outcome) {
        super(subject);
        this.outcome = outcome;
    }

    @Override
    void printText(PrintWriter out) {
        String standing = ProgressLine.standing(outcome, subject.instance().costScale());
        printHeading(
                out,
                switch (outcome.status()) {
                    case OPTIMAL ->
                        "optimal, "
                                + subject.instance()
                                        .goal()
                                        .at(cost(outcome.objective().orElseThrow()));
                    case FEASIBLE -> "feasible, " + subject.instance().goal().at(standing);
                    case INFEASIBLE ->
                        subject.conflict().isEmpty()
                                ? "infeasible; no smaller set of tasks was found to blame"
                                : "infeasible";
                    case UNKNOWN -> "unknown, " + standing;
                });
        printConflict(out);
        outcome.schedule().ifPresent(schedule -> printSchedule(out, schedule));
    }

    private void printSchedule(PrintWriter out, Schedule schedule) {
        Table<Placement> table = new Table<>(schedule.sequence())
                .column("task", placed -> name(layout.taskOf(placed.task())))
                .column("start", placed -> time.format(placed.start()))
                .column("end", placed -> time.format(placed.end()))
                .column("machine", placed -> machine(placed.task()));
        Instance instance = subject.instance();
        if (instance.goal().weights().keySet().stream().anyMatch(Term::usesDueDates)) {
            table.column("due", placed -> format(instance.due(layout.taskOf(placed.task()))));
        }
        List<Cost> costs = instance.objective().costs();
        if (!costs.isEmpty()) {
            table.column(
                    "cost",
                    placed -> cost(costs.get(layout.taskOf(placed.task())).at(placed.end())));
        }
        table.print(out);
        List<String> absent = allTasks().stream()
                .filter(task -> layout.placement(schedule, task).isEmpty())
                .map(task -> name(task) + worth(task))
                .toList();
        if (!absent.isEmpty()) {
            out.println("Absent: " + Text.visible(Text.list(absent, MOST_ABSENT_NAMES)));
        }
    }

    private String worth(int task) {
        return subject.instance()
                .value(task)
                .map(value -> " (value " + value.stripTrailingZeros().toPlainString() + ")")
                .orElse("");
    }

    @Override
    void writeFields(JsonGenerator json) throws IOException {
        json.writeStringField("status", outcome.status().toString());
        writeValue(json, "objective", outcome.objective(), subject.instance().costScale());
        writeValue(json, "bound", outcome.bound(), subject.instance().costScale());
        writeSeconds(json);
        json.writeArrayFieldStart("tasks");
        for (int task = 0; task < tasks.size() && outcome.schedule().isPresent(); task++) {
            Optional<Placement> placed = layout.placement(outcome.schedule().get(), task);
            json.writeStartObject();
            json.writeStringField("name", name(task));
            writeValue(json, "start", timeOf(placed, Placement::start), time);
            writeValue(json, "end", timeOf(placed, Placement::end), time);
            if (layout.isNamed()) {
                json.writeStringField(
                        "machine", placed.map(at -> machine(at.task())).orElse(null));
            }
            if (tasks.get(task).isOptional()) {
                json.writeBooleanField("absent", placed.isEmpty());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static OptionalLong timeOf(Optional<Placement> placed, ToLongFunction<Placement> time) {
        return placed.stream().mapToLong(time).findFirst();
    }
}
