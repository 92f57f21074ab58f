package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.CpModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nomdd.NoMdd;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Linear;
import org.nomdd.ortools.read.Changeover;
import org.nomdd.ortools.read.ModelRelaxation;

/** Seeded models in every idiom, judged by CP-SAT before and after. {@code -Dnomdd.seeds=N} runs more of them. */
class IdiomsTest {
    private static final long SEEDS = Long.getLong("nomdd.seeds", 2);

    @ParameterizedTest
    @EnumSource
    void anIdiomIsProvedAndKeepsItsSolutions(Idiom idiom) {
        int feasible = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            CpModel model = idiom.write(seed, false).model;
            Report report = applyAndCompare(model, "seed " + seed);
            assertThat(report.isOptimal() || report.isInfeasible())
                    .as("seed %d: %s", seed, report)
                    .isTrue();
            assertThat(report.skipped()).as("seed %d", seed).noneMatch(note -> note.startsWith("reading"));
            feasible += report.isOptimal() ? 1 : 0;
        }
        assertThat(feasible).isGreaterThanOrEqualTo((int) (SEEDS + 1) / 2);
    }

    @ParameterizedTest
    @EnumSource
    void aNearMissKeepsItsSolutions(Idiom idiom) {
        for (long seed = 0; seed < SEEDS; seed++) {
            applyAndCompare(idiom.write(seed, true).model, "seed " + seed);
        }
    }

    private static Report applyAndCompare(CpModel model, String seed) {
        Set<List<Long>> solutions = CpSat.solutions(model);
        ModelRelaxation relaxation = ModelRelaxation.of(model, List.of(), () -> false);
        relaxation.machines.forEach(machine ->
                assertThat(misfits(relaxation, machine, solutions)).as(seed).isEmpty());
        var objective = model.model().getObjective();
        Linear cost = Linear.of(objective.getVarsList(), objective.getCoeffsList(), (long) objective.getOffset());
        OptionalLong optimum =
                solutions.stream().mapToLong(values -> cost.value(values::get)).min();

        Report report = Oracle.of(model).apply();

        assertThat(CpSat.solutions(model)).as(seed).isEqualTo(solutions);
        if (report.isOptimal()) {
            assertThat(report.objective()).as(seed).isEqualTo(optimum);
        }
        return report;
    }

    /** Each solution must be a schedule of the machine as it was read, whose neighbours the true arcs join. */
    private static List<String> misfits(ModelRelaxation relaxation, Disjunctive machine, Set<List<Long>> solutions) {
        Problem problem = machine.problem(relaxation.domains);
        Map<Changeover, Integer> arcs = relaxation.arcs(machine);
        List<String> misfits = new ArrayList<>();
        for (List<Long> solution : solutions) {
            ToLongFunction<Linear> values = sum -> sum.value(solution::get);
            if (misfits.isEmpty() && Linear.allHold(machine.enforcement, values)) {
                Schedule schedule = relaxation.schedule(machine, values);
                misfits.addAll(NoMdd.violations(problem, schedule));
                Schedule work = Schedule.of(schedule.sequence().stream()
                        .filter(at -> !relaxation.isBreak(machine, at.task()))
                        .toList());
                List<Changeover> neighbours = new ArrayList<>();
                for (int k = 0, size = work.sequence().size(); size > 0 && k <= size; k++) {
                    neighbours.add(new Changeover(machine, task(work, k - 1), task(work, k)));
                }
                arcs.forEach((arc, literal) -> {
                    if (Linear.allHold(List.of(literal), values) != neighbours.contains(arc)) {
                        misfits.add(arc + " in " + schedule);
                    }
                });
            }
        }
        return misfits;
    }

    private static int task(Schedule schedule, int position) {
        return position < 0 || position >= schedule.sequence().size()
                ? Changeover.STATE
                : schedule.sequence().get(position).task();
    }
}
