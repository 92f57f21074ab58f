package org.nomdd.experiments;

import org.nomdd.cli.replay.Outcome;
import org.nomdd.cli.replay.Results;
import org.nomdd.cli.replay.Variant;

/** The replays of one set of instances, which all have {@code size} jobs. */
record Study(String name, int size, Results results) {
    double microsPerNode(Variant variant) {
        return 1e6 * results.total(variant, Outcome::seconds) / results.total(variant, Outcome::nodes);
    }
}
