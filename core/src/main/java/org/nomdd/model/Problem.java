package org.nomdd.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Tasks on one machine. A solution puts the present tasks in a sequence in which each ends, and its setup passes,
 * before the next one starts. Everywhere else a task is known by its index in {@link #tasks()}.
 */
public final class Problem {
    private final List<Task> tasks;
    private final Map<String, Integer> indices;
    private final Optional<Setups> setups;
    private final List<Precedence> precedences;
    private final Breaks breaks;

    private Problem(
            List<Task> tasks,
            Map<String, Integer> indices,
            Optional<Setups> setups,
            List<Precedence> precedences,
            Breaks breaks) {
        this.breaks = breaks;
        this.tasks = tasks;
        this.indices = indices;
        this.setups = setups;
        this.precedences = precedences;
    }

    /** A problem over tasks with distinct names. */
    public static Problem of(Task... tasks) {
        return of(List.of(tasks));
    }

    /** A problem over tasks with distinct names. */
    public static Problem of(List<Task> tasks) {
        List<Task> copy = List.copyOf(tasks);
        Map<String, Integer> indices = new HashMap<>(2 * copy.size());
        for (Task task : copy) {
            if (indices.putIfAbsent(task.name(), indices.size()) != null) {
                throw new IllegalArgumentException("task " + task.name() + ": name is used twice");
            }
        }
        return new Problem(copy, indices, Optional.empty(), List.of(), Breaks.none());
    }

    /** This problem with setup times. */
    public Problem withSetups(Setups setups) {
        if (setups.size() != tasks.size()) {
            throw new IllegalArgumentException(
                    "setups: they cover " + setups.size() + " tasks, but the problem has " + tasks.size());
        }
        return new Problem(tasks, indices, Optional.of(setups), precedences, breaks);
    }

    /** This problem on a machine with these breaks, in place of any it had. */
    public Problem withBreaks(Breaks breaks) {
        return new Problem(tasks, indices, setups, precedences, Objects.requireNonNull(breaks, "breaks"));
    }

    /** This problem with one more precedence, between named tasks. */
    public Problem withPrecedence(String before, String after) {
        return withPrecedences(List.of(new Precedence(indexOf(before), indexOf(after))));
    }

    /** This problem with these precedences added. */
    public Problem withPrecedences(List<Precedence> added) {
        List<Precedence> all = new ArrayList<>(precedences);
        for (Precedence precedence : added) {
            int least = Math.min(precedence.before(), precedence.after());
            if (least < 0 || Math.max(precedence.before(), precedence.after()) >= tasks.size()) {
                throw new IllegalArgumentException("precedence " + precedence.before() + " before " + precedence.after()
                        + ": there are only " + tasks.size() + " tasks, counted from 0");
            }
            all.add(precedence);
        }
        return new Problem(tasks, indices, setups, List.copyOf(all), breaks);
    }

    /** The tasks, in the order given. */
    public List<Task> tasks() {
        return tasks;
    }

    /** The index of the task with this name, which must exist. */
    public int indexOf(String name) {
        Integer index = indices.get(name);
        if (index == null) {
            throw new IllegalArgumentException("there is no task named " + name);
        }
        return index;
    }

    /** The setup times, if there are any. */
    public Optional<Setups> setups() {
        return setups;
    }

    /** When the machine stands still. */
    public Breaks breaks() {
        return breaks;
    }

    /** The given precedences. */
    public List<Precedence> precedences() {
        return precedences;
    }

    @Override
    public String toString() {
        return tasks
                + setups.map(s -> " " + s).orElse("")
                + (precedences.isEmpty() ? "" : " " + precedences)
                + (breaks.size() == 0 ? "" : " breaks " + breaks);
    }
}
