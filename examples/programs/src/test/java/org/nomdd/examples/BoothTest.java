package org.nomdd.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nomdd.examples.Printed.linesOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The tutorial's programs solve the sample that it gives to the command line, and reach the same optimum of 60. The
 * command line's own {@code TutorialTest} holds it to the output on the page.
 *
 * <p>The expected values come from listing every order.
 */
class BoothTest {
    private static final Path SAMPLES = Path.of("..", "samples");
    private static final Path TUTORIAL = Path.of("..", "..", "docs", "tutorial.md");
    private static final List<String> FAMILIES = List.of("clear", "white", "black");

    @Test
    void theProgramsHaveTheJobsOfTheSheet() throws IOException {
        Stream<String> rows = Booth.JOBS.stream()
                .map(job -> "%s,%s,%s,%s,%s,%s"
                        .formatted(
                                job.name(),
                                FAMILIES.get(job.family()),
                                date(job.release()),
                                job.duration(),
                                date(job.due()),
                                job.weight()));
        assertThat(rows).containsExactlyElementsOf(rowsOf("booth.csv"));
    }

    @Test
    void theProgramsHaveTheSetupsOfTheSheet() throws IOException {
        List<String> rows = rowsOf("booth-setups.csv");
        for (int from = 0; from < Booth.JOBS.size(); from++) {
            List<String> cells = List.of(rows.get(Booth.JOBS.get(from).family()).split(",", -1));
            for (int to = 0; to < Booth.JOBS.size(); to++) {
                String cell = cells.get(1 + Booth.JOBS.get(to).family());
                assertThat(Booth.CLEANING.between(from, to)).isEqualTo(Long.parseLong(cell));
            }
        }
    }

    @Test
    void chocoPrintsWhatTheTutorialShows() throws IOException {
        List<String> printed = linesOf(ChocoBooth::main);
        assertThat(printed).contains("as in the sheet: tardiness 60", "with one visit: tardiness 90");
        assertThat(Files.readAllLines(TUTORIAL))
                .containsSequence(printed)
                .anyMatch(line -> line.contains("booth.csv: optimal, tardiness 60 "));
    }

    /** Its threads may choose among equally good schedules, so only the costs are compared. */
    @Test
    void cpSatProvesTheSameOptima() {
        assertThat(linesOf(CpSatBooth::main))
                .contains("as in the sheet: OPTIMAL, tardiness 60", "with one visit: OPTIMAL, tardiness 90");
    }

    private static List<String> rowsOf(String sample) throws IOException {
        return Files.readAllLines(SAMPLES.resolve(sample)).stream().skip(1).toList();
    }

    private static String date(int minutes) {
        return Booth.START.plusMinutes(minutes).toString().replace('T', ' ');
    }
}
