package org.nomdd.shop.solve;

import java.util.Objects;
import java.util.SplittableRandom;
import org.nomdd.work.Budget;

/**
 * Dispatches again and again, each time with the best rule's numbers changed at random. On a shop too large for local
 * search to reorder, this decides the order of the jobs.
 */
final class RuleTuning extends Worker {
    /** It ends after this many tries in a row without a better schedule. */
    private static final int PATIENCE = 40;

    private final SplittableRandom random = new SplittableRandom(0);
    private DispatchRule rule;
    private double flow = 1;
    private double focus = 1;
    private double stagger;
    private int failures;

    RuleTuning(Operations operations, Budget budget, DispatchRule first, Plan plan) {
        super(operations, budget);
        rule = first;
        found = plan;
    }

    @Override
    void advance(Known known, long until) {
        while (meter.work() < until && !finished) {
            double otherFlow = Math.max(1, flow * Math.sqrt(factor()));
            double otherFocus = focus * factor();
            // Due dates order the jobs already.
            boolean staggers = !operations.hasSums && !operations.hasDueDates() && (stagger > 0) != (failures % 3 == 1);
            double otherStagger = staggers ? (stagger > 0 ? stagger : 1) * factor() : 0;
            DispatchRule base = DispatchRule.of(operations, otherFlow, otherFocus);
            DispatchRule other = rule.varied(staggers ? base.staggered(operations, otherStagger) : base, this::factor);
            Plan before = Objects.requireNonNull(found);
            Plan plan = Dispatch.plan(operations, other, meter);
            offer(plan);
            if (plan.isBetterThan(before)) {
                rule = other;
                flow = otherFlow;
                focus = otherFocus;
                stagger = otherStagger;
                failures = 0;
            }
            finished = ++failures > PATIENCE;
        }
    }

    /** From a quarter to 4. */
    private double factor() {
        return StrictMath.pow(4, random.doubles(2).sum() - 1);
    }
}
