package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nomdd.model.Placement;
import org.nomdd.testkit.BruteForce;

/** Files that mix breaks, values and weighted sums with setups, precedences and decimals, against brute force. */
class SeededFilesTest {
    private static final int SEEDS = Integer.getInteger("nomdd.files", 80);

    @TempDir
    Path folder;

    @Test
    void solveCheckAndTightenAgreeWithBruteForce() {
        int feasible = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            SeededFile seeded = new SeededFile(seed);
            Path file = Samples.write(folder.resolve("seeded.json"), seeded.text());
            Path saved = folder.resolve("saved.csv");
            String aim = "--objective=" + seeded.objective();
            String about = "seed " + seed + " " + aim + " " + seeded.text();
            List<List<Placement>> all = BruteForce.sequences(seeded.problem);
            Optional<BigDecimal> least = all.stream().map(seeded::cost).reduce(BigDecimal::min);
            JsonNode solved = Run.of("solve", file, aim, "--workers=1", "--json", "--output", saved)
                    .json();
            assertThat(solved.get("status").asText()).as(about).isEqualTo(least.isPresent() ? "optimal" : "infeasible");
            if (least.isPresent()) {
                feasible++;
                JsonNode checked = Run.of("check", file, saved, aim, "--json").json();
                assertThat(solved.get("objective").decimalValue()).as(about).isEqualByComparingTo(least.get());
                assertThat(checked.get("objective").decimalValue()).as(about).isEqualByComparingTo(least.get());
                BigDecimal limit = least.get().add(BigDecimal.valueOf(seed % 3, seed % 2));
                JsonNode windows = Run.of("tighten", file, aim, "--holes", "--json", "--max-cost=" + limit)
                        .json();
                assertThat(windows.get("status").asText()).as(about).isEqualTo("ok");
                all.stream()
                        .filter(sequence -> seeded.cost(sequence).compareTo(limit) <= 0)
                        .forEach(sequence -> assertKept(seeded, sequence, windows.get("tasks"), about));
            }
        }
        assertThat(feasible).isGreaterThan(SEEDS / 3);
    }

    @Test
    void noDeadlineIsAsGoodAsAFarOne() {
        for (int seed = 0; seed < SEEDS; seed++) {
            SeededFile seeded = new SeededFile(seed);
            assertThat(solvedWithDeadlines(seeded, "null"))
                    .as("seed %d", seed)
                    .isEqualTo(solvedWithDeadlines(seeded, "999"));
        }
    }

    private String solvedWithDeadlines(SeededFile seeded, String deadline) {
        String text = seeded.text().replaceAll("(?<=\"deadline\":)[^,]+", deadline);
        Path file = Samples.write(folder.resolve("seeded.json"), text);
        JsonNode solved = Run.of("solve", file, "--objective", seeded.objective(), "--workers=1", "--json")
                .json();
        return solved.get("status") + " " + solved.get("objective");
    }

    private static void assertKept(SeededFile seeded, List<Placement> sequence, JsonNode windows, String about) {
        for (int task = 0; task < windows.size(); task++) {
            if (BruteForce.position(sequence, task) < 0) {
                assertThat(windows.get(task).get("present").asBoolean())
                        .as(about)
                        .isFalse();
            }
        }
        for (Placement placed : sequence) {
            JsonNode window = windows.get(placed.task());
            BigDecimal start = seeded.time(placed.start());
            assertThat(window.get("starts"))
                    .as(about)
                    .anyMatch(range -> range.get("min").decimalValue().compareTo(start) <= 0
                            && range.get("max").decimalValue().compareTo(start) >= 0);
            assertThat(window.get("deadline").decimalValue())
                    .as(about)
                    .isGreaterThanOrEqualTo(seeded.time(placed.end()));
        }
    }
}
