package org.nomdd.cli.read.draft;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.nomdd.cli.read.time.Role;

/**
 * What a file can say about a task or a machine, each with the other names that people give its column: first the sure
 * ones, then the loose ones, which may also head something else. A new name must be loose, and a new field dispensable,
 * since a table may already use that heading for anything.
 */
public enum Field {
    NAME(
            "task name, job name, task, job, task id, job id, activity, operation, order id, id, label",
            "job code, job no, job nr, job number, task code, task no, task number, activity name, operation name,"
                    + " order no, order nr, order number, work order, order"),
    RELEASE(
            "release date, release time, released, earliest start, earliest start time, earliest, est, ready,"
                    + " ready time, ready date, arrival, arrival time, available from, not before, start min, r",
            "earliest start date, arrival date"),
    DURATION(
            "processing time, processing, process time, proc time, run time, length, dur, min duration, p",
            "time required, work, effort, run, estimated"),
    MAX_DURATION("maximum duration, duration max, max length", ""),
    DEADLINE(
            "latest end, latest end time, latest finish, latest finish time, latest completion,"
                    + " latest completion time, hard deadline, finish by, end max, lct",
            "deadline date"),
    DUE("due date, due time, due by, target, target time, target date", ""),
    EARLY_COST("earliness cost, earliness weight, earliness penalty, early weight, early penalty, earliness", ""),
    LATE_COST(
            "tardiness cost, tardiness weight, tardiness penalty, lateness cost, lateness penalty, late weight,"
                    + " late penalty, tardiness",
            "unit tardiness cost, tardiness unit cost, tardiness unit time cost"),
    OPTIONAL("is optional", ""),
    START("start time, begin", "start date"),
    END("end time, finish, finish time, completion, completion time", "end date, finish date"),
    WEIGHT("job weight, priority weight", ""),
    VALUE("", ""),
    PAUSABLE("is pausable, can pause", ""),
    FAMILY("setup family, setup group, product family, job family", ""),
    MACHINE(
            "machines, machine name, machine id, machine no, work center, work centre, workstation, resource,"
                    + " resource name, resource names",
            ""),
    PREDECESSORS("predecessor, depends on, preceded by, dependencies, after", ""),

    JOB(
            "",
            "job id, job name, job no, job nr, job number, job code, job index, order id, order no, order nr,"
                    + " order number, work order, work order no, wo, wo no, production order, shop order, order"),
    STEP(
            "",
            "step no, step number, op no, op nr, op seq, operation no, operation nr, operation number, operation seq,"
                    + " operation sequence, operation index, op, op id, operation id, seq, seq no, sequence, stage"),
    QUANTITY("", "qty, order qty, order quantity, pieces, pcs, lot size, batch size"),
    TIME_PER_PIECE("", "piece time, cycle time, unit time"),
    SETUP_TIME("", "setup"),
    STATUS("", "op status, operation status, order status, job status, state"),
    PINNED("", "pinned start, pinned at, fixed start"),
    /** Whether the task is pinned to its {@link #START}. */
    FIRM("", "fixed, locked, frozen"),
    USES("", "shared resources"),
    SHIFTS("working hours", ""),
    DAYS("weekdays, working days", "day"),
    FROM("start, begin, shift start, start time, start date, from time, from date", ""),
    TO("end, until, finish, shift end, end time, end date, to time, to date", ""),
    CAPACITY("", ""),
    /** A second column that names the tasks, by which predecessors may be given. No heading is this one's own. */
    ID("", "");

    private final String key = name().toLowerCase(Locale.ROOT);
    private final String otherNames;
    private final String looseNames;

    Field(String otherNames, String looseNames) {
        this.otherNames = otherNames;
        this.looseNames = looseNames;
    }

    /** The field's own name, then the others from the most to the least certain. */
    public List<String> names() {
        return Stream.of(key, otherNames, looseNames)
                .filter(names -> !names.isEmpty())
                .flatMap(names -> Stream.of(names.split(", ")))
                .toList();
    }

    /** How many of {@link #names()} are sure. */
    public int sureNames() {
        return 1 + (otherNames.isEmpty() ? 0 : otherNames.split(", ", -1).length);
    }

    /** Whether a table can do without it, whatever its heading. */
    public boolean isDispensable() {
        return switch (this) {
            case WEIGHT, VALUE, PAUSABLE, FAMILY, MACHINE, PREDECESSORS, ID -> true;
            case JOB, STEP, QUANTITY, TIME_PER_PIECE, SETUP_TIME, STATUS, PINNED, FIRM, USES -> true;
            default -> false;
        };
    }

    /** What kind of time it is, if it is one. */
    public Optional<Role> role() {
        return Optional.ofNullable(
                switch (this) {
                    case RELEASE -> Role.RELEASE;
                    case DURATION, TIME_PER_PIECE, SETUP_TIME -> Role.DURATION;
                    case MAX_DURATION -> Role.MAX_DURATION;
                    case DEADLINE, DUE, TO -> Role.UNTIL;
                    case PINNED, FROM -> Role.FROM;
                    case START -> Role.PLACED_FROM;
                    case END -> Role.PLACED_UNTIL;
                    default -> null;
                });
    }

    public boolean isTime() {
        return role().isPresent();
    }

    public boolean isMoney() {
        return this == EARLY_COST || this == LATE_COST || this == WEIGHT || this == VALUE;
    }

    public boolean isNumber() {
        return isTime() || isMoney() || this == QUANTITY || this == CAPACITY;
    }

    public boolean isTruth() {
        return this == OPTIONAL || this == PAUSABLE || this == FIRM;
    }

    @Override
    public String toString() {
        return key;
    }
}
