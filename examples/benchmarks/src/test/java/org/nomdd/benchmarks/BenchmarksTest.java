package org.nomdd.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nomdd.cli.instance.Generator;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;

class BenchmarksTest {
    @TempDir
    Path data;

    /** Two jobs of length 2 that are both due at 2: one of them is 2 late. */
    private Table solveTwoJobs(String value, boolean proven) throws IOException {
        Path folder = Files.createDirectories(data.resolve("paper-jit"));
        Files.writeString(folder.resolve("two.txt"), "2 2 1\n0 2 9 2\n0 2 9 2\n");
        Files.writeString(
                folder.resolve("values.csv"),
                "instance,objective,value,proven\ntwo,earliness_tardiness," + value + "," + proven);
        Bench bench = new Bench(data, new PrintStream(OutputStream.nullOutputStream()), false);
        return Tables.byGroup(bench, 10, List.of(new Tables.Group("both", Family.PAPER_JIT.instances(data))));
    }

    @Test
    void aProofOfTheKnownValueIsCounted() throws IOException {
        assertThat(solveTwoJobs("2", true).toString()).contains("| both | 1 of 1 |", "| +0.00% | +0.00% |");
    }

    @Test
    void aCostBelowAValueThatIsNotProvenIsAccepted() throws IOException {
        assertThat(solveTwoJobs("3", false).toString()).contains("1 of 1", "| -33.33% (two) |");
    }

    @Test
    void anAnswerThatContradictsTheKnownValueStopsTheBenchmark() {
        assertThatIllegalStateException()
                .isThrownBy(() -> solveTwoJobs("1", false))
                .withMessageContaining("contradicts");
        assertThatIllegalStateException()
                .isThrownBy(() -> solveTwoJobs("3", true))
                .withMessageContaining("contradicts");
    }

    @Test
    void aCostAboveAKnownZeroIsShownAsItIs() {
        Known zero = new Known("zero", () -> Generator.of(2, 2, 0).instance(), BigDecimal.ZERO, true, Double.NaN);
        assertThat(new Trial(1, false, Optional.of(BigDecimal.TEN), Optional.empty()).against(zero))
                .isEqualTo("cost 10");
        assertThat(new Trial(1, false, Optional.empty(), Optional.empty()).against(zero))
                .isEqualTo("no schedule");
    }

    @Test
    void aTableReplacesOnlyItsOwnPlaceInThePage() {
        Table table = new Table("x").add(1);
        assertThat(table.placedIn("before\n<!-- a -->\nold\n<!-- /a -->\nafter", "a"))
                .isEqualTo("before\n<!-- a -->\n| x |\n| --- |\n| 1 |\n<!-- /a -->\nafter");
        assertThatIllegalArgumentException().isThrownBy(() -> table.placedIn("no marks", "a"));
    }

    @Test
    void anExactCallDuringSearchAllocatesNothing() {
        RecordedSearch search = new RecordedSearch(
                Generator.of(30, 2, 1).instance().problem(), Options.defaults().withFilter(Filter.EXACT), 1);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        // The first pass grows the buffers, and the JVM itself may allocate during any one pass.
        for (int pass = 0; pass < 5; pass++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            while (!search.callNext()) {
                // Play every node.
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(search.reductions()).isPositive();
        assertThat(least).isZero();
    }
}
