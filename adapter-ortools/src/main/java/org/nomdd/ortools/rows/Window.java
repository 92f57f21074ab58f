package org.nomdd.ortools.rows;

import org.nomdd.model.Task;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;

/** The start, the size and the end that a task can have while it is present. Only its reader changes it. */
public final class Window {
    /** The values from {@code min} to {@code max}, which may be none. */
    public static final class Span {
        public long min;
        public long max;

        Span(Linear value, Domains domains) {
            min = domains.min(value);
            max = domains.max(value);
        }

        /** Keeps the values with {@code factor * value + constant >= 0}. */
        void require(long factor, long constant) {
            if (factor > 0) {
                min = Math.max(min, Math.negateExact(Math.floorDiv(constant, factor)));
            } else if (factor < 0) {
                max = Math.min(max, Math.floorDiv(constant, Math.negateExact(factor)));
            }
        }

        /** The least of {@code factor * value}. */
        public long least(long factor) {
            return Math.multiplyExact(factor, factor > 0 ? min : max);
        }
    }

    public final Span start;
    public final Span size;
    public final Span end;

    Window(Interval interval, Domains domains) {
        start = new Span(interval.start(), domains);
        size = new Span(interval.size(), domains);
        end = new Span(interval.end(), domains);
        size.require(1, 0);
    }

    /** Learns from {@code slack >= 0}, if that is about the start, the size or the end alone. */
    void require(Form slack) {
        if (slack.perEnd() == 0) {
            size.require(slack.perSize(), slack.constant());
        } else if (slack.perSize() == 0) {
            end.require(slack.perEnd(), slack.constant());
        } else if (slack.perSize() == -slack.perEnd()) {
            start.require(slack.perEnd(), slack.constant());
        }
    }

    /** Applies {@code start + size = end}. */
    void settle() {
        end.require(1, Math.negateExact(Math.addExact(start.min, size.min)));
        end.require(-1, Math.addExact(start.max, size.max));
        start.require(1, Math.subtractExact(size.max, end.min));
        start.require(-1, Math.subtractExact(end.max, size.min));
    }

    /** The task within these limits. The size of a pausable task includes breaks, so it only caps the work. */
    public Task narrow(Task task) {
        long least = task.isPausable() ? task.duration() : Math.max(task.duration(), size.min);
        long most = Math.min(task.maxDuration(), size.max);
        if (most < least || start.max < start.min || end.max < end.min) {
            return Task.of(task.name(), 1).withWindow(0, 0).withOptional(task.isOptional());
        }
        Task narrowed = Task.of(task.name(), least)
                .withMaxDuration(most)
                .withRelease(Math.max(task.release(), start.min))
                .withOptional(task.isOptional())
                .withPausable(task.isPausable());
        long deadline = Math.min(end.max, task.deadline().orElse(Long.MAX_VALUE));
        return deadline > Task.TIME_LIMIT ? narrowed : narrowed.withDeadline(deadline);
    }
}
