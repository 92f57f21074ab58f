package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of the user's hint, and of schedules that constraints outside the shop reject. */
class SideConstraintsTest {
    private static final long HORIZON = 1000;

    private final CpModel model = CpSat.newModel();
    private final List<IntervalVar> firsts = new ArrayList<>();
    private final List<IntervalVar> lasts = new ArrayList<>();

    /** Jobs of two steps that cross two machines in turn, for the sum of their ends. Job k takes 2 + 2k in all. */
    private void crossingJobs(int jobs) {
        List<List<IntervalVar>> machines = List.of(new ArrayList<>(), new ArrayList<>());
        for (int job = 0; job < jobs; job++) {
            firsts.add(CpSat.task(model, "", 0, HORIZON, 1 + job));
            lasts.add(CpSat.task(model, "", 0, HORIZON, 1 + job));
            model.addLessOrEqual(firsts.get(job).getEndExpr(), lasts.get(job).getStartExpr());
            machines.get(job % 2).add(firsts.get(job));
            machines.get(1 - job % 2).add(lasts.get(job));
        }
        machines.forEach(model::addNoOverlap);
        model.minimize(
                LinearExpr.sum(lasts.stream().map(IntervalVar::getEndExpr).toArray(LinearExpr[]::new)));
    }

    /** No time of a span is the time of a task, so the limit cannot be read as a resource. */
    private void oneJobAtATime() {
        CumulativeConstraint inProgress = model.addCumulative(3);
        inProgress.getBuilder().setName("in progress");
        for (int job = 0; job < firsts.size(); job++) {
            IntVar begin = model.newIntVar(0, HORIZON, "");
            IntVar end = model.newIntVar(0, HORIZON, "");
            model.addMultiplicationEquality(begin, firsts.get(job).getStartExpr(), LinearExpr.constant(1));
            model.addMultiplicationEquality(end, lasts.get(job).getEndExpr(), LinearExpr.constant(1));
            inProgress.addDemand(model.newIntervalVar(begin, model.newIntVar(0, HORIZON, ""), end, ""), 2);
        }
    }

    @Test
    void ordersThatAllowNoTimingStillGiveAHintAndTheLimitIsNamed() {
        crossingJobs(4);
        oneJobAtATime();

        Report report = Oracle.of(model).apply();

        // One at a time, they cost from 2 + 6 + 12 + 20 to 8 + 14 + 18 + 20.
        assertThat(CpSat.hintedValue(model).orElseThrow()).isBetween(40L, 49L);
        CpSat.assertHintIsCompleteAndFeasible(model);
        assertThat(report.skipped()).anyMatch(note -> note.startsWith("schedule:") && note.contains("in progress"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void withoutAnyTimeTheResultIsAsGoodAsTheHint(boolean isRestricted) {
        crossingJobs(20);
        if (isRestricted) {
            oneJobAtATime();
        }
        long time = 0;
        long cost = 0;
        for (int job = 0; job < firsts.size(); job++) {
            for (IntervalVar step : List.of(firsts.get(job), lasts.get(job))) {
                model.addHint(model.getIntVarFromProtoIndex(step.getStartExpr().getVariableIndex(0)), time);
                time += 1 + job;
            }
            cost += time;
        }
        CpSolver solver = CpSat.newSolver();
        solver.getParameters().setMaxTimeInSeconds(0);

        Report report = Oracle.of(model).solve(solver);

        assertThat(report.objective().orElseThrow()).isLessThanOrEqualTo(cost);
        assertThat(solver.objectiveValue())
                .isEqualTo((double) report.objective().orElseThrow());
    }

    @Test
    void aHintThatTheModelRejectsIsNoSolution() {
        crossingJobs(2);
        firsts.forEach(step ->
                model.addHint(model.getIntVarFromProtoIndex(step.getStartExpr().getVariableIndex(0)), 0));
        oneJobAtATime();

        assertThat(Oracle.of(model).solve(CpSat.newSolver()).objective()).hasValue(2 + 6);
    }
}
