package org.nomdd.cli.write;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import org.nomdd.cli.engine.Outcome;
import org.nomdd.cli.instance.Machine;
import org.nomdd.cli.instance.Shop;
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
                .column("task", placed -> name(placed.task()))
                .column("start", placed -> time.format(placed.start()))
                .column("end", placed -> time.format(placed.end()));
        if (subject.instance() instanceof Shop shop) {
            int[] machines = shop.machineOfEachTask();
            table.column("machine", placed -> Integer.toString(machines[placed.task()]));
        } else if (subject.instance() instanceof Machine machine) {
            if (machine.goal().weights().keySet().stream().anyMatch(Term::usesDueDates)) {
                table.column("due", placed -> format(machine.due(placed.task())));
            }
            List<Cost> costs = machine.objective().costs();
            if (!costs.isEmpty()) {
                table.column("cost", placed -> cost(costs.get(placed.task()).at(placed.end())));
            }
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
        return subject.instance() instanceof Machine machine
                ? machine.value(task)
                        .map(value -> " (value " + value.stripTrailingZeros().toPlainString() + ")")
                        .orElse("")
                : "";
    }

    @Override
    void writeFields(JsonGenerator json) throws IOException {
        json.writeStringField("status", outcome.status().toString());
        writeNumber(json, "objective", outcome.objective(), subject.instance().costScale());
        writeNumber(json, "bound", outcome.bound(), subject.instance().costScale());
        writeSeconds(json);
        json.writeArrayFieldStart("tasks");
        for (int task = 0; task < tasks.size() && outcome.schedule().isPresent(); task++) {
            Optional<Placement> placed = outcome.schedule().get().placement(task);
            json.writeStartObject();
            json.writeStringField("name", name(task));
            writeNumber(json, "start", timeOf(placed, Placement::start), time);
            writeNumber(json, "end", timeOf(placed, Placement::end), time);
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
