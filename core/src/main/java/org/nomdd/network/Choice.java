package org.nomdd.network;

import java.util.List;
import java.util.function.Function;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Mode;
import org.nomdd.model.Task;

/**
 * A task of a shop runs in exactly one of its modes if it is present, and then has that mode's times. Each mode's times
 * hold only if it is chosen, so a window that becomes too short rules its mode out.
 *
 * @param task the task's times and presence
 * @param options its modes
 * @param horizon a mode that is in any schedule is in one that ends by then, which stops a cycle of lags
 */
record Choice(Interval task, List<Option> options, long horizon) implements Constraint {
    /** A mode, its interval, and the time in which its work is measured. */
    record Option(Mode mode, Interval interval, WorkingTime time) {}

    /** The modes that are not ruled out. */
    List<Option> left(Domains domains) {
        return options.stream()
                .filter(option -> !domains.anyFalse(option.interval.presence()))
                .toList();
    }

    boolean isSure(Domains domains) {
        return task.isSure(domains) || options.stream().anyMatch(option -> option.interval.isSure(domains));
    }

    @Override
    public void propagate(Domains domains) {
        boolean chosen = options.stream().anyMatch(option -> option.interval.isSure(domains));
        if (chosen) {
            domains.setFalse(~literal(task));
        }
        for (Option option : left(domains)) {
            if (domains.anyFalse(task.presence())
                    || (chosen && !option.interval.isSure(domains))
                    || !fits(option, domains)) {
                domains.setFalse(literal(option.interval));
            }
        }
        List<Option> left = left(domains);
        if (left.isEmpty()) {
            domains.setFalse(literal(task));
            return;
        }
        if (left.size() == 1 && task.isSure(domains)) {
            domains.setFalse(~literal(left.get(0).interval));
        }
        hull(Interval::start, left, domains);
        hull(Interval::end, left, domains);
    }

    /** Narrows the mode's times by the task's and by each other, unless that leaves no room. */
    private boolean fits(Option option, Domains domains) {
        int start = option.interval.start().first();
        int end = option.interval.end().first();
        Task work = option.mode.work();
        long startMax = Math.min(domains.max(start), domains.max(task.start()));
        long endMin = Math.max(domains.min(end), domains.min(task.end()));
        long startMin = Math.max(
                Math.max(domains.min(start), domains.min(task.start())),
                option.time.latestBegin(endMin, work.maxDuration()));
        long endMax = Math.min(
                Math.min(domains.max(end), domains.max(task.end())), option.time.done(startMax, work.maxDuration()));
        endMin = Math.max(endMin, option.time.done(startMin, work.duration()));
        startMax = Math.min(startMax, option.time.latestBegin(endMax, work.duration()));
        if (startMin > startMax || endMin > Math.min(endMax, horizon)) {
            return false;
        }
        domains.restrict(start, startMin, startMax);
        domains.restrict(end, endMin, endMax);
        return true;
    }

    private void hull(Function<Interval, Linear> time, List<Option> left, Domains domains) {
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (Option option : left) {
            min = Math.min(min, domains.min(time.apply(option.interval)));
            max = Math.max(max, domains.max(time.apply(option.interval)));
        }
        domains.restrict(time.apply(task).first(), min, max);
    }

    private static int literal(Interval interval) {
        return interval.presence().get(0);
    }
}
