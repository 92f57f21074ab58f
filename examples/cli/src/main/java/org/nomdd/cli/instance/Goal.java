package org.nomdd.cli.instance;

import java.util.Locale;

/** The objectives that the command line can name. */
public enum Goal {
    EARLINESS_TARDINESS,
    MAKESPAN,
    SETUP;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
