package org.nomdd.ortools;

import java.util.LinkedHashSet;
import java.util.Set;

/** The sentences of a report. */
final class Notes {
    final Set<String> done = new LinkedHashSet<>();
    final Set<String> skipped = new LinkedHashSet<>();

    void done(String what) {
        done.add(what);
    }

    void skipped(String whatAndWhy) {
        skipped.add(whatAndWhy);
    }
}
