package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each release's command lines on that release's files. See docs/compatibility.md. */
class ReleasedCommandsTest {
    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    /** By extension, what shows that a file is of its kind. */
    private static final Map<String, String> MARKS =
            Map.of("dot", "digraph", "svg", "<svg", "xlsx", "xl/workbook.xml", "pbtxt", "variables {");

    private static final List<String> OUTPUTS = List.of("--output", "--gantt");

    private static final List<String> READING = List.of(
            "--objective",
            "--sheet",
            "--setups",
            "--encoding",
            "--date-order",
            "--time-zone",
            "--start",
            "--shifts",
            "--holidays");

    /** No input determines these. A schedule is one of the best, and goes through {@code check} instead. */
    private static final List<String> OPEN_FIELDS = List.of("seconds", "width", "start", "end", "output");

    @TempDir
    Path scratch;

    static List<Path> releases() throws IOException {
        try (Stream<Path> entries = Files.list(Path.of("src/test/resources/releases"))) {
            return entries.filter(Files::isDirectory).sorted().toList();
        }
    }

    static List<RecordedRun> recordedRuns() throws IOException {
        List<RecordedRun> runs = new ArrayList<>();
        for (Path release : releases()) {
            runs.addAll(RecordedRun.in(release));
        }
        return runs;
    }

    @ParameterizedTest
    @MethodSource("recordedRuns")
    void aReleasedCommandLineGivesTheSameAnswer(RecordedRun then) throws IOException {
        Run now = rerun(then);
        assertThat(now.status()).as("the status of %s%n%s", then, now.err()).isEqualTo(then.status());
        List<String> lines = now.out().lines().toList();
        if (then.words().contains("--json")) {
            assertThat(lines).as("%s", then).hasSameSizeAs(then.out());
            for (int k = 0; k < lines.size(); k++) {
                assertSameResult(then, JSON.readTree(then.out().get(k)), JSON.readTree(lines.get(k)));
            }
        } else if (then.words().contains("--help")) {
            assertThat(lines).as("%s", then).isNotEmpty();
            assertThat(flags(now.out())).as("%s", then).containsAll(flags(String.join("\n", then.out())));
        } else if (then.command().equals("generate")) {
            assertThat(lines).as("%s", then).isEqualTo(then.out());
        } else {
            assertThat(lines.isEmpty())
                    .as("%s prints nothing", then)
                    .isEqualTo(then.out().isEmpty());
        }
        for (String option : OUTPUTS) {
            if (then.after(option).isPresent()) {
                assertSameFiles(then.folder(), then.after(option).get());
            }
        }
    }

