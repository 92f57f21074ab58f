package org.nomdd.cli.read.time;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;

/** What a file says about the unit of its bare numbers and of its costs. */
public final class Units {
    private @Nullable Unit stated;
    private @Nullable Token unknown;
    private boolean isStatedOfPoints;
    private final Map<Unit, Token> ofCosts = new LinkedHashMap<>();
    private final Set<Unit> inCells = EnumSet.noneOf(Unit.class);
    private @Nullable Token firstBare;
    private @Nullable Token inSchedule;

    Units() {}

    /** A heading gives the unit. */
    public void state(Unit unit) {
        stated = unit;
    }

    Optional<Unit> stated() {
        return Optional.ofNullable(stated);
    }

    /** A heading gives the unit of some points in time, so they are no dates. */
    public void stateOfPoints() {
        isStatedOfPoints = true;
    }

    /** Whether lengths are in one of those units, and nothing says that points in time are too. */
    boolean countsMinutesOrHours() {
        return !isStatedOfPoints
                && (stated == null ? inCells.stream() : Stream.of(stated))
                        .anyMatch(unit -> unit == Unit.MINUTES || unit == Unit.HOURS);
    }

    /** A heading gives a unit that has no fixed length, such as shifts or working days. */
    public void stateUnknown(Token heading) {
        unknown = heading;
    }

    /** This cell or heading gives a cost for each of these units. */
    public void stateOfCost(Token place, Unit unit) {
        ofCosts.putIfAbsent(unit, place);
    }

    void sawUnit(Token cell, Unit unit, Role role) {
        if (role.isPlaced()) {
            inSchedule = cell;
        } else {
            inCells.add(unit);
        }
    }

    void sawBare(Token number) {
        firstBare = firstBare == null ? number : firstBare;
    }

    boolean hasCellsWithUnits() {
        return !inCells.isEmpty();
    }

    /** The unit of a file without dates: that of its headings, else that of its cells if they agree, else hours. */
    Optional<Unit> withoutDates() {
        if (stated == null && inCells.isEmpty() && inSchedule != null) {
            throw inSchedule.error(inSchedule.quoted() + " has a unit, but the problem names no unit of time");
        } else if (stated != null || inCells.isEmpty()) {
            return Optional.ofNullable(stated);
        }
        requireKnown();
        Unit unit = inCells.size() == 1 ? inCells.iterator().next() : Unit.HOURS;
        if (firstBare != null && !inCells.equals(Set.of(Unit.HOURS))) {
            firstBare.warn(firstBare.quoted() + " has no unit, so it and its like count in " + unit
                    + "; a heading such as \"duration (min)\" gives another");
        }
        return Optional.of(unit);
    }

    /** The unit of the bare numbers in a file with dates or clock times. */
    Unit withDates() {
        requireKnown();
        return stated == null ? Unit.HOURS : stated;
    }

    private void requireKnown() {
        if (unknown != null && firstBare != null) {
            throw unknown.error("the unit of " + unknown.quoted() + " cannot be converted to the file's other times;"
                    + " use one of " + Spelling.list(List.of(Unit.values())));
        }
    }

    /** The unit that the first cost is given for. */
    Optional<Unit> ofCosts() {
        return ofCosts.keySet().stream().findFirst();
    }

    /** Reports the costs that are given for another unit than they will count in. */
    void chargeBy(Unit unit) {
        ofCosts.forEach((given, place) -> {
            if (given != unit) {
                place.warn(place.quoted() + " is a cost in " + given + ", but all costs count in " + unit);
            }
        });
    }
}
