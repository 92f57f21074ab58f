package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;

/** Seeded models, judged by CP-SAT before and after. {@code -Dnomdd.seeds=N} runs more of them. */
class SoundnessTest {
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("nomdd.seeds", 80));
    }

    static Options options(long seed) {
        Filter filter = Filter.values()[(int) (seed % Filter.values().length)];
        return Options.defaults().withFilter(filter).withWidth(2).withHoles(seed % 2 == 0);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSolutionsAndTheOptimumAreTheSameAfterwards(long seed) {
        CpModel model = RandomModel.of(seed);
        Set<List<Long>> solutions = CpSat.solutions(model);
        OptionalLong optimum = CpSat.optimum(model);

        Report report = Oracle.of(model).withOptions(options(seed)).apply();

        assertThat(CpSat.solutions(model)).isEqualTo(solutions);
        assertThat(CpSat.optimum(model)).isEqualTo(optimum);
        assertThat(report.hasSolution()).isEqualTo(optimum.isPresent());
        if (report.hasSolution()) {
            assertThat(solutions).contains(CpSat.values(model, report::value));
            assertThat(optimum.getAsLong())
                    .isBetween(
                            Math.min(
                                    report.bound().orElseThrow(),
                                    report.objective().orElseThrow()),
                            Math.max(
                                    report.bound().orElseThrow(),
                                    report.objective().orElseThrow()));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void cutsByAnUpperBoundKeepAnOptimumAndTheHint(long seed) {
        CpModel model = RandomModel.withInequalities(~seed);
        OptionalLong optimum = CpSat.optimum(model);

        Oracle oracle = Oracle.of(model).withOptions(options(seed));
        Report report = seed % 4 > 0 ? oracle.withUpperBoundCuts(true).apply() : oracle.hint();

        assertThat(CpSat.optimum(model)).isEqualTo(optimum);
        assertThat(CpSat.hintedValue(model)).isEqualTo(report.objective());
    }

    @Test
    void theSeededModelsGiveTheOracleSomethingToDo() {
        int refuted = 0;
        int cut = 0;
        int proved = 0;
        for (long seed = 0; seed < 120; seed++) {
            CpModel model = RandomModel.of(seed);
            CpModelProto before = model.model();
            Oracle.of(model).cut();
            boolean changed = !model.model().equals(before);
            Report report = Oracle.of(model).apply();
            refuted += report.isInfeasible() ? 1 : 0;
            cut += changed && !report.isInfeasible() ? 1 : 0;
            proved += report.isOptimal() ? 1 : 0;
        }
        assertThat(refuted).isBetween(5, 60);
        assertThat(cut).isGreaterThan(30);
        assertThat(proved).isGreaterThan(20);
    }
}
