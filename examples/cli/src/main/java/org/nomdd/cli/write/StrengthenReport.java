package org.nomdd.cli.write;

import static org.nomdd.cli.write.JsonLine.writeList;
import static org.nomdd.cli.write.JsonLine.writeSeconds;
import static org.nomdd.cli.write.JsonLine.writeUnlessEmpty;
import static org.nomdd.cli.write.JsonLine.writeValue;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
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
    public void print(PrintWriter out, boolean asJson) {
        if (asJson) {
            JsonLine.print(out, file, this::writeFields);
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

    private void writeFields(JsonGenerator json) throws IOException {
        json.writeStringField("output", output);
        json.writeStringField("status", status());
        writeValue(json, "objective", found.objective(), Scale.WHOLE);
        writeValue(json, "bound", found.bound(), Scale.WHOLE);
        writeSeconds(json, nanos);
        writeList(json, "done", found.done());
        writeList(json, "skipped", found.skipped());
        writeUnlessEmpty(json, "conflict", found.conflict());
    }
}
