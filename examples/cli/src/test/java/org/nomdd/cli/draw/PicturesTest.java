package org.nomdd.cli.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nomdd.cli.draw.Picture.number;

import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nomdd.cli.Run;
import org.nomdd.cli.Samples;
import org.w3c.dom.Element;

class PicturesTest {
    @TempDir
    Path folder;

    private Picture draw(Object... args) {
        Object[] all = Arrays.copyOf(args, args.length + 1);
        all[args.length] = folder.resolve("picture.svg");
        assertThat(Run.of(all).err()).isEmpty();
        return Picture.read(folder.resolve("picture.svg"));
    }

    @Test
    void aRowHasTheOriginalWindowTheTightenedOneAndThePlace() {
        Picture row = new Picture(draw("solve", Samples.path("figure1.csv"), "--gantt")
                .elements("g")
                .get(3));
        assertThat(row.elements("title").get(0).getTextContent())
                .isEqualTo("t4: window 7..19, tightened 8..19, runs 8..14");
        List<Element> bars = row.elements("rect");
        double unit = number(bars.get(1), "x") - number(bars.get(0), "x");
        assertThat(bars.stream().mapToDouble(bar -> number(bar, "width") / unit).toArray())
                .containsExactly(new double[] {12, 11, 6}, within(0.1));
    }

    @Test
    void breaksAreShadedAndWorkStopsForThem() {
        Path file = Samples.write(folder.resolve("breaks.json"), """
                {"tasks": [{"duration": 1, "deadline": 1}, {"duration": 4, "deadline": 15, "pausable": true}],
                 "setups": [[0, 3], [0, 0]], "end_setups": [0, 2], "breaks": [[2, 3], [6, 8], [12, 13], [900, 901]]}
                """);
        List<Picture> groups = draw("solve", file, "--gantt").elements("g").stream()
                .map(Picture::new)
                .toList();
        Element first = groups.get(0).elements("rect").get(0);
        Function<Element, String> span = bar -> {
            double start = (number(bar, "x") - number(first, "x")) / number(first, "width");
            return Math.round(start) + ".." + Math.round(start + number(bar, "width") / number(first, "width"));
        };
        assertThat(groups.get(1).elements("rect").stream().skip(2).map(span))
                .containsExactly("1..2", "3..5", "11..12", "13..14", "5..6", "8..11");
        assertThat(groups.stream()
                        .skip(2)
                        .map(group -> span.apply(group.elements("rect").get(0))))
                .containsExactly("2..3", "6..8", "12..13");
    }

    @Test
    void tighteningAShopGivesARowForEachTaskAlsoWithoutAMachine() {
        Path file = Samples.write(folder.resolve("dry.json"), """
                {"tasks": [{"job": "A", "step": 1, "machine": "booth", "duration": 2},
                           {"job": "A", "step": 2, "machines": [], "duration": 5, "deadline": 9}]}
                """);
        Picture picture = draw("tighten", file, "--gantt");
        assertThat(picture.texts()).contains("booth", "no machine");
        assertThat(picture.elements("title"))
                .extracting(Element::getTextContent)
                .containsExactly("A.1: window 0.., tightened 0..4", "A.2: window 0..9, tightened 2..9");
    }

    @Test
    void theCaptionOfANarrowDiagramFitsEvenInAWideFont() {
        String name = "WMW".repeat(20) + ".csv";
        for (String file : List.of("a.csv", name)) {
            Picture picture = draw("draw", Samples.write(folder.resolve(file), "duration\n1\n"), "--output");
            // A monospaced letter is 0.6 of the font size wide, and a bold W or M about 1.05.
            assertThat(picture.texts())
                    .allMatch(text -> 16 + 12 * (0.6 * text.length() + (text.contains(name) ? 0.45 * 60 : 0))
                            <= number(picture.root(), "width"));
        }
    }

    @Test
    void thePapersKeyingGivesItsEightNodesAndEightEdges() {
        Picture picture = draw("draw", Samples.path("figure1.csv"), "--paper-keying", "--output");
        assertThat(nodes(picture)).hasSize(8).noneMatch(node -> node.hasAttribute("stroke-dasharray"));
        assertThat(picture.elements("path")).hasSize(8);
        assertThat(picture.texts()).contains("{}", "{t1, t2}", "{t1, t2, t3, t4}");
    }

    @Test
    void aHundredTasksMarkTheirMergedNodesAndNoneOverlapOrLeaveThePage() {
        Path file = Samples.write(
                folder.resolve("hundred.txt"),
                Run.of("generate", "--tasks", 100).out());
        Picture picture = draw("draw", file, "--filter", "relaxed", "--width", 2, "--output");
        assertThat(nodes(picture)).anyMatch(node -> node.hasAttribute("stroke-dasharray"));
        List<Rectangle2D.Double> boxes = nodes(picture).stream()
                .map(node -> new Rectangle2D.Double(
                        number(node, "x"), number(node, "y"), number(node, "width"), number(node, "height")))
                .toList();
        Rectangle2D page =
                new Rectangle2D.Double(0, 0, number(picture.root(), "width"), number(picture.root(), "height"));
        assertThat(boxes)
                .allMatch(box -> page.contains(box)
                        && boxes.stream().filter(box::intersects).count() == 1);
    }

    @Test
    void autoDrawsNoMoreThanTheWidth() {
        Path file = Samples.write(folder.resolve("open.csv"), "duration\n" + "1\n".repeat(8));
        assertThat(draw("draw", file, "--output").texts().get(0)).contains("relaxed");
        assertThat(draw("draw", file, "--filter", "exact", "--output").texts().get(0))
                .contains("256 nodes", "width 70");
    }

    private static List<Element> nodes(Picture picture) {
        return picture.elements("rect").stream()
                .filter(rect -> rect.hasAttribute("rx"))
                .toList();
    }
}
