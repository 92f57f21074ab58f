package org.nomdd.cli.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a file can say about a task, each with the other names that people give its column. */
enum Field {
    NAME("task name, job name, task, job, task id, job id, activity, operation, order id, id, label"),
    RELEASE("release date, release time, released, earliest start, earliest start time, earliest, est, ready,"
            + " ready time, ready date, arrival, arrival time, available from, not before, start min, r"),
    DURATION("processing time, processing, process time, proc time, run time, length, dur, min duration, p"),
    MAX_DURATION("maximum duration, duration max, max length"),
    DEADLINE("latest end, latest end time, latest finish, latest finish time, latest completion,"
            + " latest completion time, hard deadline, finish by, end max, lct"),
    DUE("due date, due time, due by, target, target time, target date"),
    EARLY_COST("earliness cost, earliness weight, earliness penalty, early weight, early penalty, earliness"),
    LATE_COST("tardiness cost, tardiness weight, tardiness penalty, lateness cost, lateness penalty, late weight,"
            + " late penalty, tardiness"),
    WEIGHT(""),
    VALUE(""),
    OPTIONAL("is optional"),
    PAUSABLE("is pausable"),
    FAMILY(""),
    MACHINE(""),
    START("start time, begin"),
    END("end time, finish, finish time, completion, completion time");

    private final String key = name().toLowerCase(Locale.ROOT);
    private final String otherNames;

    Field(String otherNames) {
        this.otherNames = otherNames;
    }

    /** The field's own name, then the others from the most to the least certain. */
    List<String> names() {
        List<String> names = new ArrayList<>(List.of(key));
        if (!otherNames.isEmpty()) {
            names.addAll(List.of(otherNames.split(", ")));
        }
        return names;
    }

    boolean isTime() {
        return switch (this) {
            case RELEASE, DURATION, MAX_DURATION, DEADLINE, DUE, START, END -> true;
            default -> false;
        };
    }

    boolean isNumber() {
        return isTime() || this == EARLY_COST || this == LATE_COST || this == WEIGHT || this == VALUE;
    }

    /**
     * Whether the first release ignored a column of this name. A table that it opened must still open, so nothing about
     * such a column is an error.
     */
    boolean isAdded() {
        return this == WEIGHT || this == VALUE || this == PAUSABLE || this == MACHINE;
    }

    @Override
    public String toString() {
        return key;
    }
}
