package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nomdd.cli.draw.Picture;

/** Whatever a name holds, it stays text. */
class NamesTest {
    private static final List<String> NAMES = List.of(
            "<b>&amp;</b>",
            "=1+1",
            "'=1+1",
            "''=1+1",
            "@x",
            "-1",
            "+",
            "'",
            "'tis",
            " pad ",
            " pad '",
            "a,b;c",
            "\"q\"",
            "x\"];\\N\\",
            "two\nlines",
            "cr\r",
            "\ttab",
            "\033[31m",
            "# 1",
            "name",
            "1,250",
            "機械 🚀",
            "]]>");

    @TempDir
    Path folder;

    private Path problem;

    @BeforeEach
    void writeTheProblem() throws IOException {
        List<Map<String, Object>> tasks = IntStream.range(0, NAMES.size())
                .mapToObj(at -> Map.<String, Object>of("name", NAMES.get(at), "duration", 1, "deadline", at + 1))
                .toList();
        problem = folder.resolve("names.json");
        new ObjectMapper().writeValue(problem.toFile(), Map.of("tasks", tasks));
    }

    @Test
    void namesSurviveJsonAndTheSavedScheduleWhereNoneIsAFormula() throws IOException {
        Path saved = folder.resolve("schedule.csv");
        assertThat(Run.of("solve", problem, "--json", "--output", saved).ofTasks("name"))
                .isEqualTo(NAMES);
        assertThat(Run.of("check", problem, saved).out()).contains("is valid");
        try (CSVParser rows = CSVParser.parse(Samples.text(saved), CSVFormat.RFC4180)) {
            assertThat(rows.stream().map(row -> row.get(0)))
                    .hasSize(NAMES.size() + 1)
                    .noneMatch(cell -> cell.matches("(?s)[-=+@\\s].*"));
        }
    }

    @Test
    void noNameMovesATerminalsCursor() {
        assertThat(Run.of("tighten", problem).out().lines())
                .hasSize(NAMES.size() + 2)
                .noneMatch(line -> line.contains("\033"));
    }

    @Test
    void picturesHoldNamesAsText() {
        Run.of("solve", problem, "--gantt", folder.resolve("gantt.svg"));
        Run.of("draw", problem, "--output", folder.resolve("diagram.svg"));
        for (String name : List.of("gantt.svg", "diagram.svg")) {
            Picture picture = Picture.read(folder.resolve(name));
            assertThat(picture.texts()).contains("<b>&amp;</b>", "]]>", "two\\nlines", "機械 🚀");
            assertThat(picture.elements("b")).isEmpty();
        }
    }

    @Test
    void dotHoldsNamesInQuotes() {
        Run.of("draw", problem, "--output", folder.resolve("diagram.dot"));
        assertThat(Samples.text(folder.resolve("diagram.dot")))
                .contains("[label=\"x\\\"];\\\\N\\\\\"];", "[label=\"<b>&amp;amp;</b>\"];");
    }
}
