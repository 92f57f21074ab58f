package org.nomdd.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.testkit.ArrayHost;
import org.nomdd.testkit.BruteForce;

/**
 * A host with a cost variable and order variables, which checks every explanation: among all solutions of the whole
 * problem, those that meet the premises must meet the reduction.
 */
final class AuditedHost extends ArrayHost implements CostVariable<ArrayHost.Failure> {
    private static final long OPEN = -1;

    final List<Order> orders = new ArrayList<>();
    final List<List<Placement>> solutions;
    final Cell costMin = newCell(-1000);
    final Cell costMax = newCell(1000);

    private final Problem problem;
    private final Objective objective;

    AuditedHost(Problem problem, Objective objective) {
        super(problem);
        this.problem = problem;
        this.objective = objective;
        solutions = BruteForce.sequences(problem);
    }

    final class Order implements OrderVariable<Failure> {
        final Cell value = newCell(OPEN);
        private final int first;
        private final int second;

        Order(int first, int second) {
            this.first = first;
            this.second = second;
            orders.add(this);
        }

        boolean allows(List<Placement> solution, boolean forward) {
            int a = BruteForce.position(solution, first);
            int b = BruteForce.position(solution, second);
            return a < 0 || b < 0 || a < b == forward;
        }

        @Override
        public int first() {
            return first;
        }

        @Override
        public int second() {
            return second;
        }

        @Override
        public boolean isFixed() {
            return value.get() != OPEN;
        }

        @Override
        public boolean value() {
            return value.get() == 1;
        }

        @Override
        public void fix(boolean forward, Explanation why) {
            audit(why, solution -> allows(solution, forward));
            value.set(forward ? 1 : 0);
        }
    }

    long cost(List<Placement> solution) {
        return BruteForce.cost(problem, objective, solution);
    }

    /** Whether the solution meets the current domains of these tasks, and the orders between them. */
    boolean meets(List<Placement> solution, int[] tasks) {
        for (int task : tasks) {
            int at = BruteForce.position(solution, task);
            if (presence(task) == (at < 0 ? Presence.PRESENT : Presence.ABSENT)
                    || (at >= 0 && !fits(solution.get(at)))) {
                return false;
            }
        }
        return orders.stream()
                .filter(order ->
                        Arrays.binarySearch(tasks, order.first) >= 0 && Arrays.binarySearch(tasks, order.second) >= 0)
                .allMatch(order -> !order.isFixed() || order.allows(solution, order.value()));
    }

    private boolean fits(Placement placement) {
        int task = placement.task();
        return startMin(task) <= placement.start()
                && placement.start() <= startMax(task)
                && endMin(task) <= placement.end()
                && placement.end() <= endMax(task);
    }

    private void audit(Explanation why, Predicate<List<Placement>> reduction) {
        int[] tasks = why.tasks();
        for (List<Placement> solution : solutions) {
            if (!reduction.test(solution) && meets(solution, tasks) && (!why.usesCost() || cost(solution) <= max())) {
                throw new AssertionError(
                        "tasks " + Arrays.toString(tasks) + " allow " + solution + " in " + problem + " " + objective);
            }
        }
    }

    private void audit(Explanation why, int task, Predicate<Placement> reduction) {
        audit(why, solution -> {
            int at = BruteForce.position(solution, task);
            return at < 0 || reduction.test(solution.get(at));
        });
    }

    @Override
    public void setStartMin(int task, long value, Explanation why) throws Failure {
        audit(why, task, placement -> placement.start() >= value);
        super.setStartMin(task, value, why);
    }

    @Override
    public void setStartMax(int task, long value, Explanation why) throws Failure {
        audit(why, task, placement -> placement.start() <= value);
        super.setStartMax(task, value, why);
    }

    @Override
    public void setEndMin(int task, long value, Explanation why) throws Failure {
        audit(why, task, placement -> placement.end() >= value);
        super.setEndMin(task, value, why);
    }

    @Override
    public void setEndMax(int task, long value, Explanation why) throws Failure {
        audit(why, task, placement -> placement.end() <= value);
        super.setEndMax(task, value, why);
    }

    @Override
    public boolean removeStarts(int task, long min, long max, Explanation why) {
        audit(why, task, placement -> placement.start() < min || placement.start() > max);
        return false;
    }

    @Override
    public void setAbsent(int task, Explanation why) {
        audit(why, task, placement -> false);
        super.setAbsent(task, why);
    }

    @Override
    public void fail(Explanation why) throws Failure {
        audit(why, solution -> false);
        super.fail(why);
    }

    @Override
    public long min() {
        return costMin.get();
    }

    @Override
    public long max() {
        return costMax.get();
    }

    @Override
    public void setMin(long value, Explanation why) {
        audit(why, solution -> cost(solution) >= value);
        costMin.set(value);
    }
}
