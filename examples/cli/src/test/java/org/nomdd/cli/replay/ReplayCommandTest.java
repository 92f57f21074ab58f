package org.nomdd.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.cli.Exit;
import org.nomdd.cli.Run;
import org.nomdd.cli.Samples;
import org.w3c.dom.Element;

class ReplayCommandTest {
    private static final String EARLIER = "rows of an earlier run";
    private static final String NO_FONTS = "charts need a font, and Java finds none";

    @TempDir
    Path folder;

    private Path file(String name, String lines) {
        return Samples.write(folder.resolve(name), lines.replace('/', '\n'));
    }

    @Test
    void itWritesARowForEachModelAndTheChartsAndGoesOnAfterABadFile() throws Exception {
        assumeTrue(Svg.hasFonts(), NO_FONTS);
        // The least cost is 0.5: one of the two ends half a unit off.
        Path decimals = file("decimals.csv", "name,duration,deadline,due/a,1.5,6,2/b,1,6,2.5");
        Path output = folder.resolve("new").resolve("replays");

        Run run = Run.of("replay", folder.resolve("missing.csv"), decimals, "--output", output);

        assertThat(run.status()).isEqualTo(Exit.REFUSED);
        assertThat(run.err()).contains("missing.csv", "[2/2]", "under exact-alone");
        assertThat(run.out().lines()).hasSize(1 + Variant.values().length);
        List<String> lines = Samples.text(output.resolve("replay.csv")).lines().toList();
        assertThat(lines.get(0))
                .isEqualTo("file,tasks,solver,model,complete,nodes,failures,solutions,objective,seconds,width");
        assertThat(lines.subList(1, lines.size()))
                .hasSameSizeAs(Variant.values())
                .allMatch(
                        line -> line.matches(".*decimals.csv,2,choco,[a-z0-9-]+,true,\\d+,\\d+,\\d+,0.5,[\\d.]+,\\d*"));
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
        parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        for (String chart : List.of("profile", "expansion", "nodes-baseline", "nodes-precedence")) {
            Element svg = parsers.newDocumentBuilder()
                    .parse(output.resolve(chart + ".svg").toFile())
                    .getDocumentElement();
            assertThat(svg.getTagName()).isEqualTo("svg");
            assertThat(svg.getTextContent()).contains("relaxed-16");
        }
    }

    @Test
    void aTaskLongerThanItsWindowIsAResultToo() {
        Run run = Run.of("replay", file("long.csv", "name,duration,deadline/a,5,4"), "--output", folder);

        assertThat(run.status()).isEqualTo(Exit.NEGATIVE);
        assertThat(run.err()).contains("infeasible: task a");
    }

    @Test
    void anInfeasibleFileIsAResult() {
        assumeTrue(Svg.hasFonts(), NO_FONTS);
        Run run = Run.of("replay", file("clash.csv", "duration,deadline/3,4/3,4"), "--output", folder);

        assertThat(run.status()).isEqualTo(Exit.NEGATIVE);
        assertThat(Samples.text(folder.resolve("replay.csv"))).contains(",baseline,true,1,1,0,,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"tasks": [{"name": "a", "duration": 1, "optional": true}]}               | optional tasks, such as task a
            {"tasks": [{"name": "a", "duration": 1, "max_duration": 2}]}              | variable durations, as in task a
            {"tasks": [{"duration": 1}, {"duration": 1}], "setups": [[0, 1], [1, 0]]} | no setups
            {"tasks": [{"name": "a", "duration": 1, "deadline": 100000001}]}          | the deadline of task a
            {"tasks": [{"duration": 1, "deadline": 9000, "due": 1, "late_cost": 1e6}]} | costs up to
            {"tasks": []}                                                             | 1 to 500 tasks
            """)
    void aProblemOfAnotherKindIsRefusedAndEarlierRowsStay(String json, String why) {
        Path rows = file("replay.csv", EARLIER);

        Run run = Run.of("replay", file("problem.json", json), "--output", folder);

        assertThat(run.status()).isEqualTo(Exit.REFUSED);
        assertThat(run.err()).contains("problem.json", why);
        assertThat(rows).hasContent(EARLIER);
    }

    @ParameterizedTest
    @CsvSource({
        "--node-limit, 0, at least 1",
        "--time-limit, 0, above 0",
        "--time-limit, NaN, not a number",
        "--solver, cpsat, choco or maxicp",
        "--solver, maxicp, profile maxicp"
    })
    void aBadOptionIsExplained(String option, String value, String why) {
        Run run = Run.of("replay", Samples.path("jobs.csv"), "--output", folder, option, value);

        assertThat(run.status()).isEqualTo(Exit.REFUSED);
        assertThat(run.err()).contains(why);
    }

    @Test
    void anOutputThatIsAFileIsRefusedBeforeAnyWork() {
        Run run = Run.of("replay", Samples.path("jobs.csv"), "--output", file("taken", EARLIER));

        assertThat(run.status()).isEqualTo(Exit.REFUSED);
        assertThat(run.err()).contains("is not a folder").doesNotContain("recording");
    }
}
