package org.nomdd.priced;

import org.nomdd.instance.Instance;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * A {@link Network} as a {@link PathSearch} walks it: the arcs out of each node, and the jobs that some path has after
 * it, which is the paper's S from below. Sets of jobs are bits.
 */
final class Successors {
    final int words;

    /** The arcs out of node v lead to {@code head[firstArc[v]]} up to {@code head[firstArc[v + 1] - 1]}. */
    final int[] firstArc;

    final int[] head;

    /** The result of the last {@link #extend}. */
    final long[] extended;

    private final Network network;
    private final long[] mandatory;
    private final long[] optional;
    private final long[] possibleAfter;

    /** By job, the jobs that must come before it if they run. */
    private final long[] predecessors;

    Successors(Instance instance, Network network, Budget.Account memory, Meter meter) {
        this.network = network;
        words = (instance.size() >> 6) + 1;
        extended = new long[words];
        mandatory = new long[words];
        optional = new long[words];
        predecessors = memory.grow(new long[0], (instance.size() + 1L) * words);
        int[][] given = instance.predecessors();
        for (int job = 0; job < given.length; job++) {
            add(instance.jobs[job].optional() ? optional : mandatory, 0, job);
            for (int before : given[job]) {
                add(predecessors, job * words, before);
            }
        }
        firstArc = memory.grow(new int[0], network.nodes + 1L);
        head = memory.grow(new int[0], network.arcs);
        possibleAfter = memory.grow(new long[0], (long) network.nodes * words);
        for (int arc = 0; arc < network.arcs; arc++) {
            firstArc[network.tail[arc]]++;
        }
        for (int node = 0; node < network.nodes; node++) {
            firstArc[node + 1] += firstArc[node];
        }
        for (int node = network.nodes - 1; node > 0; node--) {
            meter.add((network.firstArc[node + 1] - network.firstArc[node] + 1L) * (words + 2));
            for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
                int from = network.tail[arc];
                head[--firstArc[from]] = node;
                for (int word = 0; word < words; word++) {
                    possibleAfter[from * words + word] |= possibleAfter[node * words + word];
                }
                add(possibleAfter, from * words, network.job[node]);
            }
        }
    }

    private void add(long[] sets, int at, int job) {
        sets[at + (job >> 6)] |= job == network.noJob ? 0 : 1L << job;
    }

    boolean has(long[] sets, int at, int job) {
        return (sets[at + (job >> 6)] & 1L << job) != 0;
    }

    /**
     * Adds the node's job to a prefix's set, and with it the optional jobs that can no longer run.
     *
     * @return the prices of those, or {@link Times#NEVER} if a mandatory job can no longer run
     */
    long extend(long[] sets, int at, int node, long[] prices) {
        int job = network.job[node];
        long refund = 0;
        for (int word = 0; word < words; word++) {
            long set = sets[at + word] | (job >> 6 == word && job != network.noJob ? 1L << job : 0);
            long lost = ~set & (~possibleAfter[node * words + word] | predecessors[job * words + word]);
            if ((lost & mandatory[word]) != 0) {
                return Times.NEVER;
            }
            lost &= optional[word];
            extended[word] = set | lost;
            for (; lost != 0; lost &= lost - 1) {
                refund += prices[64 * word + Long.numberOfTrailingZeros(lost)];
            }
        }
        return has(predecessors, job * words, job) ? Times.NEVER : refund;
    }
}
