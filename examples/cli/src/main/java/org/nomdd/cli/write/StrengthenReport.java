package org.nomdd.cli.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.nomdd.cli.instance.Scale;

/**
 * What the oracle did to a CP-SAT model, as text for people or as one line of JSON.
 *
 * @param file the model, as it was named
 * @param output where the stronger one was written
 * @param found the oracle's own report
 * @param nanos the time between reading and writing
 */
public record StrengthenReport(String file, String output, org.nomdd.ortools.Report found, long nanos) {
    private static final Separators SPACED = Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEntrySpacing(Separators.Spacing.AFTER)
            .withArrayValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");

    public void print(PrintWriter out, boolean asJson) {
        if (asJson) {
            printJson(out);
            return;
        }
        out.printf(
                Locale.ROOT,
                "%s: %s%s%s (%.3f s)%n",
                Text.visible(file),
                found.hasSolution() || found.isInfeasible() ? status() : "no solution yet",
                figure("objective", found.objective()),
                figure("bound", found.isOptimal() ? OptionalLong.empty() : found.bound()),
                nanos / 1e9);
        found.done().forEach(step -> out.println("  " + Text.visible(step)));
        found.skipped().forEach(step -> out.println("  skipped " + Text.visible(step)));
        out.println("Wrote " + Text.visible(output));
    }

    private String status() {
        if (found.isInfeasible()) {
            return "infeasible";
        }
        return found.isOptimal() ? "optimal" : found.hasSolution() ? "feasible" : "unknown";
    }

    private static String figure(String name, OptionalLong value) {
        return value.isPresent() ? ", " + name + " " + value.getAsLong() : "";
    }

    private void printJson(PrintWriter out) {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            json.setPrettyPrinter(
                    new DefaultPrettyPrinter(SPACED).withObjectIndenter(null).withArrayIndenter(null));
            json.writeStartObject();
            json.writeStringField("file", file);
            json.writeStringField("output", output);
            json.writeStringField("status", status());
            Report.writeValue(json, "objective", found.objective(), Scale.WHOLE);
            Report.writeValue(json, "bound", found.bound(), Scale.WHOLE);
            Report.writeValue(json, "seconds", OptionalLong.of(nanos / 1000), new Scale(6));
            writeList(json, "done", found.done());
            writeList(json, "skipped", found.skipped());
            if (!found.conflict().isEmpty()) {
                writeList(json, "conflict", found.conflict());
            }
            json.writeEndObject();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        out.println();
    }

    private static void writeList(JsonGenerator json, String field, List<?> items) throws IOException {
        json.writeArrayFieldStart(field);
        for (Object item : items) {
            json.writeObject(item);
        }
        json.writeEndArray();
    }
}
