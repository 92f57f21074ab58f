package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The just-in-time instances of Guichard, Michel, Verhaeghe and Schaus, modelled as a user would. */
class PaperInstancesTest {
    @Test
    void theBoundIsTheOptimumAndCpSatCallsTheHintCompleteAndFeasible() throws IOException {
        Path folder = Path.of(System.getProperty("nomdd.data", "missing"), "paper-jit");
        assumeTrue(Files.isDirectory(folder), "the public instances are not at " + folder);
        List<String> rows = Files.readAllLines(folder.resolve("values.csv"));
        assertThat(rows).hasSize(81);
        for (String row : rows.subList(1, rows.size())) {
            String[] fields = row.split(",");
            CpModel model = model(folder.resolve(fields[0]));

            Report report = Oracle.of(model).apply();

            assertThat(report.bound()).as(row).hasValue(Long.parseLong(fields[2]));
            assertThat(report.isOptimal()).as(row).isTrue();
            CpSat.assertHintIsCompleteAndFeasible(model);
        }
    }

    private static CpModel model(Path file) throws IOException {
        long[] numbers = Arrays.stream(Files.readString(file).strip().split("\\s+"))
                .mapToLong(Long::parseLong)
                .toArray();
        CpModel model = CpSat.newModel();
        List<IntervalVar> jobs = new ArrayList<>();
        LinearExprBuilder total = LinearExpr.newBuilder();
        for (int at = 3; at < numbers.length; at += 4) {
            IntervalVar job = CpSat.task(model, "", numbers[at], numbers[at + 2], numbers[at + 1]);
            IntVar deviation = model.newIntVar(0, numbers[at + 2], "");
            model.addAbsEquality(deviation, LinearExpr.affine(job.getEndExpr(), 1, -numbers[at + 3]));
            jobs.add(job);
            total.add(deviation);
        }
        model.addNoOverlap(jobs);
        model.minimize(total);
        return model;
    }
}
