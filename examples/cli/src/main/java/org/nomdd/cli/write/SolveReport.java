package org.nomdd.cli.write;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import org.nomdd.Solution;
import org.nomdd.cli.instance.Goal.Term;
import org.nomdd.model.Cost;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;

/** A schedule: by time in the table, in input order in JSON. */
public final class SolveReport extends Report {
    private static final int MOST_ABSENT_NAMES = 50;

    private final Solution solution;

    public SolveReport(Subject subject, Solution solution) {
        super(subject);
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
        solution.schedule().ifPresent(schedule -> printSchedule(out, schedule));
    }

    private void printSchedule(PrintWriter out, Schedule schedule) {
        Table<Placement> table = new Table<>(schedule.sequence())
                .column("task", placed -> name(placed.task()))
                .column("start", placed -> time.format(placed.start()))
                .column("end", placed -> time.format(placed.end()))
                .column(
                        "machine",
                        placed -> instance.machineOf(schedule, placed.task()).name());
        if (instance.goal().weights().keySet().stream().anyMatch(Term::usesDueDates)) {
            table.column("due", placed -> format(instance.due(placed.task())));
        }
        List<Cost> costs = instance.objective().costs();
        if (!costs.isEmpty()) {
            table.column("cost", placed -> cost(costs.get(placed.task()).at(placed.end())));
        }
        table.print(out);
        List<String> absent = allTasks().stream()
                .filter(task -> schedule.placement(task).isEmpty())
                .map(task -> name(task) + worth(task))
                .toList();
        if (!absent.isEmpty()) {
            out.println("Absent: " + Text.visible(Text.list(absent, MOST_ABSENT_NAMES)));
        }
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
        writeSeconds(json);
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
                        placed.map(at -> instance.machineOf(solution.schedule().get(), at.task())
                                        .name())
                                .orElse(null));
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
