package org.nomdd.model;

/** How hard to reason. Every filter keeps all solutions and rejects every overlapping full assignment. */
public enum Filter {
    /** The exact diagram while it fits a work budget; otherwise the classic rules and the relaxed diagram. */
    AUTO,
    /** The exact diagram, which gives bound consistency. Raises {@link TooWideException} beyond the size limit. */
    EXACT,
    /** The relaxed diagram, of at most {@link Options#width()} nodes a layer. It is exact when that is enough. */
    RELAXED,
    /** The precedences of the relaxed diagram, used pair by pair: the filter of Ciré and van Hoeve. */
    PRECEDENCE,
    /** Overload checking, detectable precedences, not-first/not-last and edge finding. No diagram. */
    CLASSIC
}
