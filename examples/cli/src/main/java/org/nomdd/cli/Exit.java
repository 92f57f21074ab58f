package org.nomdd.cli;

/** Exit statuses. A run over several files ends with the highest. */
public final class Exit {
    /** An answer, also at the time limit. */
    public static final int ANSWER = 0;
    /** A file is infeasible, or a schedule failed its check. */
    public static final int NEGATIVE = 1;
    /** Bad input, or a limit refused it. */
    public static final int REFUSED = 2;
    /** A fault in nomdd or in a solver, which no script should mistake for an answer. */
    public static final int FAULT = 3;
    /** Ctrl-C, as shells report it. */
    public static final int INTERRUPTED = 130;

    private Exit() {}
}
