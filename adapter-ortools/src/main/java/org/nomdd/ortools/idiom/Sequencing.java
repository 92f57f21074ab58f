package org.nomdd.ortools.idiom;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nomdd.model.Setups;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.ortools.rows.Link;

/**
 * The setups that a circuit or order Booleans put between some of a machine's tasks, the members. Any other task, such
 * as a break, needs no setup before or after it.
 */
final class Sequencing {
    /** Any smaller setup is sound, and sums of these stay within core's range. */
    private static final long LONGEST = 1L << 46;

    private static final int MOST_FOR_TRIANGLES = 300;

    final Setups.Rule rule;
    /** Over the machine's tasks. */
    final List<Link> links;

    /** From member to member. The last row and column stay zero, for the other tasks. */
    final long[][] gaps;
    /** When each member can start if it is the first, and when it must end if it is the last. */
    final long[] asFirst;

    final long[] asLast;

    /** The task of each member. */
    private final int[] members;

    Sequencing(Setups.Rule rule, int[] members, List<Link> links) {
        this.rule = rule;
        this.members = members;
        this.links = links;
        gaps = new long[members.length + 1][members.length + 1];
        asFirst = new long[members.length];
        asLast = new long[members.length];
        Arrays.fill(asFirst, Long.MIN_VALUE);
        Arrays.fill(asLast, Long.MAX_VALUE);
    }

    int size() {
        return members.length;
    }

    /** The setups over all the machine's tasks, unless they say nothing. */
    Optional<Setups> setups(List<Interval> tasks, Domains values) {
        int[] families = new int[tasks.size()];
        Arrays.fill(families, size());
        IntStream.range(0, size()).forEach(member -> families[members[member]] = member);
        long from =
                tasks.stream().mapToLong(task -> values.min(task.start())).min().orElseThrow();
        long to = tasks.stream().mapToLong(task -> values.max(task.end())).max().orElseThrow();
        long[] fromStart = new long[size() + 1];
        long[] toEnd = new long[size() + 1];
        for (int member = 0; member < size(); member++) {
            long ready = ready(member, values.min(tasks.get(members[member]).start()));
            fromStart[member] = clamp(Math.subtractExact(Math.max(ready, from), from));
            toEnd[member] = clamp(Math.subtractExact(to, Math.min(asLast[member], to)));
        }
        long[][] matrix = Arrays.stream(gaps)
                .map(row -> Arrays.stream(row).map(Sequencing::clamp).toArray())
                .toArray(long[][]::new);
        if (isZero(fromStart) && isZero(toEnd) && Arrays.stream(matrix).allMatch(Sequencing::isZero)) {
            return Optional.empty();
        }
        Setups setups = Setups.byFamily(families, matrix).withRule(rule);
        setups = isZero(fromStart) ? setups : setups.withStart(from, fromStart);
        setups = isZero(toEnd) ? setups : setups.withEnd(toEnd).withEndDeadline(to);
        long[] sizes =
                tasks.stream().mapToLong(task -> clamp(values.min(task.size()))).toArray();
        // Under NEXT, another task between two members cancels their setup. Under ALL it does not.
        boolean hasOthers = tasks.size() > size();
        return Optional.of(
                hasOthers && size() <= MOST_FOR_TRIANGLES && hasNoShortcut(setups, sizes)
                        ? setups.withRule(Setups.Rule.ALL)
                        : setups);
    }

    /** A member whose release hides its delay from the start takes that of one like it, so they stay one family. */
    private long ready(int member, long release) {
        for (int other = 0; other < size() && asFirst[member] == Long.MIN_VALUE; other++) {
            if (asFirst[other] > Long.MIN_VALUE && asFirst[other] <= release && areAlike(member, other)) {
                return asFirst[other];
            }
        }
        return asFirst[member];
    }

    private boolean areAlike(int one, int other) {
        return IntStream.range(0, size()).allMatch(k -> k == one || k == other || gaps[k][one] == gaps[k][other]);
    }

    /** If no detour over a member beats a setup, then a setup between neighbours implies one between all pairs. */
    private boolean hasNoShortcut(Setups setups, long[] sizes) {
        for (int via : members) {
            for (int i : members) {
                if (i != via
                        && (setups.fromStart(via) + sizes[via] + setups.between(via, i) < setups.fromStart(i)
                                || setups.between(i, via) + sizes[via] + setups.toEnd(via) < setups.toEnd(i))) {
                    return false;
                }
                long reach = setups.between(i, via) + sizes[via];
                for (int j : members) {
                    if (i != via && j != via && j != i && reach + setups.between(via, j) < setups.between(i, j)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static long clamp(long setup) {
        return Math.max(0, Math.min(setup, LONGEST));
    }

    private static boolean isZero(long[] row) {
        return Arrays.stream(row).allMatch(entry -> entry == 0);
    }
}
