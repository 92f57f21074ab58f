package org.nomdd.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nomdd.cli.replay.Jobs;
import org.nomdd.cli.replay.Jobs.Job;
import org.nomdd.model.Filter;
import org.nomdd.model.Range;

class ExperimentsTest {
    @TempDir
    Path folder;

    @Test
    void everyRepeatOfATimedFilteringSeesTheJobsOwnWindows() {
        Jobs jobs = new Jobs(List.of(new Job(0, 3, 4, 0, 0, 0), new Job(0, 2, 9, 0, 0, 0)), true, 0);

        assertThat(OneFiltering.run(jobs, Filter.EXACT).windows()).containsExactly(new Range(0, 4), new Range(3, 9));
    }

    @Test
    void theExponentOfAPowerIsItsDegree() {
        Table table = new Table("n", Stream.of("square", "cube"))
                .withGrowth(List.of(2, 10), List.of(new double[] {12, 8}, new double[] {300, 1000}));

        assertThat(table.toString().lines())
                .containsExactly(
                        "| n | square | cube |",
                        "|---|--:|--:|",
                        "| 2 | 12.0 | 8.0 |",
                        "| 10 | 300.0 | 1,000.0 |",
                        "| Exponent | 2.0 | 3.0 |");
    }

    @Test
    void refreshingAPageReplacesItsPartsAndFiguresAndKeepsItsProse() throws IOException {
        Path page = Files.writeString(folder.resolve("page.md"), "Prose <!-- a -->old<!-- /a --> ![b](b.svg)");
        Path charts = Files.createDirectory(folder.resolve("charts"));
        Files.writeString(charts.resolve("b.svg"), "<svg/>");

        new Page(page).refresh(Map.of("a", "new"), charts);

        assertThat(page).hasContent("Prose <!-- a -->\n\nnew\n\n<!-- /a --> ![b](b.svg)");
        assertThat(folder.resolve("b.svg")).hasContent("<svg/>");
    }

    @Test
    void aPageWithNoPlaceForAPartIsLeftAsItWas() throws IOException {
        Path page = Files.writeString(folder.resolve("page.md"), "<!-- a -->old");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Page(page).refresh(Map.of("a", "new"), folder))
                .withMessageContaining("<!-- a -->");
        assertThat(page).hasContent("<!-- a -->old");
    }
}
