package org.nomdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Task;

/** Bound consistency for plain tasks by a plain dynamic program over sets, for cases beyond brute force. */
final class Reference {
    private Reference() {}

    /** Each task's least start and greatest end, unless the problem is infeasible. */
    static Optional<List<Range>> windows(Problem problem) {
        return leastStarts(problem).map(starts -> {
            long[] mirrored = leastStarts(mirror(problem)).orElseThrow();
            return IntStream.range(0, starts.length)
                    .mapToObj(task -> new Range(starts[task], -mirrored[task]))
                    .toList();
        });
    }

    static boolean isFeasible(Problem problem) {
        return earliestEnds(problem.tasks()).keySet().stream()
                .anyMatch(set -> set.cardinality() == problem.tasks().size());
    }

    static Problem mirror(Problem problem) {
        return Problem.of(problem.tasks().stream()
                .map(task -> task.withWindow(-deadline(task), -task.release()))
                .toList());
    }

    private static long deadline(Task task) {
        return task.deadline().orElseThrow();
    }

    private static Optional<long[]> leastStarts(Problem problem) {
        List<Task> tasks = problem.tasks();
        int size = tasks.size();
        Map<BitSet, Long> prefixes = earliestEnds(tasks);
        Map<BitSet, Long> suffixes = earliestEnds(mirror(problem).tasks());
        long[] starts = new long[size];
        Arrays.fill(starts, Long.MAX_VALUE);
        prefixes.forEach((set, time) -> {
            for (int task = set.nextClearBit(0); task < size; task = set.nextClearBit(task + 1)) {
                BitSet rest = (BitSet) set.clone();
                rest.flip(0, size);
                rest.clear(task);
                long start = Math.max(time, tasks.get(task).release());
                long end = start + tasks.get(task).duration();
                if (suffixes.containsKey(rest) && end <= Math.min(deadline(tasks.get(task)), -suffixes.get(rest))) {
                    starts[task] = Math.min(starts[task], start);
                }
            }
        });
        return starts[0] == Long.MAX_VALUE ? Optional.empty() : Optional.of(starts);
    }

    /** The earliest end of each set that leaves room for the rest, were they all released. */
    private static Map<BitSet, Long> earliestEnds(List<Task> tasks) {
        List<Integer> byDeadline = IntStream.range(0, tasks.size())
                .boxed()
                .sorted(Comparator.comparing(task -> deadline(tasks.get(task))))
                .toList();
        Map<BitSet, Long> ends = new HashMap<>(Map.of(new BitSet(), Long.MIN_VALUE / 2));
        List<BitSet> queue = new ArrayList<>(ends.keySet());
        for (int done = 0; done < queue.size(); done++) {
            BitSet set = queue.get(done);
            for (int task = set.nextClearBit(0); task < tasks.size(); task = set.nextClearBit(task + 1)) {
                long end = Math.max(ends.get(set), tasks.get(task).release())
                        + tasks.get(task).duration();
                BitSet next = (BitSet) set.clone();
                next.set(task);
                if (end <= deadline(tasks.get(task)) && leavesRoom(tasks, byDeadline, next, end)) {
                    if (!ends.containsKey(next)) {
                        queue.add(next);
                    }
                    ends.merge(next, end, Math::min);
                }
            }
        }
        return ends;
    }

    private static boolean leavesRoom(List<Task> tasks, List<Integer> byDeadline, BitSet placed, long end) {
        long time = end;
        for (int task : byDeadline) {
            if (!placed.get(task)) {
                time += tasks.get(task).duration();
                if (time > deadline(tasks.get(task))) {
                    return false;
                }
            }
        }
        return true;
    }
}
