package org.nomdd.model;

import java.util.Objects;
import java.util.OptionalLong;

/**
 * A task runs over {@code [start, end)}, with {@code release <= start}, {@code end <= deadline} and {@code duration <=
 * end - start <= maxDuration}. A task of length zero may touch another, but not lie inside it.
 *
 * <p>A window too short for the task is not an error: the problem is then infeasible, or the task absent.
 */
public final class Task {
    /** The largest magnitude of a time, a duration or a setup: 2<sup>58</sup>. */
    public static final long TIME_LIMIT = 1L << 58;

    private final String name;
    private final long release;
    private final long duration;
    private final long maxDuration;
    private final OptionalLong deadline;
    private final Traits traits;

    private record Traits(boolean optional, boolean pausable) {}

    private Task(String name, long release, long duration, long maxDuration, OptionalLong deadline, Traits traits) {
        this.name = Objects.requireNonNull(name, "a task's name is null");
        this.release = Checks.time(release, () -> "task " + name + ": release");
        this.duration = Checks.length(duration, () -> "task " + name + ": duration");
        this.maxDuration = Checks.length(maxDuration, () -> "task " + name + ": max_duration");
        deadline.ifPresent(time -> Checks.time(time, () -> "task " + name + ": deadline"));
        if (maxDuration < duration) {
            throw new IllegalArgumentException(
                    "task " + name + ": max_duration is " + maxDuration + ", less than its duration " + duration);
        }
        this.deadline = deadline;
        this.traits = traits;
    }

    /** A mandatory task of fixed duration, released at 0, with no deadline. */
    public static Task of(String name, long duration) {
        return new Task(name, 0, duration, duration, OptionalLong.empty(), new Traits(false, false));
    }

    /** This task, starting no sooner than {@code release} and ending no later than {@code deadline}. */
    public Task withWindow(long release, long deadline) {
        return new Task(name, release, duration, maxDuration, OptionalLong.of(deadline), traits);
    }

    /** This task, starting no sooner than {@code release}. */
    public Task withRelease(long release) {
        return new Task(name, release, duration, maxDuration, deadline, traits);
    }

    /** This task, ending no later than {@code deadline}. */
    public Task withDeadline(long deadline) {
        return withWindow(release, deadline);
    }

    /** This task, lasting anywhere from its duration to {@code maxDuration}. */
    public Task withMaxDuration(long maxDuration) {
        return new Task(name, release, duration, maxDuration, deadline, traits);
    }

    /** This task, which a schedule may leave out if {@code optional} is true. */
    public Task withOptional(boolean optional) {
        return new Task(name, release, duration, maxDuration, deadline, new Traits(optional, isPausable()));
    }

    /**
     * This task, which may stop for a {@linkplain Breaks break} and go on after it if {@code pausable} is true. It then
     * starts and ends at its first and last moment of work, and its durations count only the work.
     */
    public Task withPausable(boolean pausable) {
        return new Task(name, release, duration, maxDuration, deadline, new Traits(isOptional(), pausable));
    }

    /** This task under another name. */
    public Task withName(String name) {
        return as(name, isOptional());
    }

    /** This task with other durations. */
    Task lasting(long least, long most) {
        return new Task(name, release, least, most, deadline, traits);
    }

    /** A task that can do all that this one and the other can. */
    Task hull(Task other) {
        OptionalLong later = deadline.isPresent() && other.deadline.isPresent()
                ? OptionalLong.of(Math.max(deadline.getAsLong(), other.deadline.getAsLong()))
                : OptionalLong.empty();
        return new Task(
                name,
                Math.min(release, other.release),
                Math.min(duration, other.duration),
                Math.max(maxDuration, other.maxDuration),
                later,
                isPausable() ? traits : other.traits);
    }

    /** This task under a name, and optional or not. */
    Task as(String newName, boolean optional) {
        return newName.equals(name) && optional == isOptional()
                ? this
                : new Task(newName, release, duration, maxDuration, deadline, new Traits(optional, isPausable()));
    }

    /** The name that messages use. */
    public String name() {
        return name;
    }

    /** The earliest start. */
    public long release() {
        return release;
    }

    /** The least duration. */
    public long duration() {
        return duration;
    }

    /** The greatest duration. */
    public long maxDuration() {
        return maxDuration;
    }

    /** The latest end, if there is one. */
    public OptionalLong deadline() {
        return deadline;
    }

    /** Whether a schedule may leave the task out. */
    public boolean isOptional() {
        return traits.optional();
    }

    /** Whether the task may stop for a break and go on after it. */
    public boolean isPausable() {
        return traits.pausable();
    }

    @Override
    public String toString() {
        return name + (isOptional() ? "?[" : "[") + release + "," + (deadline.isPresent() ? deadline.getAsLong() : "")
                + "] " + duration + (maxDuration > duration ? ".." + maxDuration : "")
                + (isPausable() ? " pausable" : "");
    }
}
