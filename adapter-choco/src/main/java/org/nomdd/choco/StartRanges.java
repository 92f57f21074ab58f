package org.nomdd.choco;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.search.SearchState;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.model.Range;

/**
 * The domain of a start variable as ranges, read again only when it has a new hole.
 *
 * <p>The last reading is trailed, so it always contains the domain. Between the bounds the two are then equal exactly
 * if they have equally many values, which two binary searches tell.
 *
 * <p>Each hole adds a piece to every cost curve. Where there are many, as on a grid of quarter hours, only those at
 * least as long as the task are shown. Any period that the task must not overlap leaves such a hole.
 *
 * <p>Under learning only the root's holes are shown. They hold throughout the search, so no reason has to name them,
 * which would take a literal for each missing value.
 */
final class StartRanges {
    private static final int FEW_HOLES = 16;

    /** One reading of the domain. */
    private static final class Reading {
        static final Reading NO_HOLES = new Reading(List.of(), new int[0], new int[0]);

        /** The ranges for the core; empty if there is no hole to show. */
        private final List<Range> shown;

        /** The first value of each range, shown or not. */
        private final int[] mins;

        /** How many values lie before each of those ranges. */
        private final int[] counts;

        private Reading(List<Range> shown, int[] mins, int[] counts) {
            this.shown = shown;
            this.mins = mins;
            this.counts = counts;
        }

        static Reading of(IntVar variable, int duration) {
            List<Range> ranges = new ArrayList<>();
            for (int min = variable.getLB(); min <= variable.getUB(); ) {
                int max = variable.nextValueOut(min) - 1;
                ranges.add(new Range(min, max));
                min = variable.nextValue(max);
            }
            int[] mins = ranges.stream().mapToInt(range -> (int) range.min()).toArray();
            int[] counts = new int[mins.length];
            for (int k = 1; k < counts.length; k++) {
                counts[k] = counts[k - 1] + (int) ranges.get(k - 1).max() - mins[k - 1] + 1;
            }
            List<Range> shown = ranges.size() - 1 <= FEW_HOLES ? ranges : withoutHolesBelow(duration, ranges);
            return new Reading(shown.size() > 1 ? List.copyOf(shown) : List.of(), mins, counts);
        }

        private static List<Range> withoutHolesBelow(int length, List<Range> ranges) {
            List<Range> joined = new ArrayList<>();
            for (Range range : ranges) {
                int last = joined.size() - 1;
                boolean joins = last >= 0 && range.min() - joined.get(last).max() - 1 < length;
                joined.add(joins ? new Range(joined.remove(last).min(), range.max()) : range);
            }
            return joined;
        }

        /** The position of a value among all those that were read. */
        long rank(int value) {
            if (mins.length == 0) {
                return value;
            }
            int found = Arrays.binarySearch(mins, value);
            int range = found >= 0 ? found : -found - 2;
            return (long) counts[range] + value - mins[range];
        }
    }

    private final IntVar start;
    private final int duration;
    private final Solver solver;
    private final boolean showsHoles;
    private Reading last = Reading.NO_HOLES;

    StartRanges(IntVar start, int duration) {
        this.duration = duration;
        this.start = start;
        this.solver = start.getModel().getSolver();
        this.showsHoles = showsHoles(start);
    }

    /** An opaque view has at most two values, so its bounds say it all. */
    static boolean showsHoles(IntVar start) {
        return Views.takesHoles(start) && !Views.isOpaque(start);
    }

    /** The same list as before, unless there is a new hole to show. */
    List<Range> get() {
        if (showsHoles && (!solver.isLCG() || isAtRoot()) && hasNewHole()) {
            Reading before = last;
            solver.getEnvironment().save(() -> last = before);
            last = Reading.of(start, duration);
        }
        return last.shown;
    }

    private boolean hasNewHole() {
        return start.getDomainSize() <= last.rank(start.getUB()) - last.rank(start.getLB());
    }

    /** Before any search, or in the propagation that opens one. */
    private boolean isAtRoot() {
        return solver.getEnvironment().getWorldIndex() == 0
                || (solver.getSearchState() == SearchState.RUNNING && solver.getNodeCount() == 0);
    }
}
