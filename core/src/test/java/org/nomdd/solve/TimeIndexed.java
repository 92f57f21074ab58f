package org.nomdd.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.nomdd.model.Objective;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;

/** The reference: tries every next task at every time, straight from the definition, and remembers its answers. */
final class TimeIndexed {
    private static final long NONE = Long.MAX_VALUE;
    /** Stands in for a missing deadline or start time. Every {@link Mix} has a best schedule well within it. */
    private static final long LAST = 130;

    /**
     * {@code ready} holds the first start of each task that is not placed, and then the end state's time; {@code
     * lateness} is the greatest so far.
     */
    private record State(int placed, int last, List<Long> ready, long lateness) {}

    private final Problem problem;
    private final Objective objective;
    private final int size;
    private final Setups times;
    private final Setups prices;
    private final Map<State, Long> known = new HashMap<>();

    private TimeIndexed(Problem problem, Objective objective) {
        this.problem = problem;
        this.objective = objective;
        size = problem.tasks().size();
        Setups none = Setups.byTask(new long[size][size]);
        times = problem.setups().orElse(none);
        prices = objective.setupPrices().orElse(times);
    }

    static OptionalLong optimum(Problem problem, Objective objective) {
        TimeIndexed search = new TimeIndexed(problem, objective);
        List<Long> ready = new ArrayList<>();
        for (int task = 0; task < search.size; task++) {
            ready.add(search.afterSetup(search.times.startTime().orElse(-LAST), search.times.fromStart(task)));
        }
        ready.add(-LAST);
        long best = search.rest(new State(0, -1, ready, Long.MIN_VALUE));
        return best == NONE ? OptionalLong.empty() : OptionalLong.of(best);
    }

    private long rest(State state) {
        Long answer = known.get(state);
        if (answer != null) {
            return answer;
        }
        long best = stop(state);
        for (int next = 0; next < size; next++) {
            Task task = problem.tasks().get(next);
            if (mayPlace(next, state.placed())) {

                long price = state.last() < 0 ? prices.fromStart(next) : prices.between(state.last(), next);
                long cheapest = NONE;
                for (long start = Math.max(task.release(), state.ready().get(next));
                        start <= task.deadline().orElse(LAST);
                        start++) {
                    long end = afterSetup(start, task.duration());
                    if (end > task.deadline().orElse(LAST) || !BruteForce.fits(problem.breaks(), task, start, end)) {
                        continue;
                    }
                    long cost = objective.costs().isEmpty()
                            ? 0
                            : objective.costs().get(next).at(end);
                    // Ending later at no less cost cannot help.
                    long rest = cost < cheapest ? rest(after(state, next, end)) : NONE;
                    cheapest = Math.min(cheapest, cost);
                    best = rest == NONE ? best : Math.min(best, objective.setupWeight() * price + cost + rest);
                }
            }
        }
        known.put(state, best);
        return best;
    }

    private long afterSetup(long from, long length) {
        return BruteForce.afterSetup(problem.breaks(), from, length);
    }

    private long stop(State state) {
        long lost = 0;
        for (int task = 0; task < size; task++) {
            if ((state.placed() >> task & 1) == 0 && !problem.tasks().get(task).isOptional()) {
                return NONE;
            }
            lost += (state.placed() >> task & 1) == 1
                            || objective.absenceCosts().isEmpty()
                    ? 0
                    : objective.absenceCosts().get(task);
        }
        long done = state.ready().get(size);
        if (state.last() < 0) {
            return lost;
        }
        if (done > times.endDeadline().orElse(done)) {
            return NONE;
        }
        long lateness = state.lateness() == Long.MIN_VALUE ? 0 : state.lateness();
        return lost
                + objective.makespanWeight() * done
                + objective.setupWeight() * prices.toEnd(state.last())
                + objective.latenessWeight() * lateness
                + objective.tardinessWeight() * Math.max(0, lateness);
    }

    private boolean mayPlace(int task, int placed) {
        int with = placed | 1 << task;
        for (Precedence precedence : problem.precedences()) {
            if (precedence.before() == task && (with >> precedence.after() & 1) == 1) {
                return false;
            }
        }
        return with != placed;
    }

    private State after(State state, int task, long end) {
        int placed = state.placed() | 1 << task;
        List<Long> ready = new ArrayList<>();
        for (int next = 0; next <= size; next++) {
            long time = afterSetup(end, next == size ? times.toEnd(task) : times.between(task, next));
            time = times.rule() == Setups.Rule.ALL
                    ? Math.max(time, state.ready().get(next))
                    : time;
            ready.add((placed >> next & 1) == 1 ? 0 : time);
        }
        return new State(
                placed,
                task,
                ready,
                objective.dueDates().isEmpty() || objective.dueDates().get(task) == Objective.NO_DUE_DATE
                        ? state.lateness()
                        : Math.max(state.lateness(), end - objective.dueDates().get(task)));
    }
}
