package org.nomdd.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nomdd.testkit.EdgeCases.task;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.testkit.Binding;
import org.nomdd.testkit.ExtendedBinding;
import org.nomdd.testkit.Extras;
import org.nomdd.testkit.HostContract;

/** A host that ignores all reductions, or some at random, still ends each propagation and finds the same solutions. */
class IgnoredReductionsTest extends HostContract {
    /** Far more than a whole search of one case asks for. */
    private static final int MAX_REDUCTIONS = 5_000_000;

    private final SplittableRandom random = new SplittableRandom(1);
    private int reductions;

    @Override
    protected Binding bind(Problem problem, Options options) {
        return bindWithExtras(problem, options, Extras.NONE);
    }

    @Override
    protected ExtendedBinding bindWithExtras(Problem problem, Options options, Extras extras) {
        double obeyed = random.nextInt(3) / 3.0;
        reductions = 0;
        return ArrayBinding.on(new ExtendedHost(problem, extras, () -> obeys(obeyed)), problem, options);
    }

    private boolean obeys(double share) {
        if (++reductions > MAX_REDUCTIONS) {
            throw new AssertionError("the propagation does not end");
        }
        return random.nextDouble() < share;
    }

    @Override
    protected boolean carriesOutReductions() {
        return false;
    }

    @Override
    protected int cases() {
        return Integer.getInteger("nomdd.cases", 20);
    }

    @Test
    void anIgnoredOrderDoesNotHideOneThatTheHostFixedMeanwhile() {
        Problem problem = Problem.of(List.of(task("a", 0, 2, 2), task("b", 0, 4, 2)));
        Extras extras = new Extras(Optional.empty(), List.of(new Precedence(0, 1), new Precedence(0, 1)), false);
        ExtendedHost host = new ExtendedHost(problem, extras, () -> false) {
            @Override
            public void setStartMin(int task, long value, Explanation why) {
                // As if the second order variable were a view of b's start, which now says that b comes first.
                orders.get(1).value.set(0);
            }
        };
        assertThat(ArrayBinding.on(host, problem, Options.defaults().withFilter(Filter.EXACT))
                        .propagate())
                .isFalse();
    }
}
