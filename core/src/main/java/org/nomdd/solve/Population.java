package org.nomdd.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * A memetic search: good orders that are unlike each other are crossed, and each child is annealed briefly. With
 * changeovers, a better order often differs from the best one in many places at once, which no single walk finds.
 */
final class Population {
    private static final int FEWEST_MEMBERS = 16;
    private static final int MOST_MEMBERS = 256;

    /** After this many children for each member without a better one, it starts afresh with twice the members. */
    private static final int PATIENCE = 20;

    /** Two orders are alike if at most this share of the tasks have another successor. */
    private static final double ALIKE = 0.25;

    /** The share of the moves that go uphill. It is low, so that a child keeps most of what it inherits. */
    private static final double UPHILL = 0.0002;

    /**
     * A child's moves, for each pair of jobs. One in a few gets up to 10 times as many, and is up to 6 times as hot.
     */
    private static final double MOVES_PER_PAIR = 1.6;

    @SuppressWarnings("ArrayRecordComponent") // never changed, and compared by identity
    private record Member(int[] tasks, long cost) {}

    private static final Comparator<Member> BY_COST = Comparator.comparingLong(Member::cost);

    private final List<Member> members = new ArrayList<>();
    private Cooling cooling = new Cooling(UPHILL, UPHILL, 0, 1);
    private int capacity = FEWEST_MEMBERS;
    private int idle;

    /** Goes on for about this much work. The walk is left with the best order that it has met. */
    void evolve(RandomWalk walk, long effort, BooleanSupplier needless) {
        // The best schedule decides which jobs run and where they wait, and it may have changed.
        List<Member> earlier = List.copyOf(members);
        members.clear();
        for (Member member : earlier) {
            if (walk.jumpTo(member.tasks)) {
                members.add(new Member(member.tasks, walk.cost()));
            }
        }
        for (long until = walk.meter.work() + effort; walk.meter.work() < until && !needless.getAsBoolean(); ) {
            if (members.size() < capacity) {
                scramble(walk);
            } else {
                int[] mother = members.get(walk.random.nextInt(capacity)).tasks;
                int[] father = members.get(walk.random.nextInt(capacity)).tasks;
                if (!walk.jumpTo(cross(mother, father, walk.random))) {
                    walk.jumpTo(mother);
                }
            }
            anneal(walk);
            admit(new Member(walk.tasks(), walk.cost()));
        }
    }

    private void scramble(RandomWalk walk) {
        walk.jumpToBest();
        if (members.isEmpty()) {
            cooling = new Cooling(UPHILL, UPHILL, (double) walk.cost(), walk.size);
        }
        for (long move = 2L * walk.size * walk.size; move > 0; move--) {
            walk.step(Double.MAX_VALUE);
        }
    }

    /**
     * The mother's order, with one stretch of places filled in the father's. A task that comes before another in both
     * does so in the child, which therefore obeys the precedences.
     */
    static int[] cross(int[] mother, int[] father, SplittableRandom random) {
        int one = random.nextInt(mother.length);
        int other = random.nextInt(mother.length);
        int[] child = new int[mother.length];
        BitSet placed = new BitSet();
        fill(child, Math.min(one, other), mother, placed);
        fill(child, Math.max(one, other) + 1, father, placed);
        fill(child, child.length, mother, placed);
        return child;
    }

    private static void fill(int[] child, int end, int[] parent, BitSet placed) {
        for (int at = placed.cardinality(), next = 0; at < end; next++) {
            if (!placed.get(parent[next])) {
                placed.set(parent[next]);
                child[at++] = parent[next];
            }
        }
    }

    private void anneal(RandomWalk walk) {
        double zeal = walk.random.nextDouble();
        double moves = MOVES_PER_PAIR * StrictMath.pow(10, zeal) * walk.size * walk.size;
        double heat = StrictMath.pow(6, zeal);
        for (double left = moves; left > 0; left--) {
            cooling.count(walk.step(heat * left / moves * cooling.allowance(walk.random)));
        }
        cooling.endStage(0);
    }

    /** A child competes with the members that are like it, or else with the worst, so that no one order takes over. */
    private void admit(Member child) {
        idle = members.stream().allMatch(member -> child.cost < member.cost) ? 0 : idle + 1;
        if (idle > PATIENCE * capacity) {
            members.clear();
            capacity = Math.min(MOST_MEMBERS, 2 * capacity);
        } else if (members.size() < capacity) {
            members.add(child);
        } else {
            List<Member> alike = members.stream()
                    .filter(member -> distance(child.tasks, member.tasks) <= ALIKE * child.tasks.length)
                    .toList();
            Member rival = alike.isEmpty() ? Collections.max(members, BY_COST) : Collections.min(alike, BY_COST);
            if (child.cost <= rival.cost) {
                members.set(members.indexOf(rival), child);
            }
        }
    }

    private static int distance(int[] one, int[] other) {
        int[] successors = new int[Arrays.stream(one).max().orElseThrow() + 1];
        Arrays.fill(successors, -1);
        for (int at = 1; at < one.length; at++) {
            successors[one[at - 1]] = one[at];
        }
        int distance = 0;
        for (int at = 1; at < other.length; at++) {
            distance += successors[other[at - 1]] == other[at] ? 0 : 1;
        }
        return distance;
    }
}
