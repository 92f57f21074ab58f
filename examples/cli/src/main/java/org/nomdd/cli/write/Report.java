package org.nomdd.cli.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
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
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            json.setPrettyPrinter(new OneLine());
            json.writeStartObject();
            json.writeStringField("file", subject.problem().name());
            writeFields(json);
            if (!subject.conflict().isEmpty()) {
                json.writeFieldName("conflict");
                writeNames(json, subject.conflict());
            }
            writeUnlessEmpty(json, "left_out", subject.problem().leftOut());
            writeTexts(json, "unread", subject.problem().unread());
            writeUnlessEmpty(json, "skipped", subject.problem().notes().skipped());
            json.writeEndObject();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        out.println();
    }

    final void printHeading(PrintWriter out, String verdict) {
        String seconds = String.format(Locale.ROOT, "%.3f", subject.nanos() / 1e9);
        out.println(Text.visible(subject.problem().name()) + ": " + verdict + leftOut() + " (" + seconds + " s)");
    }

    private static void writeUnlessEmpty(JsonGenerator json, String field, List<String> texts) throws IOException {
        if (!texts.isEmpty()) {
            json.writeFieldName(field);
            json.writeArray(texts.toArray(String[]::new), 0, texts.size());
        }
    }

    /** The columns that would change the problem, and then all else that was not read. */
    private String leftOut() {
        List<String> columns = subject.problem().leftOut();
        List<String> others = subject.problem().unread().stream()
                .filter(name -> !columns.contains(name))
                .toList();
        List<String> skipped = subject.problem().notes().skipped();
        return listed(columns.size() == 1 ? "; left out the column " : "; left out the columns ", columns)
                + listed("; unread: ", others)
                + (skipped.isEmpty() ? "" : "; skipped: " + Text.visible(Text.list(skipped, MOST_SKIPPED)));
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

    final void writeSeconds(JsonGenerator json) throws IOException {
        writeValue(json, "seconds", OptionalLong.of(subject.nanos() / 1000), new Scale(6));
    }

    final void writeNames(JsonGenerator json, List<Integer> indices) throws IOException {
        json.writeArray(names(indices).toArray(String[]::new), 0, indices.size());
    }

    final List<String> names(List<Integer> indices) {
        return indices.stream().map(this::name).toList();
    }

    static void writeTexts(JsonGenerator json, String field, List<String> texts) throws IOException {
        json.writeFieldName(field);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    /** A number, or ISO 8601 text for a date. */
    static void writeValue(JsonGenerator json, String field, OptionalLong value, Scale scale) throws IOException {
        json.writeFieldName(field);
        if (value.isEmpty()) {
            json.writeNull();
        } else if (scale.dates().isPresent()) {
            json.writeString(scale.dates().get().iso(value.getAsLong()));
        } else {
            json.writeNumber(scale.toDecimal(value.getAsLong()).toPlainString());
        }
    }

    /** A space after each colon and comma, and no line breaks. */
    private static final class OneLine extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1L;

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(": ");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
            json.writeRaw(", ");
        }

        @Override
        public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(", ");
        }
    }
}
