package org.nomdd.ortools.read;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.LinearExpressionProto;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import org.nomdd.model.Task;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;
import org.nomdd.ortools.rows.Form;
import org.nomdd.ortools.rows.RowIndex;
import org.nomdd.ortools.rows.Slot;
import org.nomdd.ortools.rows.Window;

/**
 * The lags between activities. A row between any of their starts and ends becomes a limit on the gap from one's end to
 * the other's start. Where that takes a size that is not fixed, the size stands at the bound that relaxes the lag.
 */
final class Routings {
    /** If both run, {@code min <= start(after) - end(before) <= max}. */
    record Link(Activity before, Activity after, long min, OptionalLong max) {}

    private record Pair(Activity before, Activity after) {
        Pair reverse() {
            return new Pair(after, before);
        }
    }

    /** One for each pair, without those that the windows imply. */
    final List<Link> links = new ArrayList<>();

    private final Activities activities;
    private final RowIndex rows;
    private final Map<Pair, Long> least = new LinkedHashMap<>();
    private final Map<Pair, Long> most = new HashMap<>();
    /** For a variable, the activities that know it in every mode, from the earliest to the latest. */
    private final Map<Integer, List<Activity>> chains = new HashMap<>();
    /** The first of them that ends last. */
    private final Map<Integer, Activity> latest = new HashMap<>();

    Routings(ModelRelaxation relaxation, Activities activities, RowIndex rows, Runnable poll) {
        this.activities = activities;
        this.rows = rows;
        for (int clock : activities.clocks()) {
            poll.run();
            chain(clock);
        }
        for (Row row : rows.stated) {
            poll.run();
            read(row);
        }
        least.forEach(this::link);
        for (ConstraintProto constraint : relaxation.model.getConstraintsList()) {
            if (constraint.hasLinMax() && constraint.getEnforcementLiteralCount() == 0) {
                poll.run();
                readSpan(constraint);
            }
        }
    }

    /** Activities that share a variable keep their distance, as an interval on two machines or a no-wait job does. */
    private void chain(int clock) {
        Linear time = Linear.variable(clock);
        List<Activity> knowing = activities.sharing(clock).stream()
                .filter(activity -> activity.knows(clock))
                .toList();
        Comparator<Activity> byEnd = Comparator.comparingLong(
                activity -> ~activity.modes.get(0).under(time).intercept());
        List<Activity> chain = knowing.stream()
                .filter(activity -> activity.isMandatory == knowing.get(0).isMandatory)
                .sorted(byEnd)
                .toList();
        chains.put(clock, chain);
        for (Activity next : chain) {
            Activity previous = latest.putIfAbsent(clock, next);
            if (previous != null) {
                add(new Pair(previous, next), time.times(-1), time);
                add(new Pair(next, previous), time.times(-1), time);
                latest.put(clock, byEnd.compare(previous, next) < 0 ? next : previous);
            }
        }
    }

    private void read(Row row) {
        List<Linear> terms = row.slack().split();
        for (Linear rising : terms) {
            for (Linear falling : terms) {
                List<Activity> after = chains.getOrDefault(rising.first(), List.of());
                Activity before = latest.get(falling.first());
                if (rising.first() != falling.first() && !after.isEmpty() && before != null) {
                    read(row, new Pair(before, after.get(0)));
                }
            }
        }
    }

    private void read(Row row, Pair pair) {
        if (!pair.before.equals(pair.after)
                && row.conditions().stream()
                        .allMatch(literal -> pair.before.assumes(literal) || pair.after.assumes(literal))) {
            Linear later = Linear.sum(row.slack().split().stream()
                    .filter(term -> pair.after.knows(term.first()))
                    .toList());
            Linear earlier = row.slack().minus(later);
            if (earlier.terms().keySet().stream().allMatch(pair.before::knows)) {
                add(pair, earlier, later);
            }
        }
    }

