package org.nomdd.cli.replay;

import java.util.List;
import java.util.Optional;
import org.nomdd.model.Counters;

/**
 * What one model did on one tree.
 *
 * @param nodes the nodes it visited, with the root
 * @param failures those of them that failed
 * @param solutions the solutions it met, each cheaper than the one before
 * @param seconds the CPU time of the searching thread, from the first propagation on
 * @param diagram what its diagram did, if it has one
 */
public record Outcome(long nodes, long failures, List<Solution> solutions, double seconds, Optional<Counters> diagram) {
    /**
     * A leaf in which every start is fixed.
     *
     * @param starts the start of each job
     * @param cost the objective's value
     */
    public record Solution(List<Integer> starts, int cost) {}
}
