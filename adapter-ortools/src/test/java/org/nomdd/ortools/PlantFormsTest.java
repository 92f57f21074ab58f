package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.CumulativeConstraintProto;
import com.google.ortools.sat.IntervalConstraintProto;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.LinearExpressionProto;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nomdd.ortools.read.ShopGoal;

/** Resources, pools, jobs and shifts as people write them. {@code -Dnomdd.seeds=N} runs more of each. */
class PlantFormsTest {
    private static final long SEEDS = Long.getLong("nomdd.seeds", 1);
    /** About so many solutions of each model are held against its goals. */
    private static final int SAMPLE = 200;

    @ParameterizedTest
    @EnumSource
    void aFormIsReadWhole(PlantForm form) {
        for (long seed = 0; seed < SEEDS; seed++) {
            CpModel model = form.write(seed);
            Goals goals = new Goals(model);

            assertThat(goals.all()).as("seed " + seed).hasSize(1);
            ShopGoal goal = (ShopGoal) goals.all().get(0);
            assertThat(goal.formulation().shop).as("seed " + seed).matches(form.isIn);
            assertThat(goals.read.refusals).isEmpty();
            assertThat(goals.optimum()).as("seed " + seed).isEqualTo(Goals.bareOptimum(model));
            assertThat(applyAndCompare(model, seed).hasSolution()).isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNearMissKeepsItsSolutionsAndItsOptimum(PlantForm form) {
        for (long seed = 0; seed < SEEDS; seed++) {
            CpModel model = form.write(seed);
            SplittableRandom random = new SplittableRandom(31 * seed + form.ordinal());
            if (random.nextBoolean()) {
                ShopFormsTest.spoil(model, random);
            }
            bend(model, random);
            applyAndCompare(model, seed);
        }
    }

    /** Moves an interval off its times, makes it optional, or lets a demand or a capacity vary. */
    private static void bend(CpModel model, SplittableRandom random) {
        List<ConstraintProto.Builder> all = model.getBuilder().getConstraintsBuilderList().stream()
                .filter(constraint -> constraint.hasInterval() || constraint.hasCumulative())
                .toList();
        if (all.isEmpty()) {
            return;
        }
        ConstraintProto.Builder constraint =
                all.get(random.nextBoolean() ? all.size() - 1 : random.nextInt(all.size()));
        if (constraint.hasCumulative()) {
            CumulativeConstraintProto.Builder shared = constraint.getCumulativeBuilder();
            (random.nextBoolean() ? shared.getCapacityBuilder() : shared.getDemandsBuilder(0))
                    .addVars(model.newBoolVar("").getIndex())
                    .addCoeffs(random.nextBoolean() ? 1 : -1);
        } else if (random.nextBoolean()) {
            constraint.addEnforcementLiteral(model.newBoolVar("").getIndex());
        } else {
            IntervalConstraintProto.Builder interval = constraint.getIntervalBuilder();
            interval.getStartBuilder().setOffset(interval.getStart().getOffset() + 1);
            LinearExpressionProto.Builder other =
                    random.nextBoolean() ? interval.getEndBuilder() : interval.getSizeBuilder();
            other.setOffset(other.getOffset() + (other == interval.getEndBuilder() ? 1 : -1));
        }
    }

    private static Report applyAndCompare(CpModel model, long seed) {
        Set<List<Long>> solutions = CpSat.solutions(model);
        OptionalLong optimum = CpSat.optimum(model);
        if (optimum.isPresent()) {
            Goals goals = new Goals(model);
            List<List<Long>> listed = List.copyOf(solutions);
            for (int k = 0; k < listed.size(); k += 1 + listed.size() / SAMPLE) {
                goals.assertKeptBy(listed.get(k));
            }
        }

        Report report = Oracle.of(model).withTimeLimit(Duration.ofMillis(200)).apply();

        assertThat(CpSat.solutions(model)).as("seed " + seed).isEqualTo(solutions);
        optimum.ifPresent(least -> assertThat(report.bound().orElse(least)).isLessThanOrEqualTo(least));
        return report;
    }

    @Test
    void aLimitOnJobsInProgressIsNamed() {
        CpModel model = CpSat.newModel();
        CumulativeConstraint open = model.addCumulative(2);
        open.getBuilder().setName("open orders");
        List<List<IntervalVar>> machines = List.of(new ArrayList<>(), new ArrayList<>());
        LinearExprBuilder ends = LinearExpr.newBuilder();
        for (int job = 0; job < 3; job++) {
            IntervalVar first = CpSat.task(model, "", 0, 20, 1);
            IntervalVar last = CpSat.task(model, "", 0, 20, 3);
            machines.get(0).add(first);
            machines.get(1).add(last);
            model.addLessOrEqual(first.getEndExpr(), last.getStartExpr());
            open.addDemand(
                    model.newIntervalVar(first.getStartExpr(), model.newIntVar(0, 20, ""), last.getEndExpr(), ""), 1);
            ends.add(last.getEndExpr());
        }
        machines.forEach(model::addNoOverlap);
        model.minimize(ends);

        Report report = Oracle.of(model).withTimeLimit(Duration.ofMillis(200)).apply();

        assertThat(report.skipped()).anyMatch(note -> note.contains("open orders is read only in part"));
    }
}
