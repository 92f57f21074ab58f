package org.nomdd.examples;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.ArrayList;
import java.util.List;
import org.nomdd.ortools.Oracle;
import org.nomdd.ortools.Report;

/** An ordinary CP-SAT model of jobs that should end on their due dates, and one call that solves it with the oracle. */
public final class CpSatJustInTime {
    private record Job(String name, long release, long duration, long deadline, long due) {}

    private static final List<Job> JOBS = List.of(
            new Job("frame", 0, 4, 14, 6),
            new Job("door", 1, 3, 12, 7),
            new Job("shelf", 2, 2, 10, 8),
            new Job("drawer", 3, 5, 22, 11));

    private CpSatJustInTime() {}

    /** Prints the oracle's report and the best schedule. */
    public static void main(String[] args) {
        Loader.loadNativeLibraries();
        CpModel model = new CpModel();
        List<IntervalVar> intervals = new ArrayList<>();
        LinearExprBuilder deviations = LinearExpr.newBuilder();
        for (Job job : JOBS) {
            IntVar start = model.newIntVar(job.release(), job.deadline() - job.duration(), job.name());
            IntVar deviation = model.newIntVar(0, job.deadline(), "");
            model.addAbsEquality(deviation, LinearExpr.affine(start, 1, job.duration() - job.due()));
            intervals.add(model.newFixedSizeIntervalVar(start, job.duration(), job.name()));
            deviations.add(deviation);
        }
        model.addNoOverlap(intervals);
        model.minimize(deviations);

        CpSolver solver = new CpSolver();
        Report report = Oracle.of(model).solve(solver);

        System.out.println(report);
        System.out.println(report.status() + ", total deviation " + solver.value(deviations));
        for (IntervalVar interval : intervals) {
            System.out.println(interval.getName() + " starts at " + solver.value(interval.getStartExpr()));
        }
    }
}
