package org.nomdd.ortools.strengthen;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.nomdd.Solution;
import org.nomdd.model.Options;
import org.nomdd.ortools.encode.PostedSequence;
import org.nomdd.ortools.encode.PostedShop;
import org.nomdd.ortools.read.DeclaredCost;
import org.nomdd.ortools.read.Goal;
import org.nomdd.ortools.read.ModelRelaxation;

/** What an oracle has been told. It changes only a fresh copy, before anyone else sees it. */
public final class OracleConfig {
    public final List<PostedSequence> sequences = new ArrayList<>();
    public final List<PostedShop> shops = new ArrayList<>();
    public final List<DeclaredCost> declaredCosts = new ArrayList<>();
    public Options options = Options.defaults();
    public Optional<Duration> timeLimit = Optional.empty();
    public BooleanSupplier cancellation = () -> false;
    public Consumer<Solution> listener = solution -> {};
    public boolean replaceHints;
    public boolean upperBoundCuts;

    public OracleConfig copy() {
        OracleConfig copy = new OracleConfig();
        copy.sequences.addAll(sequences);
        copy.declaredCosts.addAll(declaredCosts);
        copy.shops.addAll(shops);
        copy.options = options;
        copy.timeLimit = timeLimit;
        copy.cancellation = cancellation;
        copy.listener = listener;
        copy.replaceHints = replaceHints;
        copy.upperBoundCuts = upperBoundCuts;
        return copy;
    }

    /** A limit that starts now, and that either cancellation ends. */
    TimeLimit start(Duration limit) {
        return new TimeLimit(
                limit,
                () -> cancellation.getAsBoolean()
                        || options.cancellation().getAsBoolean()
                        || Thread.currentThread().isInterrupted());
    }

    public List<Goal> goals(ModelRelaxation relaxation) {
        List<Goal> goals = new ArrayList<>();
        declaredCosts.forEach(declared -> goals.add(declared.on(relaxation)));
        sequences.forEach(sequence -> goals.addAll(sequence.goals));
        shops.forEach(shop -> goals.add(shop.goal()));
        return goals;
    }
}
