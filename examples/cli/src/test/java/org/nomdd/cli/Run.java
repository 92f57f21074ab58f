package org.nomdd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;

/** A finished run of the command line. */
public record Run(int status, String out, String err) {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** Runs it in this JVM. */
    public static Run of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(out, err, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    /** Waits for a process that writes little on standard error. */
    static Run finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, err);
    }

    /** The first line of the output, parsed. */
    public JsonNode json() {
        try {
            return JSON.readTree(out.lines().findFirst().orElseThrow(() -> new AssertionError(err)));
        } catch (IOException notJson) {
            throw new UncheckedIOException(notJson);
        }
    }

    /** One field of every task in {@link #json()}. */
    public List<String> ofTasks(String field) {
        return json().get("tasks").findValuesAsText(field);
    }

    /** The output without the timings, which differ from run to run. */
    public String steadyOut() {
        return out.replace("\r\n", "\n").replaceAll(" \\([\\d.]+ s\\)|, \"seconds\": [\\d.]+", "");
    }
}
