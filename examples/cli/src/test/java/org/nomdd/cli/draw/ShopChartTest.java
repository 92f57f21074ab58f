package org.nomdd.cli.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nomdd.cli.draw.Picture.number;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.cli.Run;
import org.nomdd.cli.Samples;
import org.w3c.dom.Element;

class ShopChartTest {
    private static final List<String> MACHINES = List.of("saw", "mill 10", "Mill 2", "drill", "lathe", "press");

    @TempDir
    Path folder;

    /** Thirty jobs of five steps, from Thursday on. The saw is serviced on Friday. */
    private Picture week(String... options) {
        Random random = new Random(1);
        String tasks = IntStream.range(0, 150)
                .mapToObj(task -> ("{\"job\": \"order %d\", \"step\": %d, \"machine\": \"%s\","
                                + " \"duration\": \"%d min\", \"pausable\": true}")
                        .formatted(100 + task / 5, task % 5, MACHINES.get(random.nextInt(6)), 10 + random.nextInt(150)))
                .collect(Collectors.joining(", "));
        return draw(
                "{\"tasks\": [" + tasks + "], \"breaks\": {\"saw\": [[\"2026-03-06 07:00\", \"2026-03-06 10:00\"]]}}",
                Stream.concat(
                                Stream.of(
                                        "--start=2026-03-05 08:00",
                                        "--shifts=Mon-Fri 08:00-17:00",
                                        "--solver=mdd",
                                        "--time-limit=0.3"),
                                Stream.of(options))
                        .toArray(String[]::new));
    }

    private Picture draw(String shop, String... options) {
        Path chart = folder.resolve("chart.svg");
        Run run = Run.of(Stream.concat(
                        Stream.of("solve", Samples.write(folder.resolve("shop.json"), shop), "--gantt", chart),
                        Stream.of(options))
                .toArray());
        assertThat(run.err()).isEmpty();
        return Picture.read(chart);
    }

    private static List<String> tips(Picture picture) {
        return picture.elements("title").stream().map(Element::getTextContent).toList();
    }

    private static Element shade(Picture picture, String tip) {
        return new Picture(picture.elements("g").get(tips(picture).indexOf(tip)))
                .elements("rect")
                .get(0);
    }

    @Test
    void aWeekOf150OperationsIsLegibleOnALandscapePage() {
        Picture picture = week();
        assertThat(number(picture.root(), "width")).isBetween(1.41 * number(picture.root(), "height"), 1500.0);
        assertThat(picture.texts())
                .containsSubsequence("drill", "lathe", "Mill 2", "mill 10", "press", "saw")
                .anyMatch(text -> text.matches("Mon(day)? 9 Mar(ch)?"))
                .noneMatch(text -> text.startsWith("Sat"))
                .filteredOn(text -> text.startsWith("order"))
                .hasSizeGreaterThanOrEqualTo(150);
        Map<String, List<Double>> uprightByLane = picture.elements("text").stream()
                .map(text -> text.getAttribute("transform").split("[( )]"))
                .filter(parts -> parts.length > 1)
                .collect(Collectors.groupingBy(
                        parts -> parts[2], Collectors.mapping(parts -> Double.valueOf(parts[1]), Collectors.toList())));
        assertThat(uprightByLane).hasSize(6).allSatisfy((lane, places) -> {
            assertThat(IntStream.range(1, places.size()).mapToDouble(k -> places.get(k) - places.get(k - 1)))
                    .allMatch(gap -> gap > 10);
            assertThat(places).allMatch(x -> x < number(picture.root(), "width"));
        });
        Element weekend = shade(picture, "closed 2026-03-06 17:00..2026-03-09 08:00");
        Element service = shade(picture, "downtime 2026-03-06 07:00..2026-03-06 10:00");
        assertThat(number(weekend, "width")).isLessThan(number(service, "width") / 2);
        assertThat(weekend.getAttribute("fill")).isNotEqualTo(service.getAttribute("fill"));
    }

    @Test
    void aRangeShowsOnlyItsDays() {
        Picture picture = week("--gantt-range=2026-03-06");
        assertThat(picture.texts()).contains("Friday 6 March", "12:00").noneMatch(text -> text.matches("(Thu|Mon).*"));
        assertThat(tips(picture))
                .filteredOn(tip -> tip.startsWith("order"))
                .isNotEmpty()
                .allMatch(tip -> tip.contains("2026-03-06"));
    }

    @ParameterizedTest
    @CsvSource({"5..1, holds no time", "2026-03-02, must be like 0..480", "1..1e99, holds no time"})
    void aBadRangeIsRefusedBeforeTheSearch(String range, String message) {
        Run run = Run.of("solve", Samples.path("shop.txt"), "--gantt", folder.resolve("a.svg"), "--gantt-range", range);
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void aLaneShowsItsOwnBreaksAndSetupsAndOnlyLateTasksAndDeadlinesGetRows() {
        Picture picture = draw("""
                {"tasks": [{"name": "a", "machine": "saw", "duration": 2, "due": 2},
                           {"name": "b", "machines": {"saw": 9, "mill": 1}, "deadline": 1},
                           {"name": "c", "machine": "mill", "duration": 1, "due": 4}],
                 "setups": [[0, 0, 0], [0, 0, 2], [0, 0, 0]], "breaks": {"mill": [[2, 3]]}}
                """, "--solver=mdd");
        String b = "b: runs 0..1 on mill; deadline 1";
        String c = "c: runs 4..5 on mill; due 4, late";
        assertThat(tips(picture)).containsExactly("closed 2..3", b, c, "a: runs 0..2 on saw; due 2", c, b);
        assertThat(new Picture(picture.elements("g").get(2)).elements("rect"))
                .extracting(bar -> bar.getAttribute("fill") + bar.getAttribute("stroke"))
                .containsExactly("#f0a030", "#f0a030", "#1d4e89#e0102f");
        assertThat(picture.texts()).contains("setup", "window", "c +1");
    }

    @Test
    void stepsWithoutAMachineGetAsManyLanesAsTheyNeed() {
        String step = "{\"machines\": [], \"duration\": 2, \"pinned\": %d}";
        Picture picture = draw(
                "{\"tasks\": [" + Stream.of(0, 1, 2).map(step::formatted).collect(Collectors.joining(", ")) + "]}",
                "--solver=mdd");
        assertThat(picture.texts())
                .containsSubsequence("no machine", "no machine", "t1", "t3", "t2")
                .filteredOn("no machine"::equals)
                .hasSize(2);
    }
}
