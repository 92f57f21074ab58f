package org.nomdd.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Setups;
import org.nomdd.spi.Presence;
import org.nomdd.testkit.Fact.Kind;

/**
 * A search with random decisions, which checks each node against the solutions that its decisions allow. It is complete
 * but for the cost, which it now and then limits as a branch and bound would.
 *
 * @param obedient whether the host carries out every reduction, so that its bounds must also be tight
 */
record TreeWalk(
        Binding binding, Problem problem, Options options, Extras extras, boolean obedient, SplittableRandom random) {
    private static final int NODES_PER_COST_LIMIT = 6;

    /** Returns the number of leaves. */
    int run(List<Assignment> solutions) {
        return visit(binding.propagate(), solutions, Extras.COSTS.max());
    }

    private int visit(boolean consistent, List<Assignment> left, long limit) {
        if (!consistent) {
            require(left.isEmpty(), "a failure lost schedules", left);
            return 0;
        }
        List<Fact> open = new ArrayList<>();
        for (Fact domain : domains()) {
            compare(domain, left);
            if (domain.min() < domain.max() && !isOfUndecidedTask(domain)) {
                open.add(domain);
            }
        }
        require(!open.isEmpty() || left.size() == 1, "a full assignment was accepted, but is no solution", left);
        if (extras.objective().isPresent()) {
            compareCost(left, limit, open.isEmpty());
            if (!left.isEmpty() && random.nextInt(NODES_PER_COST_LIMIT) == 0) {
                long lower = left.get(random.nextInt(left.size())).cost() - random.nextInt(2);
                if (extended().cost().min() <= lower && lower < limit) {
                    return branch(Fact.atMost(Kind.COST, 0, lower), left, lower);
                }
            }
        }
        if (open.isEmpty()) {
            return 1;
        }
        Fact domain = open.get(random.nextInt(open.size()));
        long cut = random.nextLong(domain.min(), domain.max());
        List<Fact> halves = List.of(
                new Fact(domain.kind(), domain.index(), domain.min(), cut),
                new Fact(domain.kind(), domain.index(), cut + 1, domain.max()));
        int first = random.nextInt(2);
        return branch(halves.get(first), left, limit) + branch(halves.get(1 - first), left, limit);
    }

    /** The bounds of every presence, of every time that may matter, and of every order variable. */
    private List<Fact> domains() {
        List<Fact> domains = new ArrayList<>();
        for (int task = 0; task < problem.tasks().size(); task++) {
            Presence presence = binding.presence(task);
            domains.add(new Fact(
                    Kind.PRESENCE, task, presence == Presence.PRESENT ? 1 : 0, presence == Presence.ABSENT ? 0 : 1));
            if (presence != Presence.ABSENT) {
                domains.add(within(Kind.START, task, binding.start(task)));
                domains.add(within(Kind.END, task, binding.end(task)));
            }
        }
        for (int index = 0; index < extras.orders().size(); index++) {
            domains.add(within(Kind.ORDER, index, extended().order(index)));
        }
        return domains;
    }

    private static Fact within(Kind kind, int index, Range range) {
        return new Fact(kind, index, range.min(), range.max());
    }

    private static boolean isTime(Fact domain) {
        return domain.kind() == Kind.START || domain.kind() == Kind.END;
    }

    private boolean isOfUndecidedTask(Fact domain) {
        return isTime(domain) && binding.presence(domain.index()) == Presence.UNDECIDED;
    }

    private int branch(Fact decision, List<Assignment> left, long limit) {
        binding.save();
        int found = visit(
                decide(decision),
                left.stream().filter(one -> one.meets(decision)).toList(),
                limit);
        binding.restore();
        return found;
    }

    private boolean decide(Fact decision) {
        return switch (decision.kind()) {
            case START -> binding.restrictStart(decision.index(), decision.min(), decision.max());
            case END -> binding.restrictEnd(decision.index(), decision.min(), decision.max());
            case PRESENCE -> binding.setPresent(decision.index(), decision.min() == 1);
            case ORDER -> extended().setOrder(decision.index(), decision.min() == 1);
            case COST -> extended().limitCost(decision.max());
            case DURATION -> throw new AssertionError("a duration follows from the start and the end");
        };
    }

    private void compare(Fact domain, List<Assignment> left) {
        LongSummaryStatistics used = new LongSummaryStatistics();
        left.forEach(one -> one.value(domain.kind(), domain.index()).ifPresent(used));
        if (used.getMin() < domain.min() || used.getMax() > domain.max()) {
            throw fault(domain + " lost schedules", left);
        }
        if ((used.getMin() != domain.min() || used.getMax() != domain.max()) && mustBeTight(domain)) {
            throw fault(domain + " is loose", left);
        }
    }

    private void compareCost(List<Assignment> left, long limit, boolean leaf) {
        Range cost = extended().cost();
        long least = left.stream().mapToLong(Assignment::cost).min().orElse(Long.MAX_VALUE);
        require(cost.max() == limit, "the cost's upper bound was moved", left);
        require(cost.min() <= least, "the cost's lower bound lost schedules", left);
        require(!leaf || !obedient || cost.min() == least, "the cost's lower bound is below a schedule's cost", left);
    }

    private boolean mustBeTight(Fact domain) {
        if (!obedient || !isBoundConsistent()) {
            return false;
        }
        if (domain.kind() == Kind.ORDER) {
            return isPresent(extras.orders().get(domain.index()).before())
                    && isPresent(extras.orders().get(domain.index()).after());
        }
        return isTime(domain) && isPresent(domain.index());
    }

    private boolean isPresent(int task) {
        return binding.presence(task) == Presence.PRESENT;
    }

    /**
     * Setups may break the triangle inequality; that is exact only under NEXT with every presence decided. Beside
     * breaks, a task that may have no length is only bounded.
     */
    private boolean isBoundConsistent() {
        return options.filter() == Filter.EXACT
                && extras.objective().isEmpty()
                && (problem.breaks().size() == 0 || problem.tasks().stream().allMatch(task -> task.duration() > 0))
                && problem.setups()
                        .map(setups -> setups.rule() == Setups.Rule.NEXT
                                && IntStream.range(0, setups.size())
                                        .allMatch(task -> binding.presence(task) != Presence.UNDECIDED))
                        .orElse(true);
    }

    /** Only a walk with extras comes here, and its binding was made for them. */
    private ExtendedBinding extended() {
        return (ExtendedBinding) binding;
    }

    /** A plain check, since a walk makes millions of them. */
    private void require(boolean condition, String fault, List<Assignment> left) {
        if (!condition) {
            throw fault(fault, left);
        }
    }

    private AssertionError fault(String fault, List<Assignment> left) {
        return new AssertionError(
                fault + " in " + problem + " with " + extras + " under " + options + "; the node allows " + left);
    }
}
