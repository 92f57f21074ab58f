package org.nomdd.cli.write;

import static org.nomdd.cli.write.JsonLine.writeList;
import static org.nomdd.cli.write.JsonLine.writeSeconds;
import static org.nomdd.cli.write.JsonLine.writeValue;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nomdd.ShopTightening;
import org.nomdd.model.Mode;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;
import org.nomdd.model.Task;

/** Each task's window, with an arrow where it was tightened. */
public final class TightenReport extends Report {
    private final ShopTightening windows;
    private final Optional<List<Precedence>> precedences;
    private final boolean holes;
    private final @Nullable BigDecimal maxCost;

    /** Whether the time limit ended the work. */
    private final boolean stopped;

    public TightenReport(
            Subject subject,
            ShopTightening windows,
            Optional<List<Precedence>> precedences,
            boolean holes,
            @Nullable BigDecimal maxCost,
            boolean stopped) {
        super(subject);
        this.windows = windows;
        this.precedences = precedences;
        this.holes = holes;
        this.maxCost = maxCost;
        this.stopped = stopped;
    }

    @Override
    void printText(PrintWriter out) {
        String limit = maxCost == null ? "" : " with " + instance.goal() + " at most " + maxCost.toPlainString();
        String early = stopped ? "; stopped early at the time limit" : "";
        if (windows.isInfeasible()) {
            printHeading(out, "infeasible" + limit + early);
            printConflict(out);

            return;
        }
        long changed = allTasks().stream()
                .filter(task -> windows.isAbsent(task)
                        || windows.release(task) != tasks.get(task).release()
                        || !deadline(task).equals(tasks.get(task).deadline()))
                .count();
        printHeading(
                out,
                (windows.isExact() ? "feasible" : "not refuted") + limit + "; " + changed + " of " + tasks.size()
                        + " windows tightened; " + (windows.isExact() ? "exact" : "not exact") + ", width "
                        + windows.width() + early);
        new Table<>(allTasks())
                .column("task", this::name)
                .column("duration", task -> duration(tasks.get(task)))
                .column(
                        "release",
                        task -> change(task, OptionalLong.of(tasks.get(task).release()), release(task)))
                .column("deadline", task -> change(task, tasks.get(task).deadline(), deadline(task)))
                .column("starts", task -> holes ? starts(task) : "")
                .column("machine", this::machineChange)
                .column("presence", this::presence)
                .print(out);
        precedences.ifPresent(pairs -> {
            out.println(pairs.isEmpty() ? "No forced order was found." : "Precedences:");
            pairs.forEach(
                    pair -> out.println(Text.visible("  " + name(pair.before()) + " before " + name(pair.after()))));
        });
    }

    private OptionalLong release(int task) {
        return windows.isAbsent(task) ? OptionalLong.empty() : OptionalLong.of(windows.release(task));
    }

    private OptionalLong deadline(int task) {
        return windows.isAbsent(task) ? OptionalLong.empty() : windows.deadline(task);
    }

    private List<Range> ranges(int task) {
        return windows.isAbsent(task) ? List.of() : windows.starts(task);
    }

    /** Shown only where some task has a choice. */
    private String machineChange(int task) {
        if (!instance.isFlexible()) {
            return "";
        }
        String before = String.join(" | ", machines(instance.shop().modes(task)));
        String after = String.join(" | ", machines(windows.modes(task)));
        return after.isEmpty() || after.equals(before) ? before : before + " -> " + after;
    }

    private List<String> machines(List<Mode> modes) {
        return modes.stream()
                .flatMap(mode -> instance.shop().machineName(mode).stream())
                .toList();
    }

    private String presence(int task) {
        if (!tasks.get(task).isOptional()) {
            return "";
        }
        return windows.isAbsent(task) ? "absent" : windows.isPresent(task) ? "present" : "optional";
    }

    private String change(int task, OptionalLong before, OptionalLong after) {
        if (windows.isAbsent(task) || before.equals(after)) {
            return format(before);
        }
        return (before.isPresent() ? format(before) : "none") + " -> " + format(after);
    }

    private String starts(int task) {
        return ranges(task).stream()
                .map(range -> time.format(range.min()) + (range.max() > range.min() ? ".." + format(last(range)) : ""))
                .collect(Collectors.joining(", "));
    }

    private static OptionalLong last(Range starts) {
        return starts.max() == Task.TIME_LIMIT ? OptionalLong.empty() : OptionalLong.of(starts.max());
    }

    @Override
    void writeFields(JsonGenerator json) throws IOException {
        json.writeStringField("status", windows.isInfeasible() ? "infeasible" : "ok");
        json.writeBooleanField("exact", windows.isExact());
        json.writeNumberField("width", windows.width());
        if (stopped) {
            json.writeBooleanField("stopped_early", true);
        }
        writeSeconds(json, subject.nanos());
        json.writeArrayFieldStart("tasks");
        for (int task = 0; task < tasks.size() && !windows.isInfeasible(); task++) {
            writeTask(json, task);
        }
        json.writeEndArray();
        if (precedences.isPresent()) {
            json.writeArrayFieldStart("precedences");
            for (Precedence pair : precedences.get()) {
                json.writeArray(new String[] {name(pair.before()), name(pair.after())}, 0, 2);
            }
            json.writeEndArray();
        }
    }

    private void writeTask(JsonGenerator json, int task) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", name(task));
        writeValue(json, "release", release(task), time);
        writeValue(json, "deadline", deadline(task), time);
        json.writeBooleanField("absent", windows.isAbsent(task));
        if (tasks.get(task).isOptional()) {
            json.writeBooleanField("present", windows.isPresent(task));
        }
        if (instance.namesMachines()) {
            List<String> left = machines(windows.modes(task));
            json.writeStringField("machine", left.size() == 1 ? left.get(0) : null);
            writeList(json, "machines", left);
        }
        if (holes) {
            json.writeArrayFieldStart("starts");
            for (Range range : ranges(task)) {
                json.writeStartObject();
                writeValue(json, "min", OptionalLong.of(range.min()), time);
                writeValue(json, "max", last(range), time);
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }
}