    /**
     * Learns from {@code earlier + later >= 0}. With {@code later <= start(after) + a} and {@code earlier <= b -
     * end(before)} the gap is at least {@code -a - b}. Over the other two times it caps the opposite gap.
     */
    private void add(Pair pair, Linear earlier, Linear later) {
        try {
            OptionalLong a = excess(pair.after, later, Form.START);
            OptionalLong b = excess(pair.before, earlier, Form.END.negate());
            if (a.isPresent() && b.isPresent()) {
                least.merge(pair, Math.negateExact(Math.addExact(a.getAsLong(), b.getAsLong())), Math::max);
                long opposite = Math.addExact(
                        excess(pair.after, later, Form.END).orElseThrow(),
                        excess(pair.before, earlier, Form.START.negate()).orElseThrow());
                most.merge(pair.reverse(), opposite, Math::min);
            }
        } catch (ArithmeticException tooLarge) {
            // The lag is left out.
        }
    }

    /** The most by which the sum exceeds the time in any mode, if they move together. */
    private static OptionalLong excess(Activity activity, Linear sum, Form time) {
        long excess = Long.MIN_VALUE;
        for (Slot mode : activity.modes) {
            Optional<Form> gap = mode.express(sum).map(form -> form.plus(-1, time));
            if (gap.isEmpty() || gap.get().perEnd() != 0) {
                return OptionalLong.empty();
            }
            long fromSize = mode.window.size.least(Math.negateExact(gap.get().perSize()));
            excess = Math.max(excess, Math.subtractExact(gap.get().constant(), fromSize));
        }
        return OptionalLong.of(excess);
    }

    /** Of a pair's two directions, the one with the greater least gap is its lag. */
    private void link(Pair pair, long min) {
        if (min >= greatest(pair.after, window -> -window.size.min)) {
            pair.before.successors.add(pair.after);
        }
        Long opposite = least.get(pair.reverse());
        if ((opposite != null && opposite > min) || min < -Task.TIME_LIMIT || min > Task.TIME_LIMIT) {
            return;
        }
        // The maximum says all that the other direction does, so a tie needs only one of them.
        Long max = most.get(pair);
        most.remove(pair.reverse());
        long narrowest = -greatest(pair.after, window -> -window.start.min) - greatest(pair.before, w -> w.end.max);
        long widest = greatest(pair.after, window -> window.start.max) + greatest(pair.before, w -> -w.end.min);
        boolean isCapped = max != null && max < widest && max >= -Task.TIME_LIMIT && max <= Task.TIME_LIMIT;
        if ((opposite == null || max != null) && (isCapped || min > narrowest)) {
            links.add(new Link(
                    pair.before,
                    pair.after,
                    min,
                    isCapped && max != null ? OptionalLong.of(max) : OptionalLong.empty()));
        }
    }

    private static long greatest(Activity activity, ToLongFunction<Window> limit) {
        return activity.modes.stream()
                .mapToLong(mode -> limit.applyAsLong(mode.window))
                .max()
                .orElseThrow();
    }

    /** A job's end that equals the greatest end of its operations is the end of the last, if they all lead to one. */
    private void readSpan(ConstraintProto maximum) {
        Linear target = rows.aliases.rewrite(Protos.linear(maximum.getLinMax().getTarget()));
        if (target.size() != 1 || activities.clocks().contains(target.first())) {
            return;
        }
        List<Activity> spanned = new ArrayList<>();
        for (LinearExpressionProto expression : maximum.getLinMax().getExprsList()) {
            Optional<Activity> ending = endingAt(rows.aliases.rewrite(Protos.linear(expression)));
            if (ending.isEmpty()) {
                return;
            }
            spanned.add(ending.get());
        }
        Activities.last(spanned).filter(last -> allLeadTo(last, spanned)).ifPresent(last -> {
            last.modes.forEach(mode -> mode.equate(target, Form.END));
            activities.addClock(target.first(), last);
        });
    }

    private Optional<Activity> endingAt(Linear time) {
        return time.size() != 1
                ? Optional.empty()
                : chains.getOrDefault(time.first(), List.of()).stream()
                        .limit(Activities.MOST_SHARERS)
                        .filter(activity -> activity.isMandatory
                                && activity.modes.stream().allMatch(mode -> mode.isAt(time, Form.END)))
                        .findFirst();
    }

    private static boolean allLeadTo(Activity last, List<Activity> some) {
        return Activities.leadingTo(List.of(last), some).containsAll(some);
    }
}
