package org.nomdd.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.spi.Presence;

/** A complete search with random decisions, which checks each node against the schedules that its decisions allow. */
record TreeWalk(Binding binding, Problem problem, Options options, SplittableRandom random) {
    /** Returns the number of leaves below the node. */
    int visit(boolean consistent, List<Schedule> left) {
        if (!consistent) {
            require(left.isEmpty(), "a failure lost schedules", left);
            return 0;
        }
        List<Integer> open = new ArrayList<>();
        for (int task = 0; task < problem.tasks().size(); task++) {
            compare(task, left);
            if (!isFixed(task)) {
                open.add(task);
            }
        }
        if (open.isEmpty()) {
            require(left.size() == 1, "a full assignment was accepted, but is no solution", left);
            return 1;
        }
        int task = open.get(random.nextInt(open.size()));
        if (binding.presence(task) == Presence.UNDECIDED) {
            return decide(task, true, left) + decide(task, false, left);
        }
        boolean onStart = !isPoint(binding.start(task)) && (isPoint(binding.end(task)) || random.nextBoolean());
        Range range = onStart ? binding.start(task) : binding.end(task);
        long cut = random.nextLong(range.min(), range.max());
        return restrict(task, onStart, range.min(), cut, left) + restrict(task, onStart, cut + 1, range.max(), left);
    }

    private int decide(int task, boolean present, List<Schedule> left) {
        return branch(
                () -> binding.setPresent(task, present),
                left,
                one -> one.placement(task).isPresent() == present);
    }

    private int restrict(int task, boolean onStart, long min, long max, List<Schedule> left) {
        return branch(
                () -> onStart ? binding.restrictStart(task, min, max) : binding.restrictEnd(task, min, max),
                left,
                schedule -> {
                    Placement placement = schedule.placement(task).orElseThrow();
                    long time = onStart ? placement.start() : placement.end();
                    return min <= time && time <= max;
                });
    }

    private int branch(BooleanSupplier decision, List<Schedule> left, Predicate<Schedule> allowed) {
        binding.save();
        int found = visit(decision.getAsBoolean(), left.stream().filter(allowed).toList());
        binding.restore();
        return found;
    }

    private void compare(int task, List<Schedule> left) {
        LongSummaryStatistics starts = new LongSummaryStatistics();
        LongSummaryStatistics ends = new LongSummaryStatistics();
        for (Schedule schedule : left) {
            schedule.placement(task).ifPresent(placement -> {
                starts.accept(placement.start());
                ends.accept(placement.end());
            });
        }
        Presence presence = binding.presence(task);
        require(presence != Presence.PRESENT || starts.getCount() == left.size(), "a task was made present", left);
        require(presence != Presence.ABSENT || starts.getCount() == 0, "a task was made absent", left);
        if (presence != Presence.ABSENT) {
            boolean tight = presence == Presence.PRESENT && isBoundConsistent();
            compare(binding.start(task), starts, tight, left);
            compare(binding.end(task), ends, tight, left);
        }
    }

    private void compare(Range domain, LongSummaryStatistics used, boolean tight, List<Schedule> left) {
        require(used.getMin() >= domain.min() && used.getMax() <= domain.max(), "a bound lost schedules", left);
        require(!tight || (used.getMin() == domain.min() && used.getMax() == domain.max()), "a bound is loose", left);
    }

    /** Setups may break the triangle inequality; that is exact only under NEXT with every presence decided. */
    private boolean isBoundConsistent() {
        return options.filter() == Filter.EXACT
                && problem.setups()
                        .map(setups -> setups.rule() == Setups.Rule.NEXT
                                && IntStream.range(0, setups.size())
                                        .allMatch(task -> binding.presence(task) != Presence.UNDECIDED))
                        .orElse(true);
    }

    private boolean isFixed(int task) {
        return switch (binding.presence(task)) {
            case ABSENT -> true;
            case UNDECIDED -> false;
            case PRESENT -> isPoint(binding.start(task)) && isPoint(binding.end(task));
        };
    }

    private static boolean isPoint(Range range) {
        return range.min() == range.max();
    }

    /** A plain check, since a walk makes millions of them. */
    private void require(boolean condition, String fault, List<Schedule> left) {
        if (!condition) {
            throw new AssertionError(fault + " in " + problem + " under " + options + "; the node allows " + left);
        }
    }
}
