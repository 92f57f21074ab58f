package org.nomdd.cli.read.time;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.read.text.Token;

/** A time as its file gives it. What it is in whole steps depends on the rest of the file; see {@link Ruler}. */
public sealed interface Time {
    /** What it is for. */
    Role role();

    /** So many of a unit, or of the file's own if that is null. */
    record Count(Role role, BigDecimal number, @Nullable Unit unit) implements Time {}

    /** A date, a clock time or both. */
    record Stamp(Role role, Token token, Moment moment) implements Time {}
}
