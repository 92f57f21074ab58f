package org.nomdd.classic;

import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;

/** Overload checking, detectable precedences, not-first/not-last and edge finding on the present tasks (Vilím 2005). */
public final class ClassicRules {
    private final Windows windows;
    private final Timeline[] directions;
    private final ThetaTree tree;
    private final EdgeFinding edgeFinding;
    private long work;

    /** Rules that narrow these windows. */
    public ClassicRules(Windows windows) {
        this.windows = windows;
        directions = new Timeline[] {new Timeline(windows.size(), false), new Timeline(windows.size(), true)};
        tree = new ThetaTree(windows.size());
        edgeFinding = new EdgeFinding(windows.size());
    }

    /** Runs the rules to their fixpoint, until the windows fail, or this often in each direction. */
    public void narrow(int rounds) {
        for (int turn = 0, quiet = 0; quiet < 2 && turn / 2 < rounds && !windows.hasFailed(); turn++) {
            long before = windows.changes();
            narrow(directions[turn & 1]);
            quiet = windows.changes() == before ? quiet + 1 : 0;
        }
    }

    private void narrow(Timeline line) {
        line.load(windows);
        long steps = 4L * line.count * (32 - Integer.numberOfLeadingZeros(line.count));
        work += steps;
        windows.meter.add(steps);
        if (!line.holdsAllWork() || !edgeFinding.apply(line)) {
            windows.fail();
            return;
        }
        DetectablePrecedences.apply(line, tree);
        NotLast.apply(line, tree);
        line.store(windows);
    }

    /** The earliest time by which all present tasks can end, as of the last {@link #narrow}. */
    public long earliestEnd() {
        Timeline line = directions[0];
        long end = Times.EARLIEST;
        for (int place = 0; place < line.count; place++) {
            int item = line.byStartMin[place];
            end = Math.max(end, line.startMin[item]) + line.duration[item];
        }
        return end;
    }

    /** The work done so far, in units of about one edge of a sweep. */
    public long work() {
        return work;
    }
}
