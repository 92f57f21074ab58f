package org.nomdd.examples;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import java.util.ArrayList;
import java.util.List;
import org.nomdd.ortools.Oracle;
import org.nomdd.ortools.Report;
import org.nomdd.ortools.Sequence;

/** The tutorial's spray booth in CP-SAT: first as the sheet has it, then with a rule that a sheet cannot state. */
public final class CpSatBooth {
    private CpSatBooth() {}

    public static void main(String[] args) {
        Loader.loadNativeLibraries();
        solve("as in the sheet", false);
        solve("with one visit", true);
    }

    private static void solve(String title, boolean oneVisit) {
        CpModel model = new CpModel();
        List<IntervalVar> jobs = new ArrayList<>();
        for (Booth.Job job : Booth.JOBS) {
            IntVar start = model.newIntVar(job.release(), Booth.HORIZON - job.duration(), job.name());
            jobs.add(model.newFixedSizeIntervalVar(start, job.duration(), job.name()));
        }

        Sequence booth = Sequence.on(model, jobs)
                .setups(Booth.CLEANING)
                .breaks(Booth.CLOSED)
                .post();
        model.minimize(booth.cost(Booth.TARDINESS));

        if (oneVisit) {
            LinearExpr gap = LinearExpr.newBuilder()
                    .add(jobs.get(Booth.SHELVES).getStartExpr())
                    .addTerm(jobs.get(Booth.STOOLS).getStartExpr(), -1)
                    .build();
            model.addLinearConstraint(gap, -180, 180);
        }

        CpSolver solver = new CpSolver();
        Report report = Oracle.of(model).withSequence(booth).solve(solver);

        System.out.println(title + ": " + report.status() + ", tardiness "
                + report.objective().orElseThrow());
        Booth.print(job -> solver.value(jobs.get(job).getStartExpr()));
    }
}
