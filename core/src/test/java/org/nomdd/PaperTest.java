package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.testkit.EdgeCases;

/**
 * The paper's examples and instances.
 *
 * <pre>
 *      0    5    10   15
 * t1       ##
 * t2   ###-------
 * t3   ##-------
 * t4          ######------
 * </pre>
 */
class PaperTest {
    private static final Problem FIGURE_1 = EdgeCases.figure1();

    @ParameterizedTest
    @CsvSource({"AUTO, 8", "EXACT, 8", "RELAXED, 8", "PRECEDENCE, 7", "CLASSIC, 7"})
    void onlyBoundConsistencyMovesTheLastTaskOfFigure1(Filter filter, long release) {
        assertThat(NoMdd.tighten(FIGURE_1, Options.defaults().withFilter(filter))
                        .release(3))
                .isEqualTo(release);
    }

    @Test
    void figure1HasThreePrecedences() {
        assertThat(NoMdd.tighten(FIGURE_1).precedences())
                .containsExactly(new Precedence(0, 3), new Precedence(1, 3), new Precedence(2, 3));
    }

    @Test
    void thePapersKeyingGivesFigure2b() {
        Diagram diagram = NoMdd.diagram(FIGURE_1, Diagram.Keying.SET_AND_TIME);
        assertThat(diagram.nodes()).hasSize(8);
        assertThat(diagram.edges())
                .map(edge -> label(diagram, edge.from()) + " -" + (edge.task() + 1) + "-> " + label(diagram, edge.to()))
                .containsExactlyInAnyOrder(
                        "[] 0 -2-> [2] 3",
                        "[] 0 -3-> [3] 2",
                        "[2] 3 -1-> [1, 2] 6",
                        "[3] 2 -1-> [1, 3] 6",
                        "[1, 2] 6 -3-> [1, 2, 3] 8",
                        "[1, 3] 6 -2-> [1, 2, 3] 9",
                        "[1, 2, 3] 8 -4-> [1, 2, 3, 4] 14",
                        "[1, 2, 3] 9 -4-> [1, 2, 3, 4] 14");
        assertThat(diagram.paths()).isEqualTo(2);
    }

    private static String label(Diagram diagram, int index) {
        Diagram.Node node = diagram.nodes().get(index);
        return node.placedOnAll().stream().map(task -> task + 1).toList() + " " + node.earliest();
    }

    @Test
    void oneNodeForEachSetJoinsTheTwoNodesBeforeTheLastTask() {
        Diagram diagram = NoMdd.diagram(FIGURE_1, Diagram.Keying.SET);
        assertThat(diagram.nodes()).hasSize(7).noneMatch(Diagram.Node::isMerged);
        assertThat(diagram.width()).isEqualTo(2);
    }

    @Test
    void aDiagramOfWidthOneShowsItsMergedNodes() {
        Diagram diagram = NoMdd.diagram(
                FIGURE_1, Options.defaults().withFilter(Filter.RELAXED).withWidth(1), Diagram.Keying.SET);
        Diagram.Node merged = diagram.nodes().get(1);
        assertThat(diagram.isExact()).isFalse();
        assertThat(merged.isMerged()).isTrue();
        assertThat(merged.placedOnAll()).isEmpty();
        assertThat(merged.placedOnSome()).containsExactly(1, 2);
        assertThat(merged.earliest()).isEqualTo(2);
    }

    @Test
    void allOfThePapersInstancesAreExactAtWidth16() throws IOException {
        Path folder = Path.of(System.getProperty("nomdd.data", "missing"), "paper-jit");
        assumeTrue(Files.isDirectory(folder), "the public instances are not at hand");
        try (Stream<Path> walk = Files.walk(folder)) {
            List<Path> files = walk.filter(file -> file.getFileName().toString().startsWith("JIT-"))
                    .toList();
            assertThat(files).hasSize(80);
            for (Path file : files) {
                Tightening result = NoMdd.tighten(read(file), Options.defaults().withFilter(Filter.RELAXED));
                assertThat(result.isExact() && !result.isInfeasible())
                        .as("%s", file)
                        .isTrue();
                assertThat(result.width()).isBetween(1, 16);
            }
        }
    }

    private static Problem read(Path file) throws IOException {
        long[] numbers = Arrays.stream(Files.readString(file).trim().split("\\s+"))
                .mapToLong(Long::parseLong)
                .toArray();
        List<Task> tasks = new ArrayList<>();
        for (int at = 3; at < numbers.length; at += 4) {
            tasks.add(EdgeCases.task("t" + at, numbers[at], numbers[at + 2], numbers[at + 1]));
        }
        return Problem.of(tasks);
    }
}