    /** A release records only what is new in it. The options for reading are the same code in every command. */
    @ParameterizedTest
    @MethodSource("releases")
    void theTranscriptsUseEveryCommandAndFlagThatAReleasesHelpLists(Path release) throws IOException {
        List<RecordedRun> own = RecordedRun.in(release);
        List<RecordedRun> answered = recordedRuns().stream()
                .filter(run -> run.folder().compareTo(release) <= 0 && run.status() == Exit.ANSWER)
                .toList();
        List<String> commands = matches("(?m)(?<=^  )[a-z]+(?=  )", help(own, "--help"));
        assertThat(commands).contains("solve");
        assertThat(answered)
                .extracting(RecordedRun::command)
                .containsAll(commands)
                .contains("--version");
        for (String command : commands.stream().filter(c -> !c.equals("help")).toList()) {
            Set<String> used = new HashSet<>();
            answered.forEach(run -> run.words().stream()
                    .map(word -> word.split("=")[0])
                    .filter(flag -> run.command().equals(command) || READING.contains(flag))
                    .forEach(used::add));
            assertThat(flags(help(own, command, "--help")))
                    .as(command)
                    .isNotEmpty()
                    .isSubsetOf(used);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    {"bound": 1}              | {"bound": 2}
                    {"bound": 1}              | {"bound": "1"}
                    {"bound": null}           | {}
                    {"seconds": 1}            | {"time": 1}
                    {"tasks": [{"name": "a"}]} | {"tasks": [{"name": "b"}]}
                    {"tasks": []}             | {"tasks": [{}]}
                    """)
    void aChangedAnswerIsNoticed(String then, String now) {
        assertThatExceptionOfType(AssertionError.class)
                .isThrownBy(() -> assertKept(JSON.readTree(then), JSON.readTree(now), OPEN_FIELDS, ""));
    }

    /** Reads from the release's folder, and writes to the scratch folder. */
    private Run rerun(RecordedRun run) throws IOException {
        Files.createDirectory(scratch.resolve("saved"));
        List<Object> arguments = new ArrayList<>();
        String previous = "";
        for (String word : run.words().stream().takeWhile(w -> !w.equals("<")).toList()) {
            arguments.add(OUTPUTS.contains(previous) ? scratch.resolve(word) : inFolder(run, word));
            previous = word;
        }
        InputStream original = System.in;
        try (InputStream in = run.after("<").isEmpty()
                ? InputStream.nullInputStream()
                : Files.newInputStream(run.folder().resolve(run.after("<").get()))) {
            System.setIn(in);
            Run result = Run.of(arguments.toArray());
            String prefix = (run.folder() + File.separator).replace("\\", "\\\\");
            return new Run(result.status(), result.out().replace(prefix, ""), result.err());
        } finally {
            System.setIn(original);
        }
    }

    private static Object inFolder(RecordedRun run, String word) {
        boolean isFile = word.matches("[\\w./-]+") && Files.exists(run.folder().resolve(word));
        return isFile ? run.folder().resolve(word) : word;
    }

    private void assertSameResult(RecordedRun run, JsonNode then, JsonNode now) throws IOException {
        List<String> open =
                Stream.concat(OPEN_FIELDS.stream(), run.mayDiffer().stream()).toList();
        assertKept(then, now, open, run + ": ");
        if (run.command().equals("solve") && !now.get("tasks").isEmpty()) {
            StringBuilder table = new StringBuilder("name,start,end,machine\n");
            for (JsonNode task : now.get("tasks")) {
                CSVFormat.DEFAULT.printRecord(
                        table,
                        task.get("name").asText(),
                        task.get("start").asText(""),
                        task.get("end").asText(""),
                        task.path("machine").asText(""));
            }
            assertIsBest(run, then, Files.writeString(scratch.resolve("printed.csv"), table));
            run.after("--output").ifPresent(saved -> assertIsBest(run, then, scratch.resolve(saved)));
        }
    }

    private static void assertIsBest(RecordedRun run, JsonNode then, Path schedule) {
        List<Object> check = new ArrayList<>(
                List.of("check", run.folder().resolve(then.get("file").asText()), schedule, "--json"));
        for (String option : READING) {
            run.after(option).ifPresent(value -> check.addAll(List.of(option, inFolder(run, value))));
        }
        JsonNode verdict = Run.of(check.toArray()).json();
        assertThat(verdict.get("status").asText()).as("%s: %s", run, verdict).isEqualTo("valid");
        assertKept(then.get("objective"), verdict.get("objective"), List.of(), run + ": the checked cost");
    }

    /** Every field is still there with its type, and with its value unless that is open. New fields may appear. */
    private static void assertKept(JsonNode then, JsonNode now, List<String> open, String where) {
        assertThat(now.getNodeType()).as(where).isEqualTo(then.getNodeType());
        if (then.isObject()) {
            then.properties().forEach(field -> {
                JsonNode value = now.path(field.getKey());
                boolean free = open.contains(field.getKey())
                        && value.getNodeType() == field.getValue().getNodeType();
                if (!free) {
                    assertKept(field.getValue(), value, open, where + "/" + field.getKey());
                }
            });
        } else if (then.isArray()) {
            assertThat(now).as(where).hasSameSizeAs(then);
            for (int k = 0; k < then.size(); k++) {
                assertKept(then.get(k), now.get(k), open, where + "/" + k);
            }
        } else if (then.isNumber()) {
            assertThat(now.decimalValue()).as(where).isEqualByComparingTo(then.decimalValue());
        } else {
            assertThat(now.asText()).as(where).isEqualTo(then.asText());
        }
    }

    /** Each file that the release wrote is written again: a table with its columns, any other in its language. */
    private void assertSameFiles(Path release, String output) throws IOException {
        try (Stream<Path> files = Files.walk(release.resolve(output))) {
            for (Path then : files.filter(Files::isRegularFile).toList()) {
                Path now = scratch.resolve(release.relativize(then));
                if (then.toString().endsWith(".csv")) {
                    assertThat(columns(now)).as("%s", then).startsWith(columns(then));
                } else {
                    String mark = MARKS.get(then.toString().replaceAll(".*\\.", ""));
                    assertThat(Files.readString(now, StandardCharsets.ISO_8859_1))
                            .contains(mark);
                }
            }
        }
    }

    private static String[] columns(Path table) throws IOException {
        return Files.readAllLines(table).get(0).split(",");
    }

    private static String help(List<RecordedRun> runs, String... words) {
        RecordedRun help = runs.stream()
                .filter(run -> run.words().equals(List.of(words)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("the transcript lacks " + String.join(" ", words)));
        return String.join("\n", help.out());
    }

    private static List<String> flags(String help) {
        return matches("(?m)(?<=^ {6})--[a-z-]+", help.replaceAll("--\\[no-](\\S+)", "--$1\n      --no-$1"));
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
