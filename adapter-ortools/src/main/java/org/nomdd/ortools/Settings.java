package org.nomdd.ortools;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.nomdd.Solution;
import org.nomdd.model.Options;

/** What an {@link Oracle} has been told. An oracle changes only a fresh copy, before anyone else sees it. */
final class Settings {
    final List<Sequence> sequences = new ArrayList<>();
    final List<Tie> ties = new ArrayList<>();
    Options options = Options.defaults();
    Duration timeLimit = Duration.ofSeconds(5);
    BooleanSupplier cancellation = () -> false;
    Consumer<Solution> listener = solution -> {};
    boolean replaceHints;
    boolean upperBoundCuts;

    Settings copy() {
        Settings copy = new Settings();
        copy.sequences.addAll(sequences);
        copy.ties.addAll(ties);
        copy.options = options;
        copy.timeLimit = timeLimit;
        copy.cancellation = cancellation;
        copy.listener = listener;
        copy.replaceHints = replaceHints;
        copy.upperBoundCuts = upperBoundCuts;
        return copy;
    }

    /** A budget that starts now, and that either cancellation ends. */
    Budget budget(Duration limit) {
        return new Budget(
                limit,
                () -> cancellation.getAsBoolean() || options.cancellation().getAsBoolean());
    }

    List<Goal> goals(Facts facts) {
        List<Goal> goals = new ArrayList<>();
        ties.forEach(tie -> goals.add(tie.goal(facts)));
        sequences.forEach(sequence -> goals.addAll(sequence.goals()));
        return goals;
    }
}
