package org.nomdd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.protobuf.TextFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.cli.cpsat.ModelFile;

class StrengthenCommandTest {
    @TempDir
    Path folder;

    /** Jobs of lengths 1, 2 and 3, whose starts total 0 + 1 + 3 at best. */
    private static CpModel threeJobs(long deadline) {
        Loader.loadNativeLibraries();
        CpModel model = new CpModel();
        model.getBuilder().setName("größe \"3\"");
        IntVar[] starts = new IntVar[3];
        Arrays.setAll(starts, job -> model.newIntVar(0, deadline - job - 1, "start " + job));
        IntervalVar[] jobs = new IntervalVar[3];
        Arrays.setAll(jobs, job -> model.newFixedSizeIntervalVar(starts[job], job + 1, "job " + job));
        model.addNoOverlap(jobs);
        model.addAllDifferent(starts);
        model.getBuilder().addSearchStrategyBuilder().addVariables(1);
        model.minimize(LinearExpr.sum(starts));
        return model;
    }

    @ParameterizedTest
    @CsvSource({
        "in.pb, out.pb",
        "in.pbtxt, out.bin",
        "in.pb, out.txt",
        "in.textproto, out.pb.gz",
        "in.pb.gz, out.textproto",
        "in.pbtxt.gz, out.pbtxt.gz"
    })
    void theStrongerModelKeepsAllOfTheOldOne(String from, String to) throws IOException {
        CpModel model = threeJobs(9);
        model.exportToFile(folder.resolve(from).toString());
        Path output = folder.resolve(to);

        Run run = Run.of("strengthen", folder.resolve(from), "--output", output, "--json");

        assertThat(run.status()).as(run.err()).isZero();
        JsonNode report = run.json();
        assertThat(report.get("status").asText()).isEqualTo("optimal");
        assertThat(report.get("objective").asLong()).isEqualTo(4);
        assertThat(report.get("bound").asLong()).isEqualTo(4);
        assertThat(report.get("done")).isNotEmpty();
        CpModel stronger = new CpModel();
        try (InputStream file = Files.newInputStream(output);
                InputStream in = to.endsWith(".gz") ? new GZIPInputStream(file) : file) {
            stronger.getBuilder()
                    .mergeFrom(
                            to.contains("xt")
                                    ? TextFormat.parse(new String(in.readAllBytes(), UTF_8), CpModelProto.class)
                                    : CpModelProto.parseFrom(in));
        }
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1).setFixVariablesToTheirHintedValue(true);
        assertThat(solver.solve(stronger)).isEqualTo(CpSolverStatus.OPTIMAL);
        assertThat(solver.response().getSolutionList()).containsExactly(0L, 1L, 3L);
        assertThat(stronger.model().getSolutionHint().getVarsCount()).isEqualTo(3);
        stronger.getBuilder().clearSolutionHint().getObjectiveBuilder().clearDomain();
        assertThat(stronger.model()).isEqualTo(model.model());
    }

    @ParameterizedTest
    @CsvSource({"a.pb, b.textproto", "a.pb, b.pb.gz", "a.txt, b.pb", "a.txt, b.txt.gz", "a.gz, b.pb"})
    void aModelIsReadWhateverItsName(String exported, String renamed) throws IOException {
        CpModel model = threeJobs(9);
        model.exportToFile(folder.resolve(exported).toString());
        Path file = Files.move(folder.resolve(exported), folder.resolve(renamed));

        assertThat(ModelFile.read(file).model()).isEqualTo(model.model());
    }

    @Test
    void anInfeasibleModelIsWrittenAndItsConflictNamed() throws IOException {
        Path file = Files.write(folder.resolve("in.pb"), threeJobs(5).model().toByteArray());

        Run run = Run.of("strengthen", file, "--output", folder.resolve("out.pb"));

        assertThat(run.status()).isEqualTo(Exit.NEGATIVE);
        assertThat(run.out()).contains("in.pb: infeasible", "job 0, job 1, job 2");
        assertThat(folder.resolve("out.pb")).isNotEmptyFile();
    }

    @Test
    void aFileThatIsNoModelIsRefusedAndTheOutputKept() throws IOException {
        CpModelProto model = threeJobs(9).model();
        byte[] bytes = model.toByteArray();
        byte[] noise = new byte[1000];
        new Random(1).nextBytes(noise);
        CpModelProto.Builder invalid = model.toBuilder();
        invalid.getConstraintsBuilder(3).getNoOverlapBuilder().addIntervals(77);
        byte[] newer = Arrays.copyOf(bytes, bytes.length + 2);
        newer[bytes.length] = 15 << 3;

        assertRefused(write("empty.pb", new byte[0]), "no variables and no constraints");
        assertRefused(write("empty.txt", new byte[0]), "no variables and no constraints");
        assertRefused(write("cut.pb", Arrays.copyOf(bytes, bytes.length - 3)), "cut short");
        assertRefused(write("cut.gz", new byte[] {0x1f, (byte) 0x8b, 8}), "gzip file that is damaged or cut short");
        assertRefused(write("noise.pb", noise), "no CP-SAT model in binary form");
        assertRefused(write("noise.txt", noise), "not UTF-8");
        assertRefused(write("newer.pb", newer), "fields that are unknown");
        assertRefused(write("invalid.pb", invalid.build().toByteArray()), "CP-SAT finds the model invalid");
        assertRefused(Files.writeString(folder.resolve("cut.txt"), "name: \"a\"\nvariables {\n"), "at 3:1");
        assertRefused(Files.writeString(folder.resolve("word.txt"), "x".repeat(100_000)), "at 1:1");
        assertRefused(folder.resolve("missing.pb"), "no such file");
        assertRefused(folder, "a folder");
    }

    @Test
    void aFileBeyondTheFormatsLimitIsNotRead() throws IOException {
        Path file = folder.resolve("huge.txt");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(1L << 31);
        }
        assertRefused(file, "larger than 2 GiB");
    }

    @Test
    void theModelIsNotOverwritten() throws IOException {
        Path file = write("in.pb", threeJobs(9).model().toByteArray());
        assertThat(Run.of("strengthen", file, "--output", file).err()).contains("would overwrite");
    }

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    private void assertRefused(Path file, String reason) throws IOException {
        Path output = Files.writeString(folder.resolve("out.pb"), "old");
        Run run = Run.of("strengthen", file, "--output", output);
        assertThat(run.status()).as(run.err()).isEqualTo(Exit.REFUSED);
        assertThat(run.err()).contains(file.toString(), reason).hasLineCount(1).hasSizeLessThan(600);
        assertThat(output).hasContent("old");
    }
}
