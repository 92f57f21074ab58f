package org.nomdd.cli.write;

import static org.nomdd.cli.write.JsonLine.writeList;
import static org.nomdd.cli.write.JsonLine.writeUnlessEmpty;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nomdd.cli.instance.Dates;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.read.ProblemFile;
import org.nomdd.cli.read.TableNotes;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/** The result for one file, as text for people or as one line of JSON. Numbers are in the file's own units. */
public abstract sealed class Report permits TightenReport, SolveReport, CheckReport {
    /**
     * What every report is about.
     *
     * @param problem the file and its content
     * @param conflict tasks that cannot fit together, if any are known
     * @param nanos the time for all the work after reading
     */
    public record Subject(ProblemFile problem, List<Integer> conflict, long nanos) {
        Instance instance() {
            return problem.instance();
        }
    }

    private static final int LONGEST_HEADING = 40;
    private static final int MOST_SKIPPED = 3;

    final Subject subject;
    final List<Task> tasks;
    final Instance instance;
    final Scale time;

    Report(Subject subject) {
        this.subject = subject;
        tasks = subject.instance().tasks();
        instance = subject.instance();
        time = subject.instance().timeScale();
    }

    abstract void printText(PrintWriter out);

    /** Writes the fields that follow "file". */
    abstract void writeFields(JsonGenerator json) throws IOException;

    public final void print(PrintWriter out, boolean asJson) {
        if (!asJson) {
            printText(out);
            printUnit(out);
            return;
        }
        TableNotes notes = subject.problem().notes();
        JsonLine.print(out, subject.problem().name(), json -> {
            writeFields(json);
            writeUnlessEmpty(json, "conflict", names(subject.conflict()));
            writeUnlessEmpty(json, "left_out", notes.leftOut());
            writeList(json, "unread", notes.unread());
            writeUnlessEmpty(json, "skipped", notes.skipped());
        });
    }

    final void printHeading(PrintWriter out, String verdict) {
        String seconds = String.format(Locale.ROOT, "%.3f", subject.nanos() / 1e9);
        out.println(Text.visible(subject.problem().name()) + ": " + verdict + leftOut() + " (" + seconds + " s)");
    }

    /** The columns that would change the problem, and then all else that was not read. */
    private String leftOut() {
        List<String> columns = subject.problem().notes().leftOut();
        List<String> others = subject.problem().notes().unread().stream()
                .filter(name -> !columns.contains(name))
                .toList();
        List<String> skipped = subject.problem().notes().skipped();
        return listed(columns.size() == 1 ? "; left out the column " : "; left out the columns ", columns)
                + listed("; unread: ", others)
                + (skipped.isEmpty() ? "" : "; skipped: " + Text.visible(Spelling.some(skipped, MOST_SKIPPED)));
    }

    private static String listed(String opening, List<String> names) {
        return names.isEmpty()
                ? ""
                : names.stream()
                        .map(name -> '"' + Text.shortened(name, LONGEST_HEADING) + '"')
                        .collect(Collectors.joining(", ", opening, ""));
    }

    /** Says what the numbers count, where the file's cells have dates or units of their own. */
    private void printUnit(PrintWriter out) {
        time.dates()
                .map(dates -> "Costs count in " + time.unit() + ", and the plan starts at " + time.format(0)
                        + (dates.kind() == Dates.Kind.ZONED
                                ? " (" + dates.zone().getId().replaceFirst("^Z$", "UTC") + ")"
                                : "")
                        + ".")
                .or(() -> Optional.of("Times count in " + time.unit() + ".")
                        .filter(line -> !time.unit().isEmpty()))
                .ifPresent(out::println);
    }

    final void printConflict(PrintWriter out) {
        if (subject.conflict().isEmpty()) {
            return;
        }
        Shop shop = instance.shop();
        out.println(subject.conflict().size() == 1 ? "This task cannot fit:" : "These tasks cannot fit together:");
        new Table<>(subject.conflict().stream().map(tasks::get).toList())
                .column("task", Task::name)
                .column("release", task -> time.format(task.release()))
                .column("duration", this::duration)
                .column("deadline", task -> format(task.deadline()))
                .column("pinned", task -> format(shop.pin(shop.indexOf(task.name()))))
                .print(out);
        if (!instance.isOneMachine()) {
            out.println(
                    subject.conflict().stream().allMatch(task -> shop.pin(task).isPresent())
                            ? "Not every pinned start can hold."
                            : "The rest of the shop leaves them too little time.");
            return;
        }
        if (instance.problem().setups().isPresent()
                || !instance.problem().precedences().isEmpty()) {
            out.println("Setups and precedences count too.");
        }
        if (instance.problem().breaks().size() > 0) {
            out.println("Breaks count too.");
        }
    }

    final List<Integer> allTasks() {
        return IntStream.range(0, tasks.size()).boxed().toList();
    }

    final String name(int task) {
        return tasks.get(task).name();
    }

    final String duration(Task task) {
        return time.formatLength(task.duration())
                + (task.maxDuration() > task.duration() ? ".." + time.formatLength(task.maxDuration()) : "")
                + (task.isPausable() ? " pausable" : "");
    }

    final String format(OptionalLong instant) {
        return instant.isPresent() ? time.format(instant.getAsLong()) : "";
    }

    final String formatDue(OptionalLong due) {
        return due.isPresent() ? time.formatDue(due.getAsLong()) : "";
    }

    final String cost(long value) {
        return subject.instance().costScale().format(value);
    }

    final List<String> names(List<Integer> indices) {
        return indices.stream().map(this::name).toList();
    }
}
