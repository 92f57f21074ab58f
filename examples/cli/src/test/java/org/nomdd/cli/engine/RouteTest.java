package org.nomdd.cli.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.Solution;
import org.nomdd.cli.Run;
import org.nomdd.cli.Samples;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.Format;

class RouteTest {
    @TempDir
    Path folder;

    /** Jobs that all go through two machines. */
    private Instance flowShop(int jobs) {
        return Samples.shop(folder, jobs + " 2" + "\n0 3 1 2".repeat(jobs));
    }

    @Test
    void onlyASmallModelGetsAHost() {
        assertThat(Route.usualFor(flowShop(20), true)).isInstanceOf(Route.class);
        assertThat(Route.usualFor(flowShop(500), true)).isInstanceOf(MddEngine.class);
    }

    @Test
    void aModelHoldsPairsOrArcsAndTheBreaksThatTheWorkMeets() {
        String tasks = "{\"tasks\": [" + "{\"machine\": \"x\", \"duration\": 2}, ".repeat(2)
                + "{\"machine\": \"y\", \"duration\": 2}]";
        assertThat(Route.modelSize(Samples.shop(folder, tasks + "}"))).isEqualTo(2);
        assertThat(Route.modelSize(Samples.shop(folder, tasks + ", \"setups\": [[0,1,1],[1,0,1],[1,1,0]]}")))
                .isEqualTo(4 + 1);
        assertThat(Route.modelSize(Samples.shop(folder, tasks + ", \"breaks\": [[1, 2], [900, 901]]}")))
                .isEqualTo(2 + 3);
        String shared = tasks.replace("2}", "2, \"uses\": {\"crew\": 1}}") + ", \"resources\": {\"crew\": 2}}";
        assertThat(Route.modelSize(Samples.shop(folder, shared))).isEqualTo(2 + 3 * 3 / 2);
    }

    @ParameterizedTest
    @CsvSource({"20", "200"})
    void aShopHasAScheduleEvenWithoutTime(int jobs) {
        Instance shop = flowShop(jobs);
        Solution solution =
                Search.run(Route.usualFor(shop, true), shop, Settings.defaults().withTimeLimit(Duration.ZERO));
        assertThat(solution.objective()).hasValue(jobs * 3L + 2);
    }

    @Test
    void aHostThatRefusesCostsNoSchedule() {
        List<Throwable> faults = new ArrayList<>();
        Engine refusing = Route.through(search -> {
            throw new IllegalArgumentException("too large");
        });
        Settings settings =
                Settings.defaults().withListeners(best -> {}, faults::add).withTimeLimit(Duration.ofSeconds(1));
        Solution solution = Search.run(refusing, Format.JOBSHOP.read(Samples.published("jobshop/ft10")), settings);
        assertThat(solution.objective().orElseThrow()).isGreaterThanOrEqualTo(930);
        assertThat(faults).extracting(Throwable::getMessage).containsExactly("too large");
    }

    @ParameterizedTest
    @CsvSource({"mdd", "choco", "cpsat"})
    void aShopWithTimesBeyondChocosIntegersIsSolved(String solver) {
        Path file = Samples.write(folder.resolve("long.json"), """
                {"tasks": [{"duration": 3e9, "machines": ["x", "y"]}, {"duration": 3e9, "machines": ["x", "y"]},
                           {"duration": 3e9, "machines": ["x", "y"]}]}
                """);
        assertThat(Run.of("solve", file, "--solver", solver).out()).contains("makespan 6000000000");
    }
}
